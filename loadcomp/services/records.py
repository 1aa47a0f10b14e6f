"""Stored records as pages and commands see them: plain values, free of any transaction."""

from dataclasses import dataclass
from datetime import date, datetime

from loadcomp.store.tables import ShipRevision, SignedDocument, StoredCondition, Voyage


@dataclass(frozen=True)
class RevisionRecord:
    vessel_id: int
    name: str
    imo: str | None
    fictional: bool
    number: int
    fingerprint: str
    imported_at: datetime
    imported_by: str

    @classmethod
    def of(cls, revision: ShipRevision) -> "RevisionRecord":
        return cls(
            vessel_id=revision.vessel_id,
            name=revision.vessel.name,
            imo=revision.vessel.imo,
            fictional=revision.particulars.get("fictional", False),
            number=revision.number,
            fingerprint=revision.fingerprint,
            imported_at=revision.imported_at,
            imported_by=revision.imported_by,
        )


@dataclass(frozen=True)
class VoyageRecord:
    id: int
    number: str
    departure_port: str
    arrival_port: str
    departure_date: date | None
    #: The ship's present data.
    ship: RevisionRecord

    @classmethod
    def of(cls, voyage: Voyage) -> "VoyageRecord":
        ship = RevisionRecord.of(voyage.vessel.revisions[-1])
        return cls(
            voyage.id, voyage.number, voyage.departure_port, voyage.arrival_port, voyage.departure_date, ship
        )


@dataclass(frozen=True)
class DocumentRecord:
    id: int
    signer: str
    role: str
    signed_at: datetime

    @classmethod
    def of(cls, document: SignedDocument) -> "DocumentRecord":
        return cls(document.id, document.signer.name, document.signer.role, document.signed_at)


@dataclass(frozen=True)
class ConditionRecord:
    id: int
    name: str
    service: str
    revision: int
    version: int
    ship_revision: int
    verdict: str
    displacement_t: float
    gm_m: float
    saved_at: datetime
    saved_by: str
    document: DocumentRecord | None
    successor_id: int | None
    #: A later revision has been signed.
    is_superseded: bool

    @classmethod
    def of(cls, stored: StoredCondition) -> "ConditionRecord":
        return cls(
            id=stored.id,
            name=stored.name,
            service=stored.service,
            revision=stored.revision,
            version=stored.version,
            ship_revision=stored.ship_revision.number,
            verdict=stored.verdict,
            displacement_t=stored.displacement_t,
            gm_m=stored.gm_m,
            saved_at=stored.saved_at,
            saved_by=stored.saved_by,
            document=DocumentRecord.of(stored.documents[-1]) if stored.documents else None,
            successor_id=stored.successor.id if stored.successor else None,
            is_superseded=bool(stored.successor and stored.successor.signed_at),
        )
