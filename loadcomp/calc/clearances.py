"""Air draft, and the view ahead from the bridge."""

import math

from loadcomp.calc.afloat import Afloat


def air_draft_m(afloat: Afloat) -> tuple[float, str] | None:
    """The highest point above the water, upright, and its name. None for a ship that lists no mast."""
    points = [(mast.x_m, mast.z_m, mast.name) for mast in afloat.ship.particulars.masts]
    if not points:
        return None
    points += [(item.lcg_m, item.vcg_m, item.name) for item in afloat.weights.items if item.kind == "lift"]
    points += [(x_m, s.top_z_m, s.entry.name) for s in afloat.stows for x_m in (s.x_aft_m, s.x_fwd_m)]
    return max((z_m - afloat.upright.draft_at(x_m), name) for x_m, z_m, name in points)


def blind_length_m(afloat: Afloat) -> tuple[float, str] | None:
    """The sea hidden ahead of the bow, and what hides it. Infinite if that stands as high as the eye."""
    bridge, upright = afloat.ship.particulars.bridge, afloat.upright
    if bridge is None:
        return None
    points = [(bridge.bow_x_m, bridge.bow_z_m, "the bow")]
    points += [(point.x_m, point.z_m, point.name) for point in bridge.obstructions]
    points += [(stow.x_fwd_m, stow.top_z_m, stow.entry.name) for stow in afloat.stows]
    eye_m = bridge.eye_z_m - upright.draft_at(bridge.eye_x_m)

    def hidden_m(x_m: float, z_m: float) -> float:
        drop_m = eye_m - (z_m - upright.draft_at(x_m))
        if drop_m <= 0:
            return math.inf
        return max(0.0, (x_m - bridge.eye_x_m) * eye_m / drop_m - (bridge.bow_x_m - bridge.eye_x_m))

    return max(
        ((hidden_m(x_m, z_m), name) for x_m, z_m, name in points if x_m > bridge.eye_x_m), default=None
    )
