"""loadcomp ship test"""

import json
import sys
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, instance_option
from loadcomp.documents.sections.approved import figures, overview
from loadcomp.errors import InputError
from loadcomp.model.result import plain
from loadcomp.services.files import rerun_folder


@click.command("test")
@click.argument("source", metavar="SHIP", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print every figure as JSON.")
@instance_option
def rerun_test_conditions(source: Path, as_json: bool) -> None:
    """Hold a SHIP's test conditions to her booklet's results."""
    reruns = rerun_folder(source)
    if not reruns:
        raise InputError("has no test conditions: there is no expected/NAME.csv", file=str(source))
    failed = [one for one in reruns if one.has_failed]
    if as_json:
        click.echo(json.dumps(plain(reruns), indent=2))
    else:
        from loadcomp.cli.terminal import print_sheets

        print_sheets([*figures(failed), overview(reruns)])
        for one in failed:
            click.echo(f"{one.name} FAILS. {one.fault}".strip())
    if failed:
        sys.exit(FINDINGS)
