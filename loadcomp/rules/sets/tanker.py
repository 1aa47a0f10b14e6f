"""Oil tankers, in port and at sea: MARPOL Annex I, regulation 27."""

from collections.abc import Iterator

from loadcomp.calc.afloat import Afloat
from loadcomp.calc.consumables import slack_ballast_loss_m
from loadcomp.rules.criteria import Caution, Finding, Requirement, RuleSet
from loadcomp.rules.sets import general

LEAST_GM_M = 0.15
PORT_GM = Requirement("tanker.port_gm", "GM in port, corrected", "MARPOL I/27.1", "m", limit=LEAST_GM_M)


def check(afloat: Afloat) -> Iterator[Finding]:
    if afloat.condition.service == "sea":
        yield from general.check(afloat)
    else:
        yield PORT_GM.judge(afloat.gm_m)
    if (gm_m := afloat.gm_m - slack_ballast_loss_m(afloat.ship, afloat.weights)) < LEAST_GM_M:
        message = (
            f"With every ballast tank slack GM would be {gm_m:.3f} m. Follow her sequence for "
            "liquid transfer."
        )
        yield Caution("tanker.slack_ballast", message)


RULE_SET = RuleSet(check)
