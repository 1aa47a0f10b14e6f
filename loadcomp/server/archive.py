"""The archive's pages, and the fleet's."""

from flask import Blueprint

blueprint = Blueprint("archive", __name__)
