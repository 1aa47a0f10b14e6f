"""Working up an inclining test on her present data, printing it, and adopting its result."""

from loadcomp.documents.occasion import Occasion
from loadcomp.documents.pdf.printout import inclining_printout
from loadcomp.errors import ConflictError
from loadcomp.formats.ship_writer import with_lightship
from loadcomp.model.inclining import Inclining, IncliningTest
from loadcomp.rules.inclining import evaluate_inclining
from loadcomp.services.instance import Instance, now, stored_folder
from loadcomp.services.records import RevisionRecord
from loadcomp.services.reruns import failure_of
from loadcomp.services.roles import Account
from loadcomp.services.ships import add_revision, present_ship
from loadcomp.services.signing import Printout
from loadcomp.store import queries
from loadcomp.store.tables import StoredShip


def work_up(instance: Instance, ship_id: int, test: IncliningTest) -> Inclining:
    return evaluate_inclining(present_ship(instance, ship_id), test)


def print_inclining(instance: Instance, ship_id: int, test: IncliningTest) -> Printout:
    """To be signed by hand, by those who attended."""
    with instance.database.reading() as session:
        present = queries.by_id(session, StoredShip, ship_id).present
        ship, failure = instance.ship(session, present), failure_of(instance, session, present)
    occasion = Occasion(printed_at=now(), ship_revision=present.number, exceptions=tuple(failure.values()))
    return Printout(
        f"{ship.name} {test.name}", inclining_printout(test, evaluate_inclining(ship, test), occasion)
    )


def adopt_lightship(
    instance: Instance, actor: Account, ship_id: int, test: IncliningTest, seen_revision: int | None = None
) -> tuple[RevisionRecord, Inclining]:
    """As her next revision. `seen_revision` is the one on which the master read the result."""
    actor.require("master", "change a ship's data")
    with instance.database.writing() as session:
        stored_ship = queries.by_id(session, StoredShip, ship_id)
        present = stored_ship.present
        if seen_revision not in (None, present.number):
            raise ConflictError("her data has changed since this was calculated; read the result again")
        found = evaluate_inclining(instance.ship(session, present), test)
        folder = with_lightship(stored_folder(present), found.lightship, test)
        return RevisionRecord.of(add_revision(session, actor, stored_ship, folder.ship(), folder)), found
