"""The records of an instance: people, ships, voyages, conditions and what was signed."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import ForeignKey, Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from loadcomp.store.base import Base


class Authority(Base):
    """Its private key is a file in the instance folder, named after the fingerprint."""

    __tablename__ = "authorities"

    id: Mapped[int] = mapped_column(primary_key=True)
    fingerprint: Mapped[str] = mapped_column(unique=True)
    certificate_pem: Mapped[str]
    #: The certificates above it, where a company has supplied it.
    chain_pem: Mapped[str] = mapped_column(default="")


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
    #: One who has left cannot log in or sign. What they signed stays theirs.
    has_left: Mapped[bool] = mapped_column(default=False)

    authority: Mapped[Authority] = relationship()


class Certificate(Base):
    """Every one that was issued, so that each can be revoked."""

    __tablename__ = "certificates"

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey(User.id), index=True)
    authority_id: Mapped[int] = mapped_column(ForeignKey(Authority.id))
    certificate_pem: Mapped[str]
    #: What it signed before this stays valid.
    revoked_from: Mapped[datetime | None]
    revocation_reason: Mapped[str] = mapped_column(default="")

    user: Mapped[User] = relationship()
    authority: Mapped[Authority] = relationship()


class Login(Base):
    """A browser's session. Only the hash of its cookie's secret is kept."""

    __tablename__ = "logins"

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey(User.id), index=True)
    sha256: Mapped[str] = mapped_column(unique=True)
    address: Mapped[str]
    created_at: Mapped[datetime]
    used_at: Mapped[datetime]

    user: Mapped[User] = relationship()


class FailedLogin(Base):
    """Wrong passwords in a row under one name, whether or not a user has it."""

    __tablename__ = "failed_logins"

    name_key: Mapped[str] = mapped_column(primary_key=True)
    count: Mapped[int]
    last_at: Mapped[datetime]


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
    __table_args__ = (UniqueConstraint("vessel_id", "number"), Index(None, "vessel_id", "id"))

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
    is_marginal: Mapped[bool] = mapped_column(default=False)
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


class FleetShip(Base):
    """A ship whose signed documents an office takes in."""

    __tablename__ = "fleet_ships"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    name_key: Mapped[str] = mapped_column(unique=True)
    #: Her authorities and their revocations, as `ca export` wrote them.
    trust_pem: Mapped[str]


class SignedDocument(Base):
    """A signed PDF, with what it says of itself. A countersigned one is a second, and holds the first."""

    __tablename__ = "signed_documents"

    id: Mapped[int] = mapped_column(primary_key=True)
    #: These are null in a document from another instance.
    voyage_id: Mapped[int | None] = mapped_column(ForeignKey(Voyage.id), index=True)
    condition_id: Mapped[int | None] = mapped_column(ForeignKey(StoredCondition.id), index=True)
    signer_id: Mapped[int | None] = mapped_column(ForeignKey(User.id))
    countersigns_id: Mapped[int | None] = mapped_column(ForeignKey("signed_documents.id"), unique=True)
    signer_name: Mapped[str]
    signer_role: Mapped[str]
    signed_at: Mapped[datetime]
    reason: Mapped[str]
    #: Each one's message, by its id.
    exceptions: Mapped[dict[str, Any]]
    #: The record that is attached to the PDF.
    record: Mapped[dict[str, Any]]
    #: The few figures of its result that lists and trends show.
    figures: Mapped[dict[str, Any]]
    sha256: Mapped[str] = mapped_column(unique=True)
    pdf: Mapped[bytes] = mapped_column(deferred=True)

    condition: Mapped[StoredCondition | None] = relationship(back_populates="documents")
    countersigns: Mapped["SignedDocument | None"] = relationship(remote_side=id)


class SearchTerm(Base):
    """One thing that a document can be found by, as "port:nlrtm". The key gives each term's newest first."""

    __tablename__ = "search_terms"

    term: Mapped[str] = mapped_column(primary_key=True)
    signed_at: Mapped[datetime] = mapped_column(primary_key=True)
    document_id: Mapped[int] = mapped_column(ForeignKey(SignedDocument.id), primary_key=True)


class LogEntry(Base):
    """A link in the chain of signings, changes of ships' data and changes of users."""

    __tablename__ = "log_entries"

    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    at: Mapped[datetime]
    actor: Mapped[str]
    event: Mapped[str]
    #: JSON, kept as the text that was hashed.
    details: Mapped[str]
    #: Of the entry before this one's hash, and of the above.
    sha256: Mapped[str]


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


class Plan(Base):
    """A sequence of steps from one condition. Once it has a document it no longer changes."""

    __tablename__ = "plans"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    voyage_id: Mapped[int] = mapped_column(ForeignKey(Voyage.id), index=True)
    ship_revision_id: Mapped[int] = mapped_column(ForeignKey(ShipRevision.id))
    name: Mapped[str]
    version: Mapped[int] = mapped_column()
    #: With its own copy of the condition that it starts from.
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


class Setup(Base):
    """A ship that is being set up from her owner's files, until she is stored as a revision."""

    __tablename__ = "setups"

    id: Mapped[int] = mapped_column(primary_key=True)
    #: The revision that it started from, if it is of a ship that is there already.
    ship_revision_id: Mapped[int | None] = mapped_column(ForeignKey(ShipRevision.id))
    #: As typed, by their keys in ship.toml.
    particulars: Mapped[dict[str, Any]]
    saved_at: Mapped[datetime]
    saved_by: Mapped[str]

    ship_revision: Mapped[ShipRevision | None] = relationship()
    sources: Mapped[list["SetupSource"]] = relationship(
        cascade="all, delete-orphan", order_by="SetupSource.id"
    )


class SetupSource(Base):
    """One table to be read from one of the owner's files, with the answers given about it."""

    __tablename__ = "setup_sources"

    id: Mapped[int] = mapped_column(primary_key=True)
    setup_id: Mapped[int] = mapped_column(ForeignKey(Setup.id), index=True)
    file_name: Mapped[str]
    kind: Mapped[str]
    answers: Mapped[dict[str, Any]]
    #: The clean table, once the master has confirmed it.
    confirmed_csv: Mapped[bytes | None]
    content: Mapped[bytes] = mapped_column(deferred=True)


class Token(Base):
    """Lets another program act as its user. Only the hash of its secret is kept."""

    __tablename__ = "tokens"

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey(User.id), index=True)
    name: Mapped[str]
    sha256: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime]

    user: Mapped[User] = relationship()
