"""What can be done from files alone, with no database."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from pathlib import Path

from loadcomp.approval.rerun import failure_words, rerun
from loadcomp.calc.shapes.booklet import booklet_tables, usual_trims_m
from loadcomp.calc.shapes.form import form_at
from loadcomp.calc.shapes.meshes import hull_mesh
from loadcomp.documents.occasion import Occasion
from loadcomp.documents.paper import Paper
from loadcomp.documents.report import Report, report_of
from loadcomp.documents.surveys import survey_paper
from loadcomp.errors import blaming
from loadcomp.evaluation import evaluate
from loadcomp.formats.approved import approved_in
from loadcomp.formats.condition_file import read_condition, read_inclining_test, read_survey
from loadcomp.formats.ship_folder import ShipFolder, open_ship_folder, read_ship
from loadcomp.margins.kg_curves import kg_curves
from loadcomp.model.approved import Rerun
from loadcomp.model.form import Form
from loadcomp.model.inclining import Inclining, IncliningTest
from loadcomp.model.kg_curves import KgCurves
from loadcomp.rules.inclining import evaluate_inclining


def calculate_files(ship_path: Path, condition_path: Path) -> Report:
    ship, condition = read_ship(ship_path), read_condition(condition_path)
    with blaming(str(condition_path)):
        return report_of(ship, evaluate(ship, condition))


def kg_curves_of_folder(ship_path: Path, trim_m: float) -> KgCurves:
    return kg_curves(read_ship(ship_path), trim_m)


def rerun_folder(ship_path: Path) -> tuple[Rerun, ...]:
    folder = open_ship_folder(ship_path)
    approved = approved_in(folder)
    ship = folder.ship()
    return tuple(rerun(ship, one) for one in approved)


def working_copy(report: Report, ship_path: Path) -> bytes:
    from loadcomp.documents.pdf.printout import printout  # most calculations print nothing

    failure = failure_words(rerun_folder(ship_path))
    return printout(report, Occasion(printed_at=datetime.now(UTC), exceptions=(failure,) if failure else ()))


def incline_files(ship_path: Path, test_path: Path) -> tuple[IncliningTest, Inclining]:
    ship, test = read_ship(ship_path), read_inclining_test(test_path)
    with blaming(str(test_path)):
        return test, evaluate_inclining(ship, test)


def inclining_report(test: IncliningTest, found: Inclining) -> bytes:
    from loadcomp.documents.pdf.printout import inclining_printout

    return inclining_printout(test, found, Occasion(printed_at=datetime.now(UTC)))


def survey_files(kind: str, ship_path: Path, survey_path: Path) -> Paper:
    ship, survey = read_ship(ship_path), read_survey(kind, survey_path)
    with blaming(str(survey_path)):
        return survey_paper(ship, survey)


def paper_working_copy(paper: Paper) -> bytes:
    from loadcomp.documents.pdf.printout import paper_printout

    occasion = Occasion(printed_at=datetime.now(UTC), exceptions=tuple(paper.exceptions.values()))
    return paper_printout(paper, occasion)


def form_of_folder(
    ship_path: Path, draft_m: float, trim_m: float, heel_deg: float, density_t_m3: float | None
) -> Form:
    ship = read_ship(ship_path)
    with blaming(str(ship_path)):
        density_t_m3 = density_t_m3 or ship.particulars.table_density_t_m3
        return form_at(hull_mesh(ship), ship.particulars, draft_m, trim_m, heel_deg, density_t_m3)


def with_generated_tables(
    ship_path: Path, trims_m: Sequence[float], advance: Callable[[float], None]
) -> ShipFolder:
    """Her folder, with a booklet's tables worked out from her geometry."""
    from loadcomp.formats.ship_writer import with_tables

    folder = open_ship_folder(ship_path)
    ship = folder.ship()
    made = with_tables(folder, booklet_tables(ship, sorted(set(trims_m)) or usual_trims_m(ship), advance))
    made.ship()  # what is written must read
    return made
