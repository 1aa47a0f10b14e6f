"""The printout's typeface for the pages too, so that columns fit on every computer."""

from importlib.resources import files

from flask import Blueprint

blueprint = Blueprint("typeface", __name__, str(files("font_roboto") / "files"), "/typeface")
