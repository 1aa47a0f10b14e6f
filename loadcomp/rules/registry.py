"""Which rules apply to a ship."""

from loadcomp.errors import InputError, suggestion
from loadcomp.model.particulars import Particulars
from loadcomp.rules import (
    advice,
    is2008_general,
    is2008_weather,
    limit_curves,
    load_line,
    uncalculated,
    validity,
)
from loadcomp.rules.criteria import Rule

#: The rule sets that `rules` in ship.toml may name.
RULE_SETS: dict[str, Rule] = {
    "is2008-general": is2008_general.check,
    "is2008-weather": is2008_weather.check,
}

_FOR_EVERY_SHIP: tuple[Rule, ...] = (
    limit_curves.check,
    load_line.check,
    validity.check,
    uncalculated.check,
    advice.check,
)


def rules_for(particulars: Particulars) -> list[Rule]:
    for name in particulars.rules:
        if name not in RULE_SETS:
            raise InputError(f'"{name}" is not a known rule set; {suggestion(name, RULE_SETS)}', key="rules")
    return [*(RULE_SETS[name] for name in dict.fromkeys(particulars.rules)), *_FOR_EVERY_SHIP]
