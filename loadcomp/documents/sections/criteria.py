"""Criteria in words and figures."""

from collections.abc import Sequence

from loadcomp.documents.sheet import Column, Line, Sheet, words
from loadcomp.model.result import Criterion, Status
from loadcomp.model.words import fixed

_STATUS_WORDS: dict[Status, str] = {"pass": "pass", "fail": "FAIL", "not_assessed": "NOT ASSESSED"}
_DECIMALS = {"m": 3, "m·rad": 4, "deg": 1, "%": 1, "t": 1, "t/m³": 3}
_COLUMNS = (
    words("Criterion"),
    words("Clause"),
    Column("Limit"),
    Column("Value"),
    Column("Margin"),
    words("Unit"),
    words("Result"),
)


def criteria_sheet(title: str, criteria: Sequence[Criterion], note: str = "") -> Sheet:
    return Sheet(title, _COLUMNS, [_line(criterion) for criterion in criteria], note)


def criterion_words(criterion: Criterion, with_note: bool = True) -> str:
    """One criterion as a sentence."""
    limit, value, _ = _figures(criterion)
    unit = "°" if criterion.unit == "deg" else f" {criterion.unit}".rstrip()
    bound = "least" if criterion.bound == "min" else "most"
    figures = "" if criterion.value is None else f": {value}{unit} (at {bound} {limit}{unit})"
    return f"{_title(criterion)}{figures}. {criterion.note if with_note else ''}".strip()


def _line(criterion: Criterion) -> Line:
    limit, value, margin = _figures(criterion)
    if criterion.limit is not None:
        limit = f"{'≥' if criterion.bound == 'min' else '≤'} {limit}"
    status = _STATUS_WORDS[criterion.status]
    cells = (_title(criterion), criterion.clause, limit, value, margin, criterion.unit, status)
    return Line(cells, "plain" if criterion.status == "pass" else "alert", criterion.note)


def _title(criterion: Criterion) -> str:
    has_side = criterion.side and (criterion.value is not None or criterion.status == "fail")
    return f"{criterion.title}, to {criterion.side}" if has_side else criterion.title


def _figures(criterion: Criterion) -> tuple[str, str, str]:
    """Limit, value and margin, with as many decimals as it takes for a fail to look like one."""
    decimals = _DECIMALS.get(criterion.unit, 2) if abs(criterion.limit or 0) < 100 else 1
    if criterion.status == "fail" and criterion.margin is not None:
        while decimals < 9 and abs(criterion.margin) < 10**-decimals:
            decimals += 1
    return (
        fixed(criterion.limit, decimals),
        fixed(criterion.value, decimals),
        fixed(criterion.margin, decimals),
    )
