"""Calculating, saving and opening conditions."""

from dataclasses import dataclass

from sqlalchemy.orm import Session

from loadcomp.documents.report import Report, report_of
from loadcomp.errors import ConflictError
from loadcomp.evaluation import evaluate
from loadcomp.model.condition import Condition, parse_condition
from loadcomp.model.result import Result
from loadcomp.model.ship import Ship
from loadcomp.services.instance import Instance, now
from loadcomp.services.records import ConditionRecord, VoyageRecord
from loadcomp.services.roles import Account
from loadcomp.services.voyages import voyage_numbered
from loadcomp.store import queries
from loadcomp.store.tables import StoredCondition, Voyage


@dataclass(frozen=True)
class Workplace:
    """A voyage, and the ship's present data, on which whatever is typed is calculated."""

    voyage: VoyageRecord
    ship: Ship

    def calculate(self, condition: Condition) -> Report:
        return report_of(self.ship, evaluate(self.ship, condition))


@dataclass(frozen=True)
class OpenCondition:
    workplace: Workplace
    record: ConditionRecord
    condition: Condition
    #: On the revision of the ship's data that the condition was saved with.
    report: Report


def open_workplace(instance: Instance, voyage_id: int) -> Workplace:
    with instance.database.reading() as session:
        return _workplace(instance, session, queries.by_id(session, Voyage, voyage_id))


def open_condition(instance: Instance, condition_id: int) -> OpenCondition:
    with instance.database.reading() as session:
        stored = queries.by_id(session, StoredCondition, condition_id)
        return OpenCondition(
            _workplace(instance, session, stored.voyage),
            ConditionRecord.of(stored),
            parse_condition(stored.content),
            stored_report(instance, session, stored),
        )


def create_condition(instance: Instance, actor: Account, voyage_id: int, condition: Condition) -> int:
    actor.require("officer", "save a condition")
    with instance.database.writing() as session:
        return add_condition(instance, session, actor, queries.by_id(session, Voyage, voyage_id), condition)


def import_condition(instance: Instance, actor: Account, ship: str, voyage: str, condition: Condition) -> int:
    """Makes the voyage if it is new."""
    actor.require("officer", "save a condition")
    with instance.database.writing() as session:
        found = voyage_numbered(session, queries.vessel_named(session, ship), voyage)
        return add_condition(instance, session, actor, found, condition)


def save_condition(
    instance: Instance, actor: Account, condition_id: int, version: int, condition: Condition
) -> int:
    """The id under which it is stored: a signed condition stays as it is, and gets a successor."""
    actor.require("officer", "save a condition")
    with instance.database.writing() as session:
        stored = queries.by_id(session, StoredCondition, condition_id)
        require_version(stored, version)
        voyage = stored.voyage
        is_on_present_data = stored.ship_revision is voyage.vessel.revisions[-1]
        if is_on_present_data and _same_load(parse_condition(stored.content), condition):
            return stored.id
        if stored.successor:
            raise ConflictError(
                f"this condition already has a revision {stored.successor.revision}; edit that one"
            )
        if stored.signed_at:
            stored = StoredCondition(revision=stored.revision + 1, predecessor_id=stored.id)
        return _store(instance, session, actor, voyage, stored, condition)


def add_condition(
    instance: Instance, session: Session, actor: Account, voyage: Voyage, condition: Condition
) -> int:
    return _store(instance, session, actor, voyage, StoredCondition(revision=1), condition)


def stored_report(instance: Instance, session: Session, stored: StoredCondition) -> Report:
    ship = instance.ship(session, stored.ship_revision)
    return report_of(ship, evaluate(ship, parse_condition(stored.content)))


def require_version(stored: StoredCondition, version: int) -> None:
    if stored.version != version:
        deed = "been signed" if stored.signed_at else f"been saved by {stored.saved_by}"
        raise ConflictError(f"this condition has {deed} since you opened it")


def note_result(stored: StoredCondition, result: Result) -> None:
    """The figures that lists show without calculating again."""
    stored.verdict = result.verdict
    stored.displacement_t = result.weights.displacement_t
    stored.gm_m = result.stability.gm_m


def _workplace(instance: Instance, session: Session, voyage: Voyage) -> Workplace:
    return Workplace(VoyageRecord.of(voyage), instance.ship(session, voyage.vessel.revisions[-1]))


def _same_load(one: Condition, other: Condition) -> bool:
    """A page lists tanks and holds in the ship's order, whatever order a file gave them."""

    def in_order(condition: Condition) -> Condition:
        spaces = {
            key: sorted(getattr(condition, key), key=lambda entry: entry.id) for key in ("tanks", "holds")
        }
        return condition.model_copy(update=spaces)

    return in_order(one) == in_order(other)


def _store(
    instance: Instance,
    session: Session,
    actor: Account,
    voyage: Voyage,
    stored: StoredCondition,
    condition: Condition,
) -> int:
    revision = voyage.vessel.revisions[-1]
    note_result(stored, evaluate(instance.ship(session, revision), condition))
    stored.name, stored.service, stored.content = condition.name, condition.service, condition.as_dict()
    stored.saved_at, stored.saved_by = now(), actor.name
    stored.voyage_id, stored.ship_revision_id = voyage.id, revision.id
    session.add(stored)
    session.flush()
    return stored.id
