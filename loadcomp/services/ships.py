"""Importing, listing and exporting ships' data."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from loadcomp.calc.curves_of_form import body_plan, curves_of_form
from loadcomp.documents.sections.hull_form import hull_form
from loadcomp.documents.sheet import Section
from loadcomp.errors import InputError, NotFoundError, StorageError
from loadcomp.formats.ship_folder import ShipFolder
from loadcomp.margins.kg_curves import kg_curves
from loadcomp.model.kg_curves import KgCurves
from loadcomp.model.ship import Ship
from loadcomp.services.instance import Instance, now, stored_folder, stored_ship
from loadcomp.services.logged import log_revision
from loadcomp.services.records import RevisionRecord
from loadcomp.services.roles import Account
from loadcomp.store import queries, ship_data
from loadcomp.store.tables import ShipFile, ShipRevision, Vessel


def import_ship(instance: Instance, actor: Account, folder: ShipFolder) -> tuple[RevisionRecord, bool]:
    """The ship's present revision, and whether it is new: the same files twice make one."""
    actor.require("master", "change a ship's data")
    ship = folder.ship()
    with instance.database.writing() as session:
        vessel = _vessel_for(session, ship, folder.origin)
        if vessel.revisions and _holds(session, vessel.revisions[-1], folder):
            return RevisionRecord.of(vessel.revisions[-1]), False
        return RevisionRecord.of(add_revision(session, actor, vessel, ship, folder)), True


def list_ships(instance: Instance) -> list[RevisionRecord]:
    with instance.database.reading() as session:
        vessels = session.scalars(select(Vessel).order_by(Vessel.name_key))
        return [RevisionRecord.of(vessel.revisions[-1]) for vessel in vessels]


def ship_id(instance: Instance, name: str) -> int:
    with instance.database.reading() as session:
        return queries.vessel_named(session, name).id


def open_ship(instance: Instance, vessel_id: int) -> tuple[Ship, list[RevisionRecord]]:
    """Her present data, and her revisions with the newest first."""
    with instance.database.reading() as session:
        revisions = queries.by_id(session, Vessel, vessel_id).revisions
        return instance.ship(session, revisions[-1]), [RevisionRecord.of(r) for r in reversed(revisions)]


def present_ship(instance: Instance, vessel_id: int) -> Ship:
    with instance.database.reading() as session:
        return instance.ship(session, queries.by_id(session, Vessel, vessel_id).revisions[-1])


def hull_form_of(ship: Ship) -> Section:
    return hull_form(ship.particulars, body_plan(ship), curves_of_form(ship))


def kg_curves_of(instance: Instance, vessel_id: int, trim_m: float) -> KgCurves:
    return kg_curves(present_ship(instance, vessel_id), trim_m)


def export_ship(instance: Instance, vessel_id: int, number: int | None = None) -> ShipFolder:
    """The files of one revision, or else of the present one, as they were imported."""
    with instance.database.reading() as session:
        vessel = queries.by_id(session, Vessel, vessel_id)
        revisions = [revision for revision in vessel.revisions if number in (None, revision.number)]
        if not revisions:
            raise NotFoundError(
                f"{vessel.name} has no revision {number}; her last is {len(vessel.revisions)}"
            )
        return stored_folder(revisions[-1])


def add_revision(
    session: Session, actor: Account, vessel: Vessel, ship: Ship, folder: ShipFolder
) -> ShipRevision:
    revision = ShipRevision(
        number=len(vessel.revisions) + 1,
        fingerprint=ship.fingerprint,
        particulars=ship.particulars.model_dump(mode="json", exclude_defaults=True),
        imported_at=now(),
        imported_by=actor.name,
        files=[ShipFile(name=name, content=content) for name, content in folder.files.items()],
    )
    vessel.name, vessel.name_key = ship.name, queries.name_key(ship.name)
    vessel.imo = ship.particulars.imo or vessel.imo
    vessel.revisions.append(revision)
    session.add(vessel)
    session.flush()
    ship_data.write_tables(session, revision, ship)
    log_revision(session, revision)
    return revision


def _vessel_for(session: Session, ship: Ship, origin: str) -> Vessel:
    vessel, imo = queries.find_vessel(session, ship.name), ship.particulars.imo
    if vessel and vessel.imo and imo and vessel.imo != imo:
        cause = (
            f"{imo} is not the number of the stored {vessel.name}, {vessel.imo}; give this ship another name"
        )
        raise InputError(cause, file=f"{origin}/ship.toml", key="imo")
    return vessel or Vessel()


def _holds(session: Session, revision: ShipRevision, folder: ShipFolder) -> bool:
    try:
        stored_ship(session, revision)
    except StorageError:
        return False  # importing her again is the cure for damaged data
    return stored_folder(revision).files == folder.files
