"""The condition screen, and what its scripts ask for. The routes under /screen are no part of the API."""

import json
from dataclasses import dataclass
from typing import Annotated, Any, get_args

from flask import Blueprint, get_template_attribute, render_template, request
from pydantic import Field
from pydantic_core import to_jsonable_python

from loadcomp.documents import screen
from loadcomp.documents.screen import Cells, Pane
from loadcomp.documents.sections.summary import governing_words, verdict_words
from loadcomp.errors import KeyPath
from loadcomp.formats.typed import weight_from_typed
from loadcomp.model.base import Frozen, WeightGroup
from loadcomp.model.condition import Zone
from loadcomp.model.validation import validated
from loadcomp.model.words import group_words
from loadcomp.server import posted, typeface
from loadcomp.server.access import needs
from loadcomp.server.context import Page, actor, download, instance, json_response
from loadcomp.server.svg import svg
from loadcomp.services import conditions, ships, templates, trends
from loadcomp.services.instance import now
from loadcomp.services.screen import Figures, figures_of, listed_weights, sheet_state

blueprint = Blueprint("conditions", __name__)
blueprint.add_app_template_filter(svg)
blueprint.register_blueprint(typeface.blueprint)


class _Question(Frozen):
    sheet: dict[str, Any]
    pane: Pane
    ship_revision: Annotated[int, Field(ge=1, le=10**6)] | None = None


class _Typed(Frozen):
    sheet: dict[str, Any]
    version: int | None = None


@dataclass(frozen=True)
class _Answer:
    #: Each part of the page as HTML, by its element's id.
    parts: dict[str, str]
    cells: Cells
    fault: str = ""
    path: KeyPath = ()
    unexplained_t: float | None = None


@blueprint.get("/conditions/<int:condition_id>")
@needs("viewer")
def show_condition(condition_id: int) -> Page:
    opened = conditions.open_condition(instance(), condition_id)
    vessel_id = opened.voyage.ship.vessel_id
    # An edit is made on her present data, and one with a successor takes no edit.
    ship = opened.ship if opened.record.successor_id else ships.present_ship(instance(), vessel_id)
    start = {
        **vars(sheet_state(instance(), condition_id)),
        "now": now(),
        "user": actor(),
        "ship": {
            "id": vessel_id,
            "tanks": [
                tank.model_dump(include={"id", "name", "group", "density_t_m3"}) for tank in ship.tanks
            ],
            "holds": [hold.model_dump(include={"id", "name"}) for hold in ship.holds],
            "decks": [(deck.id, deck.name) for deck in ship.decks],
            "cranes": [(crane.id, crane.name) for crane in ship.particulars.cranes],
            "groups": [(group, group_words(group)) for group in get_args(WeightGroup)],
        },
    }
    trend = trends.unexplained_weights(instance(), vessel_id)
    return render_template(
        "condition.html", opened=opened, start=to_jsonable_python(start), zones=get_args(Zone), trend=trend
    )


@blueprint.get("/conditions/<int:condition_id>/condition.json")
@needs("viewer")
def export_condition(condition_id: int) -> Page:
    condition = conditions.export_condition(instance(), condition_id)
    text = json.dumps(condition.as_dict(), indent=2, ensure_ascii=False)
    return download(text.encode("utf-8"), condition.name, ".json")


@blueprint.post("/screen/ships/<int:vessel_id>/figures")
@needs("viewer")
def show_figures(vessel_id: int) -> Page:
    asked = validated(_Question, posted.json_body())
    return json_response(
        _answer(figures_of(instance(), vessel_id, asked.ship_revision, asked.sheet), asked.pane)
    )


@blueprint.get("/screen/conditions/<int:condition_id>")
@needs("viewer")
def show_state(condition_id: int) -> Page:
    known_version = request.args.get("version", 0, int)
    return json_response(sheet_state(instance(), condition_id, known_version, "latest" in request.args))


@blueprint.put("/screen/conditions/<int:condition_id>")
@needs("officer")
def save_sheet(condition_id: int) -> Page:
    typed = validated(_Typed, posted.json_body())
    return json_response(conditions.save_typed(instance(), actor(), condition_id, typed.version, typed.sheet))


@blueprint.post("/screen/ships/<int:vessel_id>/library")
@needs("officer")
def keep_as_usual(vessel_id: int) -> Page:
    weight = weight_from_typed(posted.json_body(), ships.present_ship(instance(), vessel_id))
    return json_response(templates.add_to_library(instance(), actor(), vessel_id, weight))


@blueprint.post("/screen/weights")
@needs("viewer")
def read_weight_list() -> Page:
    return json_response(listed_weights(request.get_data(), request.args.get("file", "the list")[:200]))


def _answer(figures: Figures, pane: Pane) -> _Answer:
    def part(macro: str, *arguments: object) -> str:
        return str(get_template_attribute("parts/screen.html", macro)(*arguments))

    ship, result = figures.ship, figures.result
    cells = screen.cells(figures.weights, figures.moment) if figures.weights else {}
    if result is None:
        return _Answer({}, cells, str(figures.fault), figures.fault.path if figures.fault else ())
    if pane == "overview":
        beside = part("overview", screen.overview(ship, result))
    else:
        beside = part("sections", screen.pane_sections(pane, ship, result, figures.exceptions))
    parts = {
        "verdict": part("verdict", result, *verdict_words(result), governing_words(result)),
        "readings": part("readings", screen.strip(result)),
        "counts": part("counts", figures.exceptions, result.warnings),
        "checks": part("sheets", screen.checks(result)),
        "pane": beside,
    }
    weighed = result.observed.displacement_t if result.observed else None
    return _Answer(parts, cells, unexplained_t=round(weighed.gap, 1) if weighed else None)
