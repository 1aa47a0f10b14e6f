"""Opens the database, brings it to this version's schema, and hands out transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import URL, Connection, Engine, create_engine, event, inspect, text
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError
from sqlalchemy.orm import Session
from sqlalchemy.orm.exc import StaleDataError

from loadcomp.errors import ConflictError, StorageError
from loadcomp.locations import MIGRATIONS

_BUSY_TIMEOUT_MS = 30_000


class Database:
    def __init__(self, url: str | URL) -> None:
        try:
            self.engine = create_engine(url, hide_parameters=True, pool_pre_ping=True)
        except (ArgumentError, ImportError, ValueError) as error:
            raise StorageError(f"the database address cannot be used: {error}") from error
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", _make_sqlite_safe)
            event.listen(self.engine, "begin", _begin_on_sqlite)
        self._writer = self.engine.execution_options(writes=True)
        with self._worded_errors():
            _migrate(self._writer)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._worded_errors(), Session(self.engine) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """All of it is stored, or none."""
        with self._worded_errors(), Session(self._writer) as session, session.begin():
            yield session

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _worded_errors(self) -> Iterator[None]:
        try:
            yield
        except (StaleDataError, IntegrityError) as error:
            raise ConflictError("someone else changed this at the same moment; nothing was stored") from error
        except DBAPIError as error:
            raise StorageError(
                f"the database {self.engine.url.database} cannot be used: {error.orig}"
            ) from error


def _migrate(engine: Engine) -> None:
    """Each migration's file starts with its number, so a database that is up to date needs no Alembic."""
    known = sorted(path.name[:4] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))
    with engine.begin() as connection:
        is_new = not inspect(connection).has_table("alembic_version")
        current = None if is_new else connection.scalar(text("SELECT version_num FROM alembic_version"))
        if current is not None and current not in known:
            raise StorageError("the database was written by a newer loadcomp; it has been left as it is")
        if [current] != known[-1:]:
            from alembic.command import upgrade
            from alembic.config import Config

            config = Config(attributes={"connection": connection})
            config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
            upgrade(config, "head")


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
