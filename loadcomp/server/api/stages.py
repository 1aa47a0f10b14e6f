"""Plans in stages."""

from dataclasses import dataclass
from typing import Any

from loadcomp.planning.stages.between import Pace
from loadcomp.planning.stages.exchange import ExchangeWish
from loadcomp.planning.stages.judging import Stages
from loadcomp.planning.stages.plan import StagePlan
from loadcomp.server.api.conditions import Seen, Signing
from loadcomp.server.api.endpoints import File, endpoint
from loadcomp.server.context import actor, instance
from loadcomp.services import conditions, stages
from loadcomp.services.records import ConditionRecord
from loadcomp.services.stages import PlanRecord


class PlanEdit(Seen):
    plan: StagePlan


class StepEnd(Seen):
    #: Counted from 1.
    step: int


class Towards(Pace):
    end_condition_id: int


@dataclass(frozen=True)
class PlanData:
    record: PlanRecord
    #: In the shape of its file.
    plan: dict[str, Any]


@endpoint("GET", "/voyages/<int:voyage_id>/stage-plans", "viewer")
def list_plans(voyage_id: int) -> list[PlanRecord]:
    """A voyage's plans in stages."""
    return stages.list_plans(instance(), voyage_id)


@endpoint("POST", "/voyages/<int:voyage_id>/stage-plans", "officer", 201)
def create_plan(voyage_id: int, body: StagePlan) -> PlanRecord:
    """Add a plan in stages to a voyage."""
    return stages.create_plan(instance(), actor(), voyage_id, body)


@endpoint("POST", "/conditions/<int:condition_id>/stage-plans/exchange", "officer")
def propose_exchange(condition_id: int, body: ExchangeWish) -> dict[str, Any]:
    """A plan for a sequential ballast exchange from this condition. Nothing is stored."""
    return stages.exchange_plan(instance(), condition_id, body).as_dict()


@endpoint("POST", "/conditions/<int:condition_id>/stage-plans/between", "officer")
def propose_between(condition_id: int, body: Towards) -> dict[str, Any]:
    """A plan that leads from this condition to another. Nothing is stored."""
    return stages.plan_between(instance(), condition_id, body.end_condition_id, body).as_dict()


@endpoint("GET", "/stage-plans/<int:plan_id>", "viewer")
def show_plan(plan_id: int) -> PlanData:
    """A plan's record, its start and its steps."""
    opened = stages.open_plan(instance(), plan_id)
    return PlanData(opened.record, opened.plan.as_dict())


@endpoint("PUT", "/stage-plans/<int:plan_id>", "officer")
def save_plan(plan_id: int, body: PlanEdit) -> PlanRecord:
    """Replace a plan that is not signed."""
    return stages.save_plan(instance(), actor(), plan_id, body.version, body.plan)


@endpoint("DELETE", "/stage-plans/<int:plan_id>", "officer")
def discard_plan(plan_id: int, query: Seen) -> None:
    """Discard a plan that is not signed."""
    stages.discard_plan(instance(), actor(), plan_id, query.version)


@endpoint("GET", "/stage-plans/<int:plan_id>/result", "viewer")
def show_plan_result(plan_id: int) -> Stages:
    """The same object as `loadcomp stages --json` gives."""
    return stages.open_plan(instance(), plan_id).stages()


@endpoint("POST", "/stage-plans/<int:plan_id>/conditions", "officer", 201)
def store_step(plan_id: int, body: StepEnd) -> ConditionRecord:
    """Store the end of a step as a condition of the plan's voyage."""
    stored_id = stages.store_step(instance(), actor(), plan_id, body.version, body.step)
    return conditions.condition_record(instance(), stored_id)


@endpoint("POST", "/stage-plans/<int:plan_id>/signatures", "officer", 201)
def sign_plan(plan_id: int, body: Signing) -> PlanRecord:
    """Sign it. This takes the user's password as well as a token, and a reason if it is not a pass."""
    return stages.sign_plan(instance(), plan_id, body.credentials(), body.version)


@endpoint("GET", "/stage-plans/<int:plan_id>/printout.pdf", "viewer")
def print_plan(plan_id: int) -> File:
    """The archived plan, or a working copy if it is not signed."""
    return File.pdf(stages.print_plan(instance(), plan_id))
