"""The pages of plans in stages."""

from flask import Blueprint

blueprint = Blueprint("stages", __name__)
