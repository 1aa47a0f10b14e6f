"""loadcomp incline"""

import sys
from pathlib import Path

import click

from loadcomp.cli.common import (
    FINDINGS,
    PATH,
    instance_option,
    json_option,
    pdf_option,
    print_json,
    write_file,
)
from loadcomp.model.result import plain


@click.command()
@click.argument("ship", type=PATH)
@click.argument("test_file", metavar="TEST", type=PATH)
@json_option
@pdf_option
@instance_option
def incline(ship: Path, test_file: Path, as_json: bool, pdf: Path | None) -> None:
    """Work out a SHIP's lightship from an inclining TEST file. Nothing is stored."""
    from loadcomp.cli.terminal import print_sheets
    from loadcomp.documents.sections.inclining import inclining_sections
    from loadcomp.services.files import reports, working_copies

    test, found = reports.work_up_inclining(ship, test_file)
    if pdf:
        write_file(pdf, working_copies.of_inclining(ship, test, found))
    if as_json:
        print_json(plain(found))
    else:
        click.echo(f"{found.ship}: {found.name}")
        print_sheets(inclining_sections(test, found)[0].blocks)
    if found.findings:
        sys.exit(FINDINGS)
