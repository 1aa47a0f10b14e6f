import html
import io
import re

import pytest

from loadcomp import evaluate, parse_condition
from loadcomp.formats.ship_folder import open_ship_folder
from loadcomp.server.conditions import ConditionForm
from loadcomp.services import conditions
from loadcomp.services.roles import COMMAND_LINE
from tests.running import edit
from tests.ships import spread

PAGE = "/conditions/1"


@pytest.fixture
def mate(log_in, condition_id):
    return log_in("officer")


def field_of(visitor, space_id, key):
    return next(name for name, value in visitor.fields(PAGE).items() if value == space_id).replace(
        ".id", f".{key}"
    )


def test_the_page_shows_the_evaluations_figures(mate, demo, departure):
    result, page = evaluate(demo, departure), mate.get(PAGE).text
    for figure in (
        f"{result.weights.displacement_t:.1f} t",
        f"{result.stability.gm_m:.3f} m",
        "Righting levers",
    ):
        assert figure in page
    assert all(criterion.title in html.unescape(page) for criterion in result.criteria)


def test_every_key_of_a_condition_survives_its_form(mate, instance, departure):
    data = departure.as_dict() | {
        "service": "harbour",
        "load_line": "timber_winter",
        **dict.fromkeys(
            ("icing_percent", "max_air_draft_m", "wind_knots", "turn_speed_knots", "wave_height_m"), 7
        ),
        **dict.fromkeys(("timber_secured", "timber_wet"), True),
        "weights": [
            spread(
                9,
                40,
                50,
                vcg_m=13,
                fsm_tm=2,
                deck="HC",
                footprint_m2=3,
                height_m=4,
                timber=True,
                pipe_stack_m3=5,
            )
        ],
        "holds": [
            {"id": "H1", "mass_t": 1e-05, "stowage_factor_m3_t": 1 / 3, "grain": True, "untrimmed": True}
        ],
        "lifts": [{"name": "Lift", "mass_t": 10, "x_m": 50, "y_m": -9, "z_m": 20}],
        "heeling_moments": [{"name": "Shift", "moment_tm": -100, "lever": "cosine"}],
    }
    data["tanks"] = [{"id": "FP", "volume_m3": 0, "density_t_m3": 1.01, "free_surface": "max"}]
    condition = parse_condition(data)
    conditions.create_condition(instance, COMMAND_LINE, 1, condition)
    mate.submit("/conditions/2", {"action": "save_as_new"})
    assert parse_condition(mate.get("/conditions/3/condition.json").json) == condition


def test_calculating_stores_nothing_and_saving_does(mate, instance):
    typed = {field_of(mate, "H1", "mass_t"): "1700,5"}
    for action, mass_t in (("calculate", 2350), ("save", 1700.5)):
        assert mate.submit(PAGE, typed | {"action": action}).status_code == 200
        assert conditions.open_condition(instance, 1).condition.holds[0].mass_t == mass_t


@pytest.mark.parametrize(
    ("space_id", "key", "text", "message"),
    [
        ("W2S", "value", "nan", 'tank "W2S": mass_t: must be a number, not "nan"'),
        ("W2S", "value", "-3", 'tank "W2S": mass_t: must be at least 0'),
        ("SL", "value", "9", 'tank "SL": sounding_m: 9 is outside its table'),
        ("H2", "stowage_factor_m3_t", "", 'hold "H2": stowage_factor_m3_t: is missing'),
        ("H2", "mass_t", "1,550", "could be 1550 or 1.550"),
    ],
)
def test_an_error_stands_beside_its_field_with_all_that_was_typed(mate, space_id, key, text, message):
    name = field_of(mate, space_id, key)
    response = mate.submit(PAGE, {name: text, "name": "Typed", "action": "save"})
    assert response.status_code == 422
    assert re.search(rf'name="{name}"[^>]*aria-invalid', response.text)
    assert message in html.unescape(re.search(r'id="problem"[^>]*>(.*?)<', response.text)[1])
    assert (mate.fields(response)[name], mate.fields(response)["name"]) == (text, "Typed")
    assert "NOT CALCULATED" in response.text


def test_a_displacement_beyond_the_tables_is_explained(mate):
    response = mate.submit(PAGE, {field_of(mate, "H1", "mass_t"): "90000"})
    assert (response.status_code, "is outside hydrostatics.csv" in response.text) == (422, True)


def test_the_second_of_two_editors_is_told_and_keeps_their_work(mate, log_in):
    earlier = mate.fields(PAGE)
    log_in("master").submit(PAGE, {"name": "Master's", "action": "save"})
    response = mate.submit(PAGE, earlier | {"name": "Mate's", "action": "save"})
    assert (response.status_code, mate.fields(response)["name"]) == (409, "Mate's")
    assert mate.submit(response, {"action": "save_as_new"}, to=PAGE).request.path == "/conditions/2"


def test_names_stay_text_in_pages_and_headers(mate):
    name = '<script>alert("x")</script>\r\nSet-Cookie: 港'
    assert "<script>alert" not in mate.submit(PAGE, {"name": name, "action": "save"}).text
    assert "<script>alert" not in mate.get("/voyages/1").text
    assert "Demo-Trader-1-script-alert" in mate.get(f"{PAGE}/printout.pdf").headers["Content-Disposition"]


def test_a_tank_that_the_ship_no_longer_has_is_shown_and_not_dropped(demo, departure):
    gone = parse_condition(departure.as_dict() | {"tanks": [{"id": "OLD", "mass_t": 5}]})
    assert ConditionForm.showing(gone, demo).parsed().tanks == gone.tanks


def test_a_voyage_keeps_what_was_typed_when_its_number_is_taken(mate):
    response = mate.submit("/ships/1", {"number": "1", "arrival_port": "Oslo"}, to="/ships/1/voyages")
    assert ("already has a voyage" in response.text, mate.fields(response)["arrival_port"]) == (True, "Oslo")


def test_the_master_imports_a_zip_and_is_told_of_a_bad_one(log_in, demo_folder):
    master = log_in("master")

    def upload():
        return master.submit(
            "/", {"folder": (io.BytesIO(open_ship_folder(demo_folder).zipped()), "a.zip")}, to="/ships"
        )

    assert "Stored revision 1 of Demo Trader" in upload().text
    edit(demo_folder / "ship.toml", "lbp_m", "lpb_m")
    assert "a.zip/ship.toml: lpb_m: unknown key" in upload().text


def test_the_ships_maximum_kg_curves_have_a_page(mate):
    assert "Maximum KG, 1.50 m by the stern" in mate.get("/ships/1/kg-curves?trim=1,5").text
    assert mate.get("/ships/1/kg-curves?trim=much").status_code == 422
