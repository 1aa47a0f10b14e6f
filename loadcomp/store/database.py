"""Opens the database, on SQLite or PostgreSQL, and hands out transactions."""

import json
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from threading import Lock

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, DontWrapMixin, IntegrityError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from sqlalchemy.orm import Session
from sqlalchemy.orm.exc import StaleDataError

from loadcomp.errors import ConflictError, InputError, StorageError
from loadcomp.store.guards import REFUSAL

_WAIT_S = 60
_BUSY = "the database is busy; nothing was stored, so try again"
_WRITERS_LOCK = int.from_bytes(b"loadcomp")


class Database:
    """Writers take turns, on either engine and from any number of processes. A reader sees one moment."""

    def __init__(self, url: str | URL, on_logged: Callable[[], None] = lambda: None) -> None:
        """`on_logged` is called after each commit that has added to the log."""
        try:
            self.engine = create_engine(
                _with_driver(make_url(url)),
                hide_parameters=True,
                pool_pre_ping=True,
                json_serializer=_as_json,
            )
        except (ArgumentError, ImportError, ValueError) as error:
            raise StorageError(f"the database address cannot be used: {error}") from error
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", _make_sqlite_safe)
            event.listen(self.engine, "begin", _begin_on_sqlite)
        else:
            event.listen(self.engine, "begin", _begin_on_postgresql)
        self._writer = self.engine.execution_options(writes=True)
        self._turn, self._on_logged = Lock(), on_logged

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._worded_errors(), Session(self.engine) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """All of it is stored, or none."""
        with self._transaction(self._writer) as session:
            yield session
        if session.info.get("has_logged"):
            self._on_logged()

    @contextmanager
    def rebuilding(self) -> Iterator[Connection]:
        """For migrations. SQLite alters a table by dropping it, so its foreign keys are off meanwhile."""
        try:
            with self._transaction(self._writer.execution_options(rebuilds=True)) as session:
                yield session.connection()
        finally:
            self.engine.dispose()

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
    def _transaction(self, writer: Engine) -> Iterator[Session]:
        """A writer that waits here holds no connection, so the pool is left to the readers."""
        if not self._turn.acquire(timeout=_WAIT_S):
            raise StorageError(_BUSY)
        try:
            with self._worded_errors(), Session(writer) as session, session.begin():
                yield session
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


class _NotFiniteError(InputError, DontWrapMixin):
    """SQLAlchemy lets it through as it is."""


def _as_json(value: object) -> str:
    """SQLite would store NaN, which PostgreSQL and a browser then refuse."""
    try:
        return json.dumps(value, allow_nan=False)
    except ValueError as error:
        raise _NotFiniteError("a number that is not finite cannot be stored") from error


def _with_driver(url: URL) -> URL:
    if url.get_backend_name() not in ("sqlite", "postgresql", "postgres"):
        raise ValueError("loadcomp runs on SQLite and on PostgreSQL")
    if url.drivername not in ("postgresql", "postgres"):
        return url
    if not url.username or url.query.keys() - {"unix_sock"}:  # pg8000 knows none of libpq's options
        raise ValueError("write it as postgresql://USER:PASSWORD@HOST/DATABASE, with no options")
    return url.set(drivername="postgresql+pg8000")


def dangling_tables(connection: Connection) -> list[str]:
    """Those with a row that points to nothing. Only SQLite lets its foreign keys be switched off."""
    if connection.dialect.name != "sqlite":
        return []
    return sorted(set(connection.exec_driver_sql("PRAGMA foreign_key_check").scalars()))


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
        "fullfsync=ON",  # without it, macOS leaves a commit in the disk's cache
        "foreign_keys=ON",
    ):
        connection.execute(f"PRAGMA {pragma}")


def _begin_on_sqlite(connection: Connection) -> None:
    if connection.get_execution_options().get("rebuilds"):
        connection.exec_driver_sql("PRAGMA foreign_keys=OFF")  # it has no effect inside a transaction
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
