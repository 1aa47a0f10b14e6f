"""What the condition screen asks of the adviser."""

from typing import Any

from flask import Blueprint, get_template_attribute

from loadcomp.documents.sections.advice import advice_sheets, headline
from loadcomp.model.base import Frozen
from loadcomp.model.validation import validated
from loadcomp.server import posted
from loadcomp.server.access import needs
from loadcomp.server.context import Page, instance, json_response
from loadcomp.services.adviser import advise_typed

blueprint = Blueprint("adviser", __name__)


class _Question(Frozen):
    sheet: dict[str, Any]
    wishes: dict[str, Any]


@blueprint.post("/screen/ships/<int:vessel_id>/advice")
@needs("viewer")
def show_advice(vessel_id: int) -> Page:
    asked = validated(_Question, posted.json_body())
    advice = advise_typed(instance(), vessel_id, asked.sheet, asked.wishes)
    html = get_template_attribute("parts/screen.html", "advice")(
        advice, headline(advice), advice_sheets(advice)
    )
    return json_response({"html": str(html), "entries": advice.plan.changed_entries() if advice.plan else {}})
