"""Reviewing and signing a condition, and fetching printouts and the authority's certificate."""

from flask import Blueprint, flash, redirect, render_template, request, url_for

from loadcomp.errors import ConflictError, InputError
from loadcomp.server.context import CONFLICT, UNUSABLE, Page, Problem, actor, download, instance
from loadcomp.services import authority, conditions, printouts

blueprint = Blueprint("printouts", __name__)


@blueprint.get("/conditions/<int:condition_id>/sign")
def review(condition_id: int, problem: Problem | None = None) -> str:
    actor().require("officer", "sign a condition")
    return render_template(
        "sign.html", opened=conditions.open_condition(instance(), condition_id), problem=problem
    )


@blueprint.post("/conditions/<int:condition_id>/sign")
def sign(condition_id: int) -> Page:
    password, reason = request.form.get("password", ""), request.form.get("reason", "")
    version = request.form.get("version", 0, int)
    try:
        printouts.sign_condition(instance(), condition_id, actor().name, password, reason, version)
    except (InputError, ConflictError) as error:
        return review(condition_id, Problem.of(error)), UNUSABLE if isinstance(
            error, InputError
        ) else CONFLICT
    flash("Signed, and archived with the voyage.")
    return redirect(url_for("conditions.show_condition", condition_id=condition_id))


@blueprint.get("/conditions/<int:condition_id>/printout.pdf")
def printout(condition_id: int) -> Page:
    found = printouts.print_condition(instance(), condition_id)
    return download(found.pdf, found.title, ".pdf")


@blueprint.get("/authority.pem")
def export_authority() -> Page:
    certificate, fingerprint = authority.export_authority(instance())
    return download(certificate, f"authority {fingerprint[:16]}", ".pem")
