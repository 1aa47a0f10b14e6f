"""What the condition screen asks of the adviser."""

from flask import Blueprint

blueprint = Blueprint("adviser", __name__)
