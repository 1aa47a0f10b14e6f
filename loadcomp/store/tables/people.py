"""Users, their keys and their ways in."""

from datetime import datetime

from sqlalchemy import ForeignKey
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


class Token(Base):
    """Lets another program act as its user. Only the hash of its secret is kept."""

    __tablename__ = "tokens"

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey(User.id), index=True)
    name: Mapped[str]
    sha256: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime]

    user: Mapped[User] = relationship()
