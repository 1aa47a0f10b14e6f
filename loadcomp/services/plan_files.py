"""A plan in stages from files alone, with no database."""

from pathlib import Path

from loadcomp.documents.paper import Paper
from loadcomp.documents.stages import plan_paper
from loadcomp.errors import blaming
from loadcomp.formats.plan_file import read_plan
from loadcomp.formats.ship_folder import read_ship
from loadcomp.planning.stages.judging import judge_plan


def plan_files(ship_path: Path, plan_path: Path) -> Paper:
    ship, plan = read_ship(ship_path), read_plan(plan_path)
    with blaming(str(plan_path)):
        return plan_paper(ship, plan, judge_plan(ship, plan))
