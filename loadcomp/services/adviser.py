"""Asking the adviser about a condition, a typed sheet or files. Nothing is stored."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadcomp.errors import InputError
from loadcomp.formats.condition_file import read_condition
from loadcomp.formats.ship_folder import read_ship
from loadcomp.formats.typed import condition_from_typed, typed_figure
from loadcomp.model.condition import Condition
from loadcomp.model.ship import Ship
from loadcomp.model.validation import validated
from loadcomp.planning.adviser.advice import Advice, advise
from loadcomp.planning.adviser.wishes import Wishes

if TYPE_CHECKING:
    from loadcomp.services.instance import Instance


def advise_files(ship_path: Path, condition_path: Path, wishes: Mapping[str, Any]) -> Advice:
    asked = validated(Wishes, wishes)
    return advise(read_ship(ship_path), read_condition(condition_path), asked)


def advise_condition(instance: "Instance", vessel_id: int, condition: Condition, wishes: Wishes) -> Advice:
    return advise(_present_ship(instance, vessel_id), condition, wishes)


def advise_typed(
    instance: "Instance", vessel_id: int, sheet: Mapping[str, Any], wishes: Mapping[str, Any]
) -> Advice:
    """On her present data, since that is what an edited condition is judged on."""
    ship = _present_ship(instance, vessel_id)
    given = {key: _typed(key, value, ship) for key, value in wishes.items() if value != ""}
    return advise(ship, condition_from_typed(sheet, ship), validated(Wishes, given))


def _present_ship(instance: "Instance", vessel_id: int) -> Ship:
    from loadcomp.services.ships import open_ship  # the command needs no database

    return open_ship(instance, vessel_id)[0]


def _typed(key: str, value: Any, ship: Ship) -> Any:
    if not (isinstance(value, str) and key.endswith(("_m", "_t"))):
        return value
    try:
        return typed_figure("mass_t" if key == "cargo_t" else key, value.strip(), ship)
    except InputError as error:
        raise InputError(error.cause, key=key) from None
