"""The demo ship's tanks and holds: boxes, cut by the hull."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from demo_ship.hull import half_breadth_m, middles

_LEVELS = 12


@dataclass(frozen=True)
class Box:
    id: str
    name: str
    x_m: tuple[float, float]
    y_m: tuple[float, float]
    z_m: tuple[float, float]
    group: str = ""
    density_t_m3: float = 0.0

    def and_mirrored(self) -> list["Box"]:
        port = replace(self, id=f"{self.id}P", name=f"{self.name} port", y_m=(-self.y_m[1], -self.y_m[0]))
        return [port, replace(self, id=f"{self.id}S", name=f"{self.name} starboard")]

    def levels(self) -> Iterator[dict[str, float]]:
        """Its table, with the free surface's inertia about its own centre."""
        xs_m, dx_m = middles(*self.x_m, 60)
        for level_m in np.linspace(0, self.z_m[1] - self.z_m[0], _LEVELS + 1):
            zs_m, dz_m = middles(self.z_m[0], self.z_m[0] + level_m, 100)
            half_m = half_breadth_m(xs_m[:, None], zs_m[None, :])
            port_m, starboard_m = (np.clip(side_m, -half_m, half_m) for side_m in self.y_m)
            widths_m, ys_m = starboard_m - port_m, (starboard_m + port_m) / 2
            top_m, top_ys_m = widths_m[:, -1], ys_m[:, -1]
            offsets_m = top_ys_m - np.average(top_ys_m, weights=top_m)
            yield {
                "level_m": level_m,
                "volume_m3": widths_m.sum() * dx_m * dz_m,
                "lcg_m": (widths_m * xs_m[:, None]).sum() / widths_m.sum(),
                "tcg_m": (widths_m * ys_m).sum() / widths_m.sum(),
                "vcg_m": (widths_m * zs_m[None, :]).sum() / widths_m.sum(),
                "inertia_m4": (top_m**3 / 12 + top_m * offsets_m**2).sum() * dx_m,
            }

    def grain_moment_m4(self, level_m: float) -> float:
        """Grain Code B: a slack surface shifts 25°, with the factor 1.12; a full hold's void shifts 15°."""
        height_m = self.z_m[1] - self.z_m[0]
        is_full = np.isclose(level_m, height_m)
        depth_m, shift_deg, factor = (height_m - 0.45, 15, 1.0) if is_full else (level_m, 25, 1.12)
        ys_m, dy_m = middles(*self.y_m, 400)
        slope_m = ys_m * np.tan(np.radians(shift_deg))
        centre_m = brentq(lambda z_m: np.clip(z_m + slope_m, 0, height_m).mean() - depth_m, -10, 20)
        moment_m3 = (np.clip(centre_m + slope_m, 0, height_m) * ys_m).sum() * dy_m
        return float(factor * moment_m3 * (self.x_m[1] - self.x_m[0]))


HOLDS = [
    Box("H1", "Hold 1", (58, 84), (-6.4, 6.4), (1.1, 10)),
    Box("H2", "Hold 2", (38, 58), (-6.4, 6.4), (1.1, 10)),
    Box("H3", "Hold 3", (20, 38), (-6.4, 6.4), (1.1, 10)),
]
TANKS = [
    Box("FP", "Fore peak", (89, 96), (-8, 8), (0, 7.5), "ballast", 1.025),
    *Box("DB1", "Double bottom 1", (58, 84), (0, 8), (0, 1.1), "ballast", 1.025).and_mirrored(),
    *Box("DB2", "Double bottom 2", (38, 58), (0, 8), (0, 1.1), "ballast", 1.025).and_mirrored(),
    *Box("DB3", "Double bottom 3", (20, 38), (0, 8), (0, 1.1), "ballast", 1.025).and_mirrored(),
    *Box("W1", "Wing 1", (48, 74), (6.4, 8), (1.1, 9), "ballast", 1.025).and_mirrored(),
    *Box("W2", "Wing 2", (22, 48), (6.4, 8), (1.1, 9), "ballast", 1.025).and_mirrored(),
    Box("AP", "Aft peak", (0, 5), (-3, 3), (5, 9), "ballast", 1.025),
    *Box("FO", "Fuel bunker", (17, 20), (0, 6), (1.1, 8), "fuel", 0.95).and_mirrored(),
    Box("GO", "Gas oil", (14, 17), (-2, 2), (5.5, 8.5), "fuel", 0.86),
    Box("LO", "Lubricating oil", (10, 13), (-1, 1), (6, 8), "lube_oil", 0.9),
    *Box("FW", "Fresh water", (5, 9), (2, 5), (6.5, 9), "fresh_water", 1.0).and_mirrored(),
    Box("CT", "Cargo deep tank", (84, 89), (-3.5, 3.5), (1.1, 8), "cargo", 0.92),
    Box("SL", "Sludge", (12, 17), (-1.2, 1.2), (0, 1.1), "other", 0.98),
]
