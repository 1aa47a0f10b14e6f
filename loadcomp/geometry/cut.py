"""The plane cut: the exact volume, centre and waterplane of a mesh under many planes at once.

The mesh keeps still and the plane moves. This is the one function that a compiled kernel would replace.
"""

from typing import NamedTuple

import numpy as np

from loadcomp.geometry.mesh import Array, Mesh

#: Planes are cut in batches small enough to keep the working arrays in the processor's cache.
_BATCH = 16
_BITS = 1 << np.arange(_BATCH, dtype=np.uint16)
_DIVISORS = 1 / np.array([1, 4, 4, 4, 2, 6, 6, 24, 24, 24.0])[:, None]


class Cut(NamedTuple):
    """Integrals about the mesh's origin in each plane's own axes: u forward, v to starboard and n up."""

    volume_m3: Array
    volume_u_m4: Array
    volume_v_m4: Array
    volume_n_m4: Array
    area_m2: Array
    area_u_m3: Array
    area_v_m3: Array
    area_uu_m4: Array
    area_vv_m4: Array
    area_uv_m4: Array


def axes(heels_rad: Array, trims_rad: Array) -> Array:
    """u, v and n in the ship's axes, by plane. She heels about her own length, and trims about the level."""
    sin_heel, cos_heel, sin_trim, cos_trim = (
        np.sin(heels_rad),
        np.cos(heels_rad),
        np.sin(trims_rad),
        np.cos(trims_rad),
    )
    frames = np.zeros((3, 3, len(heels_rad)))
    frames[0] = cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim
    frames[1, 1:] = cos_heel, sin_heel
    frames[2] = sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim
    return frames.transpose(0, 2, 1)


def cut(mesh: Mesh, frames: Array, levels_m: Array) -> Cut:
    """`frames` comes from `axes`, and each level is measured along its n from the mesh's origin."""
    count = len(levels_m)
    sums = np.zeros((10, count))
    for start in range(0, count, _BATCH):
        batch = slice(start, start + _BATCH)
        _sum_faces(mesh, frames[:, batch], levels_m[batch], sums[:, batch])
    sums *= _DIVISORS
    # The cone from the origin to the waterplane closes the surface.
    cone_m3 = levels_m / 3 * sums[4]
    sums[0] += cone_m3
    sums[1:3] += levels_m / 4 * sums[5:7]
    sums[3] += 0.75 * levels_m * cone_m3
    return Cut(*sums)


def _sum_faces(mesh: Mesh, frames: Array, levels_m: Array, sums: Array) -> None:
    count, vertices = len(levels_m), len(mesh.vertices_m)
    places_m = (frames.reshape(-1, 3) @ mesh.offsets_m).reshape(3, count, vertices)
    wet = (places_m[2] < levels_m[:, None]).astype(np.float64)

    # Each wet vertex brings a third of its faces, which is right unless the plane crosses them.
    thirds = wet @ mesh.vertex_moments
    sums[0] = thirds[:, 0]
    sums[1:4] = 4 * np.einsum("api,pi->ap", frames, thirds[:, 1:])

    # A crossed face has one vertex alone on its side. With a bit for each plane, all are found together.
    flags = (_BITS[:count] @ wet).astype(np.uint16).take(mesh.corners)
    alone = (flags[0] ^ flags[1]) & (flags[0] ^ flags[2])
    candidates = np.flatnonzero(alone != 0)
    if not len(candidates):
        return
    found = np.flatnonzero(alone.take(candidates) & _BITS[:count, None] != 0)
    planes = found // len(candidates)
    corners = candidates.take(found - planes * len(candidates))
    points_m = places_m.reshape(3, -1).take(mesh.corners.take(corners, axis=1) + planes * vertices, axis=1)
    tip_m, edges_m = points_m[:, 0], points_m[:, 1:]
    edges_m -= tip_m[:, None]
    depth_m = levels_m.take(planes) - tip_m[2]
    shares = depth_m / edges_m[2]
    sign = np.where(depth_m > 0, 1.0, -1.0)

    # The tip that the plane cuts off takes the place of that vertex's third, added if wet and removed if dry.
    terms = np.empty((10, len(found)))
    whole_m3 = mesh.corner_volumes_m3.take(corners) * sign
    tip_m3, third_m3 = whole_m3 * shares[0] * shares[1], whole_m3 / 3
    terms[0] = tip_m3 - third_m3
    weights_m3 = tip_m3 * shares - third_m3
    terms[1:4] = 3 * terms[0] * tip_m + weights_m3[0] * edges_m[:, 0] + weights_m3[1] * edges_m[:, 1]

    # Each crossing is one edge of the waterplane, and spans a triangle with the foot of the origin.
    ends_m = tip_m[:2, None] + shares * edges_m[:2]
    (start_u, end_u), (start_v, end_v) = ends_m
    terms[4] = spanned_m2 = sign * (end_u * start_v - start_u * end_v)
    middles_m = ends_m[:, 0] + ends_m[:, 1]
    terms[5:7] = spanned_m2 * middles_m
    terms[7:9] = 2 * spanned_m2 * (middles_m * middles_m - ends_m[:, 0] * ends_m[:, 1])
    terms[9] = spanned_m2 * (middles_m[0] * middles_m[1] + start_u * start_v + end_u * end_v)

    starts = planes.searchsorted(np.arange(count + 1))
    is_crossed = starts[1:] > starts[:-1]
    sums[:, is_crossed] += np.add.reduceat(terms, starts[:-1][is_crossed], axis=1)
