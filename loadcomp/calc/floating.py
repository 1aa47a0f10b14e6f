"""Weighs and floats her. Some weights depend on how she floats, so it may take several passes."""

from collections.abc import Sequence
from dataclasses import replace

from loadcomp.calc import allowances
from loadcomp.calc.afloat import Afloat
from loadcomp.calc.deck_cargo import stows_of
from loadcomp.calc.hull import Load, NoDataError
from loadcomp.calc.shapes.free_surface import liquid_shift
from loadcomp.calc.spaces import tank_spaces
from loadcomp.calc.weights import ledger
from loadcomp.errors import InputError
from loadcomp.model.condition import Condition
from loadcomp.model.result import Item
from loadcomp.model.ship import Ship

_SOUNDING_ROUNDS = 50


def float_ship(ship: Ship, condition: Condition) -> Afloat:
    added = list(allowances.absorbed_water(ship, condition)) if condition.timber_wet else []
    afloat = _settled(ship, condition, added)
    gap, by_draft = "", list(allowances.trapped_water(afloat))
    try:
        by_draft += allowances.ice(afloat)
    except NoDataError as error:
        gap = str(error)
    if by_draft:
        added += by_draft
        afloat = _settled(ship, condition, added)
    is_to_soak = condition.service == "sea" and not condition.timber_wet
    water = list(allowances.absorbed_water(ship, condition)) if is_to_soak else []
    wet = condition.model_copy(update={"timber_wet": True})
    soaked = _weighed(ship, wet, afloat.upright.trim_m, added + water) if water else None
    return replace(afloat, soaked=soaked, allowance_gap=gap) if soaked or gap else afloat


def _settled(ship: Ship, condition: Condition, added: Sequence[Item]) -> Afloat:
    """Soundings read at a trim are settled together with that trim."""
    afloat = _weighed(ship, condition, 0.0, added)
    spaces = tank_spaces(ship)
    if not any(spaces[entry.id].by_trim.has_several for entry in condition.tanks):
        return afloat
    for _ in range(_SOUNDING_ROUNDS):
        trim_m = afloat.upright.trim_m
        afloat = _weighed(ship, condition, trim_m, added)
        if abs(afloat.upright.trim_m - trim_m) < 1e-6:
            return afloat
    raise InputError("the soundings and the trim do not settle on one answer; enter these tanks by volume")


def _weighed(ship: Ship, condition: Condition, trim_m: float, added: Sequence[Item]) -> Afloat:
    weights = ledger(ship, condition, trim_m, added)
    density_t_m3 = condition.water_density_t_m3
    load = Load(weights.displacement_t, weights.lcg_m, weights.tcg_m, weights.kg_m, density_t_m3)
    return Afloat(
        ship, condition, weights, load, stows_of(ship, condition), liquid_shift=liquid_shift(ship, weights)
    )
