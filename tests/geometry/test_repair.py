import numpy as np
import pytest
from pytest import approx

from loadcomp import InputError
from loadcomp.geometry.clip import box_triangles
from loadcomp.geometry.repair import closed_mesh

BOX = box_triangles((0, -10, 0), (100, 10, 10))
CHANCE = np.random.default_rng(1)


def with_a_split_face(triangles):
    (a, b, c), middle = triangles[0], triangles[0, :2].mean(axis=0)
    return np.concatenate([[[a, middle, c], [middle, b, c]], triangles[1:]])


MENDED = {
    "inside out": BOX[:, ::-1],
    "with some faces turned": np.concatenate([BOX[:5, ::-1], BOX[5:]]),
    "with its corners rounded differently": BOX + CHANCE.uniform(-2e-5, 2e-5, BOX.shape),
    "with a face twice, and one of no area": np.concatenate([BOX, BOX[:1], BOX[:1, [0, 0, 1]]]),
    "with a vertex in the middle of an edge": with_a_split_face(BOX),
    "as two hulls, one inside out": np.concatenate(
        [box_triangles((0, -15, 0), (100, -5, 10)), box_triangles((0, 5, 0), (100, 15, 10))[:, ::-1]]
    ),
    "as two solids that touch": np.concatenate(
        [box_triangles((0, -10, 0), (60, 10, 10)), box_triangles((60, -10, 0), (100, 10, 10))]
    ),
}


@pytest.mark.parametrize("how", MENDED)
def test_a_usable_mesh_is_welded_and_turned_outwards(how):
    assert closed_mesh(MENDED[how]).volume_m3 == approx(20000, rel=1e-5)


def test_an_open_mesh_is_named_with_where_it_leaks():
    without_deck = BOX[BOX[..., 2].min(axis=1) < 10]
    with pytest.raises(
        InputError, match=r"1 opening; the largest, of 2e\+03 m², lies between x = 0.00, y = -10.00, z = 10"
    ):
        closed_mesh(without_deck)


@pytest.mark.parametrize("other", [((30, -5, 2), (60, 5, 8)), ((80, -10.5, -1), (120, 9, 9))])
def test_solids_that_overlap_are_refused(other):
    with pytest.raises(InputError, match="solids overlap"):
        closed_mesh(np.concatenate([BOX, box_triangles(*other)]))


def test_a_one_sided_surface_is_refused():
    corners = CHANCE.uniform(0, 10, (5, 3))
    with pytest.raises(InputError, match="its inside joins its outside"):
        closed_mesh(corners[(np.arange(5)[:, None] + np.arange(3)) % 5])
