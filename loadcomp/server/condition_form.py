"""A condition as the text in its form's fields, so that what was typed survives any error.

A field is named after its key in a condition file: "name", or "weights.2.mass_t" in a list.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, get_args

from pydantic import BaseModel

from loadcomp.errors import InputError, KeyPath, LoadcompError
from loadcomp.formats.numbers import parse_typed
from loadcomp.model.base import SEA_WATER_T_M3, WeightGroup
from loadcomp.model.condition import TANK_MEASURES, Condition, parse_condition
from loadcomp.model.rows import value_type
from loadcomp.model.ship import Ship
from loadcomp.model.validation import item_label
from loadcomp.server.context import Problem

Fields = dict[str, str]

#: Each list of a condition, and the class of its entries.
_LISTS: dict[str, type[BaseModel]] = {
    name: get_args(info.annotation)[0]
    for name, info in Condition.model_fields.items()
    if Ellipsis in get_args(info.annotation)
}
_SPARE_ROWS = {"weights": 3, "lifts": 1, "heeling_moments": 1}
#: Fields that are filled before anyone types, and so do not make a row count.
_PRESET = {"id", "measure", "free_surface", "lever", "group"}
_UNITS_IN_THOUSANDS = ("mass_t", "volume_m3", "fsm_tm", "moment_tm", "footprint_m2", "pipe_stack_m3")


@dataclass
class ConditionForm:
    fields: Fields
    lists: dict[str, list[Fields]] = field(default_factory=lambda: {name: [] for name in _LISTS})

    @classmethod
    def blank(cls, ship: Ship) -> "ConditionForm":
        fields = {"name": "Departure", "service": "sea", "water_density_t_m3": str(SEA_WATER_T_M3)}
        return cls(fields)._with_rows_for(ship)

    @classmethod
    def showing(cls, condition: Condition, ship: Ship) -> "ConditionForm":
        data = condition.as_dict()
        lists = {name: [_texts(entry) for entry in data.pop(name)] for name in _LISTS}
        for tank in lists["tanks"]:
            tank["measure"] = next(measure for measure in TANK_MEASURES if measure in tank)
            tank["value"] = tank.pop(tank["measure"])
        return cls(_texts(data), lists)._with_rows_for(ship)

    @classmethod
    def posted(cls, form: Mapping[str, str], ship: Ship) -> "ConditionForm":
        rows: dict[str, dict[str, Fields]] = {name: {} for name in _LISTS}
        for name, text in form.items():
            if name.count(".") == 2 and (parts := name.split("."))[0] in rows:
                rows[parts[0]].setdefault(parts[1], {})[parts[2]] = text.strip()
        fields = {key: form[key].strip() for key in Condition.model_fields.keys() - _LISTS if key in form}
        return cls(fields, {name: list(found.values()) for name, found in rows.items()})._with_rows_for(ship)

    def condition(self) -> Condition:
        """Raises InputError, which `problem` puts beside its field."""
        data = _values(Condition, self.fields, None, ())
        data["format"] = 1
        for name, entry_type in _LISTS.items():
            data[name] = []
            for index, (_, row) in enumerate(self._used_rows(name)):
                if name == "tanks":
                    row = {row.get("measure", "mass_t") if key == "value" else key: row[key] for key in row}
                    row.pop("measure", None)
                item = item_label(name, row.get("id") or row.get("name") or f"number {index + 1}")
                data[name].append(_values(entry_type, row, item, (name, index)))
        return parse_condition(data)

    def problem(self, error: LoadcompError) -> Problem:
        match error.path if isinstance(error, InputError) else ():
            case (str(name), int(index), str(key)):
                is_quantity = key == "id" or (name == "tanks" and key in TANK_MEASURES)
                key = ("value" if name == "tanks" else "mass_t") if is_quantity else key
                return Problem(str(error), f"{name}.{self._used_rows(name)[index][0]}.{key}")
        return Problem.of(error)

    def _used_rows(self, name: str) -> list[tuple[int, Fields]]:
        return [(at, row) for at, row in enumerate(self.lists[name]) if _is_used(row)]

    def _with_rows_for(self, ship: Ship) -> "ConditionForm":
        """A row for each of her tanks and holds, then for any that she no longer has, and spare ones."""
        groups = get_args(WeightGroup)
        tanks = sorted(ship.tanks, key=lambda tank: groups.index(tank.group))
        for name, ids in (
            ("tanks", [tank.id for tank in tanks]),
            ("holds", [hold.id for hold in ship.holds]),
        ):
            typed = {row.get("id"): row for row in self.lists[name]}
            rows = [typed.pop(space_id, {"id": space_id}) for space_id in ids]
            self.lists[name] = rows + [row for row in typed.values() if _is_used(row)]
        for name, count in _SPARE_ROWS.items():
            self.lists[name] = [row for _, row in self._used_rows(name)] + [{} for _ in range(count)]
        return self


def _is_used(row: Fields) -> bool:
    # A tank with a density or its largest free surface but no quantity is asked about, not taken as empty.
    return row.get("free_surface") == "max" or any(text for key, text in row.items() if key not in _PRESET)


def _texts(data: Mapping[str, Any]) -> Fields:
    return {
        key: repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
        for key, value in data.items()
        if value is not False
    }


def _values(model: type[BaseModel], texts: Fields, item: str | None, path: KeyPath) -> dict[str, Any]:
    values: dict[str, Any] = {key: text for key, text in texts.items() if text}
    for key, text in values.items():
        if key in model.model_fields and value_type(model.model_fields[key].annotation) is float:
            try:
                values[key] = parse_typed(text, may_be_thousands=key in _UNITS_IN_THOUSANDS)
            except InputError as error:
                raise InputError(error.cause, item=item, key=key, path=(*path, key)) from None
    return values
