"""The page on which a printout is verified."""

from flask import Blueprint

blueprint = Blueprint("verifying", __name__)
