"""A ship's slots, prepared once for looking up."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadcomp.calc.hull import Array
from loadcomp.calc.prepared import once_per_ship
from loadcomp.model.container_stacks import LENGTHS_M, TIER_STEP, WIDTH_M, ContainerStack
from loadcomp.model.rows import grouped
from loadcomp.model.ship import Ship

#: Ships start their deck tiers at 72, 80 or 82, and no hold is this many tiers deep.
_DECK_TIERS_FROM = 50


class Slot(NamedTuple):
    #: Its stack's place in her table.
    stack: int
    tier: int
    #: The 20 ft cells that it covers, as the numbers BBBRRTT. For a 20 ft slot they are the same.
    fwd_cell: int
    aft_cell: int
    is_lowest: bool
    base_z_m: float
    length_ft: int


@dataclass(frozen=True)
class Slots:
    stacks: tuple[ContainerStack, ...]
    by_code: dict[str, Slot]
    #: For each stack, as "02 deck" or "02 hold".
    places: tuple[str, ...]
    #: For each stack, the two of the other length that share its cells. -1 where there is none.
    partners: NDArray[np.intp]
    is_twenty: NDArray[np.bool_]
    areas_m2: Array
    #: NaN where there is none.
    limits_t: Array


def is_on_deck(stack: ContainerStack, depth_m: float) -> bool:
    return stack.first_tier >= _DECK_TIERS_FROM or stack.base_z_m >= depth_m


@once_per_ship
def slots_of(ship: Ship) -> Slots:
    stacks, depth_m = ship.container_stacks, ship.particulars.depth_m
    columns = grouped(range(len(stacks)), lambda at: (stacks[at].bay, stacks[at].row))

    def partner(stack: ContainerStack, bay: float) -> int:
        low, high = stack.first_tier - TIER_STEP, stack.last_tier + TIER_STEP
        near = columns.get((bay, stack.row), ())
        return next((at for at in near if stacks[at].first_tier <= high and stacks[at].last_tier >= low), -1)

    by_code = {}
    for at, stack in enumerate(stacks):
        fwd, aft = (10_000 * stack.odd_bays[end] + 100 * int(stack.row) for end in (0, -1))
        for tier in stack.tiers:
            by_code[stack.slot(tier)] = Slot(
                at,
                tier,
                fwd + tier,
                aft + tier,
                tier == stack.first_tier,
                stack.base_z_m,
                int(stack.length_ft),
            )
    return Slots(
        stacks=stacks,
        by_code=by_code,
        places=tuple(f"{s.bay:02.0f} {'deck' if is_on_deck(s, depth_m) else 'hold'}" for s in stacks),
        partners=np.array([[partner(s, s.bay - 1), partner(s, s.bay + 1)] for s in stacks], np.intp).reshape(
            -1, 2
        ),
        is_twenty=np.array([s.length_ft == 20 for s in stacks], bool),
        areas_m2=np.array([WIDTH_M * LENGTHS_M[20 if s.length_ft == 20 else 40] for s in stacks]),
        limits_t=np.array([s.max_mass_t for s in stacks], float),
    )
