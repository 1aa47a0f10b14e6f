"""A loading condition: what is on board, and the water that the ship floats in."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from loadcomp.errors import InputError
from loadcomp.model.base import (
    Amount,
    Bearing,
    Distance,
    KeyProblemError,
    Length,
    LiquidDensity,
    Name,
    Number,
    Position,
    Positive,
    Section,
    Service,
    Speed,
    StowageFactor,
    WaterDensity,
    WeightGroup,
    check_extent,
)
from loadcomp.model.validation import item_label, validated

Zone = Literal[
    "summer",
    "winter",
    "tropical",
    "winter_north_atlantic",
    "timber_summer",
    "timber_winter",
    "timber_tropical",
]
TankMeasure = Literal["mass_t", "volume_m3", "percent", "sounding_m", "ullage_m"]
TANK_MEASURES: tuple[TankMeasure, ...] = get_args(TankMeasure)
MAX_ENTRIES = 20_000


class TankEntry(Section):
    id: Name
    mass_t: Amount | None = None
    volume_m3: Amount | None = None
    percent: Amount | None = None
    sounding_m: Distance | None = None
    ullage_m: Distance | None = None
    density_t_m3: LiquidDensity | None = None
    free_surface: Literal["actual", "max"] = "actual"

    @model_validator(mode="after")
    def _has_one_measure(self) -> Self:
        given = [measure for measure in TANK_MEASURES if getattr(self, measure) is not None]
        if not given:
            raise KeyProblemError("mass_t", f"is missing; give one of {', '.join(TANK_MEASURES)}")
        if len(given) > 1:
            raise KeyProblemError(given[1], f"give only one of {' and '.join(given)}")
        return self

    @property
    def reading(self) -> tuple[TankMeasure, float]:
        """The one measure that was given, and its value."""
        return next((m, value) for m in TANK_MEASURES if (value := getattr(self, m)) is not None)


class HoldEntry(Section):
    id: Name
    mass_t: Amount
    stowage_factor_m3_t: StowageFactor
    grain: bool = False
    #: Grain that fills the hatchway, with the ends of the hold left untrimmed.
    untrimmed: bool = False

    @model_validator(mode="after")
    def _only_grain_is_untrimmed(self) -> Self:
        if self.untrimmed and not self.grain:
            raise KeyProblemError("untrimmed", "is said of grain; mark the hold as grain, or take this away")
        return self


class WeightEntry(Section):
    name: Name
    group: WeightGroup
    mass_t: Amount
    lcg_m: Position
    tcg_m: Position
    vcg_m: Position
    x_aft_m: Position | None = None
    x_fwd_m: Position | None = None
    fsm_tm: Amount = 0.0
    deck: Name | None = None
    footprint_m2: Positive | None = None
    #: Of the stow. With its extent, this gives deck cargo its windage and its place in the view ahead.
    height_m: Length | None = None
    #: Timber deck cargo, which absorbs water.
    timber: bool = False
    #: The whole volume of a stack of open pipes on deck, which traps water.
    pipe_stack_m3: Positive | None = None

    @model_validator(mode="after")
    def _extent_holds_the_centre(self) -> Self:
        check_extent(self.x_aft_m, self.x_fwd_m, self.lcg_m)
        if self.height_m and self.x_aft_m is None:
            raise KeyProblemError("x_aft_m", "is missing; a stow with a height needs both its ends")
        return self


class LiftEntry(Section):
    """A suspended load, which acts at its point of suspension."""

    name: Name
    mass_t: Amount
    x_m: Position | None = None
    y_m: Position | None = None
    z_m: Position | None = None
    crane: Name | None = None
    radius_m: Distance | None = None
    slew_deg: Bearing | None = None

    @model_validator(mode="after")
    def _hangs_from_one_place(self) -> Self:
        by_point, by_crane = ("x_m", "y_m", "z_m"), ("crane", "radius_m", "slew_deg")
        has_crane = any(getattr(self, key) is not None for key in by_crane)
        for key in by_crane if has_crane else by_point:
            if getattr(self, key) is None:
                raise KeyProblemError(
                    key, "is missing; give x_m, y_m and z_m, or crane, radius_m and slew_deg"
                )
        if has_crane and (extra := next((key for key in by_point if getattr(self, key) is not None), None)):
            raise KeyProblemError(extra, "give a point of suspension or a crane, not both")
        return self


class HeelingMomentEntry(Section):
    """A question, not a load: how far would this moment heel her? Positive is to starboard.

    The lever of a shifted weight falls with the cosine of the heel; the IS Code keeps that of wind constant.
    """

    name: Name
    moment_tm: Number
    lever: Literal["constant", "cosine"] = "constant"


class Condition(Section):
    format: Literal[1]
    name: Name
    service: Service
    water_density_t_m3: WaterDensity
    load_line: Zone = "summer"
    #: Of the IS Code's standard allowance for ice.
    icing_percent: Annotated[Number, Field(ge=0, le=1000)] | None = None
    #: The timber fills the beam between superstructures, and stays secured at large heel (IS Code A 3.3.2).
    timber_secured: bool = False
    #: The timber has taken up its water, as on arrival.
    timber_wet: bool = False
    lift_waters: Literal["exposed", "sheltered"] | None = None
    max_air_draft_m: Length | None = None
    wind_knots: Speed | None = None
    turn_speed_knots: Speed | None = None
    wave_height_m: Annotated[Number, Field(gt=0, le=40)] | None = None
    tanks: tuple[TankEntry, ...] = Field(default=(), max_length=MAX_ENTRIES)
    holds: tuple[HoldEntry, ...] = Field(default=(), max_length=MAX_ENTRIES)
    weights: tuple[WeightEntry, ...] = Field(default=(), max_length=MAX_ENTRIES)
    lifts: tuple[LiftEntry, ...] = Field(default=(), max_length=100)
    heeling_moments: tuple[HeelingMomentEntry, ...] = Field(default=(), max_length=100)

    def model_post_init(self, context: Any, /) -> None:
        _check_listed_once("tanks", self.tanks)
        _check_listed_once("holds", self.holds)

    def as_dict(self) -> dict[str, Any]:
        """The condition in the shape of its file."""
        return self.model_dump(mode="json", exclude_none=True)


def parse_condition(data: Mapping[str, Any]) -> Condition:
    """Validate a condition given in the shape of its file. Raises InputError."""
    return validated(Condition, data)


def _check_listed_once(section: str, entries: Sequence[TankEntry | HoldEntry]) -> None:
    seen = set()
    for index, entry in enumerate(entries):
        if entry.id in seen:
            item = item_label(section, entry.id)
            raise InputError("is listed twice", item=item, key="id", path=(section, index, "id"))
        seen.add(entry.id)
