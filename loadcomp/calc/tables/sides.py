"""Flooding angles, deck-edge angles and windage from a booklet's tables."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import get_args

from loadcomp.calc.hull import Immersion, NoDataError, Upright, Windage
from loadcomp.calc.interpolation import Lookup
from loadcomp.calc.tables.angles import AngleTable
from loadcomp.errors import OutOfRangeError
from loadcomp.model.base import SideName
from loadcomp.model.rows import AngleRow
from loadcomp.model.ship import Ship


@contextmanager
def beyond_the_table_is_no_data() -> Iterator[None]:
    try:
        yield
    except OutOfRangeError as error:
        raise NoDataError(f"{error.key} {error.cause}") from error


def table_entry(column: str, upright: Upright) -> float:
    """Displacement is scaled to the tables' water. A draft is the real one, as the tables measure it."""
    read = upright.hydrostatics
    if column == "displacement_t":
        return read.table_displacement_t
    even_keel = read.method == "one_table" and read.table_trim_m == 0
    return upright.draft_mean_m if even_keel else upright.draft_mid_m


class SideTables:
    def __init__(self, ship: Ship) -> None:
        self._flooding = _by_side("flooding_angles.csv", ship.flooding_angles)
        self._deck_edge = _by_side("deck_edge_angles.csv", ship.deck_edge_angles)
        self.has_windage = bool(ship.windage)
        self._has_underwater_centre = any(row.underwater_centre_z_m is not None for row in ship.windage)
        figures = [
            (r.draft_m, r.area_m2, r.centre_z_m, r.underwater_centre_z_m or 0, r.lwl_m or 0)
            for r in ship.windage
        ]
        self._windage = Lookup("windage.csv", "draft_m", figures)

    def flooding(self, upright: Upright, side: SideName) -> Immersion:
        return _angle(self._flooding, "flooding angles", upright, side)

    def deck_edge(self, upright: Upright, side: SideName) -> Immersion:
        return _angle(self._deck_edge, "deck-edge angles", upright, side)

    def windage(self, upright: Upright) -> Windage:
        if not self.has_windage:
            raise NoDataError("the ship's data has no windage table")
        with beyond_the_table_is_no_data():
            area_m2, centre_z_m, underwater_z_m, lwl_m = self._windage.at(table_entry("draft_m", upright))
        return Windage(
            area_m2, centre_z_m, underwater_z_m if self._has_underwater_centre else None, lwl_m or None
        )


def _by_side(table: str, rows: Sequence[AngleRow]) -> dict[SideName, AngleTable]:
    sides = {side: [row for row in rows if row.side in (side, None)] for side in get_args(SideName)}
    return {side: AngleTable(table, side_rows) for side, side_rows in sides.items() if side_rows}


def _angle(tables: dict[SideName, AngleTable], subject: str, upright: Upright, side: SideName) -> Immersion:
    if side not in tables:
        raise NoDataError(f"the ship's data has no {subject}" + (f" to {side}" if tables else ""))
    with beyond_the_table_is_no_data():
        return tables[side].at(upright.entry_trim_m, table_entry(tables[side].entry_column, upright))
