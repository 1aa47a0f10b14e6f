"""What bears on the bottom of a hold."""

from collections.abc import Collection

from loadcomp.calc.spaces import hold_spaces
from loadcomp.calc.strength.distribution import Distribution, has_extent
from loadcomp.model.result import Item, Weights
from loadcomp.model.ship import Ship


def bulk_load_t_m2(ship: Ship, item: Item) -> float:
    """The weight of a column of the cargo, taken as level."""
    depth_m = (item.sounding_m or 0.0) - hold_spaces(ship)[str(item.id)].table.rows[0].level_m
    return depth_m / (item.stowage_factor_m3_t or 1.0)


def hold_span_m(ship: Ship, hold_ids: Collection[str]) -> tuple[float, float]:
    holds = [hold for hold in ship.holds if hold.id in hold_ids]
    return min(hold.x_aft_m or 0.0 for hold in holds), max(hold.x_fwd_m or 0.0 for hold in holds)


def mass_in_holds_t(
    ship: Ship, weights: Weights, hold_ids: Collection[str], tank_ids: Collection[str]
) -> float:
    """Their bulk, and what lies within their length of these tanks and of cargo below the deck."""
    whole_t, spread = 0.0, []
    for item in weights.items:
        is_their_tank = item.kind == "tank" and item.id in tank_ids
        is_loose_cargo = (
            item.kind == "weight" and item.group == "cargo" and item.vcg_m <= ship.particulars.depth_m
        )
        if (item.kind == "hold" and item.id in hold_ids) or (
            is_their_tank and not has_extent(item.lcg_m, item.x_aft_m, item.x_fwd_m)
        ):
            whole_t += item.mass_t
        elif is_their_tank or is_loose_cargo:
            spread.append((item.mass_t, item.lcg_m, item.x_aft_m, item.x_fwd_m))
    return whole_t + Distribution.spreading(spread).mass_between_t(*hold_span_m(ship, hold_ids))
