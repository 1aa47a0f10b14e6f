"""A closed surface of triangles, prepared for cutting."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]


class Mesh:
    """The faces must bound a volume, turned so that it is positive. They need not meet vertex to vertex.

    Each face stands for the signed tetrahedron between it and `origin_m`, and integrals are sums of those.
    """

    def __init__(self, vertices_m: Array, faces: Indices) -> None:
        self.vertices_m = vertices_m
        self.faces = faces
        self.low_m: Array = vertices_m.min(axis=0)
        self.high_m: Array = vertices_m.max(axis=0)
        #: In the middle, where the tetrahedra are small and little is lost to rounding.
        self.origin_m: Array = (self.low_m + self.high_m) / 2
        self.offsets_m: Array = np.ascontiguousarray((vertices_m - self.origin_m).T)

        corners_m = self.offsets_m.T[faces]
        volumes_m3 = np.einsum("fi,fi->f", corners_m[:, 0], np.cross(corners_m[:, 1], corners_m[:, 2])) / 6
        moments = np.column_stack([volumes_m3, volumes_m3[:, None] * corners_m.sum(axis=1) / 4])
        self.volume_m3 = float(volumes_m3.sum())
        self.centre_m: Array = self.origin_m + moments[:, 1:].sum(axis=0) / (self.volume_m3 or 1.0)

        #: Each face three times, once starting from each of its vertices.
        self.corners: Indices = np.concatenate(
            [np.roll(faces, -start, axis=1) for start in range(3)]
        ).T.copy()
        self.corner_volumes_m3: Array = np.tile(volumes_m3, 3)
        #: A third of the volume and moments of each face at a vertex.
        self.vertex_moments: Array = np.column_stack(
            [np.bincount(self.corners[0], np.tile(column, 3) / 3, len(vertices_m)) for column in moments.T]
        )

    @classmethod
    def of_triangles(cls, triangles_m: Array) -> "Mesh":
        """From each face's own three points. Points that are exactly alike become one."""
        vertices_m, faces = welded(triangles_m)
        return cls(vertices_m, faces)

    @cached_property
    def triangles_m(self) -> Array:
        return self.vertices_m[self.faces]

    @cached_property
    def face_ends_m(self) -> tuple[Array, Array]:
        """Each face's least and greatest x."""
        return self.triangles_m[..., 0].min(axis=1), self.triangles_m[..., 0].max(axis=1)


def welded(triangles_m: Array) -> tuple[Array, Indices]:
    points_m = triangles_m.reshape(-1, 3)
    order = np.lexsort(points_m.T[::-1])
    is_new = np.concatenate([[True], (np.diff(points_m[order], axis=0) != 0).any(axis=1)])
    numbers = np.empty(len(points_m), dtype=np.intp)
    numbers[order] = is_new.cumsum() - 1
    return points_m[order[is_new]], without_slivers(numbers.reshape(-1, 3))


def without_slivers(faces: Indices) -> Indices:
    """A face that has one vertex twice has no area."""
    kept: Indices = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    return kept
