"""A condition's margins, as the result reports them."""

import math
from collections.abc import Mapping

from loadcomp.calc.afloat import Afloat
from loadcomp.margins.reserve import Reserve
from loadcomp.model.result import Criterion, Margins
from loadcomp.rules import company
from loadcomp.rules.criteria import severity


def margins(
    afloat: Afloat, criteria: Mapping[str, Criterion], reserve: Reserve, failures: tuple[Criterion, ...]
) -> Margins:
    rise_m = reserve.rise_m
    # Negative GM breaks much else, and is the thing to mend.
    of_gm = [c for c in criteria.values() if c.id.endswith("gm") and c.status == "fail" and afloat.gm_m < 0]
    return Margins(
        governing=min(of_gm or criteria.values(), key=_precedence),
        kg_reserve_m=rise_m,
        kg_reserve_criterion=reserve.criterion,
        required_gm_m=None if rise_m is None else afloat.gm_m - rise_m,
        max_kg_fluid_m=None if rise_m is None else afloat.kg_fluid_m + rise_m,
        kg_reserve_note=reserve.note,
        company=tuple(company.judge(afloat, criteria, rise_m, reserve.note)),
        pessimistic_failures=failures,
    )


def _precedence(criterion: Criterion) -> tuple[int, float]:
    """Margins in different units are compared as shares of their limits. A fail with no share comes first."""
    no_share = math.inf if criterion.status == "pass" else -math.inf
    return severity(criterion)[0], no_share if criterion.margin_percent is None else criterion.margin_percent
