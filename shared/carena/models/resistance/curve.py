"""Resistance against speed."""

from typing import Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Fraction, Length, Model, NonNegative, Positive, Speed
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.water import Water
from carena.models.weights import Load

Method = Literal[
    "slender_body", "holtrop", "holtrop_1982", "savitsky", "mercier_savitsky", "southampton", "howe", "measured",
    "unified",
]  # fmt: skip


class HullParticulars(Model):
    """Of one hull at rest. What is left out is estimated as Holtrop does, or is nil."""

    length_m: Length = Field(description="On the waterline.")
    beam_m: Length
    draft_m: Length
    volume_m3: Positive
    draft_fore_m: Length | None = None
    lcb_m: Length | None = Field(None, description="From the waterline's aft end; amidships if left out.")
    midship_coefficient: float | None = Field(None, strict=True, ge=0.1, le=1.5)
    waterplane_coefficient: float | None = Field(None, strict=True, ge=0.1, le=1)
    wetted_area_m2: Positive | None = None
    entrance_half_angle_deg: float | None = Field(None, strict=True, gt=0, lt=90)
    transom_area_m2: NonNegative = 0
    bulb_area_m2: NonNegative = 0
    bulb_height_m: NonNegative = 0
    chine_beam_m: Length | None = None
    deadrise_deg: float | None = Field(None, strict=True, ge=0, le=60)
    vcg_m: NonNegative | None = Field(None, description="Above the keel; the draft if left out.")
    centreline_spacing_m: Length | None = Field(None, description="Makes it a catamaran of two such hulls.")


class Appendage(Model):
    wetted_area_m2: NonNegative
    form_factor: Positive = Field(2, description="1 + k₂: 1.5 for a rudder behind a skeg, 3 for shaft brackets.")


class Flaps(Model):
    chord_m: Length
    span_ratio: Fraction = Field(1, description="Of the chine beam.")
    deflection_deg: float = Field(strict=True, ge=0, le=30)


class Planing(Model):
    hump_factor: Fraction | None = Field(None, description="Share of Blount & Fox's factor: 0, or 0.5 in `auto`.")
    thrust_angle_deg: float = Field(0, strict=True, ge=-20, le=20, description="To the keel.")
    thrust_below_g_m: Coordinate = 0
    flaps: Flaps | None = None
    wave_height_m: Positive | None = Field(None, description="Significant, in head seas.")


class MeasuredPoint(Model):
    speed_kn: Speed
    total_n: Positive


class Measured(Model):
    points: list[MeasuredPoint] = Field(min_length=2, max_length=500)
    scale: float = Field(1, strict=True, ge=1, le=500, description="Ship over model; 1 for the ship's own curve.")
    water: Water = Field(Water(kind="fresh"), description="Of the tank.")
    form_factor: float = Field(1, strict=True, ge=1, le=2, description="1 + k, for the scaling.")


class ResistanceOptions(Model):
    attitude: Literal["free", "fixed"] = "free"
    correlation_allowance: float | None = Field(
        None, strict=True, ge=-0.001, le=0.01, description="If left out: Holtrop's own in his method, else 0.0004."
    )
    appendages: list[Appendage] = Field([], max_length=30)
    windage_m2: NonNegative | None = Field(None, description="Frontal area. A design run takes it from the layout.")
    air_drag_coefficient: NonNegative = 0.7
    stern_shape: float = Field(0, strict=True, ge=-25, le=10, description="Holtrop's C_stern.")
    channel_width_m: Positive | None = None
    shallow_correction: Literal["schlichting", "lackenby", "raven"] = Field(
        "schlichting", description="Of the empirical methods."
    )
    howe_factor: Positive | None = Field(None, description="F of Howe's metric form, such as 0.040. Unverified.")
    planing: Planing = Planing()
    measured: Measured | None = None


class ResistanceSpec(ResistanceOptions):
    method: Literal["auto", Method] = "auto"

    @property
    def is_own_curve(self) -> bool:
        """The resistance is what was measured on the ship herself."""
        return self.method in ("auto", "measured") and self.measured is not None and self.measured.scale == 1


class Underway(Model):
    hull: Hull | None = None
    particulars: HullParticulars | None = Field(None, description="In place of a hull.")
    water: Water = Water()
    draft_m: Coordinate | None = None
    load: Load | None = None

    @model_validator(mode="after")
    def _described_once(self) -> Self:
        if (self.hull is None) == (self.particulars is None):
            raise ValueError("give either hull or particulars")
        if (self.draft_m is not None) + (self.load is not None) != (self.hull is not None):
            raise ValueError("give either draft_m or load with a hull, and neither with particulars")
        return self


class ComparisonRequest(ResistanceOptions, Underway):
    speeds_kn: list[Speed] = Field(min_length=1, max_length=500)


class CurveRequest(ResistanceSpec, ComparisonRequest):
    pass


class RunUpRequest(CurveRequest):
    """The curve is resolved from a fifth of the greatest of `speeds_kn`, or lower, and passes through them all."""

    effective_power_kw: Positive | None = Field(
        None, description="The curve goes on until it takes this power, the method gives out, or 100 kn."
    )


class ResistancePoint(Model):
    """`total_n` is the sum of the parts from `friction_n` to `seaway_n`."""

    speed_kn: float
    froude_number: float
    total_n: float
    friction_n: float = Field(description="With the correlation allowance.")
    form_n: float = Field(description="With viscous interference.")
    wave_n: float = Field(description="For planing and series methods, all the rest of the pressure drag.")
    wave_correction_n: float = Field(description="What the fit to tank tests adds to linear theory's `wave_n`.")
    transom_n: float
    appendage_n: float
    air_n: float
    seaway_n: float
    effective_power_kw: float
    band_n: tuple[float, float] | None = Field(
        description="Holds seven tank tests in eight, for `auto`; for a named method, two rms errors either way."
    )
    trim_deg: float | None = Field(None, description="From rest; for `savitsky`, the keel's angle.")
    sinkage_m: float | None = Field(None, description="Amidships, from rest.")
    impact_g: tuple[float, float] | None = Field(None, description="Mean, at G and at the bow, in the stated waves.")
    depth_froude_number: float | None = None
    squat_m: float | None = None
    under_keel_m: float | None = None


class CurveResult(Result):
    reason: str | None = Field(None, description="Why `auto` chose as it did.")
    valid_range: str
    particulars: HullParticulars = Field(description="As the methods took them.")
    points: list[ResistancePoint]


class ComparisonResult(Result):
    curves: list[CurveResult]
    not_applicable: dict[str, str] = Field(description="Each method that gives no answer here, and why.")
