"""loadcomp stages"""

import json
import sys
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, instance_option, write_file


@click.command()
@click.argument("ship", type=PATH)
@click.argument("plan", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@click.option("--pdf", type=PATH, metavar="FILE", help="Also write an unsigned working copy.")
@instance_option
def stages(ship: Path, plan: Path, as_json: bool, pdf: Path | None) -> None:
    """Judge a SHIP through each step of a PLAN, from files alone."""
    from loadcomp.services.files import paper_working_copy
    from loadcomp.services.plan_files import plan_files

    paper = plan_files(ship, plan)
    if pdf:
        write_file(pdf, paper_working_copy(paper))
    if as_json:
        click.echo(json.dumps(paper.result, indent=2, allow_nan=False))
    else:
        from loadcomp.cli.terminal import print_sheets

        click.echo(f"{paper.ship.name}: {paper.title}")
        sections = {section.id: section for section in paper.sections}
        for name in ("points", "steps", "outcome"):
            print_sheets(sections[name].blocks)
        click.echo("\n".join(("", paper.outcome, *paper.exceptions.values())))
    if paper.exceptions:
        sys.exit(FINDINGS)
