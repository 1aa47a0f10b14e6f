"""The ship in profile and section. Tables hold no lines, so this is a schematic."""

import math
from collections.abc import Callable

from loadcomp.calc.spaces import LevelTable, hold_spaces, tank_spaces
from loadcomp.documents.drawing import Drawing, Point, Role
from loadcomp.model.particulars import Particulars
from loadcomp.model.result import Item, Result
from loadcomp.model.rows import Space
from loadcomp.model.ship import Ship
from loadcomp.model.words import heel_words

_PROFILE_LEFT_PT, _PROFILE_LENGTH_PT = 22.0, 356.0
_KEEL_PT, _DEPTH_PT = 80.0, 46.0
_SECTION_X_PT, _SECTION_SIZE_PT = 458.0, 76.0
_CAPTION_PT = 102.0
# In shares of the length and the depth.
_OUTLINE = (
    (0.04, 0),
    (0.985, 0),
    (1.005, 0.2),
    (1.01, 0.65),
    (1.04, 1),
    (-0.035, 1),
    (-0.035, 0.6),
    (0, 0.45),
)

Place = Callable[[float, float], Point]


def ship_drawing(ship: Ship, result: Result) -> Drawing:
    drawing = Drawing("The ship as loaded (schematic, heights not to the scale of lengths)", _CAPTION_PT + 4)
    _profile(drawing, ship, result)
    _section(drawing, ship.particulars, result)
    return drawing


def _profile(drawing: Drawing, ship: Ship, result: Result) -> None:
    lbp_m, depth_m, floats = ship.particulars.lbp_m, ship.particulars.depth_m, result.flotation

    def place(x_m: float, z_m: float) -> Point:
        along, up = min(max(x_m / lbp_m, -0.06), 1.06), min(max(z_m / depth_m, -0.25), 1.65)
        return _PROFILE_LEFT_PT + _PROFILE_LENGTH_PT * along, _KEEL_PT - _DEPTH_PT * up

    drawing.shape([place(along * lbp_m, up * depth_m) for along, up in _OUTLINE], "hull")
    loaded = {(item.kind, item.id): item for item in result.weights.items}
    for tank in tank_spaces(ship).values():
        _space(drawing, place, tank.tank, tank.table, loaded.get(("tank", tank.tank.id)), "liquid")
    for hold in hold_spaces(ship).values():
        _space(drawing, place, hold.hold, hold.table, loaded.get(("hold", hold.hold.id)), "cargo")
    loose = (item for item in result.weights.items if item.kind in ("weight", "lift") and item.mass_t > 0)
    for x, y in sorted({(round(x), round(y)) for x, y in (place(i.lcg_m, i.vcg_m) for i in loose)}):
        drawing.box((x - 1.5, y - 1.5), (x + 1.5, y + 1.5), "mark")

    ends = [place(share * lbp_m, floats.draft_aft_m - share * floats.trim_m) for share in (-0.06, 1.06)]
    drawing.line(ends, "water")
    _centre_of_gravity(drawing, place(result.weights.lcg_m, result.weights.kg_m))
    drafts_m = {"Aft": floats.draft_aft_m, "Midships": floats.draft_mid_m, "Forward": floats.draft_fwd_m}
    for share, (name, draft_m) in zip((0.0, 0.5, 1.0), drafts_m.items(), strict=True):
        x_pt = place(share * lbp_m, 0)[0]
        drawing.line([(x_pt, _KEEL_PT), (x_pt, _CAPTION_PT - 9)], "axis")
        drawing.label((x_pt, _CAPTION_PT), f"{name} {draft_m:.2f} m", "middle")


def _space(
    drawing: Drawing, place: Place, space: Space, table: LevelTable, item: Item | None, role: Role
) -> None:
    height_m = table.top_m - table.rows[0].level_m
    lowest = next(row for row in table.rows if row.volume_m3 > 0)
    floor_m = max(0.0, lowest.vcg_m - (lowest.level_m - table.rows[0].level_m) / 2)
    lcg_m, half_length_m = table.centre_m(table.capacity_m3)[0], math.sqrt(table.capacity_m3 / height_m) / 2
    aft_m = lcg_m - half_length_m if space.x_aft_m is None else space.x_aft_m
    fwd_m = lcg_m + half_length_m if space.x_fwd_m is None else space.x_fwd_m
    if role == "cargo":  # a hold hides the wing tanks behind it
        drawing.box(place(aft_m, floor_m), place(fwd_m, floor_m + height_m), "shade")
    if item and item.mass_t > 0 and item.sounding_m is not None:
        drawing.box(
            place(aft_m, floor_m), place(fwd_m, floor_m + item.sounding_m - table.rows[0].level_m), role
        )
    drawing.box(place(aft_m, floor_m), place(fwd_m, floor_m + height_m), "space")


def _section(drawing: Drawing, particulars: Particulars, result: Result) -> None:
    half_m, depth_m, draft_m = particulars.breadth_m / 2, particulars.depth_m, result.flotation.draft_mid_m
    scale = _SECTION_SIZE_PT / math.hypot(2 * half_m, depth_m)
    heel_rad = math.radians(result.flotation.heel_deg or 0.0)

    def place(y_m: float, z_m: float) -> Point:
        up_m = min(z_m, 1.3 * depth_m) - depth_m / 2
        across_m = y_m * math.cos(heel_rad) + up_m * math.sin(heel_rad)
        return _SECTION_X_PT + scale * across_m, 52 - scale * (
            up_m * math.cos(heel_rad) - y_m * math.sin(heel_rad)
        )

    bilge_m = 0.12 * min(half_m, depth_m)
    starboard = [(half_m - bilge_m, 0.0), (half_m, bilge_m), (half_m, depth_m)]
    drawing.shape([place(*p) for p in starboard] + [place(-y, z) for y, z in reversed(starboard)], "hull")
    drawing.line([place(0, 0), place(0, depth_m)], "grid")
    water_pt = place(0, draft_m)[1]
    drawing.line([(_SECTION_X_PT - 48, water_pt), (_SECTION_X_PT + 48, water_pt)], "water")
    _centre_of_gravity(drawing, place(min(max(result.weights.tcg_m, -half_m), half_m), result.weights.kg_m))
    drawing.label((_SECTION_X_PT, _CAPTION_PT - 9), "From astern", "middle")
    drawing.label((_SECTION_X_PT, _CAPTION_PT), heel_words(result.flotation.heel_deg), "middle")


def _centre_of_gravity(drawing: Drawing, at: Point) -> None:
    drawing.mark(at, size=3)
    drawing.label((at[0] + 4.5, at[1] + 2.5), "G")
