"""Write the database, backup and signed printout that every later release must open.

Once a format is released its fixtures are never made again: a new format gets a new folder.
"""

import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from workload import PASSWORD, loaded, prepare

from loadcomp import parse_condition
from loadcomp.services import authority, backups, conditions, printouts
from loadcomp.services.instance import Instance
from loadcomp.services.roles import COMMAND_LINE
from loadcomp.services.signing import Credentials
from loadcomp.store.backup_file import FORMAT

FIXTURES = Path(__file__).parents[1] / "tests" / "fixtures" / f"format-{FORMAT}"


def main() -> None:
    os.environ.pop("LOADCOMP_DATABASE_URL", None)
    with tempfile.TemporaryDirectory() as scratch:
        made = Path(scratch)
        with closing(Instance(made / "instance")) as instance:
            prepare(instance)
            signed, _ = (
                conditions.create_condition(instance, COMMAND_LINE, 1, parse_condition(loaded(name, cargo_t)))
                for name, cargo_t in (("Departure", 605), ("Arrival", 500))
            )
            printouts.sign_condition(instance, signed, Credentials("officer", PASSWORD, "A trial"))
            backups.back_up_to(instance.folder, made / "backup.zip")  # now, to be one PDF smaller
            printout = printouts.sign_condition(instance, signed, Credentials("master", PASSWORD, "A trial"))
            (made / "countersigned.pdf").write_bytes(printout.pdf)
            (made / "authority.pem").write_bytes(authority.export_authority(instance)[0])
        _shrink(made / "instance" / "loadcomp.sqlite")
        shutil.rmtree(FIXTURES, ignore_errors=True)
        shutil.copytree(made, FIXTURES)
    size = sum(path.stat().st_size for path in FIXTURES.rglob("*") if path.is_file())
    print(f"Wrote {size // 1000} kB into {FIXTURES}")


def _shrink(database: Path) -> None:
    """Most tables are empty, and each takes a page."""
    with closing(sqlite3.connect(database, isolation_level=None)) as connection:
        connection.executescript(
            "PRAGMA journal_mode=DELETE; PRAGMA page_size=512; VACUUM; PRAGMA journal_mode=WAL"
        )


if __name__ == "__main__":
    main()
