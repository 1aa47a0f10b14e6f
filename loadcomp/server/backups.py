"""The master's page of backups."""

from flask import Blueprint

blueprint = Blueprint("backups", __name__)
