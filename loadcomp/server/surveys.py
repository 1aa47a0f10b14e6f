"""The pages of draft surveys and ullage reports."""

from flask import Blueprint, render_template

from loadcomp.server.access import needs
from loadcomp.server.context import instance
from loadcomp.services import voyages

blueprint = Blueprint("surveys", __name__)


@blueprint.get("/voyages/<int:voyage_id>/surveys")
@needs("viewer")
def list_surveys(voyage_id: int) -> str:
    return render_template("surveys.html", voyage=voyages.open_voyage(instance(), voyage_id)[0])
