"""What every rule is built from. Only `Requirement.judge` can say "pass"."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from loadcomp.calc.afloat import Afloat, Side
from loadcomp.calc.hull import NoDataError
from loadcomp.calc.interpolation import SLACK
from loadcomp.model.result import Criterion, Notice, Status, Weather

_SEVERITY: dict[Status, int] = {"fail": 0, "not_assessed": 1, "pass": 2}


class Caution(Notice):
    """A warning. It leaves the verdict alone."""


class NotChecked(Notice):
    """A check that was not made, and that the verdict does not need."""


Finding = Criterion | Caution | NotChecked | Weather
Rule = Callable[[Afloat], Iterator[Finding]]


@dataclass(frozen=True)
class Requirement:
    id: str
    title: str
    clause: str
    unit: str = ""
    bound: Literal["min", "max"] = "min"
    #: None where the limit depends on the ship or the condition.
    limit: float | None = None

    def at(self, limit: float) -> "Requirement":
        return replace(self, limit=limit)

    def judge(self, value: float, note: str = "", *, doubt: str = "") -> Criterion:
        """A value exactly at its limit passes.

        `doubt` names missing data that could only make things worse: a fail stands, a pass does not.
        """
        if self.limit is None or not (math.isfinite(value) and math.isfinite(self.limit)):
            return self.not_assessed("The figure could not be calculated.")
        margin = value - self.limit if self.bound == "min" else self.limit - value
        if margin < -SLACK:
            return self._criterion("fail", note, value, margin)
        if doubt:
            return self._criterion("not_assessed", sentence(doubt), value)
        return self._criterion("pass", note, value, max(0.0, margin))

    def failed(self, reason: str) -> Criterion:
        """For a ship so far from the limit that there is no figure to give."""
        return self._criterion("fail", sentence(reason))

    def not_assessed(self, reason: str) -> Criterion:
        return self._criterion("not_assessed", sentence(reason))

    def _criterion(
        self, status: Status, note: str, value: float | None = None, margin: float | None = None
    ) -> Criterion:
        return Criterion(
            id=self.id,
            title=self.title,
            clause=self.clause,
            status=status,
            value=value,
            limit=self.limit,
            unit=self.unit,
            bound=self.bound,
            margin=margin,
            note=note,
        )


def sentence(text: str) -> str:
    first_word = text.split(" ", 1)[0]
    start = text[:1] if "_" in first_word else text[:1].upper()  # a key keeps its spelling
    return start + text[1:].removesuffix(".") + "."


def severity(criterion: Criterion) -> tuple[int, float]:
    """Sorts the worst first: fails, then what was not assessed, then by what is in hand."""
    if criterion.value is None or criterion.limit is None:
        return _SEVERITY[criterion.status], -math.inf
    in_hand = criterion.value - criterion.limit
    return _SEVERITY[criterion.status], round(in_hand if criterion.bound == "min" else -in_hand, 9)


def worst(criteria: Iterable[Criterion]) -> Criterion:
    return min(criteria, key=severity)


def on_worse_side(
    afloat: Afloat, requirement: Requirement, check: Callable[[Requirement, Side], Criterion]
) -> Criterion:
    """Judge both sides (IS Code B 3.5.1). A check that runs off the curve is not assessed."""

    def on(side: Side) -> Criterion:
        try:
            return check(requirement, side)
        except NoDataError as gap:
            return requirement.not_assessed(str(gap))

    criterion, side = min(((on(side), side) for side in afloat.sides), key=lambda pair: severity(pair[0]))
    return replace(criterion, side=side.name)


def flooding_doubt(side: Side) -> str:
    return "the flooding angle is not known" if side.flooding_gap else ""
