"""Loads on tank tops and decks, and the mass in holds against the draft."""

from collections.abc import Iterator, Sequence
from functools import partial
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from loadcomp.calc.afloat import Afloat
from loadcomp.calc.containers.slots import is_on_deck
from loadcomp.calc.hold_loads import (
    bearing_t,
    bulk_load_t_m2,
    hold_span_m,
    mass_in_holds_t,
    stacked_loads_t_m2,
)
from loadcomp.calc.interpolation import Lookup
from loadcomp.calc.prepared import once_per_ship
from loadcomp.calc.strength.distribution import has_extent
from loadcomp.errors import OutOfRangeError
from loadcomp.model.condition import WeightEntry
from loadcomp.model.result import Criterion
from loadcomp.model.rows import Deck, Hold, HoldMassRow, grouped, joined_ids
from loadcomp.model.ship import Ship
from loadcomp.rules.criteria import Finding, NotChecked, Requirement, worst_among

TANK_TOP = Requirement("local.tank_top", "Load on a tank top", "Loading manual", "t/m²", "max")
DECK_LOAD = Requirement("local.deck_load", "Load on a deck", "Loading manual", "t/m²", "max")
DECK_MASS = Requirement("local.deck_mass", "Mass on a deck", "Loading manual", "t", "max")
MOST_IN_HOLDS = Requirement(
    "local.hold_mass_max", "Most mass in holds at this draft", "IACS UR S1A.2", "t", "max"
)
LEAST_IN_HOLDS = Requirement("local.hold_mass_min", "Least mass in holds at this draft", "IACS UR S1A.2", "t")

Judged = tuple[str, Criterion]


def check(afloat: Afloat) -> Iterator[Finding]:
    cargo = [w for w in afloat.condition.weights if w.mass_t > 0 and (w.group == "cargo" or w.deck)]
    judged = [*_tank_tops(afloat, cargo), *_decks(afloat, cargo), *_hold_masses(afloat)]
    for of_one_kind in grouped(judged, lambda pair: pair[1].id).values():
        yield worst_among(of_one_kind)
    ship, condition = afloat.ship, afloat.condition
    loaded = {entry.id for entry in condition.holds if entry.mass_t > 0}
    limited = {deck.id for deck in ship.decks if deck.max_load_t_m2}
    with_curves = {hold for row in ship.hold_mass_limits for hold in joined_ids(row.holds)}
    unlimited = {
        "tank-top loads": any(hold.id in loaded and hold.max_load_t_m2 is None for hold in ship.holds),
        "deck loads": any(
            w.deck not in limited if w.deck else not (limited or _limited_hold(afloat, w)) for w in cargo
        ),
        "hold mass against draft": bool(loaded - with_curves),
    }
    if names := [name for name, is_unlimited in unlimited.items() if is_unlimited]:
        yield NotChecked(
            "local_loads", f"Local strength: the ship's data has no limit for {', '.join(names)}."
        )


def _limited_hold(afloat: Afloat, entry: WeightEntry) -> Hold | None:
    """The hold with a tank-top limit that a weight lies in, unless it names another deck."""
    if entry.deck or entry.vcg_m > afloat.ship.particulars.depth_m:
        return None
    holds = (hold for hold in afloat.ship.holds if hold.max_load_t_m2)
    return next((hold for hold in holds if has_extent(entry.lcg_m, hold.x_aft_m, hold.x_fwd_m)), None)


def _tank_tops(afloat: Afloat, cargo: Sequence[WeightEntry]) -> Iterator[Judged]:
    if not any(hold.max_load_t_m2 for hold in afloat.ship.holds):
        return
    loose = grouped(cargo, lambda entry: _limited_hold(afloat, entry))
    bulk = {item.id: item for item in afloat.weights.items if item.kind == "hold" and item.mass_t > 0}
    for hold in afloat.ship.holds:
        if hold.max_load_t_m2:
            requirement = TANK_TOP.at(hold.max_load_t_m2)
            bulk_t_m2 = bulk_load_t_m2(afloat.ship, bulk[hold.id]) if hold.id in bulk else 0.0
            if bulk_t_m2:
                yield bulk[hold.id].label, requirement.judge(bulk_t_m2)
            yield from _heaviest_stack(afloat, requirement, hold, hold.name, bulk_t_m2)
            yield from _footprints(afloat, requirement, hold.name, loose.get(hold, []), bulk_t_m2)


def _decks(afloat: Afloat, cargo: Sequence[WeightEntry]) -> Iterator[Judged]:
    by_deck = grouped(cargo, lambda entry: entry.deck)
    if any(deck.max_load_t_m2 or deck.max_mass_t is not None for deck in afloat.ship.decks):
        for entry in by_deck.get(None, ()):
            if not _limited_hold(afloat, entry):
                yield entry.name, DECK_LOAD.not_assessed("name the deck that it stands on")
        for at in _loaded_stacks(afloat, None)[:1]:
            label = afloat.ship.container_stacks[at].label
            yield label, DECK_LOAD.not_assessed("name its deck in container_stacks.csv")
    for deck in afloat.ship.decks:
        entries = by_deck.get(deck.id, [])
        boxes_t = float(afloat.stowage.masses_t[_loaded_stacks(afloat, deck)].sum())
        if (entries or boxes_t) and deck.max_mass_t is not None:
            mass_t = boxes_t + sum(bearing_t(afloat.ship, afloat.condition, entry) for entry in entries)
            yield deck.name, DECK_MASS.at(deck.max_mass_t).judge(mass_t)
        if deck.max_load_t_m2:
            requirement, bulks = DECK_LOAD.at(deck.max_load_t_m2), partial(_bulk_over_t_m2, afloat, deck)
            for bulk_t_m2, under_it in grouped(entries, bulks).items():
                yield from _footprints(afloat, requirement, deck.name, under_it, bulk_t_m2)
            yield from _heaviest_stack(afloat, requirement, deck, deck.name)


def _bulk_over_t_m2(afloat: Afloat, deck: Deck, entry: WeightEntry) -> float:
    """A weight on the floor of a hold shares that floor with the hold's bulk cargo."""
    holds = (item for item in afloat.weights.items if item.kind == "hold" and item.mass_t > 0)
    over = (h for h in holds if deck.z_m < h.vcg_m and has_extent(entry.lcg_m, h.x_aft_m, h.x_fwd_m))
    return max((bulk_load_t_m2(afloat.ship, hold) for hold in over), default=0.0)


@once_per_ship
def _stacks_by_floor(ship: Ship) -> dict[Deck | Hold | None, NDArray[np.intp]]:
    """Each container stack is on the deck that it names, or else in a hold with a tank-top limit."""
    decks, holds = {deck.id: deck for deck in ship.decks}, [hold for hold in ship.holds if hold.max_load_t_m2]

    def floor(at: int) -> Deck | Hold | None:
        stack = ship.container_stacks[at]
        if stack.deck or is_on_deck(stack, ship.particulars.depth_m):
            return decks.get(stack.deck or "")
        return next((hold for hold in holds if has_extent(stack.x_m, hold.x_aft_m, hold.x_fwd_m)), None)

    return {key: np.array(found) for key, found in grouped(range(len(ship.container_stacks)), floor).items()}


def _loaded_stacks(afloat: Afloat, floor: Deck | Hold | None) -> NDArray[np.intp]:
    stacks = _stacks_by_floor(afloat.ship).get(floor, np.empty(0, np.intp))
    return stacks[afloat.stowage.masses_t[stacks] > 0]


def _heaviest_stack(
    afloat: Afloat, requirement: Requirement, floor: Deck | Hold, place: str, bulk_t_m2: float = 0.0
) -> Iterator[Judged]:
    if len(stacks := _loaded_stacks(afloat, floor)):
        at = stacks[afloat.stowage.loads_t_m2[stacks].argmax()]
        load_t_m2 = float(afloat.stowage.loads_t_m2[at]) + bulk_t_m2
        yield f"{afloat.ship.container_stacks[at].label}, {place}", requirement.judge(load_t_m2)


def _footprints(
    afloat: Afloat,
    requirement: Requirement,
    place: str,
    entries: Sequence[WeightEntry],
    bulk_t_m2: float = 0.0,
) -> Iterator[Judged]:
    known = [entry for entry in entries if entry.footprint_m2]
    loads_t_m2 = (
        stacked_loads_t_m2(known, [bearing_t(afloat.ship, afloat.condition, e) for e in known])
        if known
        else []
    )
    for entry, load_t_m2 in zip(known, loads_t_m2, strict=True):
        yield f"{entry.name}, {place}", requirement.judge(load_t_m2 + bulk_t_m2)
    for entry in entries:
        if not entry.footprint_m2:
            yield f"{entry.name}, {place}", requirement.not_assessed("give its footprint")


def _hold_masses(afloat: Afloat) -> Iterator[Judged]:
    for holds, rows in grouped(afloat.ship.hold_mass_limits, lambda row: row.holds).items():
        by_service = grouped(rows, lambda row: row.service)
        # Sea limits are the stricter, and serve in harbour too.
        if own := by_service.get(afloat.condition.service) or by_service.get("sea"):
            yield from ((f"Hold {holds}", criterion) for criterion in _hold_mass(afloat, own))
        else:
            yield f"Hold {holds}", MOST_IN_HOLDS.not_assessed("the ship's data has only harbour limits")


def _hold_mass(afloat: Afloat, rows: Sequence[HoldMassRow]) -> Iterator[Criterion]:
    holds, tanks = joined_ids(rows[0].holds), {tank for row in rows for tank in joined_ids(row.tanks)}
    draft_m = fmean(afloat.upright.draft_at(fmean(hold_span_m(afloat.ship, [hold]))) for hold in holds)
    curves = Lookup(
        "hold_mass_limits.csv", "draft_m", [(r.draft_m, r.min_mass_t, r.max_mass_t) for r in rows]
    )
    try:
        least_t, most_t = curves.at(draft_m)
    except OutOfRangeError as error:
        yield MOST_IN_HOLDS.not_assessed(f"{error.key} {error.cause}")
        return
    mass_t = mass_in_holds_t(afloat.ship, afloat.weights, holds, tanks)
    note = f"At a draft of {draft_m:.2f} m" + (f", with tanks {', '.join(sorted(tanks))}." if tanks else ".")
    yield MOST_IN_HOLDS.at(most_t).judge(mass_t, note)
    if least_t > 0:
        yield LEAST_IN_HOLDS.at(least_t).judge(mass_t, note)
