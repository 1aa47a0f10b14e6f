"""Printing, signing and archiving a condition."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy.orm import Session

from loadcomp.documents.occasion import Occasion, Signatory, utc_words
from loadcomp.documents.pdf.printout import printout
from loadcomp.documents.signatures.certificates import Identity, PrivateKey, holds_at
from loadcomp.documents.signatures.signing import signed
from loadcomp.errors import ConflictError, InputError, StorageError
from loadcomp.model.base import Frozen, Remark
from loadcomp.model.validation import validated
from loadcomp.services.authority import certificate_of, certify
from loadcomp.services.conditions import note_result, require_version, stored_report
from loadcomp.services.instance import Instance, now
from loadcomp.services.users import account_of, unlock
from loadcomp.store import queries
from loadcomp.store.tables import SignedDocument, StoredCondition, User


@dataclass(frozen=True)
class Printout:
    title: str
    verdict: str
    is_signed: bool
    pdf: bytes


class _Statement(Frozen):
    reason: Remark


def sign_condition(
    instance: Instance,
    condition_id: int,
    name: str,
    password: str,
    reason: str = "",
    version: int | None = None,
) -> Printout:
    """Sign and archive. `version` is the one that the signer saw; a condition changed since is refused.

    Any verdict may be signed: the printout is a record, and says what it found.
    """
    reason = validated(_Statement, {"reason": reason}).reason
    with instance.database.writing() as session:
        stored = queries.by_id(session, StoredCondition, condition_id)
        user, key = unlock(session, name, password)
        account_of(user).require("officer", "sign a condition")
        _require_signable(stored, version)
        moment, report = now(), stored_report(instance, session, stored)
        identity = _identity(instance, session, user, key, moment)
        signatory = Signatory(user.name, user.role, user.authority.fingerprint, reason)
        unsigned = printout(report, _occasion(stored, moment, signatory))
        pdf = signed(unsigned, identity, certificate_of(user.authority), reason)
        note_result(stored, report.result)
        stored.signed_at = moment
        document = SignedDocument(
            signer=user,
            signed_at=moment,
            reason=reason,
            sha256=hashlib.sha256(pdf).hexdigest(),
            result=report.result.as_dict(),
            pdf=pdf,
        )
        stored.documents.append(document)
        return Printout(_title(stored), stored.verdict, True, pdf)


def print_condition(instance: Instance, condition_id: int) -> Printout:
    """The archived bytes of a signed condition, or else a watermarked working copy."""
    with instance.database.reading() as session:
        stored = queries.by_id(session, StoredCondition, condition_id)
        if not stored.documents:
            report = stored_report(instance, session, stored)
            pdf = printout(report, _occasion(stored, now(), None))
            return Printout(f"{_title(stored)} unsigned", report.result.verdict, False, pdf)
        document = stored.documents[-1]
        if hashlib.sha256(document.pdf).hexdigest() != document.sha256:
            raise StorageError(f"the archived printout of condition {stored.id} has been changed or damaged")
        return Printout(_title(stored), stored.verdict, True, document.pdf)


def _require_signable(stored: StoredCondition, version: int | None) -> None:
    if stored.documents:
        document = stored.documents[-1]
        signing = f"{document.signer.name} on {utc_words(document.signed_at)}"
        raise ConflictError(f"condition {stored.id} is already signed, by {signing}")
    if version is not None:
        require_version(stored, version)
    present = stored.voyage.vessel.revisions[-1]
    if stored.ship_revision.fingerprint != present.fingerprint:
        raise ConflictError(
            f"condition {stored.id} was calculated on revision {stored.ship_revision.number} of the "
            "ship's data, "
            f"which revision {present.number} has replaced; save or import it again, and check its figures"
        )


def _identity(
    instance: Instance, session: Session, user: User, key: PrivateKey, moment: datetime
) -> Identity:
    """With a certificate that holds now: a signature made outside its dates would never verify."""
    if not holds_at(certificate_of(user.authority), moment):
        cause = (
            f"the clock reads {utc_words(moment)}, outside the life of the signing authority; set the clock"
        )
        raise InputError(cause)
    if not holds_at(certificate_of(user), moment):
        certify(instance, session, user, key)
    return Identity(key, certificate_of(user))


def _occasion(stored: StoredCondition, moment: datetime, signatory: Signatory | None) -> Occasion:
    return Occasion(
        printed_at=moment,
        voyage=stored.voyage.number,
        departure_port=stored.voyage.departure_port,
        arrival_port=stored.voyage.arrival_port,
        departure_date=stored.voyage.departure_date,
        condition_revision=stored.revision,
        ship_revision=stored.ship_revision.number,
        signatory=signatory,
    )


def _title(stored: StoredCondition) -> str:
    return f"{stored.voyage.vessel.name} {stored.voyage.number} {stored.name} r{stored.revision}"
