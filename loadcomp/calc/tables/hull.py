"""The Hull interface, answered from the booklet's tables."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import get_args

from loadcomp.calc.hull import CrossCurve, Immersion, Load, NoDataError, Sections, TrimRange, Upright, Windage
from loadcomp.calc.interpolation import Lookup
from loadcomp.calc.tables.angles import AngleTable
from loadcomp.calc.tables.bonjean import sections_of
from loadcomp.calc.tables.cross_curves import CrossCurveTables
from loadcomp.calc.tables.hydrostatics import HydrostaticTables
from loadcomp.errors import OutOfRangeError
from loadcomp.model.base import SEA_WATER_T_M3, SideName
from loadcomp.model.rows import AngleRow
from loadcomp.model.ship import Ship


@contextmanager
def _beyond_the_table_is_no_data() -> Iterator[None]:
    try:
        yield
    except OutOfRangeError as error:
        raise NoDataError(f"{error.key} {error.cause}") from error


def _by_side(table: str, rows: Sequence[AngleRow]) -> dict[SideName, AngleTable]:
    sides = {side: [row for row in rows if row.side in (side, None)] for side in get_args(SideName)}
    return {side: AngleTable(table, side_rows) for side, side_rows in sides.items() if side_rows}


class TableHull:
    def __init__(self, ship: Ship) -> None:
        self._particulars = ship.particulars
        self._hydrostatics = HydrostaticTables(ship.particulars, ship.hydrostatics)
        self._cross_curves = CrossCurveTables(ship.cross_curves)
        self._flooding = _by_side("flooding_angles.csv", ship.flooding_angles)
        self._deck_edge = _by_side("deck_edge_angles.csv", ship.deck_edge_angles)
        angle_trims_m = [
            {row.trim_m or 0.0 for row in t} for t in (ship.flooding_angles, ship.deck_edge_angles)
        ]
        self._sole_angles_trim_m = next(
            (min(trims_m) for trims_m in angle_trims_m if len(trims_m) == 1), None
        )
        self._sections = sections_of(ship.bonjean)
        self._windage_rows = ship.windage
        self._windage = Lookup(
            "windage.csv",
            "draft_m",
            [
                (row.draft_m, row.area_m2, row.centre_z_m, row.underwater_centre_z_m or 0, row.lwl_m or 0)
                for row in ship.windage
            ],
        )

    def upright(self, load: Load) -> Upright:
        return self._hydrostatics.upright(load)

    def cross_curve(self, load: Load, upright: Upright) -> CrossCurve:
        entry = self._entry(self._cross_curves.entry_column, upright)
        return self._cross_curves.at(upright.entry_trim_m, entry, upright.hydrostatics.km_m)

    def flooding(self, upright: Upright, side: SideName) -> Immersion:
        return self._angle(self._flooding, "flooding angles", upright, side)

    def deck_edge(self, upright: Upright, side: SideName) -> Immersion:
        return self._angle(self._deck_edge, "deck-edge angles", upright, side)

    def windage(self, upright: Upright) -> Windage:
        if not self._windage_rows:
            raise NoDataError("the ship's data has no windage table")
        with _beyond_the_table_is_no_data():
            area_m2, centre_z_m, underwater_z_m, lwl_m = self._windage.at(self._entry("draft_m", upright))
        has_underwater = self._windage_rows[0].underwater_centre_z_m is not None
        return Windage(area_m2, centre_z_m, underwater_z_m if has_underwater else None, lwl_m or None)

    def sections(self) -> Sections:
        if self._sections is None:
            raise NoDataError("the ship's data has no Bonjean areas at two or more stations")
        return self._sections

    def trim_range(self, upright: Upright) -> TrimRange:
        tables = (self._hydrostatics.by_trim, self._cross_curves.by_trim)
        ranges = [(table.trims_m[0], table.trims_m[-1], table.name) for table in tables if table.has_several]
        sole_trim_m = next((table.trims_m[0] for table in tables if not table.has_several), None)
        low_m, high_m = self._particulars.table_trim_min_m, self._particulars.table_trim_max_m
        if low_m is not None and high_m is not None:
            ranges.append((low_m, high_m, "the range that the ship declares"))
            sole_trim_m = None
        if not ranges:
            # One table says nothing of a waterplane that has run off the keel or over the deck.
            room_m = 2 * max(0.0, min(upright.draft_mid_m, self._particulars.depth_m - upright.draft_mid_m))
            ranges.append((-room_m, room_m, "keel wet and deck dry at both ends"))
        lows_m, highs_m, sources = zip(*ranges, strict=True)
        return TrimRange(
            max(lows_m),
            min(highs_m),
            ", ".join(sources),
            sole_trim_m,
            self._sole_angles_trim_m if low_m is None else None,
        )

    def displacement_and_tpc(self, draft_m: float) -> tuple[float, float]:
        with _beyond_the_table_is_no_data():
            return self._hydrostatics.displacement_and_tpc(draft_m, SEA_WATER_T_M3)

    def _angle(
        self, tables: dict[SideName, AngleTable], subject: str, upright: Upright, side: SideName
    ) -> Immersion:
        if side not in tables:
            raise NoDataError(f"the ship's data has no {subject}" + (f" to {side}" if tables else ""))
        with _beyond_the_table_is_no_data():
            return tables[side].at(upright.entry_trim_m, self._entry(tables[side].entry_column, upright))

    def _entry(self, column: str, upright: Upright) -> float:
        """Displacement is scaled to the tables' water. A draft is the real one, as the tables measure it."""
        read = upright.hydrostatics
        if column == "displacement_t":
            return read.table_displacement_t
        even_keel = read.method == "one_table" and read.table_trim_m == 0
        return upright.draft_mean_m if even_keel else upright.draft_mid_m
