"""Reads a condition, an inclining test or a survey from TOML, or from JSON of the same shape."""

from os import PathLike
from pathlib import Path
from typing import Any

from loadcomp.errors import blaming
from loadcomp.formats.text import decode, parse_json, parse_toml, read_bytes
from loadcomp.model.condition import Condition, parse_condition
from loadcomp.model.inclining import IncliningTest, parse_inclining_test
from loadcomp.model.surveys import Survey, parse_survey


def read_condition(path: str | PathLike[str]) -> Condition:
    """Read a condition file. Raises InputError."""
    return condition_from_bytes(read_bytes(Path(path)), str(path))


def condition_from_bytes(data: bytes, file: str) -> Condition:
    with blaming(file):
        return parse_condition(_parsed(data, file))


def read_inclining_test(path: Path) -> IncliningTest:
    with blaming(str(path)):
        return parse_inclining_test(_parsed(read_bytes(path), path.name))


def read_survey(kind: str, path: Path) -> Survey:
    with blaming(str(path)):
        return parse_survey(kind, _parsed(read_bytes(path), path.name))


def _parsed(data: bytes, file: str) -> Any:
    text = decode(data)
    is_json = file.lower().endswith(".json") or text.lstrip().startswith("{")
    return parse_json(text) if is_json else parse_toml(text)
