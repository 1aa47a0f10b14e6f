"""What every signing has in common: the password, the reason, the certificate and the archive."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from cryptography import x509
from sqlalchemy.orm import Session

from loadcomp.documents.occasion import Occasion, Signatory, utc_words
from loadcomp.documents.paper import Paper
from loadcomp.documents.pdf.printout import paper_printout
from loadcomp.documents.signatures.certificates import Identity, holds_at
from loadcomp.documents.signatures.signing import signed
from loadcomp.errors import InputError, ReasonNeededError, StorageError
from loadcomp.model.base import Frozen, Remark
from loadcomp.model.validation import validated
from loadcomp.services.authority import certificate_of, certify
from loadcomp.services.instance import Instance, now
from loadcomp.services.roles import Role
from loadcomp.services.users import account_of, unlock
from loadcomp.store import queries
from loadcomp.store.tables import ShipRevision, SignedDocument, User, Voyage


@dataclass(frozen=True)
class Credentials:
    name: str
    password: str
    reason: str = ""


@dataclass(frozen=True)
class Printout:
    title: str
    pdf: bytes


class _Statement(Frozen):
    reason: Remark


@dataclass(frozen=True)
class Signer:
    """A user whose password has opened their key, at the moment of signing."""

    user: User
    identity: Identity
    reason: str
    moment: datetime

    @property
    def authority(self) -> x509.Certificate:
        return certificate_of(self.user.authority)

    def answering(self, exceptions: Mapping[str, str]) -> Signatory:
        if exceptions and not any(letter.isalnum() for letter in self.reason):
            raise ReasonNeededError(exceptions.values())
        user = self.user
        return Signatory(
            user.name, user.role, user.authority.fingerprint, self.reason, tuple(exceptions.values())
        )

    def archive(
        self, session: Session, pdf: bytes, exceptions: Mapping[str, str], **about: Any
    ) -> SignedDocument:
        document = SignedDocument(
            signer=self.user,
            signer_role=self.user.role,
            signed_at=self.moment,
            reason=self.reason,
            exceptions=dict(exceptions),
            sha256=hashlib.sha256(pdf).hexdigest(),
            pdf=pdf,
            **about,
        )
        session.add(document)
        session.flush()
        return document


def unlock_signer(
    instance: Instance, session: Session, credentials: Credentials, role: Role, deed: str
) -> Signer:
    """With a certificate that holds now: a signature made outside its dates would never verify."""
    reason = validated(_Statement, {"reason": credentials.reason}).reason
    user, key = unlock(session, credentials.name, credentials.password)
    account_of(user).require(role, deed)
    moment = now()
    if not holds_at(certificate_of(user.authority), moment):
        raise InputError(
            f"the clock reads {utc_words(moment)}, outside the life of the signing authority; set the clock"
        )
    if not holds_at(certificate_of(user), moment):
        certify(instance, session, user, key)
    return Signer(user, Identity(key, certificate_of(user)), reason, moment)


def sign_paper(
    instance: Instance,
    session: Session,
    credentials: Credentials,
    paper: Paper,
    revision: ShipRevision,
    voyage: Voyage | None,
) -> SignedDocument:
    """Print, sign and archive a report, within the caller's transaction."""
    signer = unlock_signer(instance, session, credentials, "officer", "sign a report")
    occasion = occasion_of(
        revision, voyage, signer.moment, paper.exceptions, signer.answering(paper.exceptions)
    )
    pdf = signed(
        paper_printout(paper, occasion), signer.identity, signer.authority, signer.reason, signer.moment
    )
    return signer.archive(
        session,
        pdf,
        paper.exceptions,
        kind=paper.kind,
        title=_title(paper, voyage),
        vessel_id=revision.vessel_id,
        voyage_id=voyage.id if voyage else None,
        result=dict(paper.result),
    )


def working_copy_of(paper: Paper, revision: ShipRevision, voyage: Voyage | None) -> Printout:
    pdf = paper_printout(paper, occasion_of(revision, voyage, now(), paper.exceptions))
    return Printout(f"{_title(paper, voyage)} unsigned", pdf)


def fetch_document(instance: Instance, document_id: int) -> Printout:
    with instance.database.reading() as session:
        return archived_printout(queries.by_id(session, SignedDocument, document_id))


def archived_printout(document: SignedDocument) -> Printout:
    if hashlib.sha256(document.pdf).hexdigest() != document.sha256:
        raise StorageError(
            f"the archived printout {document.id}, {document.title}, has been changed or damaged"
        )
    return Printout(document.title, document.pdf)


def occasion_of(
    revision: ShipRevision,
    voyage: Voyage | None,
    moment: datetime,
    exceptions: Mapping[str, str],
    signatory: Signatory | None = None,
    condition_revision: int | None = None,
) -> Occasion:
    return Occasion(
        printed_at=moment,
        voyage=voyage.number if voyage else "",
        departure_port=_port(voyage.departure_port, voyage.departure_locode) if voyage else "",
        arrival_port=_port(voyage.arrival_port, voyage.arrival_locode) if voyage else "",
        departure_date=voyage.departure_date if voyage else None,
        condition_revision=condition_revision,
        ship_revision=revision.number,
        signatory=signatory,
        exceptions=tuple(exceptions.values()),
    )


def _port(name: str, locode: str) -> str:
    return f"{name} ({locode})" if name and locode else name or locode


def _title(paper: Paper, voyage: Voyage | None) -> str:
    return " ".join(filter(None, (paper.ship.name, voyage.number if voyage else "", paper.title)))
