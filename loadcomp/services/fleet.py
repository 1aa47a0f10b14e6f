"""An office's view: the ships that it trusts, their bundles, and their latest departures."""

import hashlib
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from loadcomp.documents.evidence import Evidence
from loadcomp.documents.signatures.certificates import fingerprint
from loadcomp.documents.signatures.trust import Trust
from loadcomp.documents.signatures.verification import Signature, verify
from loadcomp.documents.signatures.versions import signed_versions
from loadcomp.errors import InputError, blaming
from loadcomp.formats.bundle import pdfs_in
from loadcomp.model.base import Frozen, Name
from loadcomp.model.validation import validated
from loadcomp.services.archive import Signing, archive, figures_in, term
from loadcomp.services.instance import Instance, now
from loadcomp.services.logged import fleet_ship_state
from loadcomp.services.roles import Account
from loadcomp.services.search import Archived, newest_first
from loadcomp.services.verifying import trust_in, verify_pdf
from loadcomp.store import log
from loadcomp.store.queries import name_key
from loadcomp.store.tables import FleetShip, SignedDocument


@dataclass(frozen=True)
class FleetEntry:
    ship: str
    #: The fingerprints of her authorities.
    authorities: tuple[str, ...]
    departure: Archived | None


@dataclass(frozen=True)
class Imported:
    added: int
    already_held: int


@dataclass(frozen=True)
class _Verified:
    pdf: bytes
    evidence: Evidence
    signatures: tuple[Signature, ...]
    #: Where this version does not give the signed figures, what the office must be told.
    doubts: dict[str, str]


class _Named(Frozen):
    ship: Name


def trust_ship(instance: Instance, actor: Account, name: str, authority_file: bytes) -> FleetEntry:
    """Adds to what is known of her: an old file must not take a revocation back."""
    actor.require("master", "add a ship to the fleet")
    name, given = validated(_Named, {"ship": name}).ship, trust_in(authority_file)
    with instance.database.writing() as session:
        ship = session.scalar(select(FleetShip).where(FleetShip.name_key == name_key(name)))
        held = _trust_of(ship) if ship else Trust()
        ship = ship or FleetShip(name=name, name_key=name_key(name))
        authorities = tuple(dict.fromkeys((*held.authorities, *given.authorities)))
        revocations = (*held.revocations, *(one for one in given.revocations if one not in held.revocations))
        ship.trust_pem = Trust(authorities, revocations).as_pem().decode("ascii")
        session.add(ship)
        session.flush()
        log.append(session, now(), actor.name, "fleet.trusted", fleet_ship_state(ship))
        return _entry(session, ship)


def list_fleet(instance: Instance) -> list[FleetEntry]:
    """Those that need looking at first."""
    with instance.database.reading() as session:
        entries = [
            _entry(session, ship)
            for ship in session.scalars(select(FleetShip).order_by(FleetShip.name_key)).all()
        ]
    return sorted(entries, key=_urgency)


def import_bundle(instance: Instance, actor: Account, bundle: bytes) -> Imported:
    """All of it or none. Each document must verify against the authority of the ship that it names."""
    actor.require("officer", "import a bundle")
    with instance.database.reading() as session:
        trusts = {ship.name_key: _trust_of(ship) for ship in session.scalars(select(FleetShip))}
    documents = []
    for name, pdf in pdfs_in(bundle):
        try:
            documents.append(_verified(pdf, trusts))
        except InputError as error:
            raise InputError(f"{error.cause} Nothing was imported", item=name[:100]) from error
    documents.sort(
        key=lambda each: (each.signatures[-1].signed_at, int(each.evidence.record.log_head.partition(":")[0]))
    )
    with instance.database.writing() as session:
        added = sum(_take_in(session, actor, document) for document in documents)
    return Imported(added, len(documents) - added)


def _verified(pdf: bytes, trusts: dict[str, Trust]) -> _Verified:
    claimed = verify(pdf, Trust())
    if claimed.evidence is None:
        raise InputError(f"is not a signed document of loadcomp. {claimed.faults[0]}")
    ship = claimed.evidence.record.ship
    if name_key(ship) not in trusts:
        raise InputError(
            f'is of "{ship}", which is not in the fleet. Add her with her authority\'s certificate first.'
        )
    finding = verify_pdf(pdf, trusts[name_key(ship)])
    if not finding.is_genuine:
        raise InputError(f"does not verify against the authority of {ship}. {' '.join(finding.faults)}")
    words = " ".join((finding.verdict_words, finding.figures_words, *finding.remarks))
    return _Verified(
        pdf,
        claimed.evidence,
        finding.signatures,
        {} if finding.figures == "agree" else {"fleet.figures": words},
    )


def _take_in(session: Session, actor: Account, document: _Verified) -> bool:
    """A countersigned PDF is archived as a ship archives it: the signed one first, and then the whole."""
    record, held, is_new = document.evidence.record, None, False
    for signature, pdf in zip(document.signatures, signed_versions(document.pdf), strict=True):
        earlier = held
        held = session.scalar(
            select(SignedDocument).where(SignedDocument.sha256 == hashlib.sha256(pdf).hexdigest())
        )
        if held is None and signature.signed_at:
            exceptions = signature.exceptions if earlier else record.exceptions | document.doubts
            signing = Signing(
                signature.signer, signature.role, signature.signed_at, signature.reason, exceptions
            )
            figures = figures_in(record, document.evidence.result)
            held, is_new = (
                archive(session, pdf, record, figures, signing, actor.name, countersigns=earlier),
                True,
            )
    return is_new


def _trust_of(ship: FleetShip) -> Trust:
    with blaming(f"the authority of {ship.name}"):
        return Trust.read(ship.trust_pem.encode("ascii"))


def _entry(session: Session, ship: FleetShip) -> FleetEntry:
    latest = session.scalar(newest_first(term("departure", ship.name)).limit(1))
    return FleetEntry(
        ship.name,
        tuple(map(fingerprint, _trust_of(ship).authorities)),
        Archived.of(latest) if latest else None,
    )


def _urgency(entry: FleetEntry) -> tuple[bool, ...]:
    found = entry.departure
    if found is None:
        return (True,) * 6
    is_checked = found.countersigner is not None
    return (
        found.verdict != "fail",
        found.verdict == "pass",
        not found.exceptions,
        not found.is_marginal,
        is_checked,
        False,
    )
