"""The checks that need one table alone."""

from collections.abc import Sequence

from loadcomp.audit.findings import Finding
from loadcomp.audit.structure import PlainRow, repeated_rows
from loadcomp.model.ship import TABLES


def check_table(kind: str, rows: Sequence[PlainRow]) -> list[Finding]:
    """Rows may come in any order, and lack columns."""
    return list(repeated_rows(kind, rows)) if kind in TABLES else []
