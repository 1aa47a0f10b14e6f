"""The condition page: type, calculate, save."""

import json
from dataclasses import dataclass
from typing import get_args

from flask import Blueprint, flash, redirect, render_template, request, url_for

from loadcomp.documents.report import Report
from loadcomp.errors import ConflictError, InputError, StorageError
from loadcomp.model.base import SEA_WATER_T_M3, WeightGroup
from loadcomp.model.condition import Condition, Zone
from loadcomp.server.context import CONFLICT, UNUSABLE, Page, Problem, actor, download, instance
from loadcomp.server.forms import Form
from loadcomp.services import conditions
from loadcomp.services.conditions import Workplace
from loadcomp.services.records import ConditionRecord

blueprint = Blueprint("conditions", __name__)


class ConditionForm(Form[Condition]):
    model = Condition
    spare_rows = (("weights", 3), ("lifts", 1), ("heeling_moments", 1))


@dataclass(frozen=True)
class _Editor:
    workplace: Workplace
    form: ConditionForm
    record: ConditionRecord | None = None
    #: The version that the user started from, kept through any number of calculations.
    version: int = 0

    def page(
        self, report: Report | None = None, problem: Problem | None = None, is_saved: bool = False
    ) -> str:
        items = report.result.weights.items if report else ()
        return render_template(
            "condition.html",
            editor=self,
            form=self.form,
            cranes={"": "–"} | {crane.id: crane.name for crane in self.workplace.ship.particulars.cranes},
            report=report,
            problem=problem,
            is_saved=is_saved,
            tanks={tank.id: tank for tank in self.workplace.ship.tanks},
            holds={hold.id: hold for hold in self.workplace.ship.holds},
            decks={"": "–"} | {deck.id: deck.name for deck in self.workplace.ship.decks},
            loaded={(item.kind, item.id): item for item in items},
            groups=get_args(WeightGroup),
            zones=get_args(Zone),
        )

    def answer(self, action: str) -> Page:
        report = None
        try:
            condition = self.form.parsed()
            report = self.workplace.calculate(condition)
            if action not in ("save", "sign", "save_as_new"):
                return self.page(report)
            condition_id = self._save(condition, as_new=action == "save_as_new")
        except ConflictError as error:
            problem = Problem(f'Not saved: {error}. "Save as new" keeps what you have typed.')
            return self.page(report, problem), CONFLICT
        except (InputError, StorageError) as error:
            return self.page(report, self.form.problem(error)), UNUSABLE
        if action == "sign":
            return redirect(url_for("printouts.review", condition_id=condition_id))
        flash("Saved.")
        return redirect(url_for(".show_condition", condition_id=condition_id))

    def _save(self, condition: Condition, as_new: bool) -> int:
        if self.record is None or as_new:
            return conditions.create_condition(instance(), actor(), self.workplace.voyage.id, condition)
        return conditions.save_condition(instance(), actor(), self.record.id, self.version, condition)


@blueprint.route("/voyages/<int:voyage_id>/conditions/new", methods=["GET", "POST"])
def new_condition(voyage_id: int) -> Page:
    workplace = conditions.open_workplace(instance(), voyage_id)
    if request.method != "POST":
        fields = {"name": "Departure", "service": "sea", "water_density_t_m3": str(SEA_WATER_T_M3)}
        return _Editor(workplace, ConditionForm.blank(fields, workplace.ship)).page()
    return _Editor(workplace, ConditionForm.posted(request.form, workplace.ship)).answer(_action())


@blueprint.route("/conditions/<int:condition_id>", methods=["GET", "POST"])
def show_condition(condition_id: int) -> Page:
    opened = conditions.open_condition(instance(), condition_id)
    workplace, record = opened.workplace, opened.record
    if request.method != "POST":
        form = ConditionForm.showing(opened.condition, workplace.ship)
        return _Editor(workplace, form, record, record.version).page(opened.report, is_saved=True)
    form = ConditionForm.posted(request.form, workplace.ship)
    return _Editor(workplace, form, record, request.form.get("version", 0, int)).answer(_action())


@blueprint.get("/conditions/<int:condition_id>/condition.json")
def export_condition(condition_id: int) -> Page:
    condition = conditions.open_condition(instance(), condition_id).condition
    text = json.dumps(condition.as_dict(), indent=2, ensure_ascii=False)
    return download(text.encode("utf-8"), condition.name, ".json")


def _action() -> str:
    return request.form.get("action", "calculate")
