"""The condition screen."""

import json

from flask import Blueprint, render_template

from loadcomp.server.access import needs
from loadcomp.server.context import Page, download, instance
from loadcomp.services import conditions

blueprint = Blueprint("conditions", __name__)


@blueprint.get("/conditions/<int:condition_id>")
@needs("viewer")
def show_condition(condition_id: int) -> Page:
    return render_template(
        "error.html", message=conditions.open_condition(instance(), condition_id).record.name
    )


@blueprint.get("/conditions/<int:condition_id>/condition.json")
@needs("viewer")
def export_condition(condition_id: int) -> Page:
    condition = conditions.open_condition(instance(), condition_id).condition
    text = json.dumps(condition.as_dict(), indent=2, ensure_ascii=False)
    return download(text.encode("utf-8"), condition.name, ".json")
