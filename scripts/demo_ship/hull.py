"""The demo ship's hull form, and its figures by summing thin horizontal strips."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

Array = NDArray[np.float64]

LBP_M, BREADTH_M, DEPTH_M = 96.0, 16.0, 9.0
SEA_WATER_T_M3 = 1.025
AFT_END_M, FORE_END_M = -3.0, 98.0


def half_breadth_m(x_m: Array, z_m: Array) -> Array:
    """A parallel middle body with round bilges, and ends that grow fuller towards the deck."""
    height = np.clip(z_m / DEPTH_M, 0, 1)
    stern_m, stem_m = 4 - (4 - AFT_END_M) * height, 94 + (FORE_END_M - 94) * height
    run = np.clip((30 - x_m) / (30 - stern_m), 0, 1)
    entrance = np.clip((x_m - 68) / (stem_m - 68), 0, 1)
    fullness = (1 - run ** (1.6 + 5 * height**2)) * (1 - entrance ** (2 + 1.2 * height))
    bilge_m = 1.5 - np.sqrt(1.5**2 - np.clip(1.5 - z_m, 0, 1.5) ** 2)
    return np.asarray((BREADTH_M / 2 - bilge_m) * fullness)


def middles(low: float, high: float, count: int) -> tuple[Array, float]:
    """The middles of equal strips, and their width."""
    width = (high - low) / count
    return low + width * (np.arange(count) + 0.5), width


_XS_M, _DX_M = middles(AFT_END_M, FORE_END_M, 202)
_ZS_M, _DZ_M = middles(0, DEPTH_M, 180)
_X_M, _Z_M = _XS_M[:, None], _ZS_M[None, :]
_HALF_M = half_breadth_m(_X_M, _Z_M)


def _waterline_m(draft_m: float, trim_m: float) -> Array:
    return draft_m + trim_m * (0.5 - _X_M / LBP_M)


def _wet_share(draft_m: float, trim_m: float) -> Array:
    return np.clip((_waterline_m(draft_m, trim_m) - _Z_M) / _DZ_M + 0.5, 0, 1)


def hydrostatics(draft_m: float, trim_m: float) -> dict[str, float]:
    volumes_m3 = 2 * _HALF_M * _wet_share(draft_m, trim_m) * _DX_M * _DZ_M
    volume_m3 = volumes_m3.sum()
    areas_m2 = 2 * half_breadth_m(_X_M, _waterline_m(draft_m, trim_m)) * _DX_M
    lcf_m, kb_m = (areas_m2 * _X_M).sum() / areas_m2.sum(), (volumes_m3 * _Z_M).sum() / volume_m3
    return {
        "displacement_t": volume_m3 * SEA_WATER_T_M3,
        "lcb_m": (volumes_m3 * _X_M).sum() / volume_m3,
        "lcf_m": lcf_m,
        "kb_m": kb_m,
        "kmt_m": kb_m + (areas_m2**3).sum() / _DX_M**2 / 12 / volume_m3,
        "mct_tm_cm": SEA_WATER_T_M3 * (areas_m2 * (_X_M - lcf_m) ** 2).sum() / LBP_M / 100,
        "tpc_t_cm": SEA_WATER_T_M3 * areas_m2.sum() / 100,
    }


def heeled(displacement_t: float, trim_m: float, heel_deg: float) -> tuple[float, float]:
    """KN, and the water's height above the keel amidships, with the trim held."""
    sin, cos = np.sin(np.radians(heel_deg)), np.cos(np.radians(heel_deg))

    def dry_to_m(water_m: float) -> Array:
        return np.asarray(
            np.clip((_Z_M * cos - _waterline_m(water_m, trim_m * cos)) / sin, -_HALF_M, _HALF_M)
        )

    def excess_t(water_m: float) -> float:
        return float((_HALF_M - dry_to_m(water_m)).sum() * _DX_M * _DZ_M * SEA_WATER_T_M3 - displacement_t)

    water_m = brentq(excess_t, -BREADTH_M, BREADTH_M + DEPTH_M, xtol=1e-6)
    widths_m = _HALF_M - dry_to_m(water_m)
    levers_m = (_HALF_M - widths_m / 2) * cos + _Z_M * sin
    return float((widths_m * levers_m).sum() / widths_m.sum()), water_m


def immersion_angle_deg(displacement_t: float, trim_m: float, x_m: float, y_m: float, z_m: float) -> float:
    def freeboard_m(heel_deg: float) -> float:
        sin, cos = np.sin(np.radians(heel_deg)), np.cos(np.radians(heel_deg))
        water_m = heeled(displacement_t, trim_m, heel_deg)[1] + trim_m * cos * (0.5 - x_m / LBP_M)
        return float(z_m * cos - y_m * sin - water_m)

    return brentq(freeboard_m, 1, 80, xtol=0.005) if freeboard_m(80) < 0 else 80.0


def section_area_m2(x_m: float, draft_m: float) -> float:
    zs_m, dz_m = middles(0, min(draft_m, DEPTH_M), 200)
    return float(2 * half_breadth_m(np.asarray(x_m), zs_m).sum() * dz_m)


def windage(draft_m: float, above_deck: list[tuple[float, float]]) -> dict[str, float]:
    """`above_deck` holds the side area and its height for each house, hatch and mast."""
    profile_m2 = (_HALF_M > 0) * _DX_M * _DZ_M
    wet_m2 = profile_m2 * _wet_share(draft_m, 0)
    area_m2 = (profile_m2 - wet_m2).sum() + sum(area for area, _ in above_deck)
    moment_m3 = ((profile_m2 - wet_m2) * _Z_M).sum() + sum(area * z_m for area, z_m in above_deck)
    return {
        "area_m2": area_m2,
        "centre_z_m": moment_m3 / area_m2,
        "underwater_centre_z_m": (wet_m2 * _Z_M).sum() / wet_m2.sum(),
        "lwl_m": (half_breadth_m(_X_M, np.asarray(draft_m)) > 0).sum() * _DX_M,
    }
