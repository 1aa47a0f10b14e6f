"""loadcomp ship"""

import json
from pathlib import Path

import click

from loadcomp.cli.common import PATH, instance_option, open_instance
from loadcomp.documents.sections.kg_curves import maximum_kg
from loadcomp.documents.sheet import Sheet
from loadcomp.formats.ship_folder import open_ship_folder
from loadcomp.model.result import plain
from loadcomp.services.files import kg_curves_of_folder
from loadcomp.services.roles import COMMAND_LINE


@click.group()
def ship() -> None:
    """Ships' data."""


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


@ship.command("kg-curves")
@click.argument("source", metavar="SHIP", type=PATH)
@click.option("--trim", "trim_m", default=0.0, metavar="METRES", help="By the stern. Even keel if left out.")
@click.option("--json", "as_json", is_flag=True, help="Print them as JSON.")
@instance_option
def kg_curves(source: Path, trim_m: float, as_json: bool) -> None:
    """Print the maximum KG of a SHIP folder or zip, by draft and criterion."""
    curves = kg_curves_of_folder(source, trim_m)
    if as_json:
        click.echo(json.dumps(plain(curves), indent=2))
        return
    from loadcomp.cli.terminal import print_sheets

    section = maximum_kg(curves)
    click.echo(f"{curves.ship}: {section.title}")
    print_sheets(block for block in section.blocks if isinstance(block, Sheet))
