"""Secrets kept beside the database, readable by their owner alone."""

import os
import tempfile
from pathlib import Path

from loadcomp.errors import StorageError


class KeyFiles:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def exists(self, name: str) -> bool:
        return (self._folder / name).is_file()

    def read(self, name: str) -> bytes:
        try:
            return (self._folder / name).read_bytes()
        except OSError as error:
            raise StorageError(f"the key {self._folder / name} cannot be read: {error.strerror}") from error

    def write(self, name: str, secret: bytes) -> None:
        """Whole and on the disk before it has its name, since the database is about to rely on it."""
        try:
            self._folder.mkdir(mode=0o700, exist_ok=True)
            descriptor, unfinished = tempfile.mkstemp(dir=self._folder)
            with os.fdopen(descriptor, "wb") as file:
                file.write(secret)
                file.flush()
                os.fsync(descriptor)
            Path(unfinished).replace(self._folder / name)
        except OSError as error:
            raise StorageError(
                f"the key {self._folder / name} cannot be written: {error.strerror}"
            ) from error
