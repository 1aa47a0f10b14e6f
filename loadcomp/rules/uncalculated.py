"""Checks that a ship or her cargo can call for and that loadcomp does not make. They bar a pass."""

from collections.abc import Iterator

from loadcomp.calc.afloat import Afloat
from loadcomp.rules.criteria import Finding, NotChecked, Requirement

STRENGTH = Requirement("limits.strength", "Shear force and bending moment", "Loading manual")
GRAIN = Requirement("grain.code", "Stability with bulk grain", "Grain Code A 7")
LIFTING = Requirement("lifting.code", "Stability during a lift", "IS Code B 2.9")


def check(afloat: Afloat) -> Iterator[Finding]:
    ship, items = afloat.ship, afloat.weights.items
    if ship.strength_limits or "strength" not in ship.particulars.not_applicable:
        yield STRENGTH.not_assessed("hull strength is not calculated")
    else:
        yield NotChecked("strength", "Hull strength: the ship's data says that no limits apply.")
    if any(item.grain and item.mass_t > 0 for item in items):
        yield GRAIN.not_assessed("the Grain Code's criteria are not calculated")
    if any(item.kind == "lift" and item.mass_t > 0 for item in items):
        yield LIFTING.not_assessed("the load counts at its hook, but the lifting criteria are not calculated")
    yield NotChecked("damage", "Damage stability is covered only as far as the ship's limit curves cover it.")
