"""loadcomp calc"""

import json
import sys
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, instance_option, write_file
from loadcomp.services.files import calculate_files, working_copy


@click.command()
@click.argument("ship", type=PATH)
@click.argument("condition", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@click.option("--pdf", type=PATH, metavar="FILE", help="Also write an unsigned working copy of the printout.")
@instance_option
def calc(ship: Path, condition: Path, as_json: bool, pdf: Path | None) -> None:
    """Calculate a CONDITION file on a SHIP folder or zip. Nothing is stored."""
    report = calculate_files(ship, condition)
    if pdf:
        write_file(pdf, working_copy(report, ship))
    if as_json:
        click.echo(json.dumps(report.result.as_dict(), indent=2, allow_nan=False))
    else:
        from loadcomp.cli.terminal import print_summary

        print_summary(report)
    if report.result.verdict != "pass":
        sys.exit(FINDINGS)
