"""The fictional ship that a new user practises on."""

from loadcomp.formats.condition_file import condition_from_bytes
from loadcomp.formats.ship_folder import open_ship_folder
from loadcomp.locations import DEMO_SHIP
from loadcomp.services.conditions import add_condition
from loadcomp.services.instance import Instance
from loadcomp.services.roles import COMMAND_LINE
from loadcomp.services.ships import add_revision
from loadcomp.services.voyages import voyage_numbered
from loadcomp.store import queries
from loadcomp.store.tables import Vessel


def load_demo(instance: Instance) -> None:
    """With a voyage, and her other conditions as examples. Once she is there, she is left alone."""
    folder = open_ship_folder(DEMO_SHIP)
    ship = folder.ship()
    with instance.database.writing() as session:
        if queries.find_vessel(session, ship.name):
            return
        vessel = add_revision(session, COMMAND_LINE, Vessel(), ship, folder).vessel
        voyage = voyage_numbered(session, vessel, "1")
        voyage.departure_port, voyage.arrival_port = "Gdańsk", "Bilbao"
        passage = dict.fromkeys(("conditions/departure.toml", "conditions/arrival.toml"), voyage)
        others = voyage_numbered(session, vessel, "Examples")
        for name in dict.fromkeys(
            [*passage, *(name for name in folder.files if name.startswith("conditions/"))]
        ):
            condition = condition_from_bytes(folder.files[name], name)
            add_condition(instance, session, COMMAND_LINE, passage.get(name, others), condition)
