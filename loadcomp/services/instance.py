"""An instance: one ship's or one office's database and keys."""

import os
import secrets
from collections import OrderedDict
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from threading import Lock

from sqlalchemy import URL
from sqlalchemy.orm import Session

from loadcomp.errors import StorageError
from loadcomp.evaluation import evaluate
from loadcomp.formats.ship_folder import ShipFolder
from loadcomp.model.ship import Ship
from loadcomp.store.database import Database
from loadcomp.store.key_files import KeyFiles
from loadcomp.store.schema import migrate
from loadcomp.store.ship_data import read_ship
from loadcomp.store.tables import ShipRevision
from loadcomp.store.witness import Witness

_DATABASE_FILE = "loadcomp.sqlite"
_SESSION_KEY = "sessions.key"
_SHIPS_KEPT = 3


class Instance:
    """Opening one makes its folder if need be, and migrates its database."""

    def __init__(self, folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise StorageError(f"the data folder {folder} cannot be made: {error.strerror}") from error
        self.folder = folder
        self.keys = KeyFiles(folder / "keys")
        self.witness = Witness(folder)
        url = _other_database() or URL.create("sqlite", database=str(folder / _DATABASE_FILE))
        self.database = Database(url, on_logged=self.witness.note)
        migrate(self.database)
        self._ships: OrderedDict[int, Ship] = OrderedDict()
        self._ships_lock = Lock()

    @staticmethod
    def exists(folder: Path) -> bool:
        return bool(_other_database()) or (folder / _DATABASE_FILE).is_file()

    def close(self) -> None:
        self.database.close()

    def ship(self, session: Session, revision: ShipRevision) -> Ship:
        """A revision never changes, so the last few that were used are kept ready."""
        with self._ships_lock:
            ship = self._ships.pop(revision.id, None) or stored_ship(session, revision)
            self._ships[revision.id] = ship
            if len(self._ships) > _SHIPS_KEPT:
                self._ships.popitem(last=False)
            return ship

    def session_key(self) -> bytes:
        """Signs the login cookies. Each instance makes its own."""
        if not self.keys.exists(_SESSION_KEY):
            self.keys.write(_SESSION_KEY, secrets.token_bytes(32))
        return self.keys.read(_SESSION_KEY)


#: The screen shows a condition and then saves it, and a signer reviews it and then signs.
evaluated = lru_cache(maxsize=2)(evaluate)


def stored_ship(session: Session, revision: ShipRevision) -> Ship:
    return read_ship(session, revision, stored_folder(revision).meshes)


def stored_folder(revision: ShipRevision) -> ShipFolder:
    return ShipFolder(revision.vessel.name, {file.name: file.content for file in revision.files})


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def _other_database() -> str | None:
    return os.environ.get("LOADCOMP_DATABASE_URL")
