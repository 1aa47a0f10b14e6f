"""Bulk grain: the International Grain Code, A 7."""

from collections.abc import Iterator

from loadcomp.calc.afloat import Afloat, Side
from loadcomp.calc.grain import LAST_ANGLE_DEG, grain_holds, shifted
from loadcomp.calc.hull import NoDataError
from loadcomp.model.grain import Grain
from loadcomp.model.result import Criterion
from loadcomp.rules.criteria import Finding, Requirement, RuleSet, flooding_doubt, on_worse_side

MOST_HEEL_DEG = 12.0
HEEL = Requirement(
    "grain.heel", "Heel after a shift of grain", "Grain Code A 7.1.1", "deg", "max", MOST_HEEL_DEG
)
AREA = Requirement("grain.residual_area", "Residual area", "Grain Code A 7.1.2", "m·rad", limit=0.075)
GM = Requirement("grain.gm", "GM with grain, corrected", "Grain Code A 7.1.3", "m", limit=0.30)

_NO_BALANCE = "GZ never balances the grain's heeling arm"


def check(afloat: Afloat) -> Iterator[Finding]:
    try:
        holds = grain_holds(afloat)
    except NoDataError as gap:
        yield HEEL.not_assessed(str(gap))
        yield AREA.not_assessed(str(gap))
    else:
        by_side = {side.name: shifted(afloat, side, holds) for side in afloat.sides}
        has_limit = afloat.ship.particulars.grain.deck_edge_limit
        heel = on_worse_side(afloat, HEEL, lambda _, side: _heel(side, by_side[side.name], has_limit))
        area = on_worse_side(afloat, AREA, lambda _, side: _area(side, by_side[side.name]))
        governing = heel if heel.status == "fail" and area.status != "fail" else area
        yield from (by_side[governing.side or "starboard"], heel, area)
    yield GM.judge(afloat.gm_m)


def _heel(side: Side, grain: Grain, deck_edge_limit: bool) -> Criterion:
    limit_deg, note = side.cut_deg(MOST_HEEL_DEG), ""
    if deck_edge_limit and side.deck_edge and side.deck_edge.angle_deg < limit_deg:
        limit_deg, note = side.deck_edge.angle_deg, "The limit is the deck-edge angle."
    if grain.heel_deg is None:
        return HEEL.at(limit_deg).failed(_NO_BALANCE)
    return HEEL.at(limit_deg).judge(grain.heel_deg, note, doubt=side.deck_edge_gap if deck_edge_limit else "")


def _area(side: Side, grain: Grain) -> Criterion:
    if grain.residual_area_m_rad is None:
        return AREA.failed(_NO_BALANCE)
    note = f"From {grain.heel_deg:.1f}° to {grain.area_end_deg:.1f}°."
    criterion = AREA.judge(grain.residual_area_m_rad, note, doubt=flooding_doubt(side))
    if criterion.status == "fail" and grain.area_end_deg == side.curve.last_deg < side.cut_deg(
        LAST_ANGLE_DEG
    ):
        return AREA.not_assessed(f"the cross curves end at {side.curve.last_deg:g}°")
    return criterion


RULE_SET = RuleSet(
    "Grain in bulk",
    check,
    applies=lambda afloat: any(h.grain and h.mass_t > 0 for h in afloat.condition.holds),
)
