"""Drafts and trim from hydrostatic tables, at one trim or several."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from loadcomp.calc.hull import Load, Upright
from loadcomp.calc.interpolation import ByTrim, Lookup, blend, bracket
from loadcomp.errors import InputError, OutOfRangeError
from loadcomp.model.particulars import Particulars
from loadcomp.model.result import Hydrostatics
from loadcomp.model.rows import HydrostaticRow

TABLE = "hydrostatics.csv"


class _Reading(NamedTuple):
    trim_m: float
    draft_m: float
    lcb_m: float
    lcf_m: float
    kb_m: float
    km_m: float
    mct_tm_cm: float
    tpc_t_cm: float


def _by_displacement(rows: list[HydrostaticRow]) -> Lookup:
    # A row for zero displacement holds placeholders, not the limits of KM and MCT.
    figures = [
        (r.displacement_t, r.draft_m, r.lcb_m, r.lcf_m, r.kb_m or 0, r.kmt_m, r.mct_tm_cm, r.tpc_t_cm or 0)
        for r in rows
        if r.displacement_t > 0
    ]
    return Lookup(TABLE, "displacement_t", figures)


def _by_draft(rows: list[HydrostaticRow]) -> Lookup:
    return Lookup(TABLE, "draft_m", [(row.draft_m, row.displacement_t, row.tpc_t_cm or 0) for row in rows])


class HydrostaticTables:
    def __init__(self, particulars: Particulars, rows: Sequence[HydrostaticRow]) -> None:
        self.by_trim = ByTrim(TABLE, rows, _by_displacement)
        self._by_draft = ByTrim(TABLE, rows, _by_draft)
        self._lbp_m = particulars.lbp_m
        self._density_t_m3 = particulars.table_density_t_m3
        self._has_kb = rows[0].kb_m is not None
        self._has_tpc = rows[0].tpc_t_cm is not None

    def upright(self, load: Load) -> Upright:
        """Find the trim that puts B on the vertical through G.

        With one table, and past the outermost of several, MCT and LCF carry on from that table's trim.
        """
        scale = load.water_density_t_m3 / self._density_t_m3
        table_displacement_t = load.displacement_t / scale
        method, reading = self._read(load, table_displacement_t)
        lever_m = self._trimming_lever_m(load, reading)
        mct_tm_cm = reading.mct_tm_cm * scale
        further_trim_m = load.displacement_t * lever_m / (100 * mct_tm_cm)
        return Upright(
            lbp_m=self._lbp_m,
            draft_mid_m=reading.draft_m + further_trim_m * (reading.lcf_m / self._lbp_m - 0.5),
            trim_m=reading.trim_m + further_trim_m,
            hydrostatics=Hydrostatics(
                method=method,
                table_displacement_t=table_displacement_t,
                table_trim_m=reading.trim_m,
                lcb_m=reading.lcb_m,
                lcf_m=reading.lcf_m,
                kb_m=reading.kb_m if self._has_kb else None,
                km_m=reading.km_m,
                mct_tm_cm=mct_tm_cm,
                tpc_t_cm=reading.tpc_t_cm * scale if self._has_tpc else None,
                trimming_lever_m=lever_m,
            ),
        )

    def km_excess_m(self, read: Hydrostatics) -> float:
        """Over a shape-preserving curve through the rows around it, at the nearest trim."""
        table = max(self.by_trim.nearest_shares(read.table_trim_m), key=lambda pair: pair[1])[0]
        if not table.covers(displacement_t := read.table_displacement_t):
            return 0.0
        lower, upper, _ = bracket(table.keys, displacement_t)
        around = slice(max(0, lower - 1), upper + 2)
        keys_t, kms_m = table.keys[around], [_Reading(0.0, *row).km_m for row in table.rows[around]]
        if len(keys_t) < 3:
            return 0.0
        return float(
            np.interp(displacement_t, keys_t, kms_m) - PchipInterpolator(keys_t, kms_m)(displacement_t)
        )

    def displacement_and_tpc(self, draft_m: float, density_t_m3: float) -> tuple[float, float]:
        """At the trim nearest even keel. With no TPC column, TPC is the displacement of the last cm."""
        displacement_t = tpc_t_cm = 0.0
        for table, share in self._by_draft.nearest_shares(0.0):
            here_t, tabulated_t_cm = table.at(draft_m)
            displacement_t += share * here_t
            tpc_t_cm += share * (tabulated_t_cm or here_t - table.at(draft_m - 0.01)[0])
        scale = density_t_m3 / self._density_t_m3
        return displacement_t * scale, tpc_t_cm * scale

    def _trimming_lever_m(self, load: Load, reading: _Reading) -> float:
        tilt_m = (load.kg_m - reading.kb_m) * reading.trim_m / self._lbp_m if self._has_kb else 0.0
        return reading.lcb_m + tilt_m - load.lcg_m

    def _read(
        self, load: Load, displacement_t: float
    ) -> tuple[Literal["one_table", "between_trims", "beyond_trims"], _Reading]:
        tables = self.by_trim.tables
        readings = {
            index: _Reading(trim_m, *table.at(displacement_t))
            for index, (trim_m, table) in enumerate(zip(self.by_trim.trims_m, tables, strict=True))
            if table.covers(displacement_t)
        }
        if not readings:
            low_t, high_t = min(t.keys[0] for t in tables), max(t.keys[-1] for t in tables)
            raise OutOfRangeError(TABLE, "displacement_t", displacement_t, low_t, high_t)
        if len(tables) == 1:
            return "one_table", readings[0]

        levers_m = {index: self._trimming_lever_m(load, reading) for index, reading in readings.items()}
        for lower, upper in pairwise(readings):
            if upper == lower + 1 and levers_m[lower] >= 0 >= levers_m[upper]:
                return "between_trims", self._balanced(load, readings[lower], readings[upper])
        nearest = min(levers_m, key=lambda index: abs(levers_m[index]))
        needed = nearest + (1 if levers_m[nearest] > 0 else -1)
        if 0 <= needed < len(tables) and abs(levers_m[nearest]) > 1e-9:
            at_trim = f"{TABLE} at a trim of {self.by_trim.trims_m[needed]:g} m"
            if needed in readings:
                raise InputError(
                    f"{at_trim} has an LCB that does not follow the trim at {displacement_t:.0f} t"
                )
            raise OutOfRangeError(
                at_trim, "displacement_t", displacement_t, tables[needed].keys[0], tables[needed].keys[-1]
            )
        return "beyond_trims", readings[nearest]

    def _balanced(self, load: Load, lower: _Reading, upper: _Reading) -> _Reading:
        def between(share: float) -> _Reading:
            return upper if share == 1 else _Reading(*blend(lower, upper, share))

        return between(brentq(lambda share: self._trimming_lever_m(load, between(share)), 0.0, 1.0))
