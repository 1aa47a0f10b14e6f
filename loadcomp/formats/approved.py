"""The test conditions in a ship folder: `conditions/NAME.toml` with `expected/NAME.csv`."""

import json
import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from loadcomp.errors import InputError, blaming
from loadcomp.formats.condition_file import condition_from_bytes
from loadcomp.formats.csv_export import as_csv
from loadcomp.formats.csv_table import read_table
from loadcomp.formats.ship_folder import ShipFolder
from loadcomp.model.approved import Approved, ExpectedRow
from loadcomp.model.condition import Condition


def approved_in(folder: ShipFolder) -> tuple[Approved, ...]:
    """A condition with no booklet results is only a template. One that cannot be read is a failure."""
    conditions, expected = (_files(folder, part) for part in ("conditions", "expected"))
    return tuple(_approved(folder, conditions.get(stem), file) for stem, file in sorted(expected.items()))


def with_approved(folder: ShipFolder, condition: Condition, expected: Sequence[ExpectedRow]) -> ShipFolder:
    """In place of any of the same name."""
    stem = re.sub(r"\W+", "-", condition.name).strip("-")[:60].lower() or "condition"
    replaced = {_files(folder, part).get(stem) for part in ("conditions", "expected")}
    added = {
        f"conditions/{stem}.json": json.dumps(condition.as_dict(), indent=2, ensure_ascii=False).encode(
            "utf-8"
        ),
        f"expected/{stem}.csv": as_csv(
            list(ExpectedRow.model_fields), [list(dict(row).values()) for row in expected]
        ),
    }
    return ShipFolder(
        folder.origin, {name: data for name, data in folder.files.items() if name not in replaced} | added
    )


def _files(folder: ShipFolder, part: str) -> dict[str, str]:
    names = (name for name in folder.files if name.lower().startswith(f"{part}/"))
    return {
        PurePosixPath(name).stem.lower(): name
        for name in names
        if name.lower().endswith((".toml", ".json", ".csv"))
    }


def _approved(folder: ShipFolder, condition_file: str | None, expected_file: str) -> Approved:
    name = PurePosixPath(expected_file).stem
    if condition_file is None:
        return Approved(name=name, fault=f"{expected_file} has no condition of its name.")
    try:
        with blaming(expected_file):
            expected = read_table(folder.files[expected_file], ExpectedRow)
        return Approved(
            name=name,
            condition=condition_from_bytes(folder.files[condition_file], condition_file),
            expected=expected,
        )
    except InputError as error:
        return Approved(name=name, fault=f"It cannot be read: {error}.")
