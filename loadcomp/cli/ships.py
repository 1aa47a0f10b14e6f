"""loadcomp ship"""

from pathlib import Path

import click

from loadcomp.cli.common import PATH, instance_option, open_instance
from loadcomp.formats.ship_folder import open_ship_folder
from loadcomp.services.roles import COMMAND_LINE


@click.group()
def ship() -> None:
    """Ships' data in the database."""


@ship.command("import")
@click.argument("source", metavar="SHIP", type=PATH)
@instance_option
def import_(source: Path) -> None:
    """Store a SHIP folder or zip as a new revision of that ship's data."""
    from loadcomp.services.ships import import_ship

    folder = open_ship_folder(source)
    revision, is_new = import_ship(open_instance(), COMMAND_LINE, folder)
    outcome = "Stored" if is_new else "Nothing has changed since"
    click.echo(
        f"{outcome} revision {revision.number} of {revision.name}, fingerprint {revision.fingerprint}."
    )


@ship.command()
@click.argument("name")
@click.argument("folder", type=PATH)
@click.option("--revision", type=int, help="An earlier revision, in place of the present one.")
@instance_option
def export(name: str, folder: Path, revision: int | None) -> None:
    """Write the ship NAME into a new or empty FOLDER, as her files were imported."""
    from loadcomp.services.ships import export_ship, ship_id

    instance = open_instance()
    exported = export_ship(instance, ship_id(instance, name), revision)
    exported.write(folder)
    click.echo(f"Wrote {len(exported.files)} files of {exported.origin} to {folder}.")
