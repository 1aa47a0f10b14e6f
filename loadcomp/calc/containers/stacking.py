"""Stands each box on those that are really below it, and names what is wrong with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter

from loadcomp.calc.containers.slots import Slot, Slots
from loadcomp.model.container_stacks import HIGH_CUBE_M, TIER_STEP, size_of, slot_code
from loadcomp.model.containers import ContainerEntry
from loadcomp.model.stowed import BoxFault, FaultKind

#: Above the tare of any reefer, tank or flat rack, by length in feet.
MOST_EMPTY_T = {20: 5.0, 40: 7.0, 45: 7.0}
#: Two 20 ft stacks that differ by more cannot both carry a longer box.
_LEVEL_WITHIN_M = 0.05


@dataclass(slots=True)
class Standing:
    entry: ContainerEntry
    slot: Slot | None
    #: 0 where its size is not known.
    length_ft: int
    height_m: float
    bottom_z_m: float = 0.0


def stacked(slots: Slots, entries: Sequence[ContainerEntry]) -> tuple[list[Standing], list[BoxFault]]:
    """In the order of the entries. A box of unknown size, and a gap, are as high as a high cube."""
    sizes = {code: size_of(code) or (0, HIGH_CUBE_M) for code in {entry.size_type for entry in entries}}
    find = slots.by_code.get
    boxes = [Standing(e, find(e.slot) or find(slot_code(e.slot)), *sizes[e.size_type]) for e in entries]
    wrong = [
        (box, *fault)
        for box in boxes
        if box.entry.empty or not (box.slot and box.entry.mass_t and box.length_ft == box.slot.length_ft)
        for fault in _own_faults(box)
    ]
    cells: dict[int, Standing] = {}
    for _, slot, box in sorted(((b.slot.tier, b.slot, b) for b in boxes if b.slot), key=itemgetter(0)):
        fwd, aft = cells.get(slot.fwd_cell - TIER_STEP), cells.get(slot.aft_cell - TIER_STEP)
        if slot.is_lowest and not (fwd or aft):
            box.bottom_z_m = slot.base_z_m
        elif fwd and fwd is aft and fwd.length_ft == box.length_ft and not fwd.entry.over_height_m:
            box.bottom_z_m = fwd.bottom_z_m + fwd.height_m
        else:
            tiers_below = (slot.tier - slots.stacks[slot.stack].first_tier) / TIER_STEP
            tops_z_m = [b.bottom_z_m + b.height_m + b.entry.over_height_m for b in (fwd, aft) if b]
            box.bottom_z_m = max(slot.base_z_m, *tops_z_m or [slot.base_z_m + tiers_below * HIGH_CUBE_M])
            wrong += [(box, *fault) for fault in _support_faults(slot, fwd, aft)]
        if other := cells.get(slot.fwd_cell) or cells.get(slot.aft_cell):
            wrong.append((box, "taken_twice", f"shares its cell with {other.entry.label}"))
        cells[slot.fwd_cell] = cells[slot.aft_cell] = box
    faults = [BoxFault(kind, slot_code(b.entry.slot), f"{b.entry.label} {what}") for b, kind, what in wrong]
    return boxes, faults


def _own_faults(box: Standing) -> Iterator[tuple[FaultKind, str]]:
    entry, slot = box.entry, box.slot
    if slot is None:
        yield "slot", "is in no slot that the ship has"
    if not box.length_ft:
        yield "size", f'is of an unknown size, "{entry.size_type}"' if entry.size_type else "has no size"
    elif slot and (box.length_ft > slot.length_ft or box.length_ft == 20 < slot.length_ft):
        yield "fit", f"is {box.length_ft} ft long, in a {slot.length_ft} ft slot"
    if not entry.mass_t:
        yield "mass", "has no mass"
    elif entry.empty and entry.mass_t > MOST_EMPTY_T[box.length_ft or 20]:
        yield "empty", f"is said to be empty, and weighs {entry.mass_t:.1f} t"


def _support_faults(
    slot: Slot, fwd: Standing | None, aft: Standing | None
) -> Iterator[tuple[FaultKind, str]]:
    if not (fwd and aft):
        yield "support", "has nothing under one end" if fwd or aft else "stands over nothing"
    elif slot.length_ft == 20 and fwd.slot and fwd.slot.length_ft > 20:
        yield "twenty_on_forty", f"stands on the longer {fwd.entry.label}"
    elif high := next((box for box in (fwd, aft) if box.entry.over_height_m), None):
        yield "support", f"stands on the over-height cargo of {high.entry.label}"
    elif fwd is not aft and any(box.slot and box.slot.length_ft > 20 for box in (fwd, aft)):
        yield "support", "has an end on the middle of a long box"
    elif (step_m := abs(fwd.bottom_z_m + fwd.height_m - aft.bottom_z_m - aft.height_m)) > _LEVEL_WITHIN_M:
        yield "support", f"stands on two stacks that differ by {step_m:.2f} m in height"
