"""A condition's summary, for a person at a terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from loadcomp.documents.report import Report
from loadcomp.documents.sections import deadweight, summary
from loadcomp.documents.sections.criteria import criteria_sheet
from loadcomp.documents.sheet import Sheet

_WIDTH_WHEN_PIPED = 120
_LINE_STYLES = {"plain": "", "heading": "bold", "total": "bold", "alert": "bold red"}
_VERDICT_STYLES = {
    "pass": "bold black on green",
    "fail": "bold white on red",
    "incomplete": "bold black on yellow",
}


def print_summary(report: Report) -> None:
    """The verdict comes last, where the eye rests when the output stops."""
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = _WIDTH_WHEN_PIPED
    result = report.result
    ship = result.subject.ship + (" (fictional)" if report.fictional else "")
    console.print(f"{ship}: {result.subject.condition}", style="bold")
    criteria = criteria_sheet("Criteria", result.criteria)
    for sheet in (
        deadweight.groups(result.weights),
        summary.main_figures(result),
        criteria,
        summary.findings(result),
    ):
        console.print(f"\n{sheet.title}", style="bold")
        console.print(_table(sheet))
    verdict = (f" {report.verdict} ", _VERDICT_STYLES[result.verdict])
    console.print(Text.assemble("\n", verdict, " ", report.verdict_reason))


def _table(sheet: Sheet) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_header=sheet.has_headings, show_edge=False, collapse_padding=True)
    for column in sheet.columns:
        heading = f"{column.heading}, {column.unit}" if column.unit else column.heading
        table.add_column(
            heading, justify="right" if column.numeric else "left", no_wrap=column.numeric, overflow="fold"
        )
    for line in sheet.lines:
        table.add_row(*map(Text, line.cells), style=_LINE_STYLES[line.style])
    return table
