"""The inclining test's page: type the readings, read the result, print it, adopt it."""

import json

from flask import Blueprint, flash, redirect, render_template, request, url_for

from loadcomp.documents.sections.inclining import inclining_sections
from loadcomp.errors import ConflictError, InputError
from loadcomp.model.base import SEA_WATER_T_M3
from loadcomp.model.ship import Ship
from loadcomp.server.access import needs
from loadcomp.server.context import UNUSABLE, Page, actor, download, download_pdf, instance
from loadcomp.server.forms.surveys import IncliningForm
from loadcomp.services import inclining, ships

blueprint = Blueprint("inclining", __name__)


@blueprint.route("/ships/<int:ship_id>/inclining", methods=["GET", "POST"])
@needs("viewer")
def work_up(ship_id: int) -> Page:
    ship, (revision, *_) = ships.open_ship(instance(), ship_id)
    form = IncliningForm.posted(request.form, ship) if request.method == "POST" else _blank(ship)
    tanks = {tank.id: tank for tank in ship.tanks}

    def page(**shown: object) -> str:
        return render_template("inclining.html", revision=revision, form=form, tanks=tanks, **shown)

    if request.method != "POST":
        return page()
    try:
        test = form.parsed()
        found = inclining.work_up(instance(), ship_id, test)
        match request.form.get("action"):
            case "report":
                return download_pdf(inclining.print_inclining(instance(), ship_id, test))
            case "file":
                return download(json.dumps(test.as_dict(), indent=2).encode("ascii"), test.name, ".json")
            case "adopt":
                seen = request.form.get("revision", 0, int)
                adopted, _ = inclining.adopt_lightship(instance(), actor(), ship_id, test, seen)
                flash(
                    f"Her lightship is now {found.lightship.mass_t:.1f} t, in revision {adopted.number} "
                    "of her data."
                )
                return redirect(url_for("ships.show_ship", ship_id=ship_id))
    except (InputError, ConflictError) as error:
        return page(problem=form.problem(error)), UNUSABLE
    return page(found=found, sections=inclining_sections(test, found))


def _blank(ship: Ship) -> IncliningForm:
    return IncliningForm.holding({"name": "Inclining test", "water_density_t_m3": SEA_WATER_T_M3}, ship)
