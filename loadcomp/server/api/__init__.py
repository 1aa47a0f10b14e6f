"""The JSON API. Each module adds the endpoints of one area."""

from loadcomp.server.api import accounts, conditions, description, ships, surveys, templates, voyages
from loadcomp.server.api.endpoints import blueprint

__all__ = ["accounts", "blueprint", "conditions", "description", "ships", "surveys", "templates", "voyages"]
