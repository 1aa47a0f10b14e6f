"""The one function that evaluates a condition."""

from collections.abc import Sequence

from loadcomp.calc.afloat import float_ship
from loadcomp.calc.flotation import flotation
from loadcomp.calc.stability import stability
from loadcomp.model.condition import Condition
from loadcomp.model.result import Criterion, Notice, Result, Subject, Verdict, Weather
from loadcomp.model.ship import Ship
from loadcomp.rules.criteria import Caution, NotChecked
from loadcomp.rules.registry import rules_for
from loadcomp.version import __version__


def evaluate(ship: Ship, condition: Condition) -> Result:
    """Float the ship in this condition and judge her by her rules.

    Raises InputError for a condition that does not fit the ship, and OutOfRangeError for one beyond her
    tables. An unsafe ship is not an error: it is a result with the verdict "fail".
    """
    afloat = float_ship(ship, condition)
    findings = [finding for rule in rules_for(ship.particulars) for finding in rule(afloat)]
    criteria = tuple(finding for finding in findings if isinstance(finding, Criterion))
    return Result(
        verdict=verdict_of(criteria),
        subject=Subject(
            ship=ship.name,
            imo=ship.particulars.imo,
            ship_fingerprint=ship.fingerprint,
            condition=condition.name,
            service=condition.service,
            water_density_t_m3=condition.water_density_t_m3,
            load_line=condition.load_line,
            program_version=__version__,
        ),
        weights=afloat.weights,
        flotation=flotation(afloat),
        stability=stability(afloat),
        weather=next((finding for finding in findings if isinstance(finding, Weather)), None),
        criteria=criteria,
        warnings=tuple(Notice(f.id, f.message) for f in findings if isinstance(f, Caution)),
        not_checked=tuple(Notice(f.id, f.message) for f in findings if isinstance(f, NotChecked)),
    )


def verdict_of(criteria: Sequence[Criterion]) -> Verdict:
    """A pass needs every criterion to have passed, not merely none to have failed."""
    statuses = {criterion.status for criterion in criteria}
    if "fail" in statuses:
        return "fail"
    return "pass" if statuses == {"pass"} else "incomplete"
