"""Permissible shear and bending against each other."""

import numpy as np

from loadcomp.audit.curves import Table
from loadcomp.audit.smoothness import check_signs

_PAIRS = (("shear_min_kn", "shear_max_kn"), ("bending_min_knm", "bending_max_knm"))
#: One girder takes both senses and both services, so no limit is many times its fellow.
_MOST_RATIO = 6.0


def check_strength_limits(table: Table) -> None:
    for low, high in _PAIRS:
        check_signs(table, low, sign=-1)
        check_signs(table, high)
    for low, high in _PAIRS:
        for column, fellow in ((low, high), (high, low)):
            _check_senses(table, column, fellow)
            _check_services(table, column)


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
