"""Where a mesh floats at given angles of heel, free to sink and to trim."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from loadcomp.geometry.cut import Cut, axes, cut
from loadcomp.geometry.mesh import Array, Mesh

#: Past this she is standing on end, which is no equilibrium for a ship.
MOST_TRIM_RAD = math.radians(45)
_ROUNDS = 16
#: A last step this small, as a share of her mean draft, is taken without another cut. It errs by its square.
_LAST_STEP = 3e-3
_COARSE_STEP_RAD = math.radians(10)
_LAGRANGE = np.linalg.inv(np.vander(np.arange(4.0), increasing=True)).T
_TINY = 1e-9


@dataclass(frozen=True)
class Attitudes:
    """A row for each volume and a column for each heel. Where she has no equilibrium, each figure is NaN."""

    heels_rad: Array
    trims_rad: Array
    #: The water's height along n, from the mesh's origin.
    levels_m: Array
    #: From the ship's own origin, level and to starboard, to the vertical through B.
    kn_m: Array


class Floater:
    """A mesh, with her volume by upright draft for a first guess."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._half_m = (mesh.high_m - mesh.low_m) / 2
        self._levels_m = np.linspace(-self._half_m[2], self._half_m[2], 25)
        self._upright = cut(mesh, axes(*np.zeros((2, len(self._levels_m)))), self._levels_m)

    def attitudes(self, volumes_m3: Array, centre_m: Array, heels_rad: Array) -> Attitudes:
        """Each volume at each heel, trimmed until B is neither ahead nor astern of the vertical through G."""
        origin_m = self.mesh.origin_m
        centre_m = centre_m - origin_m
        all_heels_rad = np.tile(heels_rad, len(volumes_m3))
        start = self._from_coarse_pass(volumes_m3, centre_m, heels_rad)
        levels_m, trims_rad, across_m = self._solve(volumes_m3, centre_m, heels_rad, start, 1.0)
        for at in np.flatnonzero(np.isnan(across_m)):
            volume_m3 = volumes_m3[at // len(heels_rad)]
            levels_m[at], trims_rad[at], across_m[at] = _bracketed(
                self.mesh, volume_m3, centre_m, all_heels_rad[at]
            )
        kn_m = across_m + origin_m[1] * np.cos(all_heels_rad) + origin_m[2] * np.sin(all_heels_rad)
        return Attitudes(
            heels_rad, *(column.reshape(len(volumes_m3), -1) for column in (trims_rad, levels_m, kn_m))
        )

    def _first_guess(self, volumes_m3: Array, centre_m: Array, heels_rad: Array) -> Array:
        table = self._upright
        level_m, moment_m4, area_m2, first_m3, second_m4 = (
            np.interp(volumes_m3, table.volume_m3, column)[:, None]
            for column in (
                self._levels_m,
                table.volume_u_m4,
                table.area_m2,
                table.area_u_m3,
                table.area_uu_m4,
            )
        )
        flotation_m = first_m3 / (area_m2 + _TINY)
        stiffness_m4 = second_m4 - first_m3 * flotation_m + _TINY
        trim_rad = ((moment_m4 - volumes_m3[:, None] * centre_m[0]) / stiffness_m4).clip(-0.2, 0.2)
        # Near upright she keeps her draft. On her side, her share of the whole volume says how deep she lies.
        on_side_m = (2 * volumes_m3[:, None] / self.mesh.volume_m3 - 1) * 0.8 * self._half_m[1]
        heeled_m = level_m * np.cos(heels_rad) + on_side_m * np.sin(heels_rad) ** 4 + trim_rad * flotation_m
        return np.array([heeled_m.ravel(), np.repeat(trim_rad, len(heels_rad))])

    def _from_coarse_pass(self, volumes_m3: Array, centre_m: Array, heels_rad: Array) -> Array:
        """Among many angles, a few solved roughly put the rest within one cut of their answer."""
        count = max(4, math.ceil((heels_rad.max() - heels_rad.min()) / _COARSE_STEP_RAD - 1e-9) + 1)
        if len(heels_rad) >= 3 * count:
            coarse_rad = np.linspace(heels_rad.min(), heels_rad.max(), count)
            solved = self._solve(
                volumes_m3, centre_m, coarse_rad, self._first_guess(volumes_m3, centre_m, coarse_rad), 10.0
            )
            if not np.isnan(solved).any():
                places = (heels_rad - coarse_rad[0]) / (coarse_rad[1] - coarse_rad[0])
                return _cubic(solved[:2].reshape(-1, count), places).reshape(2, -1)
        return self._first_guess(volumes_m3, centre_m, heels_rad)

    def _solve(
        self, volumes_m3: Array, centre_m: Array, heels_rad: Array, start: Array, looseness: float
    ) -> Array:
        """Newton's method on level and trim. Gives those and B's offset, or NaN where it does not settle."""
        wanted_m3, heels_rad = np.repeat(volumes_m3, len(heels_rad)), np.tile(heels_rad, len(volumes_m3))
        solved, waiting = np.full((3, len(heels_rad)), np.nan), np.arange(len(heels_rad))
        levels_m, trims_rad = start
        for done in range(_ROUNDS):
            frames = axes(heels_rad, trims_rad)
            under = cut(self.mesh, frames, levels_m)
            sinkage_m, turn_rad, is_stable = _newton_step(under, wanted_m3, frames @ centre_m)
            step_m = np.abs(sinkage_m) + np.abs(turn_rad) * self._half_m[0] / 2
            depth_m = np.minimum(wanted_m3 / (under.area_m2 + _TINY), self._half_m[2] / 2)
            is_done = (
                (step_m < looseness * _LAST_STEP * depth_m) & is_stable & (np.abs(trims_rad) < MOST_TRIM_RAD)
            )
            # Ever shorter steps break the cycles that a vanishing waterplane can cause.
            damping = np.minimum(1.0, 0.75**done * self._half_m[2] / (step_m + _TINY))
            levels_m, trims_rad = levels_m + damping * sinkage_m, trims_rad + damping * turn_rad
            across_m = (
                under.volume_v_m4 + under.area_v_m3 * sinkage_m - under.area_uv_m4 * turn_rad
            ) / wanted_m3
            solved[:, waiting] = np.where(is_done, (levels_m, trims_rad, across_m), np.nan)
            if is_done.all():
                break
            waiting, wanted_m3, heels_rad, levels_m, trims_rad = (
                column[~is_done] for column in (waiting, wanted_m3, heels_rad, levels_m, trims_rad)
            )
        return solved


def levels_holding(mesh: Mesh, frames: Array, volumes_m3: Array) -> tuple[Array, Cut]:
    """The level at which each plane has this much under it, by Newton's method within a shrinking bracket."""
    heights_m = frames[2] @ mesh.offsets_m
    lows_m, highs_m = heights_m.min(axis=1), heights_m.max(axis=1)
    levels_m = lows_m + (highs_m - lows_m) * volumes_m3 / mesh.volume_m3
    for _ in range(60):
        under = cut(mesh, frames, levels_m)
        missing_m3 = volumes_m3 - under.volume_m3
        is_done = np.abs(missing_m3) <= 1e-10 * mesh.volume_m3
        if is_done.all():
            break
        lows_m, highs_m = (
            np.where(missing_m3 > 0, levels_m, lows_m),
            np.where(missing_m3 > 0, highs_m, levels_m),
        )
        newton_m = levels_m + missing_m3 / (under.area_m2 + _TINY)
        inside_m = np.where((lows_m < newton_m) & (newton_m < highs_m), newton_m, (lows_m + highs_m) / 2)
        levels_m = np.where(is_done, levels_m, inside_m)
    return levels_m, under


def _newton_step(under: Cut, wanted_m3: Array, centre_m: Array) -> tuple[Array, Array, Array]:
    """The sinkage and the turn that would balance her, and whether she is stable in trim."""
    area_m2 = under.area_m2 + _TINY
    missing_m3 = wanted_m3 - under.volume_m3
    flotation_m = under.area_u_m3 / area_m2
    stiffness_m4 = (
        under.area_uu_m4 - flotation_m * under.area_u_m3 + under.volume_n_m4 - wanted_m3 * centre_m[2]
    )
    moment_m4 = under.volume_u_m4 + missing_m3 * flotation_m - wanted_m3 * centre_m[0]
    turn_rad = moment_m4 / (np.abs(stiffness_m4) + _TINY)
    return missing_m3 / area_m2 + flotation_m * turn_rad, turn_rad, stiffness_m4 > 0


def _bracketed(mesh: Mesh, volume_m3: float, centre_m: Array, heel_rad: float) -> tuple[float, float, float]:
    """The slow and sure way: the stable zero of the trimming lever that is nearest even keel."""

    def floated(trims_rad: Array) -> tuple[Array, Cut, Array]:
        frames = axes(np.full_like(trims_rad, heel_rad), trims_rad)
        levels_m, under = levels_holding(mesh, frames, np.full_like(trims_rad, volume_m3))
        return levels_m, under, under.volume_u_m4 / volume_m3 - frames[0] @ centre_m

    trims_rad = MOST_TRIM_RAD * np.linspace(-1, 1, 16) ** 3
    levers_m = floated(trims_rad)[2]
    stable = np.flatnonzero((levers_m[:-1] >= 0) & (levers_m[1:] < 0))
    if not 0 < volume_m3 < mesh.volume_m3 or not len(stable):
        return math.nan, math.nan, math.nan
    at = stable[np.abs(trims_rad[stable] + trims_rad[stable + 1]).argmin()]
    trim_rad = brentq(
        lambda trim: floated(np.array([trim]))[2][0], trims_rad[at], trims_rad[at + 1], xtol=1e-9
    )
    levels_m, under, _ = floated(np.array([trim_rad]))
    return levels_m[0], trim_rad, under.volume_v_m4[0] / volume_m3


def _cubic(values: Array, places: Array) -> Array:
    """Rows of evenly spaced values, read between their columns through the nearest four."""
    first = (places.astype(np.intp) - 1).clip(0, values.shape[1] - 4)
    weights = _LAGRANGE @ (places - first) ** np.arange(4)[:, None]
    read: Array = (values[:, first + np.arange(4)[:, None]] * weights).sum(axis=1)
    return read
