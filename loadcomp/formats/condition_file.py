"""Reads a condition, an inclining test or a survey from TOML, or from JSON of the same shape."""

import re
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from loadcomp.errors import InputError, blaming
from loadcomp.formats.numbers import parse_typed
from loadcomp.formats.text import decode, parse_json, parse_toml, read_bytes
from loadcomp.model.condition import Condition, parse_condition
from loadcomp.model.inclining import IncliningTest, parse_inclining_test
from loadcomp.model.surveys import Survey, parse_survey

#: What a word processor or a mail program makes of quotation marks, minus signs and spaces.
_TYPOGRAPHY = str.maketrans("\u201c\u201d\u201e\u2212\u2010\u2011\u2013\u00a0", '"""---- ')
_FIGURE_KEY = re.compile(r".*(_m|_m2|_m3|_t|_tm|_deg|percent)")
_WORD_KEYS = ("service", "group", "load_line", "free_surface", "source", "stage")
_DEEPEST = 4


def read_condition(path: str | PathLike[str]) -> Condition:
    """Read a condition file. Raises InputError."""
    return condition_from_bytes(read_bytes(Path(path)), str(path))


def condition_from_bytes(data: bytes, file: str) -> Condition:
    with blaming(file):
        return parse_condition(_respelt(_parsed(data, file)))


def read_inclining_test(path: Path) -> IncliningTest:
    with blaming(str(path)):
        return parse_inclining_test(_parsed(read_bytes(path), path.name))


def read_survey(kind: str, path: Path) -> Survey:
    with blaming(str(path)):
        return parse_survey(kind, _parsed(read_bytes(path), path.name))


def _parsed(data: bytes, file: str) -> Any:
    text = decode(data)
    is_json = file.lower().endswith(".json") or text.lstrip().startswith("{")
    parse = parse_json if is_json else parse_toml
    try:
        return parse(text)
    except InputError:
        return parse(text.translate(_TYPOGRAPHY))


def _respelt(value: Any, key: str = "", depth: int = 0) -> Any:
    """Keys and fixed words in any letter case or with spaces, and figures written as text."""
    if depth > _DEEPEST:
        return value
    if isinstance(value, list):
        return [_respelt(entry, key, depth + 1) for entry in value]
    if isinstance(value, dict):
        names = [_word(name) for name in value]
        if len(set(names)) < len(names):
            raise InputError("is given twice in one entry", key=max(names[:200], key=names.count))
        return {
            name: _respelt(entry, name, depth + 1) for name, entry in zip(names, value.values(), strict=True)
        }
    if isinstance(value, str) and key in _WORD_KEYS:
        return _word(value).replace("harbor", "harbour")
    if isinstance(value, str) and _FIGURE_KEY.fullmatch(key):
        with suppress(InputError):  # the model refuses it, and names the entry
            return parse_typed(value, may_be_thousands=key.endswith(("_t", "_tm", "_m2", "volume_m3")))
    return value


def _word(text: str) -> str:
    return re.sub(r"[\s-]+", "_", text.strip().lower())
