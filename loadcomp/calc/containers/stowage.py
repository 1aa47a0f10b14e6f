"""A stow summed by bay and by stack, so that the rest of the calculation never meets a single box."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum

import numpy as np

from loadcomp.calc.containers.slots import Slots, slots_of
from loadcomp.calc.containers.stacking import Standing, stacked
from loadcomp.calc.deck_cargo import Stow
from loadcomp.calc.hull import Array
from loadcomp.calc.prepared import once_per_ship
from loadcomp.model.base import Source
from loadcomp.model.condition import Condition, WeightEntry
from loadcomp.model.container_stacks import LENGTHS_M, WIDTH_M
from loadcomp.model.containers import ContainerEntry
from loadcomp.model.rows import grouped
from loadcomp.model.ship import Ship
from loadcomp.model.stowed import NO_PORT, BoxFault, BoxTotal, Containers, StowedBox

NO_SLOT = "No known slot"
_TEU = {0: 0, 20: 1, 40: 2, 45: 2}


@dataclass(frozen=True)
class Lot:
    """The boxes of one bay, on deck or below, whose masses have one source. A line of the ledger."""

    name: str
    source: Source
    mass_t: float
    centre_m: tuple[float, float, float]
    x_aft_m: float
    x_fwd_m: float


@dataclass(frozen=True, eq=False)
class Stowage:
    slots: Slots
    lots: tuple[Lot, ...]
    #: What stands above her deck, bay by bay.
    stows: tuple[Stow, ...]
    #: In each stack of her table, and how much of that is not freshly verified.
    masses_t: Array
    doubted_t: Array
    report: Containers | None
    repeated_numbers: tuple[str, ...]

    @cached_property
    def bearing_t(self) -> Array:
        """What counts against each loaded stack's limit, where 20 ft boxes carry longer ones.

        A 20 ft stack takes half of the boxes above it. A long one takes the heavier stack below it.
        """
        beside_t = np.append(self.masses_t, 0.0)[self.slots.partners].max(axis=1)
        return np.where(
            self.masses_t > 0, self.masses_t + beside_t * np.where(self.slots.is_twenty, 0.5, 1), 0
        )

    @cached_property
    def loads_t_m2(self) -> Array:
        own = self.masses_t / self.slots.areas_m2
        return np.where(own > 0, own + np.append(own, 0.0)[self.slots.partners].max(axis=1), 0)

    def varied(self, factor_at: Callable[[float], float]) -> "Stowage":
        """With each mass that is not freshly verified multiplied by a factor, which goes by its height."""
        lots = tuple(
            lot if lot.source == "weighed" else replace(lot, mass_t=lot.mass_t * factor_at(lot.centre_m[2]))
            for lot in self.lots
        )
        factors = np.array([factor_at(stack.base_z_m) for stack in self.slots.stacks])
        return replace(self, lots=lots, masses_t=self.masses_t + self.doubted_t * (factors - 1))


def stowage_of(ship: Ship, condition: Condition) -> Stowage:
    """Conditions that differ only in their other weights share one stow, which is worked out once."""
    kept = _last_stow(ship)
    for entries, stowage in kept[:]:
        if entries is condition.containers:
            return stowage
    stowage = _stowage(ship, condition.containers)
    kept[:] = [(condition.containers, stowage)]
    return stowage


@once_per_ship
def _last_stow(ship: Ship) -> list[tuple[tuple[ContainerEntry, ...], Stowage]]:
    return []


def _stowage(ship: Ship, entries: Sequence[ContainerEntry]) -> Stowage:
    slots, share = slots_of(ship), ship.particulars.container_vcg_percent / 100
    boxes, faults = stacked(slots, entries)
    masses_t, doubted_t = [0.0] * len(slots.stacks), [0.0] * len(slots.stacks)
    by_place: dict[str, list[Standing]] = defaultdict(list)
    terms: dict[tuple[str, Source], list[tuple[float, float, float, float]]] = defaultdict(list)
    reported = []
    for box in boxes:
        entry, slot, vcg_m = box.entry, box.slot, None
        source, mass_t, code = entry.source, entry.mass_t or 0.0, entry.slot
        if slot:
            stack, place = slots.stacks[slot.stack], slots.places[slot.stack]
            vcg_m = box.bottom_z_m + share * (box.height_m + entry.over_height_m)
            code = code if code in slots.by_code else stack.slot(slot.tier)
            terms[place, source].append((mass_t, stack.x_m, stack.y_m, vcg_m))
            masses_t[slot.stack] += mass_t
            if source != "weighed":
                doubted_t[slot.stack] += mass_t
        else:
            place = NO_SLOT
            terms[place, source].append((mass_t, ship.particulars.lbp_m / 2, 0.0, ship.particulars.depth_m))
        by_place[place].append(box)
        reported.append(
            StowedBox(code, entry.number, entry.size_type, entry.mass_t, source, entry.discharge_port, vcg_m)
        )
    outlines = {place: _outline(slots, place, found) for place, found in by_place.items() if place != NO_SLOT}
    lots = []
    for place, source in sorted(terms, key=lambda key: (_in_order(key[0]), key[1])):
        columns, outline = np.array(terms[place, source]).T, outlines.get(place)
        if mass_t := fsum(columns[0].tolist()):
            # Exact sums, so that a symmetric stow has no list.
            x_m, y_m, z_m = (fsum(moments) / mass_t for moments in (columns[0] * columns[1:]).tolist())
            ends_m = (outline.x_aft_m, outline.x_fwd_m) if outline else (0.0, ship.particulars.lbp_m)
            name = f"Containers, bay {place}" if outline else "Containers in no known slot, put amidships"
            lots.append(Lot(name, source, mass_t, (x_m, y_m, z_m), *ends_m))
    numbers = Counter(entry.number for entry in entries)
    return Stowage(
        slots=slots,
        lots=tuple(lots),
        stows=tuple(stow for stow in outlines.values() if stow.top_z_m > ship.particulars.depth_m),
        masses_t=np.array(masses_t),
        doubted_t=np.array(doubted_t),
        report=_report(boxes, by_place, faults, reported) if boxes else None,
        repeated_numbers=tuple(number for number, count in numbers.items() if number and count > 1),
    )


def _outline(slots: Slots, place: str, boxes: Sequence[Standing]) -> Stow:
    """From the lowest base to the highest top, whatever gaps there are between."""
    stacks = [slots.stacks[at] for at in {box.slot.stack for box in boxes if box.slot}]
    length_m = LENGTHS_M[max(box.length_ft for box in boxes) or int(stacks[0].length_ft)]
    aft_m, fwd_m = min(s.x_m for s in stacks) - length_m / 2, max(s.x_m for s in stacks) + length_m / 2
    bottom_z_m = min(stack.base_z_m for stack in stacks)
    top_z_m = max([box.bottom_z_m + box.height_m + box.entry.over_height_m for box in boxes])
    entry = WeightEntry.model_construct(
        name=f"the containers of bay {place.replace(' deck', '')}",
        group="cargo",
        mass_t=0.0,
        lcg_m=(aft_m + fwd_m) / 2,
        tcg_m=fsum(stack.y_m for stack in stacks) / len(stacks),
        vcg_m=(bottom_z_m + top_z_m) / 2,
        x_aft_m=aft_m,
        x_fwd_m=fwd_m,
        footprint_m2=len(stacks) * length_m * WIDTH_M,
    )
    return Stow(entry, aft_m, fwd_m, bottom_z_m, top_z_m)


def _in_order(place: str) -> tuple[int, str]:
    return len(place), place


def _report(
    boxes: list[Standing],
    by_place: dict[str, list[Standing]],
    faults: list[BoxFault],
    reported: list[StowedBox],
) -> Containers:
    by_port = grouped(boxes, lambda box: box.entry.discharge_port)
    bays = tuple(_total(place, by_place[place]) for place in sorted(by_place, key=_in_order))
    return Containers(
        total=BoxTotal("Total", len(boxes), sum(bay.teu for bay in bays), fsum(bay.mass_t for bay in bays)),
        bays=bays,
        ports=tuple(_total(port or NO_PORT, by_port[port]) for port in sorted(by_port)),
        faults=tuple(faults),
        boxes=tuple(reported),
    )


def _total(name: str, boxes: Sequence[Standing]) -> BoxTotal:
    teu = sum([_TEU[box.length_ft] for box in boxes])
    return BoxTotal(name, len(boxes), teu, fsum([box.entry.mass_t or 0.0 for box in boxes]))
