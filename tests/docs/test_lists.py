"""The manual names what the code has."""

import re
from pathlib import Path

from loadcomp.rules.registry import RULE_SETS

ROOT = Path(__file__).parents[2]
RULES = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "loadcomp" / "rules").rglob("*.py"))


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_every_criterion_is_listed_once_and_no_other():
    rows = [line.split("|")[1] for line in page("criteria.md").splitlines() if line.startswith("| `")]
    listed = [id for row in rows for id in re.findall(r"`(\w+\.\w+)`", row)]
    assert sorted(listed) == sorted(re.findall(r'Requirement\(\s*"([\w.]+)"', RULES))


def test_every_rule_set_has_its_heading():
    assert [name for name in RULE_SETS if f"### `{name}`" not in page("criteria.md")] == []


def test_every_warning_is_listed():
    assert [
        id for id in re.findall(r'Caution\(\s*"([\w.]+)"', RULES) if f"`{id}`" not in page("bridge.md")
    ] == []


def test_every_exception_is_listed():
    source = (ROOT / "loadcomp" / "rules" / "exceptions.py").read_text(encoding="utf-8")
    ids = re.findall(r'\(\s*"([a-z]+\.\w+)",', source)
    assert len(ids) > 8
    assert [id for id in ids if f"`{id}`" not in page("safeguards.md")] == []
