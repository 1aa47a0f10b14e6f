"""A condition or an inclining test as its form's text, so that what was typed survives any error.

A field is named after its key in the file: "name", or "weights.2.mass_t" in a list.
"""

from collections.abc import Mapping
from typing import Any, ClassVar, Generic, Self, TypeVar, get_args

from pydantic import BaseModel

from loadcomp.errors import InputError, KeyPath, LoadcompError
from loadcomp.formats.numbers import parse_typed
from loadcomp.model.base import WeightGroup
from loadcomp.model.condition import TANK_MEASURES
from loadcomp.model.rows import value_type
from loadcomp.model.ship import Ship
from loadcomp.model.validation import item_label, validated
from loadcomp.server.context import Problem

Fields = dict[str, str]
ModelT = TypeVar("ModelT", bound=BaseModel)

#: Fields that are filled before anyone types, and so do not make a row count.
_PRESET = {"id", "measure", "free_surface", "lever", "group", "action"}
_UNITS_IN_THOUSANDS = ("mass_t", "volume_m3", "fsm_tm", "moment_tm", "footprint_m2", "pipe_stack_m3")


class Form(Generic[ModelT]):
    model: type[ModelT]
    #: For each list that is not of her tanks or holds: the empty rows to offer, and the fewest rows in all.
    spare_rows: ClassVar[tuple[tuple[str, int], ...]]
    least_rows: ClassVar[tuple[tuple[str, int], ...]] = ()

    def __init__(self, fields: Fields, lists: Mapping[str, list[Fields]], ship: Ship) -> None:
        """With a row for each of her tanks and holds, for any that she no longer has, and to spare."""
        self.fields, self.lists = fields, {name: lists.get(name, []) for name in self._entry_types()}
        tanks = sorted(ship.tanks, key=lambda tank: get_args(WeightGroup).index(tank.group))
        for name, ids in (
            ("tanks", [tank.id for tank in tanks]),
            ("holds", [hold.id for hold in ship.holds]),
        ):
            if name in self.lists:
                typed = {row.get("id"): row for row in self.lists[name]}
                rows = [typed.pop(space_id, {"id": space_id}) for space_id in ids]
                self.lists[name] = rows + [row for row in typed.values() if _is_used(row)]
        for name, spare in self.spare_rows:
            used = [row for _, row in self._used_rows(name)]
            self.lists[name] = used + [
                {} for _ in range(max(spare, dict(self.least_rows).get(name, 0) - len(used)))
            ]

    @classmethod
    def blank(cls, fields: Fields, ship: Ship) -> Self:
        return cls(fields, {}, ship)

    @classmethod
    def showing(cls, stored: ModelT, ship: Ship) -> Self:
        data = stored.model_dump(mode="json", exclude_none=True)
        lists = {name: [_texts(entry) for entry in data.pop(name)] for name in cls._entry_types()}
        for tank in lists["tanks"]:
            tank["measure"] = next(measure for measure in TANK_MEASURES if measure in tank)
            tank["value"] = tank.pop(tank["measure"])
        return cls(_texts(data), lists, ship)

    @classmethod
    def posted(cls, form: Mapping[str, str], ship: Ship) -> Self:
        rows: dict[str, dict[str, Fields]] = {name: {} for name in cls._entry_types()}
        for name, text in form.items():
            if name.count(".") == 2 and (parts := name.split("."))[0] in rows:
                rows[parts[0]].setdefault(parts[1], {})[parts[2]] = text.strip()
        fields = {key: form[key].strip() for key in cls.model.model_fields.keys() - rows if key in form}
        return cls(fields, {name: list(found.values()) for name, found in rows.items()}, ship)

    def parsed(self) -> ModelT:
        """Raises InputError, which `problem` puts beside its field."""
        data = _values(self.model, self.fields, None, ())
        data["format"] = 1
        for name, entry_type in self._entry_types().items():
            data[name] = []
            for index, (_, row) in enumerate(self._used_rows(name)):
                if name == "tanks":
                    row = {row.get("measure", "mass_t") if key == "value" else key: row[key] for key in row}
                    row.pop("measure", None)
                item = item_label(name, row.get("id") or row.get("name") or f"number {index + 1}")
                data[name].append(_values(entry_type, row, item, (name, index)))
        return validated(self.model, data)

    def problem(self, error: LoadcompError) -> Problem:
        match error.path if isinstance(error, InputError) else ():
            case (str(name), int(index), str(key)):
                is_quantity = key == "id" or (name == "tanks" and key in TANK_MEASURES)
                key = ("value" if name == "tanks" else "mass_t") if is_quantity else key
                return Problem(str(error), f"{name}.{self._used_rows(name)[index][0]}.{key}")
        return Problem.of(error)

    @classmethod
    def _entry_types(cls) -> dict[str, type[BaseModel]]:
        """Each of the model's lists, and the class of its entries."""
        hints = {name: get_args(info.annotation) for name, info in cls.model.model_fields.items()}
        return {name: parts[0] for name, parts in hints.items() if Ellipsis in parts}

    def _used_rows(self, name: str) -> list[tuple[int, Fields]]:
        return [(at, row) for at, row in enumerate(self.lists[name]) if _is_used(row)]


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
