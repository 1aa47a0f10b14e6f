"""A ship's voyages."""

from collections.abc import Mapping
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from loadcomp.errors import InputError
from loadcomp.model.base import Frozen, Name, Text
from loadcomp.model.validation import validated
from loadcomp.services.instance import Instance
from loadcomp.services.records import ConditionRecord, VoyageRecord
from loadcomp.services.roles import Account
from loadcomp.store import queries
from loadcomp.store.tables import Vessel, Voyage


class _Details(Frozen):
    number: Name
    departure_port: Text = ""
    arrival_port: Text = ""
    departure_date: date | None = None


def create_voyage(instance: Instance, actor: Account, vessel_id: int, details: Mapping[str, str]) -> int:
    actor.require("officer", "start a voyage")
    with instance.database.writing() as session:
        voyage = Voyage()
        _describe(session, queries.by_id(session, Vessel, vessel_id), voyage, details)
        return voyage.id


def change_voyage(instance: Instance, actor: Account, voyage_id: int, details: Mapping[str, str]) -> None:
    """Printouts that are already signed keep what they say."""
    actor.require("officer", "change a voyage")
    with instance.database.writing() as session:
        voyage = queries.by_id(session, Voyage, voyage_id)
        _describe(session, voyage.vessel, voyage, details)


def list_voyages(instance: Instance, vessel_id: int) -> list[VoyageRecord]:
    with instance.database.reading() as session:
        query = select(Voyage).where(Voyage.vessel_id == vessel_id).order_by(Voyage.id.desc())
        return [VoyageRecord.of(voyage) for voyage in session.scalars(query)]


def open_voyage(instance: Instance, voyage_id: int) -> tuple[VoyageRecord, list[ConditionRecord]]:
    with instance.database.reading() as session:
        voyage = queries.by_id(session, Voyage, voyage_id)
        return VoyageRecord.of(voyage), [ConditionRecord.of(stored) for stored in voyage.conditions]


def voyage_numbered(session: Session, vessel: Vessel, number: str) -> Voyage:
    """Made if she has none of that number."""
    number = validated(_Details, {"number": number}).number
    if voyage := queries.find_voyage(session, vessel, number):
        return voyage
    voyage = Voyage()
    _describe(session, vessel, voyage, {"number": number})
    return voyage


def _describe(session: Session, vessel: Vessel, voyage: Voyage, typed: Mapping[str, str]) -> None:
    details = validated(_Details, {key: typed[key] for key in _Details.model_fields if typed.get(key)})
    if queries.find_voyage(session, vessel, details.number) not in (None, voyage):
        raise InputError(
            f'{vessel.name} already has a voyage "{details.number}"', key="number", path=("number",)
        )
    voyage.vessel = vessel
    for key, value in details:
        setattr(voyage, key, value)
    session.add(voyage)
    session.flush()
