"""Opens the database, on SQLite or PostgreSQL, and hands out transactions."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sqlalchemy import URL, Connection, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError
from sqlalchemy.orm import Session
from sqlalchemy.orm.exc import StaleDataError

from loadcomp.errors import ConflictError, StorageError
from loadcomp.store.guards import REFUSAL
from loadcomp.store.log import Head

_BUSY_TIMEOUT_MS = 60_000
_WRITERS_LOCK = int.from_bytes(b"loadcomp")


class Database:
    """Writers take turns, on either engine and from any number of processes. A reader sees one moment."""

    def __init__(self, url: str | URL, on_logged: Callable[[Head], None] = lambda head: None) -> None:
        try:
            self.engine = create_engine(_with_driver(make_url(url)), hide_parameters=True, pool_pre_ping=True)
        except (ArgumentError, ImportError, ValueError) as error:
            raise StorageError(f"the database address cannot be used: {error}") from error
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", _make_sqlite_safe)
            event.listen(self.engine, "begin", _begin_on_sqlite)
        else:
            event.listen(self.engine, "begin", _begin_on_postgresql)
        self._writer, self._on_logged = self.engine.execution_options(writes=True), on_logged

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._worded_errors(), Session(self.engine) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """All of it is stored, or none."""
        with self._worded_errors(), Session(self._writer) as session, session.begin():
            yield session
        if "log_head" in session.info:
            self._on_logged(session.info["log_head"])

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _worded_errors(self) -> Iterator[None]:
        try:
            yield
        except (StaleDataError, DBAPIError) as error:
            if REFUSAL in str(error):
                raise ConflictError(REFUSAL) from error
            if isinstance(error, StaleDataError | IntegrityError):
                raise ConflictError(
                    "someone else changed this at the same moment; nothing was stored"
                ) from error
            raise StorageError(
                f"the database {self.engine.url.database} cannot be used: {_cause(error)}"
            ) from error


def _with_driver(url: URL) -> URL:
    if url.get_backend_name() not in ("sqlite", "postgresql", "postgres"):
        raise ValueError("loadcomp runs on SQLite and on PostgreSQL")
    return url.set(drivername="postgresql+pg8000") if url.drivername in ("postgresql", "postgres") else url


def _cause(error: DBAPIError) -> str:
    """pg8000 gives the server's whole answer, in which M is the message."""
    said = error.orig.args[0] if error.orig and error.orig.args else None
    return str(said.get("M") if isinstance(said, dict) else error.orig)


def _make_sqlite_safe(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None  # the driver would begin no transaction for a read or a migration
    for pragma in (
        f"busy_timeout={_BUSY_TIMEOUT_MS}",
        "journal_mode=WAL",
        "synchronous=FULL",
        "foreign_keys=ON",
    ):
        connection.execute(f"PRAGMA {pragma}")


def _begin_on_sqlite(connection: Connection) -> None:
    # A writer that takes its lock at once waits its turn; one that takes it late fails.
    connection.exec_driver_sql(
        "BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN"
    )


def _begin_on_postgresql(connection: Connection) -> None:
    if connection.get_execution_options().get("writes"):
        # Each statement after the lock must see all that the last writer stored.
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
    else:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
