"""Judging a rule again in a state that the ship may come to, or may really be in."""

from collections.abc import Iterator
from dataclasses import replace

from loadcomp.calc.afloat import Afloat
from loadcomp.calc.deck_cargo import largest_stows
from loadcomp.errors import OutOfRangeError
from loadcomp.model.result import Criterion
from loadcomp.rules.criteria import Finding, Requirement, Rule, criteria_in, unassessed

ABSORPTION = Requirement("timber.absorption", "Stability with absorbed water", "IS Code B 3.7.1")


def in_every_state(rule: Rule, afloat: Afloat, *, when_soaked: bool = True) -> Rule:
    rule = _whatever_its_height(rule) if afloat.shapeless_deck_cargo else rule
    return _dry_and_soaked(rule) if afloat.soaked and when_soaked else rule


def _dry_and_soaked(rule: Rule) -> Rule:
    """She must meet it now, and again when her timber has taken up its water on passage."""

    def check(afloat: Afloat) -> Iterator[Finding]:
        yield from rule(afloat)
        try:
            soaked = criteria_in(rule(afloat.soaked)) if afloat.soaked else {}
        except OutOfRangeError as error:
            yield ABSORPTION.not_assessed(f"{error.key} {error.cause}")
            return
        for criterion in soaked.values():
            yield replace(criterion, note=f"With absorbed water. {criterion.note}".strip())

    return check


def _whatever_its_height(rule: Rule) -> Rule:
    """With deck cargo of unknown height, a pass stands only if it would for the largest that it could be."""

    def check(afloat: Afloat) -> Iterator[Finding]:
        stows = (*afloat.stows, *largest_stows(afloat.ship, afloat.condition))
        at_worst = criteria_in(rule(replace(afloat, stows=stows)))
        note = (
            "It may fail, depending on the deck cargo's size. Give that cargo its height and both its ends."
        )
        for found in rule(afloat):
            if (
                isinstance(found, Criterion)
                and found.status == "pass"
                and at_worst.get(found.id, found).status != "pass"
            ):
                yield unassessed(found, note)
            else:
                yield found

    return check
