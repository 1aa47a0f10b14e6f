"""What a stored survey and a stored plan share: one editor at a time, and no change once signed."""

from typing import Any, TypeVar

from sqlalchemy.orm import Session

from loadcomp.errors import ConflictError
from loadcomp.services.instance import now
from loadcomp.services.roles import Account
from loadcomp.store import queries
from loadcomp.store.tables import Plan, Survey, Voyage

StoredT = TypeVar("StoredT", Survey, Plan)


def as_seen(stored: StoredT, version: int) -> StoredT:
    if stored.version != version:
        deed = "been signed" if stored.document else f"been saved by {stored.saved_by}"
        raise ConflictError(f"this {_noun(stored)} has {deed} since you opened it")
    return stored


def unsigned(session: Session, table: type[StoredT], stored_id: int, version: int) -> StoredT:
    stored = queries.by_id(session, table, stored_id)
    if stored.document:
        signer = stored.document.signer_name
        raise ConflictError(f"this {_noun(stored)} has been signed by {signer}, and no longer changes")
    return as_seen(stored, version)


def require_present_data(stored: Survey | Plan, deed: str) -> None:
    used, present = stored.ship_revision, stored.voyage.vessel.revisions[-1]
    if used.fingerprint != present.fingerprint:
        raise ConflictError(
            f"this {_noun(stored)} was {deed} on revision {used.number} of the ship's data, which revision "
            f"{present.number} has replaced; save it again, and check its figures"
        )


def keep(
    session: Session,
    actor: Account,
    voyage: Voyage,
    stored: Survey | Plan,
    name: str,
    content: dict[str, Any],
) -> None:
    """On her present data. Saving what is there already leaves its version alone."""
    present = voyage.vessel.revisions[-1]
    if (stored.ship_revision_id, stored.content) != (present.id, content):
        stored.voyage, stored.ship_revision = voyage, present
        stored.name, stored.content = name, content
        stored.saved_at, stored.saved_by = now(), actor.name
        session.add(stored)
        session.flush()


def _noun(stored: Survey | Plan) -> str:
    return type(stored).__name__.lower()
