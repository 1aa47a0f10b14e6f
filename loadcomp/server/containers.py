"""The bay plan's page."""

from flask import Blueprint

blueprint = Blueprint("containers", __name__)
