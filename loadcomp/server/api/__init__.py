"""The JSON API. Each module adds the endpoints of one area."""

from loadcomp.server.api import (
    accounts,
    adviser,
    approved,
    archive,
    audits,
    backups,
    conditions,
    containers,
    description,
    setups,
    ships,
    stages,
    surveys,
    templates,
    verifying,
    voyages,
)
from loadcomp.server.api.endpoints import blueprint

__all__ = [
    "accounts",
    "adviser",
    "approved",
    "archive",
    "audits",
    "backups",
    "blueprint",
    "conditions",
    "containers",
    "description",
    "setups",
    "ships",
    "stages",
    "surveys",
    "templates",
    "verifying",
    "voyages",
]
