"""loadcomp, an onboard loading computer. The names exported here are its public Python API."""

from loadcomp.errors import InputError, LoadcompError, OutOfRangeError
from loadcomp.evaluation import evaluate
from loadcomp.formats.condition_file import read_condition
from loadcomp.formats.ship_folder import read_ship
from loadcomp.model.condition import Condition, parse_condition
from loadcomp.model.result import Criterion, Notice, Result
from loadcomp.model.ship import Ship
from loadcomp.version import __version__

__all__ = [
    "Condition",
    "Criterion",
    "InputError",
    "LoadcompError",
    "Notice",
    "OutOfRangeError",
    "Result",
    "Ship",
    "__version__",
    "evaluate",
    "parse_condition",
    "read_condition",
    "read_ship",
]
