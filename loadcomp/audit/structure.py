"""Checks of a table's rows as rows: each is given once."""

import math
from collections.abc import Iterator, Mapping, Sequence

from loadcomp.audit.findings import Finding, row_words, value_words
from loadcomp.model.ship import TABLES

PlainRow = Mapping[str, float | str]


def identity_of(kind: str, row: Mapping[str, object]) -> dict[str, object]:
    entry = "draft_m" if row.get("displacement_t") is None else "displacement_t"
    names = (entry if name == "entry" else name for name in TABLES[kind].identity)
    return {name: row.get(name) for name in names}


def is_number(value: object) -> bool:
    """Within a range where squares and products stay finite."""
    return isinstance(value, float | int) and abs(value) < 1e15 and math.isfinite(value)


def repeated_rows(kind: str, rows: Sequence[PlainRow]) -> Iterator[Finding]:
    """A row that is repeated exactly, as at a page join, does no harm."""
    first: dict[tuple[object, ...], PlainRow] = {}
    for row in rows:
        keys = identity_of(kind, row)
        # Without the column that a table runs along, its rows cannot be told apart.
        if not keys or any(
            keys[name] is None for name in keys.keys() - {"trim_m", "opening", "side", "tank", "hold"}
        ):
            continue
        earlier = first.setdefault(tuple(keys.values()), row)
        if earlier is not row and (
            column := next((c for c in row if row[c] != earlier.get(c, row[c])), None)
        ):
            values = f"{value_words(earlier[column])} and {value_words(row[column])}"
            yield Finding(kind, row_words(keys), column, f"is given twice, as {values}; expected one value")
