"""The `loadcomp` command. Each subcommand imports what it needs, so that `calc` starts quickly."""

import codecs
import gc
import io
import sys

import click

from loadcomp.cli import (
    adviser,
    archive,
    authority,
    backups,
    baplie,
    calc,
    conditions,
    fleet,
    inclining,
    serve,
    ships,
    signatures,
    stages,
    surveys,
    tables,
    users,
)
from loadcomp.cli.common import UNUSABLE_INPUT, instance_option
from loadcomp.errors import LoadcompError
from loadcomp.version import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="loadcomp")
@instance_option
def loadcomp() -> None:
    """An onboard loading computer.

    Exit status: 0 for a pass or success; 1 for a verdict of fail or incomplete, findings to read, or a
    printout that is not genuine; 2 for input that cannot be used.
    """


for _command in (
    serve.serve,
    calc.calc,
    inclining.incline,
    surveys.survey,
    users.user,
    ships.ship,
    tables.table,
    conditions.condition,
    authority.ca,
    signatures.verify,
    baplie.baplie,
    stages.stages,
    adviser.advise,
    archive.archive,
    fleet.fleet,
    backups.backup,
    backups.restore,
):
    loadcomp.add_command(_command)


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """Windows writes redirected output in a code page. It must lose neither the result nor a sign."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    signs = {"≥": ">=", "≤": "<=", "−": "-", "–": "-", "⁴": "4", "Δ": "Displ.", "φ": "phi"}
    return "".join(signs.get(letter, "?") for letter in error.object[error.start : error.end]), error.end


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        codecs.register_error("plainer", _plainer)
        sys.stdout.reconfigure(errors="plainer")
    gc.freeze()  # the libraries never become garbage, and searching them slows the reading of tables
    try:
        loadcomp.main(arguments, prog_name="loadcomp")
    except LoadcompError as error:
        click.echo(f"loadcomp: {error}", err=True)
        sys.exit(UNUSABLE_INPUT)
