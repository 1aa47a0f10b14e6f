"""The JSON API. Each module adds the endpoints of one area."""

from loadcomp.server.api import (
    accounts,
    archive,
    backups,
    conditions,
    description,
    ships,
    surveys,
    templates,
    verifying,
    voyages,
)
from loadcomp.server.api.endpoints import blueprint

__all__ = [
    "accounts",
    "archive",
    "backups",
    "blueprint",
    "conditions",
    "description",
    "ships",
    "surveys",
    "templates",
    "verifying",
    "voyages",
]
