"""Opens the database, on SQLite or PostgreSQL, and hands out transactions."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from threading import Lock

from sqlalchemy import URL, Connection, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from sqlalchemy.orm import Session
from sqlalchemy.orm.exc import StaleDataError

from loadcomp.errors import ConflictError, StorageError
from loadcomp.store.guards import REFUSAL
from loadcomp.store.log import Head

_WAIT_S = 60
_BUSY = "the database is busy; nothing was stored, so try again"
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
        self._turn = Lock()

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._worded_errors(), Session(self.engine) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """All of it is stored, or none."""
        with self._worded_errors(), self._taking_turns(), Session(self._writer) as session, session.begin():
            yield session
        if "log_head" in session.info:
            self._on_logged(session.info["log_head"])

    def use_write_ahead_log(self) -> None:
        """This changes a SQLite file for good, so it waits until the file is known to be one of ours."""
        if self.engine.dialect.name == "sqlite":
            try:
                with closing(self.engine.raw_connection()) as connection:
                    connection.cursor().execute("PRAGMA journal_mode=WAL")
            except sqlite3.Error as error:
                raise StorageError(
                    f"the database {self.engine.url.database} cannot be used: {error}"
                ) from error

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _taking_turns(self) -> Iterator[None]:
        """A writer that waits here holds no connection, so the pool is left to the readers."""
        if not self._turn.acquire(timeout=_WAIT_S):
            raise StorageError(_BUSY)
        try:
            yield
        finally:
            self._turn.release()

    @contextmanager
    def _worded_errors(self) -> Iterator[None]:
        try:
            yield
        except PoolTimeoutError as error:
            raise StorageError(_BUSY) from error
        except (StaleDataError, DBAPIError) as error:
            if REFUSAL in str(error):
                raise ConflictError(REFUSAL) from error
            if isinstance(error, StaleDataError) or breaks_a_constraint(error):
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


def breaks_a_constraint(error: Exception) -> bool:
    """pg8000 calls only a duplicate an IntegrityError, so PostgreSQL's own code is read."""
    said = error.orig.args[0] if isinstance(error, DBAPIError) and error.orig and error.orig.args else None
    return isinstance(error, IntegrityError) or (isinstance(said, dict) and said.get("C", "")[:2] == "23")


def _cause(error: DBAPIError) -> str:
    """pg8000 gives the server's whole answer, in which M is the message."""
    if getattr(error.orig, "sqlite_errorname", "").startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return f"{error.orig}; see whether the disk is full or failing. What was saved before is kept"
    said = error.orig.args[0] if error.orig and error.orig.args else None
    return str(said.get("M") if isinstance(said, dict) else error.orig)


def _make_sqlite_safe(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None  # the driver would begin no transaction for a read or a migration
    for pragma in (
        f"busy_timeout={_WAIT_S * 1000}",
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
        connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{_WAIT_S}s'")
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
    else:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
