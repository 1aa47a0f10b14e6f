"""Transverse sections of a mesh. An outline is its edges: a start and an end, each a y and a z."""

import numpy as np

from loadcomp.geometry.clip import crossed
from loadcomp.geometry.mesh import Array, Mesh


def outline_at(mesh: Mesh, x_m: float) -> Array:
    """It runs anticlockwise, with y to the right and z up. At either end it is the section just inside."""
    inset_m = 1e-7 * (mesh.high_m[0] - mesh.low_m[0])
    if mesh.low_m[0] <= x_m <= mesh.high_m[0]:
        x_m = min(max(x_m, mesh.low_m[0] + inset_m), mesh.high_m[0] - inset_m)
    near_m = mesh.triangles_m[(mesh.face_ends_m[0] < x_m) & (x_m <= mesh.face_ends_m[1])]
    _, points_m, is_tip_aft = crossed(near_m, near_m[..., 0] - x_m)
    return np.where(is_tip_aft[:, None, None], points_m[:, ::-1, 1:], points_m[:, :, 1:])


def areas_below_m2(outline_m: Array, drafts_m: Array, heel_rad: float = 0.0) -> Array:
    """Under waterlines that cross the centreline at these drafts."""
    ys_m = outline_m[..., 0]
    zs_m = outline_m[..., 1] - ys_m * np.tan(heel_rad)  # a shear keeps areas, and levels the waterline
    rises_m = zs_m[:, 1] - zs_m[:, 0]
    slopes = np.divide(
        ys_m[:, 1] - ys_m[:, 0], rises_m, out=np.zeros_like(rises_m), where=np.abs(rises_m) > 1e-12
    )
    starts_m, ends_m = (np.minimum(zs_m[:, end], drafts_m[:, None]) for end in (0, 1))
    areas_m2: Array = (
        (ys_m[:, 0] + slopes * ((starts_m + ends_m) / 2 - zs_m[:, 0])) * (ends_m - starts_m)
    ).sum(axis=1)
    return areas_m2


def crossings_at(outline_m: Array, y_m: float) -> tuple[Array, Array]:
    """Up a plumb line: the heights where it meets the outline, and how often inside it is above each."""
    is_to_port = outline_m[..., 0] < y_m
    edges_m = outline_m[is_to_port[:, 0] != is_to_port[:, 1]]
    runs_m = edges_m[:, 1] - edges_m[:, 0]
    zs_m = edges_m[:, 0, 1] + runs_m[:, 1] * (y_m - edges_m[:, 0, 0]) / runs_m[:, 0]
    order = zs_m.argsort()
    return zs_m[order], np.sign(runs_m[order, 0]).cumsum()


def heights_filled_m(outline_m: Array) -> list[tuple[float, float]]:
    """The section seen from abeam: one span, or several where a bulb stands under an overhang."""
    return merged(np.sort(outline_m[..., 1], axis=1))


def merged(spans: Array) -> list[tuple[float, float]]:
    """Spans from low to high, with those that touch or overlap made one."""
    if not len(spans):
        return []
    lows, highs = spans[spans[:, 0].argsort()].T
    reach = np.maximum.accumulate(highs)
    starts = np.flatnonzero(np.concatenate([[True], lows[1:] > reach[:-1] + 1e-6]))
    return list(zip(lows[starts].tolist(), reach[np.append(starts[1:], len(lows)) - 1].tolist(), strict=True))
