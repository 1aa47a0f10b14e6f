"""The JSON API. Each module adds the endpoints of one area."""

from loadcomp.server.api import (
    accounts,
    approved,
    archive,
    backups,
    conditions,
    description,
    setups,
    ships,
    surveys,
    templates,
    verifying,
    voyages,
)
from loadcomp.server.api.endpoints import blueprint

__all__ = [
    "accounts",
    "approved",
    "archive",
    "backups",
    "blueprint",
    "conditions",
    "description",
    "setups",
    "ships",
    "surveys",
    "templates",
    "verifying",
    "voyages",
]
