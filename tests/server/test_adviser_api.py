"""The adviser in the API."""

from loadcomp import evaluate, parse_condition


def test_a_program_gets_a_plan_or_the_nearest(program, demo, departure, condition_id):
    viewer, asked = program("viewer"), {"condition": departure.as_dict()}
    plan = viewer.call("POST", "/ships/1/advice", asked | {"wishes": {"upright": True}})["plan"]
    assert plan["result"] == evaluate(demo, parse_condition(plan["condition"])).as_dict()
    advice = viewer.call("POST", "/ships/1/advice", asked | {"wishes": {"min_gm_m": 9, "tanks": ["FP"]}})
    assert advice["plan"] is None
    assert "GM at least 9.00 m" in advice["conflicts"][0]
    refusal = viewer.call("POST", "/ships/1/advice", asked | {"wishes": {"tanks": ["X"]}}, 422)
    assert 'no tank "X"' in refusal["error"]["message"]
