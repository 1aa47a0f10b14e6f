"""Putting a signed document into the archive, with its search terms and its entry in the log."""

import hashlib
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from sqlalchemy.orm import Session

from loadcomp.documents.evidence import Record
from loadcomp.documents.occasion import Signatory
from loadcomp.services.instance import now
from loadcomp.store import log
from loadcomp.store.queries import name_key
from loadcomp.store.tables import SearchTerm, SignedDocument

#: What the log vouches for. Stored hashes depend on these lists, so a later column needs a new key there.
_DOCUMENT = (
    "voyage_id", "condition_id", "signer_id", "countersigns_id", "signer_name", "signer_role", "signed_at",
    "reason", "exceptions", "record", "figures", "sha256",
)  # fmt: skip
_CONDITION = (
    "voyage_id", "ship_revision_id", "revision", "predecessor_id", "name", "service", "content", "unfinished",
    "verdict", "displacement_t", "gm_m", "kg_reserve_m", "unexplained_t", "is_marginal", "saved_at",
    "saved_by", "signed_at",
)  # fmt: skip
_FIGURES = {
    "verdict": "verdict",
    "displacement_t": "weights.displacement_t",
    "draft_aft_m": "flotation.draft_aft_m",
    "draft_fwd_m": "flotation.draft_fwd_m",
    "gm_m": "stability.gm_m",
    "kg_reserve_m": "margins.kg_reserve_m",
    "unexplained_t": "observed.displacement_t.gap",
}


def figures_in(record: Record, result: Mapping[str, Any]) -> dict[str, Any]:
    def at(path: str) -> Any:
        found: Any = result
        for key in path.split("."):
            found = found and found.get(key)
        return found

    if record.kind != "condition":
        return {}
    return {name: at(path) for name, path in _FIGURES.items()} | {
        "is_marginal": bool(at("margins.pessimistic_failures"))
    }


def archive(
    session: Session,
    pdf: bytes,
    record: Record,
    figures: Mapping[str, Any],
    signatory: Signatory,
    signed_at: datetime,
    importer: str = "",
    **links: Any,
) -> SignedDocument:
    """`links` are its columns that point to this instance's own records."""
    document = SignedDocument(
        signer_name=signatory.name,
        signer_role=signatory.role,
        signed_at=signed_at,
        reason=signatory.reason,
        exceptions=dict(signatory.exceptions),
        record=record.model_dump(),
        figures=dict(figures),
        sha256=hashlib.sha256(pdf).hexdigest(),
        pdf=pdf,
        **links,
    )
    session.add(document)
    session.flush()
    session.add_all(
        SearchTerm(term=term, signed_at=signed_at, document_id=document.id) for term in terms_of(document)
    )
    event = "document.imported" if importer else "document.signed"
    details = {"document": document.id, "title": full_title(record), **vouched_for(document)}
    log.append(session, now() if importer else signed_at, importer or signatory.name, event, details)
    return document


def vouched_for(document: SignedDocument) -> dict[str, str]:
    hashes = {"row": log.digest([getattr(document, column) for column in _DOCUMENT])}
    if document.condition:
        values = (getattr(document.condition, column) for column in _CONDITION)
        # SQLite gives a negative zero back as zero.
        hashes["condition"] = log.digest(
            [value + 0.0 if isinstance(value, float) else value for value in values]
        )
    return hashes


def terms_of(document: SignedDocument) -> set[str]:
    record, first = Record.model_validate(document.record), document.countersigns or document
    values: dict[str, list[Any]] = {
        "ship": [record.ship],
        "voyage": [record.voyage],
        "port": [record.departure_port, record.departure_locode, record.arrival_port, record.arrival_locode],
        "signer": [document.signer_name, first.signer_name],
        "verdict": [document.figures.get("verdict")],
        record.kind: [record.kind != "condition" and record.ship],
        "departure": [record.is_departure and record.ship],
    }
    return {
        term("all", ""),
        *(term(kind, value) for kind, found in values.items() for value in found if value),
    }


def term(kind: str, value: str) -> str:
    return f"{kind}:{name_key(value)}"


def full_title(record: Record) -> str:
    revision = f"r{record.revision}" if record.revision else ""
    return " ".join(filter(None, (record.ship, record.voyage, record.title, revision)))
