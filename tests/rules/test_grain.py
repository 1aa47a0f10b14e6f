"""On GZ = GM·φ the net lever is a straight line too: GM·φ − λ0·(1 − 0.005·φ°)."""

import math

import pytest
from pytest import approx

from tests.rules.limits import assert_limit
from tests.ships import box_hold, criterion, everywhere, run, straight

PER_DEG = math.radians(1)


def with_grain(lever_m=0.05, gm_m=1.0, deck_edge_deg=30, entry=(), hold=(), moments_m4=None, **changes):
    moments_m4 = moments_m4 or (0, lever_m * 10250, lever_m * 10250)
    data = box_hold(grain_moments_m4=moments_m4, **dict(hold)) | {
        "deck_edge_angles": everywhere(angle_deg=deck_edge_deg)
    }
    ship = straight(gm_m, displacement_t=10250 - 800, kg_m=3, **data | changes)
    return run(
        ship, holds=[{"id": "H", "mass_t": 800, "stowage_factor_m3_t": 1, "grain": True} | dict(entry)]
    )


def lever_for(heel_deg):
    return heel_deg * PER_DEG / (1 - 0.005 * heel_deg)


@pytest.mark.parametrize(("deck_edge_deg", "limit_deg"), [(30, 12), (9, 9)])
def test_limit_on_heel(deck_edge_deg, limit_deg):
    assert_limit(
        "grain.heel", lambda heel: with_grain(lever_for(heel), 1, deck_edge_deg), limit_deg, 0.01, limit_deg
    )


def test_an_older_ship_may_declare_that_the_deck_edge_sets_no_limit():
    assert criterion(with_grain(deck_edge_deg=9, grain={"deck_edge_limit": False}), "grain.heel").limit == 12


def test_limit_on_the_residual_area_which_ends_at_flooding():
    slope_m_deg = PER_DEG + 0.005 * lever_for(10)
    end_deg = 10 + math.sqrt(2 * 0.075 / (slope_m_deg * PER_DEG))

    def flooding_at(angle_deg):
        return with_grain(lever_for(10), flooding_angles=everywhere(angle_deg=angle_deg))

    assert_limit("grain.residual_area", flooding_at, end_deg, -0.01, 0.075)


def test_limit_on_gm():
    assert_limit("grain.gm", lambda gm_m: with_grain(gm_m=gm_m), 0.30, -0.001, 0.30)


@pytest.mark.parametrize(
    ("data", "stowage", "state", "moment_tm"),
    [
        ({}, 1, "partly_filled", 4200),
        ({}, 2, "filled", 600 / 2),
        ({"factors_included": False}, 1, "partly_filled", 1.12 * 4200),
        ({"factors_included": False}, 2, "filled", 600 / 2),
        ({"factors_included": False, "centres_allow_for_voids": True}, 2, "filled", 1.06 * 600 / 2),
    ],
)
def test_the_codes_factors_are_applied_once(data, stowage, state, moment_tm):
    (hold,) = with_grain(
        moments_m4=(0, 4200, 600), entry={"stowage_factor_m3_t": stowage}, grain=data
    ).grain.holds
    assert (hold.state, hold.heeling_moment_tm) == (state, approx(moment_tm))


@pytest.mark.parametrize(("stowage", "moment_m4"), [(2, 1500), (1, 4200)])
def test_untrimmed_ends_take_their_own_moment_unless_the_hold_is_plainly_slack(stowage, moment_m4):
    entry, hold = {"untrimmed": True, "stowage_factor_m3_t": stowage}, {"untrimmed_grain_moment_m4": 1500}
    assert (
        with_grain(moments_m4=(0, 4200, 600), entry=entry, hold=hold).grain.holds[0].volumetric_moment_m4
        == moment_m4
    )


@pytest.mark.parametrize(
    "lacking",
    [
        {"moments_m4": (None, None, None)},
        {"moments_m4": (0, None, 600)},
        {"entry": {"untrimmed": True}},
        {"deck_edge_angles": []},
    ],
)
def test_missing_grain_data_bars_a_pass(lacking):
    assert (with_grain().verdict, with_grain(**lacking).verdict) == ("pass", "incomplete")


def test_other_bulk_brings_no_grain_criteria():
    result = with_grain(entry={"grain": False})
    assert (result.grain, [c.id for c in result.criteria if c.id.startswith("grain")]) == (None, [])


def test_grain_that_would_capsize_her_fails():
    assert [criterion(with_grain(5), f"grain.{id}").status for id in ("heel", "residual_area")] == [
        "fail",
        "fail",
    ]
