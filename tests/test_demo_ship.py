import subprocess
import sys
from pathlib import Path

from pytest import approx

from loadcomp import evaluate, read_condition, read_ship
from loadcomp.locations import DEMO_SHIP
from loadcomp.model.ship import TABLES


def test_the_demo_ships_tables_are_what_her_script_writes(demo, demo_folder):
    (demo_folder / "offsets.csv").unlink()
    script = Path(__file__).parents[1] / "scripts" / "make_demo_ship.py"
    subprocess.run([sys.executable, script, demo_folder], check=True)
    made = read_ship(demo_folder)
    for name in TABLES:
        # One step of the rounding, which may fall the other way on another machine.
        assert [dict(row) for row in getattr(made, name)] == [
            approx(dict(r), abs=0.0011) for r in getattr(demo, name)
        ]


def test_each_of_her_conditions_passes(demo):
    results = [evaluate(demo, read_condition(path)) for path in (DEMO_SHIP / "conditions").iterdir()]
    assert [result.verdict for result in results] == ["pass"] * 8
