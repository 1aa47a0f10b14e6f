"""From an owner's file to a clean table."""

from collections.abc import Callable

from loadcomp.errors import InputError, blaming
from loadcomp.formats.csv_table import read_table
from loadcomp.formats.tables.answers import Answers
from loadcomp.formats.tables.reading import Reading
from loadcomp.model.ship import TABLES


def read_owner_table(
    data: bytes,
    file_name: str,
    kind: str,
    answers: Answers,
    advance: Callable[[float], None] = lambda share: None,
) -> Reading:
    with blaming(file_name):
        rows = tuple(row.model_dump(exclude_unset=True) for row in read_table(data, TABLES[kind]))
    columns = tuple(name for name in TABLES[kind].model_fields if any(name in row for row in rows))
    advance(1.0)
    return Reading(columns, rows, recognised=tuple((name, f'"{name}"') for name in columns))


def likely_kinds(data: bytes, file_name: str) -> list[tuple[str, str | None]]:
    found: list[tuple[str, str | None]] = []
    for kind in TABLES:
        try:
            read_owner_table(data, file_name, kind, Answers())
        except InputError:
            continue
        found.append((kind, None))
    return found


def sheet_names(data: bytes, file_name: str) -> list[str]:
    return []


def blank_template(kind: str) -> bytes:
    return Reading(tuple(TABLES[kind].model_fields), ()).as_csv()
