"""Whether the figures can be trusted: the data covers the condition, and each space holds its contents."""

from collections.abc import Iterator
from dataclasses import replace

from loadcomp.calc.afloat import Afloat
from loadcomp.calc.interpolation import TRIM_TOLERANCE_M
from loadcomp.model.result import Criterion, Item
from loadcomp.model.table_checks import rounding_allowance_m3
from loadcomp.model.words import trim_words
from loadcomp.rules.criteria import Caution, Finding, NotChecked, Requirement, severity

TABLE_RANGE = Requirement(
    "limits.table_range",
    "Trim beyond the tables",
    "IACS UR L5 4.1.2",
    "m",
    "max",
    TRIM_TOLERANCE_M,
    has_share=False,
)
TANK_FILL = Requirement(
    "limits.tank_fill", "Filling of tanks and holds", "IACS UR L5 4.1.2", "%", "max", 100.5, has_share=False
)
ICING = Requirement("limits.icing", "Allowance for ice", "IS Code B 6.3.1")
LIFTING = Requirement("lifting.code", "Stability during a lift", "IS Code B 2.9")
OPENINGS = Requirement("limits.openings", "Flooding angle", "IS Code B 3.5.2.8", "deg")

SOLE_TRIM_SHARE_OF_LENGTH = 0.005


def check(afloat: Afloat) -> Iterator[Finding]:
    yield from _table_range(afloat)
    yield _filling(afloat)
    if afloat.allowance_gap:
        yield ICING.not_assessed(afloat.allowance_gap)
    if any(lift.mass_t > 0 for lift in afloat.condition.lifts):
        yield LIFTING.not_assessed("the load counts at its hook, but the lifting criteria are not calculated")
    yield NotChecked("damage", "Damage stability is covered only as far as the ship's limit curves cover it.")
    if gap := next((side.flooding_gap for side in afloat.sides if side.flooding_gap), ""):
        yield OPENINGS.not_assessed(gap)
    elif not any(side.flooding for side in afloat.sides):
        yield NotChecked("openings", "Flooding angle: the ship's data says that she has no openings.")


def _table_range(afloat: Afloat) -> Iterator[Finding]:
    trim_m, valid = afloat.upright.trim_m, afloat.hull.trim_range(afloat.upright)
    beyond_m = max(0.0, valid.low_m - trim_m, trim_m - valid.high_m)
    note = f"They hold from {trim_words(valid.low_m)} to {trim_words(valid.high_m)} ({valid.source})."
    yield TABLE_RANGE.judge(beyond_m, note)
    reach_m = SOLE_TRIM_SHARE_OF_LENGTH * afloat.upright.lbp_m
    if valid.sole_trim_m is not None and abs(trim_m - valid.sole_trim_m) > reach_m:
        yield Caution(
            "tables.one_trim",
            f"She trims {trim_words(trim_m)}, more than {reach_m:.2f} m (0.5 % of her length) from "
            "the one trim "
            f"of her tables ({trim_words(valid.sole_trim_m)}). KM and GZ may be wrong at this trim.",
        )


def _filling(afloat: Afloat) -> Criterion:
    def judge(item: Item, capacity_m3: float, percent: float) -> Criterion:
        return TANK_FILL.at(100 + 100 * rounding_allowance_m3(capacity_m3) / capacity_m3).judge(percent)

    spaces = [
        (judge(item, item.capacity_m3, item.percent), item)
        for item in afloat.weights.items
        if item.capacity_m3 and item.percent
    ]
    if not spaces:
        return TANK_FILL.judge(0.0, "Every tank and hold is empty.")
    spaces.sort(key=lambda space: severity(space[0]))
    fullest, item = spaces[0]
    overfull = [f"{i.label} ({i.percent:.1f} %)" for criterion, i in spaces if criterion.status == "fail"]
    note = f"Overfull: {', '.join(overfull)}." if overfull else f"Nearest its limit: {item.label}."
    return replace(fullest, note=note)
