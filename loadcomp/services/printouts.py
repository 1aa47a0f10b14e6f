"""Printing, signing and countersigning a condition."""

from dataclasses import dataclass

from sqlalchemy.orm import Session

from loadcomp.documents.evidence import Evidence, Record
from loadcomp.documents.occasion import utc_words
from loadcomp.documents.pdf.printout import printout
from loadcomp.documents.report import Report
from loadcomp.documents.signatures.signing import countersigned
from loadcomp.errors import ConflictError
from loadcomp.model.condition import parse_condition
from loadcomp.services.archive import archive, full_title
from loadcomp.services.authority import require_same_authority
from loadcomp.services.conditions import note_result, require_version
from loadcomp.services.instance import Instance, now, stored_folder
from loadcomp.services.review import awaiting_reason, judge
from loadcomp.services.signing import (
    Credentials,
    Printout,
    Signer,
    archived_printout,
    occasion_of,
    record_of,
    unlock_signer,
)
from loadcomp.store import queries
from loadcomp.store.tables import SignedDocument, StoredCondition


@dataclass(frozen=True)
class ConditionPrintout(Printout):
    verdict: str
    signatures: int


def sign_condition(
    instance: Instance, condition_id: int, credentials: Credentials, version: int | None = None
) -> ConditionPrintout:
    """Sign, or countersign what is signed. `version` is the one that the signer saw.

    Any verdict may be signed, with a reason: the printout is a record, and says what it found.
    """
    with instance.database.writing() as session:
        stored = queries.by_id(session, StoredCondition, condition_id)
        if stored.documents:
            signer = unlock_signer(instance, session, credentials, "master", _countersigning(stored))
        else:
            signer = unlock_signer(instance, session, credentials, "officer", "sign a condition")
        _require_signable(stored, version)
        report, standing = judge(instance, session, stored, signer.moment)
        exceptions = awaiting_reason(stored, standing, signer.user.id)
        sign = _countersign if stored.documents else _sign
        found = archived_printout(sign(session, stored, report, signer, exceptions))
        return ConditionPrintout(found.title, found.pdf, str(stored.verdict), len(stored.documents))


def print_condition(instance: Instance, condition_id: int) -> ConditionPrintout:
    """The archived bytes of a signed condition, or else a watermarked working copy."""
    with instance.database.reading() as session:
        stored = queries.by_id(session, StoredCondition, condition_id)
        if stored.documents:
            found = archived_printout(stored.documents[-1])
            return ConditionPrintout(found.title, found.pdf, str(stored.verdict), len(stored.documents))
        _require_finished(stored)
        moment = now()
        report, exceptions = judge(instance, session, stored, moment)
        record = _record(None, stored, exceptions)
        pdf = printout(report, occasion_of(record, stored.voyage, moment))
        return ConditionPrintout(f"{full_title(record)} unsigned", pdf, report.result.verdict, 0)


def _sign(
    session: Session, stored: StoredCondition, report: Report, signer: Signer, exceptions: dict[str, str]
) -> SignedDocument:
    record = _record(session, stored, exceptions)
    unsigned = printout(
        report, occasion_of(record, stored.voyage, signer.moment, signer.answering(exceptions))
    )
    evidence = Evidence(
        record, stored.content, report.result.as_dict(), stored_folder(stored.ship_revision).zipped()
    )
    note_result(stored, report.result)
    stored.signed_at = signer.moment
    return signer.sign(session, unsigned, evidence, voyage_id=stored.voyage_id, condition=stored)


def _countersign(
    session: Session, stored: StoredCondition, report: Report, signer: Signer, exceptions: dict[str, str]
) -> SignedDocument:
    first = stored.documents[0]
    require_same_authority(signer.user, archived_printout(first).pdf)
    if report.result.verdict != stored.verdict:
        raise ConflictError(
            "this version of loadcomp gives another verdict than the signed one; sign a new revision"
        )
    signatory = signer.answering(exceptions)
    pdf = countersigned(
        archived_printout(first).pdf, signer.identity, signer.authority, signatory, signer.moment
    )
    links = {
        "signer_id": signer.user.id,
        "voyage_id": stored.voyage_id,
        "condition": stored,
        "countersigns": first,
    }
    record = Record.model_validate(first.record)
    return archive(session, pdf, record, first.figures, signer.signing(exceptions), "", **links)


def _record(session: Session | None, stored: StoredCondition, exceptions: dict[str, str]) -> Record:
    return record_of(
        session,
        stored.ship_revision,
        stored.voyage,
        kind="condition",
        title=stored.name,
        revision=stored.revision,
        is_departure=parse_condition(stored.content).is_departure,
        exceptions=exceptions,
    )


def _countersigning(stored: StoredCondition) -> str:
    return f"countersign condition {stored.id}, which is already signed by {stored.documents[0].signer_name}"


def _require_finished(stored: StoredCondition) -> None:
    if stored.unfinished is not None:
        raise ConflictError(
            f"condition {stored.id} has an unfinished entry by {stored.saved_by}; open it and finish that"
        )


def _require_signable(stored: StoredCondition, version: int | None) -> None:
    if len(stored.documents) > 1:
        last = stored.documents[-1]
        signing = f"{last.signer_name} on {utc_words(last.signed_at)}"
        raise ConflictError(f"condition {stored.id} is already signed, and countersigned by {signing}")
    if stored.successor and stored.successor.signed_at:
        raise ConflictError(
            f"condition {stored.id} is superseded by its revision {stored.successor.revision}"
        )
    if version is not None:
        require_version(stored, version)
    _require_finished(stored)
    present = stored.voyage.vessel.revisions[-1]
    if stored.ship_revision.fingerprint != present.fingerprint:
        raise ConflictError(
            f"condition {stored.id} was calculated on revision {stored.ship_revision.number} of the "
            "ship's data, "
            f"which revision {present.number} has replaced; save or import it again, and check its figures"
        )
