"""The Hull interface, answered from the booklet's tables."""

import math

import numpy as np

from loadcomp.calc.deck_line import stated_deck_line_m
from loadcomp.calc.hull import (
    CrossCurve,
    Immersion,
    Load,
    NoDataError,
    Sections,
    TrimRange,
    Upright,
    Waterline,
    Windage,
    declared_trim_range,
)
from loadcomp.calc.interpolation import sole_trim_m
from loadcomp.calc.tables.bonjean import sections_of
from loadcomp.calc.tables.cross_curves import CrossCurveTables
from loadcomp.calc.tables.hydrostatics import HydrostaticTables
from loadcomp.calc.tables.sides import SideTables, beyond_the_table_is_no_data, table_entry
from loadcomp.geometry.cut import axes
from loadcomp.model.base import SEA_WATER_T_M3, SideName
from loadcomp.model.ship import Ship


class TableHull:
    def __init__(self, ship: Ship) -> None:
        self._particulars = particulars = ship.particulars
        self._hydrostatics = HydrostaticTables(particulars, ship.hydrostatics)
        self._cross_curves = CrossCurveTables(ship.cross_curves)
        self._sides = SideTables(ship)
        self.sole_trims_m = {
            "KM and GZ": sole_trim_m(ship.hydrostatics, ship.cross_curves),
            "Flooding and deck-edge angles": sole_trim_m(ship.flooding_angles, ship.deck_edge_angles),
        }
        self._sections = sections_of(ship.bonjean)
        self.deck_line_m = stated_deck_line_m(ship)
        if not len(self.deck_line_m):
            # A rectangle is wider at the ends than any deck, and so errs on the safe side.
            half_m, ends_m = particulars.breadth_m / 2, (0.0, particulars.lbp_m)
            self.deck_line_m = np.array(
                [(x_m, y_m, particulars.depth_m) for x_m in ends_m for y_m in (half_m, -half_m)]
            )

    def upright(self, load: Load) -> Upright:
        return self._hydrostatics.upright(load)

    def cross_curve(self, load: Load, upright: Upright) -> CrossCurve:
        entry = table_entry(self._cross_curves.entry_column, upright)
        return self._cross_curves.at(upright.entry_trim_m, entry, upright.hydrostatics.km_m)

    def heeled(self, load: Load, upright: Upright, heel_deg: float) -> Waterline:
        """Turned about the centreline of the upright waterplane, as a ship with upright sides would be."""
        heel_rad = math.radians(heel_deg)
        trim_rad = math.atan(upright.trim_m / upright.lbp_m * math.cos(heel_rad))
        normal = axes(np.array([heel_rad]), np.array([trim_rad]))[2, 0]
        return Waterline(np.append(normal, normal[2] * upright.draft_at(0.0)))

    def flooding(self, upright: Upright, curve: CrossCurve, side: SideName) -> Immersion:
        return self._sides.flooding(upright, side)

    def deck_edge(self, upright: Upright, curve: CrossCurve, side: SideName) -> Immersion:
        return self._sides.deck_edge(upright, side)

    def windage(self, upright: Upright) -> Windage:
        return self._sides.windage(upright)

    def sections(self) -> Sections:
        if self._sections is None:
            raise NoDataError("the ship's data has no Bonjean areas at two or more stations")
        return self._sections

    def km_excess_m(self, upright: Upright) -> float:
        return self._hydrostatics.km_excess_m(upright.hydrostatics)

    def trim_range(self, upright: Upright) -> TrimRange:
        tables = (self._hydrostatics.by_trim, self._cross_curves.by_trim)
        ranges = [TrimRange(t.trims_m[0], t.trims_m[-1], t.name) for t in tables if t.has_several]
        if declared := declared_trim_range(self._particulars):
            ranges.append(declared)
        if not ranges:
            # One table says nothing of a waterplane that has run off the keel or over the deck.
            room_m = 2 * max(0.0, min(upright.draft_mid_m, self._particulars.depth_m - upright.draft_mid_m))
            return TrimRange(-room_m, room_m, "keel wet and deck dry at both ends")
        return TrimRange(
            max(one.low_m for one in ranges),
            min(one.high_m for one in ranges),
            ", ".join(one.source for one in ranges),
        )

    def displacement_and_tpc(self, draft_m: float) -> tuple[float, float]:
        with beyond_the_table_is_no_data():
            return self._hydrostatics.displacement_and_tpc(draft_m, SEA_WATER_T_M3)
