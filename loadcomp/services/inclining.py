"""Adopting the result of an inclining test."""

from loadcomp.errors import ConflictError
from loadcomp.formats.ship_writer import with_lightship
from loadcomp.model.inclining import Inclining, IncliningTest
from loadcomp.rules.inclining import evaluate_inclining
from loadcomp.services.instance import Instance, stored_folder
from loadcomp.services.records import RevisionRecord
from loadcomp.services.roles import Account
from loadcomp.services.ships import add_revision
from loadcomp.store import queries
from loadcomp.store.tables import Vessel


def adopt_lightship(
    instance: Instance, actor: Account, vessel_id: int, test: IncliningTest, seen_revision: int | None = None
) -> tuple[RevisionRecord, Inclining]:
    """As her next revision. `seen_revision` is the one on which the master read the result."""
    actor.require("master", "change a ship's data")
    with instance.database.writing() as session:
        vessel = queries.by_id(session, Vessel, vessel_id)
        present = vessel.revisions[-1]
        if seen_revision not in (None, present.number):
            raise ConflictError("her data has changed since this was calculated; read the result again")
        found = evaluate_inclining(instance.ship(session, present), test)
        folder = with_lightship(stored_folder(present), found.lightship, test)
        return RevisionRecord.of(add_revision(session, actor, vessel, folder.ship(), folder)), found
