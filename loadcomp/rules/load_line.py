"""The load line for the condition's zone and water: ICLL 1966, article 12 and regulation 40."""

from collections.abc import Iterator
from typing import cast

from loadcomp.calc.afloat import Afloat
from loadcomp.calc.hull import Hull, NoDataError
from loadcomp.calc.observed import midship_draft_m
from loadcomp.model.base import SEA_WATER_T_M3
from loadcomp.model.condition import Zone
from loadcomp.model.particulars import LoadLine
from loadcomp.model.result import Criterion
from loadcomp.rules.criteria import Caution, Finding, NotChecked, Requirement
from loadcomp.rules.sets.timber import has_secured_timber

LOAD_LINE = Requirement("limits.load_line", "Draft amidships, to the load line", "ICLL art. 12", "m", "max")
OBSERVED = Requirement(
    "limits.observed_load_line", "Observed draft, to the load line", "ICLL art. 12", "m", "max"
)

_FRESH_WATER_T_M3 = 1.0


def check(afloat: Afloat) -> Iterator[Finding]:
    particulars, zone = afloat.ship.particulars, afloat.condition.load_line
    marks = particulars.load_line
    if marks is None:
        if "load_line" in particulars.not_applicable:
            yield NotChecked("load_line", "Load line: the ship's data says that none applies.")
        else:
            yield LOAD_LINE.not_assessed("the ship's data has no load line")
        return

    if zone.startswith("timber_") and (bar := _bar_to_timber_marks(afloat, marks)):
        zone = cast(Zone, zone.removeprefix("timber_"))
        yield Caution("load_line.no_timber_mark", f"The ordinary {zone} mark is used, since {bar}.")
    mark_m = zone_draft_m(marks, zone, particulars.lbp_m)
    note = f"{zone.replace('_', ' ').title()} mark {mark_m:.3f} m"
    if getattr(marks, f"{zone}_draft_m") is None:
        note += f" (derived by regulation {45 if zone.startswith('timber_') else 40})"
    yield _judge(LOAD_LINE, afloat, marks, mark_m, afloat.upright.draft_mid_m, note)
    if read := afloat.condition.observed:
        note += "" if read.readings_m("mid") else ", against the mean of her ends: sag is not measured"
        docked = afloat.in_water(read.water_density_t_m3)
        yield _judge(OBSERVED, docked, marks, mark_m, midship_draft_m(particulars, read), note)


def _judge(
    requirement: Requirement, afloat: Afloat, marks: LoadLine, mark_m: float, draft_m: float, note: str
) -> Criterion:
    freshness = (SEA_WATER_T_M3 - afloat.load.water_density_t_m3) / (SEA_WATER_T_M3 - _FRESH_WATER_T_M3)
    allowance_m = 0.0
    if freshness:
        allowance_m = freshness * fresh_water_allowance_m(marks, afloat.hull)
        note += f", {allowance_m:+.3f} m for the water's density"
        if marks.fresh_water_allowance_m is None:
            note += " (derived by regulation 40)"
    return requirement.at(mark_m + allowance_m).judge(draft_m, note + ".")


def _bar_to_timber_marks(afloat: Afloat, marks: LoadLine) -> str:
    if marks.timber_summer_draft_m is None:
        return "the ship's data has no timber load line"
    return "" if has_secured_timber(afloat) else "the condition has no secured timber deck cargo"


def zone_draft_m(marks: LoadLine, zone: Zone, lbp_m: float) -> float:
    """The certificate's figure where the ship gives it, else that of regulation 40, or 45 for timber."""
    summer_m = marks.summer_draft_m
    winter_m = marks.winter_draft_m or summer_m - summer_m / 48
    north_atlantic_m = winter_m - (0.05 if lbp_m <= 100 else 0.0)
    timber_m = marks.timber_summer_draft_m or summer_m
    return {
        "summer": summer_m,
        "winter": winter_m,
        "tropical": marks.tropical_draft_m or summer_m + summer_m / 48,
        "winter_north_atlantic": marks.winter_north_atlantic_draft_m or north_atlantic_m,
        "timber_summer": timber_m,
        "timber_winter": marks.timber_winter_draft_m or timber_m - timber_m / 36,
        "timber_tropical": marks.timber_tropical_draft_m or timber_m + timber_m / 48,
    }[zone]


def fresh_water_allowance_m(marks: LoadLine, hull: Hull) -> float:
    """Δ/(40·TPC) cm at the summer draft, or a 48th of it without a credible Δ and TPC (regulation 40)."""
    if marks.fresh_water_allowance_m is not None:
        return marks.fresh_water_allowance_m
    try:
        displacement_t, tpc_t_cm = hull.displacement_and_tpc(marks.summer_draft_m)
    except NoDataError:
        return marks.summer_draft_m / 48
    allowance_m = displacement_t / (40 * tpc_t_cm) / 100
    return allowance_m if allowance_m <= marks.most_allowance_m else marks.summer_draft_m / 48
