"""Judges a passage from end to end, and finds its worst point."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from loadcomp.errors import InputError
from loadcomp.evaluation import evaluate
from loadcomp.model.condition import Condition, Zone
from loadcomp.model.result import Criterion, Notice, Verdict
from loadcomp.model.ship import Ship
from loadcomp.model.words import listed
from loadcomp.planning.consumption import Consumption, Supply
from loadcomp.planning.passage_plan import PassagePlan
from loadcomp.planning.turning_points import turning_points

_HALVINGS = 3
_WORST_FIRST: tuple[Verdict, ...] = ("fail", "incomplete", "pass")


@dataclass(frozen=True, kw_only=True)
class PassagePoint:
    """One day, in sea water and by sea limits. Beyond her tables it has no figures, and is incomplete."""

    day: float
    event: str
    verdict: Verdict
    #: Why there are no figures.
    problem: str = ""
    governing: Criterion | None = None
    displacement_t: float | None = None
    draft_mid_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    gm_m: float | None = None
    required_gm_m: float | None = None
    kg_reserve_m: float | None = None
    shear_percent: float | None = None
    bending_percent: float | None = None


@dataclass(frozen=True, kw_only=True)
class Passage:
    #: That of its worst point. If something runs out, it is at best incomplete.
    verdict: Verdict
    days: float
    departure_load_line: Zone
    arrival_load_line: Zone
    supplies: tuple[Supply, ...]
    #: The one with the worst verdict and, among those, the least KG reserve.
    worst: PassagePoint
    points: tuple[PassagePoint, ...]


def judge_passage(ship: Ship, departure: Condition, plan: PassagePlan, arrival_zone: str = "") -> Passage:
    """Raises InputError if the plan does not fit her, or the departure has no figures."""
    consumption = Consumption(ship, departure, plan)
    arrival = consumption.on_arrival(arrival_zone)
    points = [
        _judged(ship, arrival if day == plan.days else consumption.at_sea(day), day, event)
        for day, event in turning_points(consumption).items()
    ]
    closer = _closer_looks(consumption, points)
    least = min([*points, *closer], key=_tenderness)
    worst = min([*points, *closer], key=lambda point: (_WORST_FIRST.index(point.verdict), _tenderness(point)))
    supplies = tuple(consumption.supplies())
    is_short = any(supply.short_t for supply in supplies)
    return Passage(
        verdict="incomplete" if is_short and worst.verdict == "pass" else worst.verdict,
        days=plan.days,
        departure_load_line=departure.load_line,
        arrival_load_line=arrival.load_line,
        supplies=supplies,
        worst=worst,
        points=tuple(sorted({*points, least, worst}, key=lambda point: point.day)),
    )


def exceptions_on(passage: Passage) -> Iterator[Notice]:
    worst = passage.worst
    cause = worst.governing.title if worst.governing else worst.problem
    when = f"on day {worst.day:.1f} of {passage.days:g}"
    if worst.verdict == "fail":
        yield Notice("passage.fail", f"The passage FAILS {when}: {cause}. {onset_words(passage)}".strip())
    elif worst.verdict == "incomplete":
        yield Notice("passage.incomplete", f"The passage is INCOMPLETE {when}, for want of a check: {cause}.")
    if words := shortage_words(passage):
        yield Notice("passage.runs_out", words)


def onset_words(passage: Passage) -> str:
    """The worst day must not be taken for the first on which she fails."""
    first = next((point for point in passage.points if point.verdict == "fail"), passage.worst)
    return "" if first == passage.worst else f"She already fails on day {first.day:.1f}."


def shortage_words(passage: Passage) -> str:
    short = [
        f"{supply.name} runs out on day {supply.lasts_days:.1f} of {passage.days:g} ({supply.short_t:.1f} "
        "t short)"
        for supply in passage.supplies
        if supply.short_t
    ]
    return f"{listed(short)}." if short else ""


def _closer_looks(consumption: Consumption, points: list[PassagePoint]) -> list[PassagePoint]:
    """Halve the stretches on each side of the least reserve, again and again."""
    known, found = list(points), []
    for _ in range(_HALVINGS):
        least = min(known, key=_tenderness)
        at = known.index(least)
        days = [(least.day + other.day) / 2 for other in known[max(at - 1, 0) : at + 2] if other is not least]
        found += [_judged(consumption.ship, consumption.at_sea(day), day, "") for day in days]
        known = sorted([*points, *found], key=lambda point: point.day)
    return found


def _tenderness(point: PassagePoint) -> tuple[float, float]:
    """Least first. A point that fails with no reserve to show is one that no KG would cure."""
    no_reserve = -inf if point.verdict == "fail" else inf
    reserve_m = no_reserve if point.kg_reserve_m is None else point.kg_reserve_m
    # Rounded, so that a named point is not displaced by one beside it that is no worse to the eye.
    return round(reserve_m, 4), inf if point.gm_m is None else round(point.gm_m, 4)


def _judged(ship: Ship, condition: Condition, day: float, event: str) -> PassagePoint:
    try:
        result = evaluate(ship, condition)
    except InputError as error:
        return PassagePoint(day=day, event=event, verdict="incomplete", problem=str(error))
    return PassagePoint(
        day=day,
        event=event,
        verdict=result.verdict,
        governing=result.margins.governing,
        displacement_t=result.weights.displacement_t,
        draft_mid_m=result.flotation.draft_mid_m,
        trim_m=result.flotation.trim_m,
        heel_deg=result.flotation.heel_deg,
        gm_m=result.stability.gm_m,
        required_gm_m=result.margins.required_gm_m,
        kg_reserve_m=result.margins.kg_reserve_m,
        shear_percent=result.used_percent("shear"),
        bending_percent=result.used_percent("bending"),
    )
