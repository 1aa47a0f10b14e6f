"""Write the fictional demo ship's tables from her hull form. Her ship.toml and conditions are typed.

python scripts/make_demo_ship.py [FOLDER]
"""

import csv
import sys
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path

import numpy as np
from demo_ship import hull
from demo_ship.spaces import HOLDS, TANKS

from loadcomp.locations import DEMO_SHIP

Row = Mapping[str, object]

TRIMS_M = (-1.0, 0.0, 1.5, 3.0)
DRAFTS_M = np.arange(1.5, 7.6, 0.25)
DISPLACEMENTS_T = (1800, 2400, 3000, 4000, 5000, 6000, 7000, 8000, 9000)
HEELS_DEG = (5, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 70)
#: Side area and its height: deckhouse, funnel, hatches, forecastle, masts and rails.
ABOVE_DECK = [(143.0, 14.5), (20.0, 21.0), (90.0, 9.7), (26.0, 10.3), (25.0, 15.0)]
#: The steel rises and falls over the length; house and engine stand aft. Together they are the lightship.
LIGHTSHIP = [(-3, 10, 160), (10, 30, 360), (30, 68, 760), (68, 88, 330), (88, 98, 90), (3, 17, 400)]
#: Place, and the shares of the midship limits of shear and of bending that hold there.
READ_OUT_POINTS = [
    (0, 0.5, 0.15),
    (20, 1, 0.6),
    (38, 1, 1),
    (48, 0.8, 1),
    (58, 1, 1),
    (84, 1, 0.45),
    (96, 0.5, 0.15),
]


#: Name, area, height of its centre, vertical extent, number, and its length where that is not the ship's.
MEMBERS = [
    ("Bottom plating", 0.224, 0, 0, 1, ""),
    ("Inner bottom", 0.208, 1.1, 0, 1, ""),
    ("Bottom girders", 0.0132, 0.55, 1.1, 5, ""),
    ("Side shell", 0.108, 4.5, 9, 2, ""),
    ("Inner side", 0.087, 5.05, 7.9, 2, ""),
    ("Deck stringer", 0.064, 9, 0, 2, ""),
    ("Continuous coaming", 0.06, 9.6, 1, 2, ""),
    ("Hatch covers", 0.128, 10.2, 0, 1, 26),
]


def angles(point_m: tuple[float, float, float], **more: str) -> Iterator[Row]:
    for trim_m, displacement_t in product(TRIMS_M, DISPLACEMENTS_T):
        angle_deg = round(hull.immersion_angle_deg(displacement_t, trim_m, *point_m), 1)
        yield {"trim_m": trim_m, "displacement_t": displacement_t, "angle_deg": angle_deg, **more}


def hull_tables() -> dict[str, Iterable[Row]]:
    stations_m = sorted({hull.AFT_END_M, hull.FORE_END_M, *range(0, 32, 2), 49, *range(68, 98, 2)})
    return {
        "hydrostatics": (
            {"trim_m": t, "draft_m": d, **hull.hydrostatics(d, t)} for t, d in product(TRIMS_M, DRAFTS_M)
        ),
        "cross_curves": (
            {"trim_m": t, "displacement_t": mass_t, "heel_deg": heel, "kn_m": hull.heeled(mass_t, t, heel)[0]}
            for t, mass_t, heel in product(TRIMS_M, DISPLACEMENTS_T, HEELS_DEG)
        ),
        "flooding_angles": angles((12, 5, 12), opening="Engine room ventilator"),
        "deck_edge_angles": angles((hull.LBP_M / 2, hull.BREADTH_M / 2, hull.DEPTH_M)),
        "windage": ({"draft_m": d, **hull.windage(d, ABOVE_DECK)} for d in DRAFTS_M[::2]),
        "bonjean": (
            {"x_m": x_m, "draft_m": d, "area_m2": hull.section_area_m2(x_m, d)}
            for x_m, d in product(stations_m, (0, 0.5, 1, 1.5, *range(2, 10), 12))
        ),
    }


def space_tables() -> dict[str, Iterable[Row]]:
    return {
        "tanks": (
            {"id": t.id, "name": t.name, "group": t.group, "density_t_m3": t.density_t_m3}
            | {"x_aft_m": t.x_m[0], "x_fwd_m": t.x_m[1]}
            for t in TANKS
        ),
        "tank_tables": ({"tank": tank.id, **level} for tank in TANKS for level in tank.levels()),
        "holds": (
            {"id": h.id, "name": h.name, "x_aft_m": h.x_m[0], "x_fwd_m": h.x_m[1], "max_load_t_m2": 12}
            for h in HOLDS
        ),
        "hold_tables": (
            {"hold": hold.id}
            | {column: value for column, value in level.items() if column != "inertia_m4"}
            | {"grain_moment_m4": hold.grain_moment_m4(level["level_m"]) if level["level_m"] else 0.0}
            for hold in HOLDS
            for level in hold.levels()
        ),
    }


def limit_tables() -> dict[str, Iterable[Row]]:
    """Invented, as she is, in the proportions of a real ship of her size."""
    return {
        "min_gm": (
            {"curve": "Damage stability", "draft_m": d, "gm_m": gm}
            for d, gm in ((1.5, 1), (4, 0.7), (7.5, 0.4))
        ),
        "lightship": ({"x_aft_m": aft, "x_fwd_m": fwd, "mass_t": mass_t} for aft, fwd, mass_t in LIGHTSHIP),
        "strength_limits": (
            {"service": service, "label": f"{x_m} m", "x_m": x_m}
            | {"shear_min_kn": -shear * shear_kn, "shear_max_kn": shear * shear_kn}
            | {"bending_min_knm": -0.85 * bending * bending_knm, "bending_max_knm": bending * bending_knm}
            for service, shear_kn, bending_knm in (("sea", 9000, 150_000), ("harbour", 11_000, 220_000))
            for x_m, shear, bending in READ_OUT_POINTS
        ),
    }


def structure_tables() -> dict[str, Iterable[Row]]:
    member_columns = ("name", "area_m2", "z_m", "height_m", "count", "length_m")
    decks = [("HC", "Hatch covers", 10.4, 1.75), ("TT", "Tank top", 1.1, 12)]
    return {
        "midship_members": (dict(zip(member_columns, member, strict=True)) for member in MEMBERS),
        "decks": (dict(zip(("id", "name", "z_m", "max_load_t_m2"), deck, strict=True)) for deck in decks),
        "hold_mass_limits": (
            {
                "holds": holds,
                "service": "sea",
                "draft_m": draft_m,
                "max_mass_t": most_t * share,
                "tanks": tanks,
            }
            for holds, most_t, tanks in (("H2", 2600, "DB2P+DB2S"), ("H2+H3", 4400, "DB2P+DB2S+DB3P+DB3S"))
            for draft_m, share in ((1.5, 0.6), (4.5, 1), (7.5, 1))
        ),
    }


def write(path: Path, rows: Iterable[Row]) -> None:
    rounded = [
        {k: f"{round(v, 3) + 0.0:.10g}" if isinstance(v, float) else v for k, v in row.items()}
        for row in rows
    ]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rounded[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rounded)


def main(folder: Path) -> None:
    for name, rows in (hull_tables() | space_tables() | limit_tables() | structure_tables()).items():
        write(folder / f"{name}.csv", rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DEMO_SHIP)
