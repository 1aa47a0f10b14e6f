"""What the log keeps of ships' data, of users and of the fleet."""

import hashlib
from typing import Any

from sqlalchemy.orm import Session

from loadcomp.services.instance import now
from loadcomp.store import log
from loadcomp.store.tables import FleetShip, ShipRevision, User


def log_revision(session: Session, revision: ShipRevision) -> None:
    log.append(session, revision.imported_at, revision.imported_by, "ship.revised", revision_state(revision))


def revision_state(revision: ShipRevision) -> dict[str, Any]:
    return {
        "revision": revision.id,
        "ship": revision.particulars["name"],
        "vessel": revision.vessel_id,
        "number": revision.number,
        "fingerprint": revision.fingerprint,
        "imported": log.digest([revision.imported_at, revision.imported_by]),
        "files": log.digest({file.name: hashlib.sha256(file.content).hexdigest() for file in revision.files}),
    }


def log_user(session: Session, actor: str, deed: str, user: User) -> None:
    """After any change to a user, as "added" or "left". The audit holds each user to their last entry."""
    session.flush()
    log.append(session, now(), actor, f"user.{deed}", user_state(user))


def user_state(user: User) -> dict[str, Any]:
    return {
        "user": user.id,
        "name": user.name,
        "role": user.role,
        "has_left": user.has_left,
        "keys": log.digest([user.name_key, user.sealed_key, user.certificate_pem]),
    }


def fleet_ship_state(ship: FleetShip) -> dict[str, Any]:
    return {
        "fleet_ship": ship.id,
        "name": ship.name,
        "authorities": log.digest([ship.name_key, ship.trust_pem]),
    }
