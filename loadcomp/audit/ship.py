"""The audit of a whole ship."""

from collections.abc import Mapping, Sequence

from loadcomp.audit.findings import Finding
from loadcomp.audit.tables import check_table
from loadcomp.model.particulars import Particulars
from loadcomp.model.rows import Row
from loadcomp.model.ship import TABLES, Ship


def audit_ship(particulars: Particulars, tables: Mapping[str, Sequence[Row]]) -> list[Finding]:
    return [one for kind, rows in tables.items() for one in check_table(kind, [vars(row) for row in rows])]


def audit_of(ship: Ship) -> list[Finding]:
    return audit_ship(ship.particulars, {name: getattr(ship, name) for name in TABLES})
