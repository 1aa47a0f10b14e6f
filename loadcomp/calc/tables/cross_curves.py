"""KN at any displacement and heel from a booklet's cross curves."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from loadcomp.calc.hull import Array, CrossCurve
from loadcomp.calc.interpolation import ByTrim, within
from loadcomp.errors import OutOfRangeError
from loadcomp.model.rows import CrossCurveRow, grouped

TABLE = "cross_curves.csv"
STEPS_PER_DEGREE = 10
_LONG_GAP_DEG = 30


class _Block:
    """Angles that are tabulated at the same displacements or drafts."""

    def __init__(self, entries: Sequence[float], kn_by_heel: dict[float, list[float]]) -> None:
        self.low, self.high = entries[0], entries[-1]
        self._heels_deg = list(kn_by_heel)
        self._kn_m = np.array(list(kn_by_heel.values())).T
        # Shape-preserving, so that coarse rows give no bulge that the booklet does not have.
        self._curves = PchipInterpolator(entries, self._kn_m) if len(entries) > 1 else None

    def at(self, entry: float) -> dict[float, float]:
        if not within(entry, self.low, self.high):
            return {}
        kn_m = self._kn_m[0] if self._curves is None else self._curves(entry)
        return dict(zip(self._heels_deg, kn_m.tolist(), strict=True))


class _CurvesAtTrim:
    def __init__(self, rows: list[CrossCurveRow]) -> None:
        self._column = rows[0].entry_column
        heeled = sorted((row for row in rows if row.heel_deg > 0), key=lambda row: row.entry)
        blocks: dict[tuple[float, ...], dict[float, list[float]]] = {}
        for heel_deg, at_heel in grouped(heeled, lambda row: row.heel_deg).items():
            blocks.setdefault(tuple(row.entry for row in at_heel), {})[heel_deg] = [r.kn_m for r in at_heel]
        self._blocks = [_Block(entries, kn_by_heel) for entries, kn_by_heel in blocks.items()]

    def residuary_m(self, entry: float, km_m: float) -> tuple[Array, float]:
        """KN − KM·sin φ at every step from upright to the last angle, and the widest gap below 40°."""
        kn_by_heel = {heel: kn for block in self._blocks for heel, kn in block.at(entry).items()}
        if len(kn_by_heel) < 2:
            low, high = min(b.low for b in self._blocks), max(b.high for b in self._blocks)
            raise OutOfRangeError(TABLE, self._column, entry, low, high)
        heels_deg = tuple(sorted(kn_by_heel))
        # A far angle after a long gap would bend the spline where the criteria read it.
        gaps = (low for low, high in pairwise(heels_deg[1:]) if low >= 40 and high - low > _LONG_GAP_DEG)
        heels_deg = heels_deg[: heels_deg.index(next(gaps, heels_deg[-1])) + 1]
        kn_m = np.array([kn_by_heel[heel_deg] for heel_deg in heels_deg])
        residuary_m: Array = _spline_matrix(heels_deg) @ (kn_m - km_m * np.sin(np.radians(heels_deg)))
        return residuary_m, max(high - low for low, high in pairwise((0.0, *heels_deg)) if low < 40)


@lru_cache(maxsize=64)
def _spline_matrix(heels_deg: tuple[float, ...]) -> Array:
    """Takes values at `heels_deg` to a cubic spline at every step. The spline starts level from zero."""
    count = len(heels_deg)
    unit_values = np.vstack([np.zeros(count), np.eye(count)])
    spline = CubicSpline((0.0, *heels_deg), unit_values, bc_type=("clamped", "not-a-knot"))
    steps = int(heels_deg[-1] * STEPS_PER_DEGREE + 1e-6)
    return np.asarray(spline(np.arange(steps + 1) / STEPS_PER_DEGREE), dtype=np.float64)


class CrossCurveTables:
    def __init__(self, rows: Sequence[CrossCurveRow]) -> None:
        self.entry_column = rows[0].entry_column
        self.by_trim = ByTrim(TABLE, rows, _CurvesAtTrim)

    def at(self, trim_m: float, entry: float, km_m: float) -> CrossCurve:
        """The spline runs through KN − KM·sin φ, so that the slope of KN at upright is exactly KM."""
        readings = [(share, *t.residuary_m(entry, km_m)) for t, share in self.by_trim.nearest_shares(trim_m)]
        parts = [share * residuary_m for share, residuary_m, _ in readings]
        count = min(len(part) for part in parts)
        heels_deg = np.arange(count) / STEPS_PER_DEGREE
        kn_m = km_m * np.sin(np.radians(heels_deg)) + sum(part[:count] for part in parts)
        return CrossCurve(
            np.concatenate([-heels_deg[:0:-1], heels_deg]),
            np.concatenate([-kn_m[:0:-1], kn_m]),
            max(gap_deg for *_, gap_deg in readings),
        )
