"""Where each entry's figure came from, as a condition is copied and changed."""

from collections.abc import Hashable, Sequence

from pydantic import AwareDatetime

from loadcomp.model.condition import Condition, HoldEntry, TankEntry, WeightEntry

AnyEntry = TankEntry | HoldEntry | WeightEntry

_LISTS = ("tanks", "holds", "weights")
#: What was true only of the day on which it was entered.
_OF_THE_DAY = ("observed", "wind_knots", "wave_height_m")


def carried_over(condition: Condition) -> Condition:
    """A copy, in which no reading is a reading any more. Each keeps its time and author."""

    def carry(entry: AnyEntry) -> AnyEntry:
        return entry if entry.source == "estimated" else entry.model_copy(update={"source": "carried_over"})

    lists = {name: tuple(map(carry, getattr(condition, name))) for name in _LISTS}
    boxes = tuple(
        box.model_copy(update={"carried_over": True}) if box.source == "weighed" else box
        for box in condition.containers
    )
    return condition.model_copy(update={**lists, "containers": boxes, **dict.fromkeys(_OF_THE_DAY)})


def stamped(
    condition: Condition, before: Condition, author: str, moment: AwareDatetime, is_timed: bool = False
) -> Condition:
    """Figures that are new since `before` get their time and author. The others keep theirs.

    The screen times all that is typed, so with `is_timed` a figure with no time is an old one.
    """
    lists = {
        name: _stamped(getattr(condition, name), getattr(before, name), author, moment, is_timed)
        for name in _LISTS
    }
    return condition.model_copy(update=lists)


def _stamped(
    entries: Sequence[AnyEntry],
    before: Sequence[AnyEntry],
    author: str,
    moment: AwareDatetime,
    is_timed: bool,
) -> tuple[AnyEntry, ...]:
    unchanged = set(map(id, before))
    same_figure = {_figure(entry): entry for entry in before}
    same_reading = {(_figure(entry), entry.read_at): entry for entry in before}
    old_times = {(_name(entry), entry.read_at) for entry in before}

    def stamp(entry: AnyEntry) -> AnyEntry:
        twin = (
            same_reading.get((_figure(entry), entry.read_at))
            if entry.read_at
            else same_figure.get(_figure(entry))
        )
        if twin:
            marks = {"read_at": twin.read_at, "read_by": twin.read_by}
        elif entry.source == "carried_over" or (is_timed and entry.read_at is None):
            return entry
        elif entry.read_at and (_name(entry), entry.read_at) not in old_times:
            marks = {"read_at": min(entry.read_at, moment), "read_by": author}
        else:
            marks = {"read_at": moment, "read_by": author}
        return (
            entry
            if all(getattr(entry, key) == marks[key] for key in marks)
            else entry.model_copy(update=marks)
        )

    return tuple(entry if id(entry) in unchanged else stamp(entry) for entry in entries)


def _name(entry: AnyEntry) -> str:
    return entry.name if isinstance(entry, WeightEntry) else entry.id


def _figure(entry: AnyEntry) -> Hashable:
    return _name(entry), entry.source, entry.reading if isinstance(entry, TankEntry) else entry.mass_t
