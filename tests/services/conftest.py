import pytest

from loadcomp.services import conditions, ships
from loadcomp.services.roles import COMMAND_LINE
from tests.small_ship import small_condition, small_folder


@pytest.fixture
def box_departure(instance):
    """The id of a condition that is quick to calculate and to print."""
    ships.import_ship(instance, COMMAND_LINE, small_folder())
    return conditions.import_condition(instance, COMMAND_LINE, "Box", "1", small_condition())
