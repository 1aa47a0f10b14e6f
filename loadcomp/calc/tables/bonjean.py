"""Section areas at close stations, from a booklet's Bonjean table."""

from collections.abc import Sequence

import numpy as np
from scipy.interpolate import PchipInterpolator

from loadcomp.calc.hull import Sections
from loadcomp.model.rows import BonjeanRow, grouped

_LEAST_INTERVALS = 200
_MOST_DRAFTS = 400


def sections_of(rows: Sequence[BonjeanRow]) -> Sections | None:
    """Linear in draft, from no area at the baseline. Shape-preserving between stations, which may be few."""
    stations = grouped(sorted(rows, key=lambda row: (row.x_m, row.draft_m)), lambda row: row.x_m)
    drafts_m = np.unique([0.0, *(row.draft_m for row in rows)])
    if len(stations) < 2 or len(drafts_m) < 2:
        return None
    if len(drafts_m) > _MOST_DRAFTS:  # each station has drafts of its own
        drafts_m = np.linspace(drafts_m[0], drafts_m[-1], _MOST_DRAFTS)
    areas_m2 = []
    for station in stations.values():
        points = [(0.0, 0.0)] * (station[0].draft_m > 0) + [(row.draft_m, row.area_m2) for row in station]
        known_m, known_m2 = np.transpose(points)
        areas_m2.append(np.interp(drafts_m, known_m, known_m2))

    known_x_m = np.array(list(stations))
    parts = np.ceil(np.diff(known_x_m) / (known_x_m[-1] - known_x_m[0]) * _LEAST_INTERVALS - 0.01).clip(1)
    x_m = np.interp(np.arange(parts.sum() + 1), np.concatenate([[0], parts.cumsum()]), known_x_m)
    # A station with no area at all lies beyond the hull, and has no top to pass.
    tops_m = np.array([s[-1].draft_m if s[-1].area_m2 else np.inf for s in stations.values()])
    neighbours = (
        known_x_m.searchsorted(x_m, "right") - 1,
        known_x_m.searchsorted(x_m).clip(max=len(tops_m) - 1),
    )
    top_m = np.minimum(tops_m[neighbours[0]], tops_m[neighbours[1]])
    return Sections(x_m, drafts_m, PchipInterpolator(known_x_m, areas_m2)(x_m), top_m)
