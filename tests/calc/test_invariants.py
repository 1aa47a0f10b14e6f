"""What must hold for any load. The examples are seeded, so every run tries the same ones."""

import json

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.ships import run, weight

weights = st.builds(
    weight, mass_t=st.floats(1, 700), lcg_m=st.floats(40, 70), tcg_m=st.floats(-3, 3), vcg_m=st.floats(1, 14)
)
loads = st.lists(weights, min_size=1, max_size=6)


def judged(result):
    return [(c.id, c.status, approx(c.value, abs=1e-6)) for c in result.criteria]


@given(loads)
def test_a_mirrored_load_mirrors_the_heel(demo, load):
    one = run(demo, weights=load)
    other = run(demo, weights=[entry | {"tcg_m": -entry["tcg_m"]} for entry in load])
    if one.flotation.heel_deg is None or one.flotation.loll:
        assert abs(other.flotation.heel_deg or 0) == approx(abs(one.flotation.heel_deg or 0))
    else:
        assert other.flotation.heel_deg == approx(-one.flotation.heel_deg, abs=1e-9)
    assert judged(one) == [(c.id, c.status, c.value) for c in other.criteria]


@given(loads, st.floats(0.001, 10))
def test_raising_a_weight_never_raises_gm(demo, load, rise_m):
    raised = [load[0] | {"vcg_m": load[0]["vcg_m"] + rise_m}, *load[1:]]
    assert run(demo, weights=raised).stability.gm_m < run(demo, weights=load).stability.gm_m


@given(loads, st.floats(0, 1))
def test_splitting_a_weight_changes_nothing(demo, load, share):
    parts = [load[0] | {"mass_t": load[0]["mass_t"] * part} for part in (share, 1 - share)]
    whole, split = run(demo, weights=load), run(demo, weights=parts + load[1:])
    assert (split.flotation.trim_m, split.flotation.heel_deg) == approx(
        (whole.flotation.trim_m, whole.flotation.heel_deg), abs=1e-6
    )
    assert judged(whole) == [(c.id, c.status, c.value) for c in split.criteria]


@given(loads)
def test_a_pass_means_that_every_criterion_has_a_figure_within_its_limit(demo, load):
    result = json.loads(json.dumps(run(demo, weights=load).as_dict(), allow_nan=False))
    for criterion in result["criteria"]:
        if criterion["status"] == "pass":
            sign = 1 if criterion["bound"] == "min" else -1
            assert sign * (criterion["value"] - criterion["limit"]) >= -1e-9
    assert (result["verdict"] == "pass") == all(c["status"] == "pass" for c in result["criteria"])
