"""A table as it was read."""

import csv
import io
from dataclasses import dataclass, field

Values = dict[str, float | str]


@dataclass(frozen=True)
class Reading:
    columns: tuple[str, ...]
    #: In our axes and units. A blank cell has no key.
    rows: tuple[Values, ...]
    findings: tuple[str, ...] = ()
    #: What was found, and how it was understood.
    recognised: tuple[tuple[str, str], ...] = ()
    #: What the file does not say and nothing in it contradicts, taken to be as in a ship folder.
    assumed: tuple[str, ...] = ()

    def as_csv(self) -> bytes:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(self.columns)
        writer.writerows([_written(row.get(column, "")) for column in self.columns] for row in self.rows)
        return text.getvalue().encode("utf-8")


@dataclass
class Notes:
    """Gathered on the way. Each is kept once, in order."""

    findings: dict[str, None] = field(default_factory=dict)
    recognised: dict[tuple[str, str], None] = field(default_factory=dict)
    assumed: dict[str, None] = field(default_factory=dict)

    def find(self, finding: str) -> None:
        self.findings[finding] = None

    def recognise(self, what: str, how: str) -> None:
        self.recognised[what, how] = None

    def assume(self, what: str, how: str, option: str) -> None:
        self.recognise(what, f"taken to be {how}; the file does not say")
        self.assumed[f"{what}: taken to be {how}; if not, give {option}"] = None


def _written(value: float | str) -> str:
    if isinstance(value, str):
        return f"'{value}" if value.startswith(("=", "@")) else value  # a spreadsheet would run it
    return f"{value:.12g}"
