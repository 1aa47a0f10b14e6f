"""loadcomp incline"""

import json
import sys
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, instance_option, write_file
from loadcomp.documents.sections.inclining import inclining_sections
from loadcomp.model.result import plain
from loadcomp.services.files import incline_files, inclining_report


@click.command()
@click.argument("ship", type=PATH)
@click.argument("test_file", metavar="TEST", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@click.option("--pdf", type=PATH, metavar="FILE", help="Also write the report.")
@instance_option
def incline(ship: Path, test_file: Path, as_json: bool, pdf: Path | None) -> None:
    """Work out a SHIP's lightship from an inclining TEST file. Nothing is stored."""
    test, found = incline_files(ship, test_file)
    if pdf:
        write_file(pdf, inclining_report(test, found))
    if as_json:
        click.echo(json.dumps(plain(found), indent=2, allow_nan=False))
    else:
        from loadcomp.cli.terminal import print_sheets

        click.echo(f"{found.ship}: {found.name}")
        print_sheets(inclining_sections(test, found)[0].blocks)
    if found.findings:
        sys.exit(FINDINGS)
