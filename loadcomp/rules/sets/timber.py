"""Timber deck cargo: IS Code A 3.3, and the water that any deck timber absorbs."""

from collections.abc import Iterator
from dataclasses import replace

from loadcomp.calc.afloat import Afloat
from loadcomp.errors import OutOfRangeError
from loadcomp.model.condition import WeightEntry
from loadcomp.rules.criteria import (
    Caution,
    Finding,
    Requirement,
    Rule,
    RuleSet,
    criteria_in,
    on_worse_side,
    worst_among,
)
from loadcomp.rules.curve_checks import area_between, largest_lever_from
from loadcomp.rules.sets import weather

AREA = Requirement("timber.area_0_40", "Area under GZ to 40°", "IS Code A 3.3.2.1", "m·rad", limit=0.08)
GZ_MAX = Requirement("timber.gz_max", "Largest GZ", "IS Code A 3.3.2.2", "m", limit=0.25)
GM = Requirement("timber.gm", "GM, corrected", "IS Code A 3.3.2.3", "m", limit=0.10)
ABSORPTION = Requirement("timber.absorption", "Stability with absorbed water", "IS Code B 3.7.1")
HIGHEST = Requirement("timber.stow_height_max", "Height of the timber stow", "Stability booklet", "m", "max")
LOWEST = Requirement(
    "timber.stow_height_min", "Height of the stow, for the timber marks", "ICLL reg. 44", "m"
)

STIFF_SHARE_OF_BREADTH = 0.03
_STANDS_IN_FOR = ("is2008-general", "is2008-weather")


def check(afloat: Afloat) -> Iterator[Finding]:
    yield on_worse_side(afloat, AREA, area_between(0, 40))
    yield on_worse_side(afloat, GZ_MAX, largest_lever_from(0))
    yield GM.judge(afloat.gm_m)
    yield from weather.check(afloat, deck_edge_limit=False)


def check_stow(afloat: Afloat) -> Iterator[Finding]:
    """For any deck timber, whichever criteria she is under."""
    stows, particulars = _timber(afloat), afloat.ship.particulars
    least_m = (
        particulars.timber.min_stow_height_m if afloat.condition.load_line.startswith("timber_") else None
    )
    for requirement, limit_m in ((HIGHEST, particulars.timber.max_stow_height_m), (LOWEST, least_m)):
        if stows and limit_m:
            limited = requirement.at(limit_m)
            yield worst_among(
                [
                    (
                        s.name,
                        limited.judge(s.height_m) if s.height_m else limited.not_assessed("give its height"),
                    )
                    for s in stows
                ]
            )
    if stows and afloat.gm_m > (stiff_m := STIFF_SHARE_OF_BREADTH * particulars.breadth_m):
        message = (
            f"GM is over {stiff_m:.2f} m, 3 % of her breadth: a quick roll strains the timber's lashings."
        )
        yield Caution("timber.stiff", message)


def dry_and_soaked(rule: Rule) -> Rule:
    """A rule that she must meet now, and again when the timber has taken up its water on passage."""

    def check_both(afloat: Afloat) -> Iterator[Finding]:
        yield from rule(afloat)
        try:
            soaked = criteria_in(rule(afloat.soaked)) if afloat.soaked else {}
        except OutOfRangeError as error:
            yield ABSORPTION.not_assessed(f"{error.key} {error.cause}")
            return
        for criterion in soaked.values():
            yield replace(criterion, note=f"With absorbed water. {criterion.note}".strip())

    return check_both


def has_secured_timber(afloat: Afloat) -> bool:
    return afloat.condition.timber_secured and bool(_timber(afloat))


def _timber(afloat: Afloat) -> list[WeightEntry]:
    return [entry for entry in afloat.condition.weights if entry.timber and entry.mass_t > 0]


RULE_SET = RuleSet(check, brings=_STANDS_IN_FOR, replaces=_STANDS_IN_FOR, applies=has_secured_timber)
