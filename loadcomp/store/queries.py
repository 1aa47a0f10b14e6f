"""Finding records, with an error that names what is not there."""

import unicodedata
from typing import TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from loadcomp.errors import NotFoundError, suggestion
from loadcomp.store.base import Base
from loadcomp.store.tables import User, Vessel, Voyage

RecordT = TypeVar("RecordT", bound=Base)

_LARGEST_ID = 2**31 - 1


def name_key(name: str) -> str:
    return unicodedata.normalize("NFKC", " ".join(name.split())).casefold()


def by_id(session: Session, table: type[RecordT], record_id: int) -> RecordT:
    record = session.get(table, record_id) if 0 < record_id <= _LARGEST_ID else None
    if record is None:
        raise NotFoundError(
            f"there is no number {record_id} among the {table.__tablename__.replace('_', ' ')}"
        )
    return record


def find_user(session: Session, name: str) -> User | None:
    return session.scalar(select(User).where(User.name_key == name_key(name)))


def find_vessel(session: Session, name: str) -> Vessel | None:
    return session.scalar(select(Vessel).where(Vessel.name_key == name_key(name)))


def vessel_named(session: Session, name: str) -> Vessel:
    if vessel := find_vessel(session, name):
        return vessel
    raise NotFoundError(
        f'there is no ship named "{name}"; {suggestion(name, session.scalars(select(Vessel.name)))}'
    )


def find_voyage(session: Session, vessel: Vessel, number: str) -> Voyage | None:
    return session.scalar(select(Voyage).where(Voyage.vessel_id == vessel.id, Voyage.number == number))
