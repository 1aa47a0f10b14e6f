"""loadcomp baplie"""

import json
import sys
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, instance_option
from loadcomp.errors import blaming
from loadcomp.formats.text import read_bytes


@click.command()
@click.argument("file", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the totals and every box as JSON.")
@instance_option
def baplie(file: Path, as_json: bool) -> None:
    """Read a terminal's BAPLIE FILE, with no ship. Exits with 1 if a box has no mass."""
    from loadcomp.formats.baplie.reader import read_baplie

    with blaming(str(file)):
        stow = read_baplie(read_bytes(file))
    boxes, weightless = stow.containers, sum(box.mass_t is None for box in stow.containers)
    if as_json:
        totals = {"containers": len(boxes), "mass_t": stow.mass_t, "without_mass": weightless}
        click.echo(json.dumps(vars(stow) | totals | {"boxes": [box.model_dump() for box in boxes]}, indent=2))
    else:
        verified = sum(box.verified for box in boxes)
        click.echo(
            f"BAPLIE {stow.version}: {len(boxes)} containers, {stow.mass_t:.3f} t; {verified} masses are "
            "verified."
        )
    for warning in stow.warnings:
        click.echo("".join(letter if letter.isprintable() else "?" for letter in warning), err=True)
    if weightless:
        sys.exit(FINDINGS)
