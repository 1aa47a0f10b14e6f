"""Putting a backup in an instance's place. The database changes in one transaction, or not at all."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from sqlalchemy import Connection, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, StatementError

from loadcomp.errors import ConflictError, InputError, StorageError, blaming
from loadcomp.services.instance import database_url, make_folder
from loadcomp.store.backup_file import KEYS_FOLDER, SESSION_KEY, Backup, checked_backup, missing_tables
from loadcomp.store.backup_folder import keep_backup, unused_path
from loadcomp.store.base import Base
from loadcomp.store.database import Database, breaks_a_constraint
from loadcomp.store.guards import install_guards
from loadcomp.store.key_files import KeyFiles
from loadcomp.store.rows_as_text import continue_ids, insert_lines, reflected
from loadcomp.store.schema import VERSION_TABLE, upgrade_to, version_of
from loadcomp.store.witness import Witness


@dataclass(frozen=True)
class Restored:
    made_at: datetime
    #: Where what it replaced is kept.
    former: Path | None


def restore(path: Path, folder: Path, *, replace: bool = False) -> Restored:
    with blaming(str(path)), checked_backup(path) as backup:
        make_folder(folder)
        try:
            with (
                _damaged_set_aside(folder, replace) as aside,
                closing(Database(database_url(folder))) as database,
            ):
                former = _restore(backup, database, folder, replace)
        except OSError as error:
            raise StorageError(f"the backup cannot be restored into {folder}: {error.strerror}") from error
        return Restored(backup.manifest.made_at, aside or former)


def _restore(backup: Backup, database: Database, folder: Path, replace: bool) -> Path | None:
    witness, former = Witness(folder), None
    with ExitStack() as undo:
        with database.writing() as session:
            connection = session.connection()
            if version_of(connection):
                _require_replace(replace)
                former = keep_backup(database, folder, "before-restore")
                _drop_tables(connection)
            _load(backup, connection)
            _write_keys(backup, folder, undo)
            # If the power fails about the commit, no witness is better than the other log's.
            undo.callback(witness.replace, witness.read())
            witness.replace(None)
        undo.pop_all()
    witness.replace(backup.manifest.log_head)
    return former


def _require_replace(replace: bool) -> None:
    if not replace:
        raise ConflictError(
            "there is an instance here already; --replace keeps a copy of it and then replaces it"
        )


def _drop_tables(connection: Connection) -> None:
    """Their guards go with them. Tables that are not loadcomp's stay."""
    metadata = reflected(connection)
    ours = {VERSION_TABLE, *Base.metadata.tables}
    for table in reversed(metadata.sorted_tables):
        if table.name in ours:
            table.drop(connection)


def _load(backup: Backup, connection: Connection) -> None:
    """Into the schema that it was made from, which is then migrated."""
    manifest, foreign = backup.manifest, set(reflected(connection).tables)
    upgrade_to(connection, manifest.schema_version)
    tables = [table for table in reflected(connection).sorted_tables if table.name not in foreign]
    if missing := missing_tables(manifest, (table.name for table in tables)):
        raise InputError(f"is damaged: it lacks the table {min(missing)}")
    for table in tables:
        if note := manifest.tables.get(table.name):
            try:
                insert_lines(connection, table, note.columns, backup.lines(table.name))
            except (StatementError, ValueError, KeyError, TypeError) as error:
                if isinstance(error, DBAPIError) and not breaks_a_constraint(error):
                    raise  # the database's trouble, such as a full disk
                raise InputError(f"is damaged: its rows do not fit the table {table.name}") from error
            continue_ids(connection, table, note.last_id)
    upgrade_to(connection, "head")
    install_guards(connection)


def _write_keys(backup: Backup, folder: Path, undo: ExitStack) -> None:
    """Other keys stay, since each authority's has its own name. The one for logins goes, and they with it."""
    keys = KeyFiles(folder / KEYS_FOLDER)
    for name, secret in {**backup.key_files(), SESSION_KEY: None}.items():
        path, before = folder / KEYS_FOLDER / name, keys.read(name) if keys.exists(name) else None
        if secret == before:
            continue
        if secret is None:
            path.unlink()
        else:
            keys.write(name, secret)
        if before is None:
            undo.callback(path.unlink)
        else:
            undo.callback(keys.write, name, before)


@contextmanager
def _damaged_set_aside(folder: Path, replace: bool) -> Iterator[Path | None]:
    """A damaged SQLite file cannot be backed up, so it is kept as it is. It returns if the restore fails."""
    file = _sqlite_file(folder)
    if not (file and file.is_file() and _is_damaged(file)):
        yield None
        return
    _require_replace(replace)
    aside = unused_path(folder, "damaged", "")
    aside.mkdir()
    parts = [file.with_name(file.name + ending) for ending in ("-shm", "-wal", "-journal", "")]
    with ExitStack() as undo:
        undo.callback(aside.rmdir)
        for part in filter(Path.exists, parts):
            undo.callback(part.replace(aside / part.name).replace, part)
        yield aside
        undo.pop_all()


def _sqlite_file(folder: Path) -> Path | None:
    with suppress(ArgumentError, ValueError):  # opening it will say what is wrong
        url = make_url(database_url(folder))
        if url.get_backend_name() == "sqlite" and url.database:
            return Path(url.database)
    return None


def _is_damaged(file: Path) -> bool:
    try:
        with closing(sqlite3.connect(file)) as connection:
            return bool(connection.execute("PRAGMA quick_check(1)").fetchone() != ("ok",))
    except sqlite3.DatabaseError as error:
        return error.sqlite_errorname.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB"))
