"""Unmanned deck-cargo pontoons: IS Code B 2.2.4."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadcomp.calc.afloat import Afloat, Side
from loadcomp.calc.hull import NoDataError
from loadcomp.calc.weather import wind_on
from loadcomp.model.result import Criterion
from loadcomp.rules.criteria import NO_EQUILIBRIUM, Finding, Requirement, RuleSet, on_worse_side
from loadcomp.rules.curve_checks import heel_under, judge_at_least, peak

_CLAUSE = "IS Code B 2.2.4"
AREA = Requirement("pontoon.area_to_peak", "Area under GZ to its peak", _CLAUSE, "m·rad", limit=0.08)
RANGE = Requirement("pontoon.range", "Range of stability", _CLAUSE, "deg")
WIND_HEEL = Requirement("pontoon.wind_heel", "Heel in wind, to half the freeboard", _CLAUSE, "deg", "max")

WIND_PRESSURE_PA = 540.0


def check(afloat: Afloat) -> Iterator[Finding]:
    particulars, draft_m = afloat.ship.particulars, afloat.upright.draft_mid_m
    yield on_worse_side(afloat, AREA, _area)
    yield on_worse_side(afloat, RANGE.at(float(np.interp(particulars.lbp_m, (100, 150), (20, 15)))), _range)
    wind_heel = WIND_HEEL.at(math.degrees(math.atan((particulars.depth_m - draft_m) / particulars.breadth_m)))
    try:
        wind = replace(wind_on(afloat), lever_m=afloat.windage.centre_z_m - draft_m / 2)
    except NoDataError as gap:
        yield wind_heel.not_assessed(str(gap))
        return
    yield on_worse_side(
        afloat, wind_heel, heel_under(wind.moment_tm(WIND_PRESSURE_PA) / afloat.load.displacement_t)
    )


def _area(requirement: Requirement, side: Side) -> Criterion:
    peak_deg, _ = peak(side)
    return judge_at_least(requirement, side, peak_deg, side.curve.area_m_rad(0, peak_deg))


def _range(requirement: Requirement, side: Side) -> Criterion:
    """From where she lies, or from upright if she lists the other way, to where GZ vanishes or she floods."""
    heel_deg = side.curve.equilibrium_deg()
    if heel_deg is None:
        return requirement.failed(NO_EQUILIBRIUM)
    start_deg = max(0.0, heel_deg)
    vanishing_deg = side.curve.falls_through_zero(heel_deg + 1e-6)
    end_deg = side.cut_deg(side.curve.last_deg if vanishing_deg is None else vanishing_deg)
    return judge_at_least(requirement, side, end_deg, max(0.0, end_deg - start_deg))


RULE_SET = RuleSet("Pontoon", check)
