"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
from collections.abc import Iterable, Sequence

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def as_csv(headings: Sequence[str], rows: Iterable[Sequence[object]], is_for_people: bool = True) -> bytes:
    """With the mark by which Excel knows UTF-8. Text that it would run as a formula gets an apostrophe."""

    def safe(cell: object) -> object:
        return (
            f"'{cell}"
            if is_for_people and isinstance(cell, str) and cell.startswith(_STARTS_A_FORMULA)
            else cell
        )

    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headings)
    writer.writerows(map(safe, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")
