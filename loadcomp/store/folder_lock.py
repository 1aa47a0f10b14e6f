"""Keeps a restore and the programs that use a data folder apart.

The lock is SQLite's, on an empty file: it works alike on every system, and ends when its process does.
"""

import sqlite3
from contextlib import ExitStack
from pathlib import Path

from loadcomp.errors import ConflictError, StorageError

_FILE = "in-use.lock"
_WAIT_S = 2


def shared_lock(folder: Path) -> sqlite3.Connection:
    """It holds until it is closed."""
    refusal = f"a backup is being restored into {folder}; try again when that is done"
    return _lock(folder, "BEGIN; SELECT * FROM sqlite_master", refusal)


def sole_lock(folder: Path) -> sqlite3.Connection:
    refusal = f"loadcomp is running on {folder}; stop the server first"
    return _lock(folder, "PRAGMA journal_mode=OFF; BEGIN EXCLUSIVE", refusal)


def _lock(folder: Path, statements: str, refusal: str) -> sqlite3.Connection:
    try:
        with ExitStack() as undo:
            lock = sqlite3.connect(
                folder / _FILE, timeout=_WAIT_S, isolation_level=None, check_same_thread=False
            )
            undo.callback(lock.close)
            lock.executescript(statements)
            undo.pop_all()
            return lock
    except sqlite3.Error as error:
        if error.sqlite_errorname == "SQLITE_BUSY":
            raise ConflictError(refusal) from error
        raise StorageError(f"{folder / _FILE} cannot be used: {error}") from error
