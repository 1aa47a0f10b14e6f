"""loadcomp survey"""

import json
import sys
from collections.abc import Callable
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, instance_option, write_file
from loadcomp.services.files import paper_working_copy, survey_files


@click.group()
def survey() -> None:
    """Draft surveys and ullage reports, from files alone. Nothing is stored."""


def _from_files(command: Callable[..., None]) -> Callable[..., None]:
    for parameter in (
        instance_option,
        click.option("--pdf", type=PATH, metavar="FILE", help="Also write an unsigned working copy."),
        click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON."),
        click.argument("file", type=PATH),
        click.argument("ship", type=PATH),
    ):
        command = parameter(command)
    return command


@survey.command()
@_from_files
def draft(ship: Path, file: Path, as_json: bool, pdf: Path | None) -> None:
    """Weigh a SHIP's cargo from a draft survey FILE."""
    _report("draft_survey", ship, file, as_json, pdf)


@survey.command()
@_from_files
def ullage(ship: Path, file: Path, as_json: bool, pdf: Path | None) -> None:
    """Work out the oil in a SHIP's tanks from an ullage report FILE."""
    _report("ullage_report", ship, file, as_json, pdf)


def _report(kind: str, ship: Path, file: Path, as_json: bool, pdf: Path | None) -> None:
    paper = survey_files(kind, ship, file)
    if pdf:
        write_file(pdf, paper_working_copy(paper))
    if as_json:
        click.echo(json.dumps(paper.result, indent=2, allow_nan=False))
    else:
        from loadcomp.cli.terminal import print_sheets

        click.echo(f"{paper.ship.name}: {paper.title}")
        # The result comes last, where the eye rests when the output stops.
        for section in (*paper.sections[1:], paper.sections[0]):
            click.secho(f"\n{section.title.upper()}", bold=True)
            print_sheets(section.blocks)
        click.echo(f"\n{paper.outcome}. Findings: {len(paper.exceptions) or 'none'}.")
        for message in paper.exceptions.values():
            click.echo(message)
    if paper.exceptions:
        sys.exit(FINDINGS)
