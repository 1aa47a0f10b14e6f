"""Starting a voyage, and its page."""

from flask import Blueprint, flash, redirect, render_template, request, url_for

from loadcomp.errors import InputError
from loadcomp.server.access import needs
from loadcomp.server.context import UNUSABLE, Page, Problem, actor, instance
from loadcomp.server.ships import show_ship
from loadcomp.services import voyages

blueprint = Blueprint("voyages", __name__)


@blueprint.post("/ships/<int:vessel_id>/voyages")
@needs("officer")
def create_voyage(vessel_id: int) -> Page:
    try:
        voyage_id = voyages.create_voyage(instance(), actor(), vessel_id, request.form)
    except InputError as error:
        return show_ship(vessel_id, Problem.of(error)), UNUSABLE
    return redirect(url_for(".show_voyage", voyage_id=voyage_id))


@blueprint.get("/voyages/<int:voyage_id>")
@needs("viewer")
def show_voyage(voyage_id: int, problem: Problem | None = None) -> str:
    voyage, conditions = voyages.open_voyage(instance(), voyage_id)
    return render_template("voyage.html", voyage=voyage, conditions=conditions, problem=problem)


@blueprint.post("/voyages/<int:voyage_id>")
@needs("officer")
def change_voyage(voyage_id: int) -> Page:
    try:
        voyages.change_voyage(instance(), actor(), voyage_id, request.form)
    except InputError as error:
        return show_voyage(voyage_id, Problem.of(error)), UNUSABLE
    flash("Saved the voyage.")
    return redirect(url_for(".show_voyage", voyage_id=voyage_id))
