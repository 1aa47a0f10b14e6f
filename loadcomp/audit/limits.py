"""Permissible loads against each other."""

import numpy as np

from loadcomp.audit.curves import Table
from loadcomp.audit.smoothness import check_order, check_signs, check_typing
from loadcomp.model.rows import joined_ids

_PAIRS = (("shear_min_kn", "shear_max_kn"), ("bending_min_knm", "bending_max_knm"))
#: One girder takes both senses and both services, so no limit is many times its fellow.
_MOST_RATIO = 6.0
_MOST_HOLDS = 30


def check_strength_limits(table: Table) -> None:
    for low, high in _PAIRS:
        check_signs(table, low, sign=-1)
        check_signs(table, high)
    for low, high in _PAIRS:
        for column, fellow in ((low, high), (high, low)):
            _check_senses(table, column, fellow)
            _check_services(table, column)


def check_hold_mass_limits(table: Table) -> None:
    """The deeper she lies, the more the sea bears up her bottom, so both limits rise with the draft."""
    for column in ("max_mass_t", "min_mass_t"):
        check_signs(table, column)
        check_order(table, column, 0.0, share=0.01)
    check_typing(table, "max_mass_t", 0.0)
    curves = table.curves("max_mass_t")
    masses_t = curves["max_mass_t"]
    seen: dict[tuple[object, ...], list[tuple[set[str], int]]] = {}
    for curve in curves:
        row = curves.row(curve.start)
        holds = set(joined_ids(str(row.get("holds", ""))))
        alike = seen.setdefault((row.get("service"), *masses_t[curve]), [])
        for others, at in alike[-_MOST_HOLDS:]:
            if holds < others or others < holds:
                cause = f"repeats the limits of {curves.name(at)}; expected more for more holds"
                table.report(curves.name(curve.start), "max_mass_t", cause)
        alike.append((holds, curve.start))


def _check_senses(table: Table, column: str, fellow: str) -> None:
    curves = table.curves(column, fellow)
    other = curves[fellow]
    curves.flag(
        (np.abs(curves[column]) > _MOST_RATIO * np.abs(other)) & (other != 0),
        column,
        lambda at: f"about the size of {fellow}, {other[at]:g}",
    )


def _check_services(table: Table, column: str) -> None:
    curves = table.curves(column)
    in_harbour = np.array(
        [curves.row(at).get("service") == "harbour" for at in range(len(curves.x))], dtype=bool
    )
    at_sea = dict(zip(curves.x[~in_harbour], curves[column][~in_harbour], strict=True))
    sea = np.array([at_sea.get(x_m, np.nan) for x_m in curves.x])
    ratio = np.where(sea != 0, curves[column] / sea, np.nan)
    curves.flag(
        in_harbour & ((ratio < 0.99) | (ratio > _MOST_RATIO)),
        column,
        lambda at: f"between the limit at sea, {sea[at]:g}, and a few times that",
    )
