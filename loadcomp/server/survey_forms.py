"""The forms of a draft survey and an ullage report."""

from collections.abc import Mapping
from typing import Any

from loadcomp.calc.surveys.starting import OIL_GROUPS
from loadcomp.model.surveys import DraftSurvey, SurveyReadings, UllageReport
from loadcomp.server.forms import Form


class ReadingsForm(Form[SurveyReadings]):
    model = SurveyReadings
    spare_rows = (("deductibles", 2),)
    tank_groups = ("ballast", "fuel", "lube_oil", "fresh_water", "other", "cargo")


class DraftSurveyForm(Form[DraftSurvey]):
    model = DraftSurvey
    part_forms = (("initial", ReadingsForm), ("final", ReadingsForm))


class UllageForm(Form[UllageReport]):
    model = UllageReport
    tank_groups = (*OIL_GROUPS, "other")


FORMS: Mapping[str, type[Form[Any]]] = {"draft_survey": DraftSurveyForm, "ullage_report": UllageForm}
