"""The grain part of a result."""

from dataclasses import dataclass
from typing import Literal

from loadcomp.model.base import SideName

HoldState = Literal["filled", "filled_untrimmed", "partly_filled"]


@dataclass(frozen=True, kw_only=True)
class GrainHold:
    id: str
    name: str
    state: HoldState
    mass_t: float
    stowage_factor_m3_t: float
    volumetric_moment_m4: float
    #: 1 where the ship's table already holds the Code's factors.
    factor: float
    heeling_moment_tm: float


@dataclass(frozen=True, kw_only=True)
class Grain:
    """With the grain shifting to `side`."""

    side: SideName
    holds: tuple[GrainHold, ...]
    heeling_moment_tm: float
    lever_upright_m: float
    lever_40_m: float
    heel_deg: float | None
    area_end_deg: float | None
    residual_area_m_rad: float | None
