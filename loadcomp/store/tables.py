"""The records of an instance: people, ships, voyages, conditions and what was signed."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from loadcomp.store.base import Base


class Authority(Base):
    """Its private key is a file in the instance folder, named after the fingerprint."""

    __tablename__ = "authorities"

    id: Mapped[int] = mapped_column(primary_key=True)
    fingerprint: Mapped[str] = mapped_column(unique=True)
    certificate_pem: Mapped[str]


class User(Base):
    __tablename__ = "users"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    #: The name without its case, so that a login does not depend on it.
    name_key: Mapped[str] = mapped_column(unique=True)
    role: Mapped[str]
    sealed_key: Mapped[str]
    certificate_pem: Mapped[str]
    authority_id: Mapped[int] = mapped_column(ForeignKey(Authority.id))
    created_at: Mapped[datetime]

    authority: Mapped[Authority] = relationship()


class Vessel(Base):
    __tablename__ = "vessels"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    name_key: Mapped[str] = mapped_column(unique=True)
    imo: Mapped[str | None]

    revisions: Mapped[list["ShipRevision"]] = relationship(
        back_populates="vessel", order_by="ShipRevision.number"
    )


class ShipRevision(Base):
    """One state of a ship's data. It is never changed: an import adds the next."""

    __tablename__ = "ship_revisions"
    __table_args__ = (UniqueConstraint("vessel_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    vessel_id: Mapped[int] = mapped_column(ForeignKey(Vessel.id))
    number: Mapped[int]
    fingerprint: Mapped[str]
    particulars: Mapped[dict[str, Any]]
    imported_at: Mapped[datetime]
    imported_by: Mapped[str]

    vessel: Mapped[Vessel] = relationship(back_populates="revisions")
    files: Mapped[list["ShipFile"]] = relationship(order_by="ShipFile.name")


class ShipFile(Base):
    """A file as it was imported, with its comments and spare columns, so that an export loses nothing."""

    __tablename__ = "ship_files"

    ship_revision_id: Mapped[int] = mapped_column(ForeignKey(ShipRevision.id), primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class Voyage(Base):
    __tablename__ = "voyages"
    __table_args__ = (UniqueConstraint("vessel_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    vessel_id: Mapped[int] = mapped_column(ForeignKey(Vessel.id))
    number: Mapped[str]
    departure_port: Mapped[str] = mapped_column(default="")
    arrival_port: Mapped[str] = mapped_column(default="")
    departure_date: Mapped[date | None]
    arrival_date: Mapped[date | None]
    #: UN/LOCODEs, and the load-line zones of the two ports. Empty where not given.
    departure_locode: Mapped[str] = mapped_column(default="", server_default="")
    arrival_locode: Mapped[str] = mapped_column(default="", server_default="")
    departure_zone: Mapped[str] = mapped_column(default="", server_default="")
    arrival_zone: Mapped[str] = mapped_column(default="", server_default="")
    #: Days at sea, and what is used each day from which tanks.
    passage: Mapped[dict[str, Any] | None]

    vessel: Mapped[Vessel] = relationship()
    conditions: Mapped[list["StoredCondition"]] = relationship(
        back_populates="voyage", order_by="StoredCondition.position, StoredCondition.id"
    )


class StoredCondition(Base):
    """One revision of a condition. Once it is signed, an edit makes the next one."""

    __tablename__ = "conditions"
    # A discarded condition may still be open on some screen, so its id must not come round again.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    voyage_id: Mapped[int] = mapped_column(ForeignKey(Voyage.id), index=True)
    ship_revision_id: Mapped[int] = mapped_column(ForeignKey(ShipRevision.id))
    revision: Mapped[int]
    predecessor_id: Mapped[int | None] = mapped_column(ForeignKey("conditions.id"), unique=True)
    #: Rises with every change, so that of two people saving at once the second is told.
    version: Mapped[int] = mapped_column()
    name: Mapped[str]
    service: Mapped[str]
    content: Mapped[dict[str, Any]]
    #: What was typed after `content`, while that does not yet make a condition.
    unfinished: Mapped[dict[str, Any] | None]
    #: Its place in the voyage, which its revisions share.
    position: Mapped[int] = mapped_column(server_default="0")
    #: These are null while she has no figures.
    verdict: Mapped[str | None]
    displacement_t: Mapped[float | None]
    gm_m: Mapped[float | None]
    kg_reserve_m: Mapped[float | None]
    unexplained_t: Mapped[float | None]
    saved_at: Mapped[datetime]
    saved_by: Mapped[str]
    signed_at: Mapped[datetime | None]

    voyage: Mapped[Voyage] = relationship(back_populates="conditions")
    ship_revision: Mapped[ShipRevision] = relationship()
    successor: Mapped["StoredCondition | None"] = relationship(viewonly=True)
    documents: Mapped[list["SignedDocument"]] = relationship(
        back_populates="condition", order_by="SignedDocument.id"
    )

    __mapper_args__ = {"version_id_col": version}  # noqa: RUF012


class SignedDocument(Base):
    """A signed PDF. A countersignature is a second one, which holds the bytes of the first."""

    __tablename__ = "signed_documents"

    id: Mapped[int] = mapped_column(primary_key=True)
    #: "condition", or the kind of report.
    kind: Mapped[str]
    title: Mapped[str]
    vessel_id: Mapped[int] = mapped_column(ForeignKey(Vessel.id), index=True)
    voyage_id: Mapped[int | None] = mapped_column(ForeignKey(Voyage.id), index=True)
    condition_id: Mapped[int | None] = mapped_column(ForeignKey(StoredCondition.id), index=True)
    countersigns_id: Mapped[int | None] = mapped_column(ForeignKey("signed_documents.id"), unique=True)
    signer_id: Mapped[int] = mapped_column(ForeignKey(User.id))
    signer_role: Mapped[str]
    signed_at: Mapped[datetime]
    reason: Mapped[str]
    #: Each one's message, by its id.
    exceptions: Mapped[dict[str, Any]]
    sha256: Mapped[str]
    result: Mapped[dict[str, Any]] = mapped_column(deferred=True)
    pdf: Mapped[bytes] = mapped_column(deferred=True)

    condition: Mapped[StoredCondition | None] = relationship(back_populates="documents")
    signer: Mapped[User] = relationship()


class Survey(Base):
    """A draft survey or an ullage report. Once it has a document it no longer changes."""

    __tablename__ = "surveys"

    id: Mapped[int] = mapped_column(primary_key=True)
    voyage_id: Mapped[int] = mapped_column(ForeignKey(Voyage.id), index=True)
    ship_revision_id: Mapped[int] = mapped_column(ForeignKey(ShipRevision.id))
    kind: Mapped[str]
    name: Mapped[str]
    version: Mapped[int] = mapped_column()
    content: Mapped[dict[str, Any]]
    saved_at: Mapped[datetime]
    saved_by: Mapped[str]
    document_id: Mapped[int | None] = mapped_column(ForeignKey(SignedDocument.id), unique=True)

    voyage: Mapped[Voyage] = relationship()
    ship_revision: Mapped[ShipRevision] = relationship()
    document: Mapped[SignedDocument | None] = relationship()

    __mapper_args__ = {"version_id_col": version}  # noqa: RUF012


class Template(Base):
    """A usual condition or a usual weight of one ship, to start from."""

    __tablename__ = "templates"
    __table_args__ = (UniqueConstraint("vessel_id", "kind", "name"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    vessel_id: Mapped[int] = mapped_column(ForeignKey(Vessel.id))
    #: "condition" or "weight".
    kind: Mapped[str]
    name: Mapped[str]
    content: Mapped[dict[str, Any]]


class Token(Base):
    """Lets another program act as its user. Only the hash of its secret is kept."""

    __tablename__ = "tokens"

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey(User.id), index=True)
    name: Mapped[str]
    sha256: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime]

    user: Mapped[User] = relationship()
