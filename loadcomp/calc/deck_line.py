"""The edge of the deck, as points on both sides."""

import numpy as np

from loadcomp.calc.hull import Array
from loadcomp.model.rows import grouped
from loadcomp.model.ship import Ship


def stated_deck_line_m(ship: Ship) -> Array:
    """From her deck line, or else from the top of each station of her offsets. Empty if she has neither."""
    edge, hull = list(ship.deck_line), ship.particulars.hull
    if not edge and hull and hull.is_in_her_axes:
        stations = grouped(ship.offsets, lambda row: row.x_m).values()
        tops = [max(station, key=lambda row: (row.z_m, row.half_breadth_m)) for station in stations]
        edge = [row for row in tops if row.z_m > 0.5 * ship.particulars.depth_m]  # not a bulb's
    points_m = [(row.x_m, row.half_breadth_m, row.z_m) for row in edge]
    lbp_m = ship.particulars.lbp_m
    if ship.deck_line and all(abs(x_m - lbp_m / 2) > lbp_m / 6 for x_m, _, _ in points_m):
        # Its ends alone would miss where the deck is lowest and widest.
        points_m.append((lbp_m / 2, ship.particulars.breadth_m / 2, ship.particulars.depth_m))
    return np.array([(x_m, side * y_m, z_m) for x_m, y_m, z_m in points_m for side in (1, -1)]).reshape(-1, 3)
