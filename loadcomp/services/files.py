"""What can be done from files alone, with no database."""

from datetime import UTC, datetime
from pathlib import Path

from loadcomp.documents.occasion import Occasion
from loadcomp.documents.report import Report, report_of
from loadcomp.errors import blaming
from loadcomp.evaluation import evaluate
from loadcomp.formats.condition_file import read_condition
from loadcomp.formats.ship_folder import read_ship
from loadcomp.margins.kg_curves import kg_curves
from loadcomp.model.kg_curves import KgCurves


def calculate_files(ship_path: Path, condition_path: Path) -> Report:
    ship, condition = read_ship(ship_path), read_condition(condition_path)
    with blaming(str(condition_path)):
        return report_of(ship, evaluate(ship, condition))


def kg_curves_of_folder(ship_path: Path, trim_m: float) -> KgCurves:
    return kg_curves(read_ship(ship_path), trim_m)


def working_copy(report: Report) -> bytes:
    from loadcomp.documents.pdf.printout import printout  # most calculations print nothing

    return printout(report, Occasion(printed_at=datetime.now(UTC)))
