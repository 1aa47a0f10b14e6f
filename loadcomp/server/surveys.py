"""The pages of draft surveys and ullage reports."""

from flask import Blueprint

blueprint = Blueprint("surveys", __name__)
