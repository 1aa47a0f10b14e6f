"""Entries that cannot be right, and ships that are worse off than their criteria show."""

import math

import pytest
from pytest import approx

from tests.ships import B, box, box_km, box_tank, criterion, everywhere, not_checked, run, warned, weight


def hook(z_m):
    return [{"name": "Load", "mass_t": 1, "x_m": 50, "y_m": 0, "z_m": z_m}]


@pytest.mark.parametrize(("height_m", "verdict"), [(-0.01, "incomplete"), (0, "pass")])
def test_nothing_may_lie_below_her_keel(height_m, verdict):
    assert run(box(), weights=[weight(10, vcg_m=height_m, group="other")]).verdict == verdict
    assert run(box(), lifts=hook(height_m), service="harbour").verdict == verdict


@pytest.mark.parametrize(("z_m", "is_doubted"), [(9.9, True), (10, False)])
def test_a_hook_below_her_deck_is_doubted(z_m, is_doubted):
    assert ("lifting.low_suspension" in warned(run(box(), lifts=hook(z_m), service="harbour"))) == is_doubted


@pytest.mark.parametrize(("density_t_m3", "is_doubted"), [(1.035, False), (1.25, True), (0.9, True)])
def test_ballast_that_is_not_water_is_doubted(density_t_m3, is_doubted):
    result = run(box(**box_tank()), tanks=[{"id": "T", "percent": 50, "density_t_m3": density_t_m3}])
    assert ("tanks.unusual_density" in warned(result)) == is_doubted


def listing(heel_deg, **ship):
    """The wall-sided box, with G as far off the centreline as holds her at this heel."""
    tangent, bm_m = math.tan(math.radians(heel_deg)), B**2 / (12 * 5)
    tcg_m = tangent * (box_km(5) - 6 + bm_m * tangent**2 / 2)
    return box(lightship={"mass_t": 10250, "lcg_m": 50, "tcg_m": tcg_m, "vcg_m": 6}, **ship)


@pytest.mark.parametrize(("heel_deg", "verdict"), [(19.9, "pass"), (20.1, "fail")])
def test_a_tanker_in_port_may_not_list_to_her_openings(heel_deg, verdict):
    tanker = listing(heel_deg, rules=["marpol-tanker"], flooding_angles=everywhere(angle_deg=20))
    result = run(tanker, service="harbour")
    assert (result.verdict, criterion(result, "tanker.port_heel").value) == (
        verdict,
        approx(heel_deg, abs=0.05),
    )


@pytest.mark.parametrize(("heel_deg", "is_under"), [(26, False), (28, True)])
def test_a_deck_edge_under_water_is_named(heel_deg, is_under):
    """With 5 m of freeboard and 10 m of half-breadth, it goes under at 26.6°."""
    assert ("deck_edge.immersed" in warned(run(listing(heel_deg)))) == is_under


def test_limits_that_her_data_does_not_state_are_named():
    unstated = not_checked(run(box(limits={"max_list_deg": 3, "max_trim_head_m": 1})))["booklet.no_limit"]
    assert unstated.endswith("none for trim by the stern, draft forward.")
