"""How a ship's unexplained weight has moved from voyage to voyage."""

from dataclasses import dataclass
from datetime import datetime
from itertools import islice

from sqlalchemy import select

from loadcomp.model.condition import parse_condition
from loadcomp.services.instance import Instance
from loadcomp.store import queries
from loadcomp.store.tables import StoredCondition, Vessel, Voyage

_DEPARTURES_SHOWN = 12


@dataclass(frozen=True)
class UnexplainedWeight:
    voyage_id: int
    voyage_number: str
    condition_id: int
    signed_at: datetime
    #: By her observed drafts, less by the entries. Positive when she is heavier than declared.
    unexplained_t: float


def unexplained_weights(instance: Instance, vessel_id: int) -> list[UnexplainedWeight]:
    """Of her last dozen signed departures that have observed drafts, oldest first."""
    with instance.database.reading() as session:
        query = (
            select(StoredCondition)
            .join(Voyage)
            .where(
                Voyage.vessel_id == queries.by_id(session, Vessel, vessel_id).id,
                StoredCondition.signed_at.is_not(None),
                StoredCondition.unexplained_t.is_not(None),
            )
            .order_by(Voyage.id.desc(), StoredCondition.position.desc())
        )
        found = filter(None, map(_of_departure, session.scalars(query).all()))
        return list(islice(found, _DEPARTURES_SHOWN))[::-1]


def _of_departure(stored: StoredCondition) -> UnexplainedWeight | None:
    is_superseded = stored.successor and stored.successor.signed_at
    if is_superseded or stored.signed_at is None or stored.unexplained_t is None:
        return None
    if not parse_condition(stored.content).is_departure:
        return None
    voyage = stored.voyage
    return UnexplainedWeight(voyage.id, voyage.number, stored.id, stored.signed_at, stored.unexplained_t)
