"""Motions in waves."""

from typing import Literal

from pydantic import Field

from carena.models.base import Length, Model, Point, Positive, Real, Text
from carena.models.findings import Check, Result, Section
from carena.models.resistance.curve import Underway
from carena.models.seas import Heading, Seas

LimitSet = Literal["nordforsk", "nordforsk_passengers", "hsc"]


class Place(Point):
    name: Text
    kind: Literal["seats", "helm", "bow", "other"] = Field("other", description="Chooses the limits that hold there.")


class MotionsSpec(Model):
    limits: list[LimitSet] = Field([], max_length=3, description="These become checks; the others are only figures.")
    share_of_year: float = Field(0.9, strict=True, gt=0, le=1, description="In which the limits must hold.")
    pitch_radius_m: Length | None = Field(
        None, description="Of gyration; from the weights, or a quarter of the length."
    )
    roll_radius_m: Length | None = Field(None, description="A catamaran's; from the weights, or 0.41 of the beam.")
    roll_damping: float | None = Field(
        None, strict=True, ge=0.005, le=1, description="A monohull's, over the critical. The estimate is unverified."
    )


class MotionsRequest(MotionsSpec, Underway):
    speed_kn: float = Field(strict=True, ge=0, le=100)
    heading_deg: Heading = Field(180, description="Of the regular waves. 180 is a head sea and 90 a beam sea.")
    wave_lengths_m: list[Positive] | None = Field(
        None, min_length=1, max_length=500, description="From 0.3 to 5 lengths if left out."
    )
    seas: Seas = []
    places: list[Place] = Field([], max_length=60, description="The bow and the centre of gravity are added.")
    wet_deck: Point | None = Field(None, description="The fore edge of a catamaran's wet deck.")
    duration_h: Positive = Field(2, description="For the dose of motion sickness.")
    running_sinkage_m: Real | None = Field(None, description="Amidships, from rest; else predicted from Fn 0.5.")
    running_trim_deg: float | None = Field(None, strict=True, ge=-10, le=15, description="By the stern, from rest.")
    reflection: bool = Field(True, description="Count the reflection of short waves in the added resistance.")
    envelope: bool = Field(False, description="Also find the highest head sea in which the limits hold, by speed.")


class MotionPoint(Model):
    """In a regular wave. A phase is a lead over the crest at the centre of gravity, and pitch is bow down."""

    wave_length_m: float
    encounter_rad_s: float
    heave_rao: float = Field(description="Over the wave's amplitude.")
    heave_phase_deg: float
    pitch_rao: float = Field(description="Over the wave's slope, as is the roll.")
    pitch_phase_deg: float
    roll_rao: float
    added_resistance_n_m2: float = Field(description="Over the square of the amplitude.")


class Comfort(Model):
    """Accelerations are rms."""

    name: str
    kind: Literal["seats", "helm", "bow", "other"]
    x_m: float
    vertical_g: float
    lateral_g: float
    sick_share: float = Field(description="Who vomit within two hours, by O'Hanlon and McCauley.")
    sickness_dose: float = Field(description="ISO 2631-1's, over the duration, in m/s^1.5.")
    sick_over_trip_share: float = Field(description="Who vomit within the duration, from that dose.")


class SeaResponse(Model):
    """Motions are rms, and a chance is for each wave that is met."""

    wave_height_m: float
    peak_period_s: float
    heading_deg: float
    speed_kn: float
    share: float = Field(description="Of the year.")
    heave_m: float
    pitch_deg: float
    roll_deg: float
    places: list[Comfort]
    slam_chance: float = Field(description="Of the bottom, 0.15 of the length from the bow.")
    wet_deck_slam_chance: float | None = None
    wet_deck_contact_chance: float | None = None
    deck_wetness_chance: float = Field(description="At the bow.")
    waves_an_hour: float
    impact_g: tuple[float, float] | None = Field(None, description="A planing hull's mean impact, at G and at the bow.")
    added_resistance_n: float
    lost_speed_kn: float = Field(description="At the effective power of calm water.")
    within_limits: bool = True


class EnvelopePoint(Model):
    speed_kn: float
    wave_heights_m: dict[str, float] = Field(description="By a limit's code: the highest head sea in which it holds.")
    power_limit_m: float | None = Field(description="The head sea that slows it from the stated speed to this one.")


class Seaworthiness(Model):
    """Over a year's seas."""

    seas: list[SeaResponse] = []
    figures: list[Check] = Field([], description="Each limit beside what is not exceeded in the share of the year.")
    operability: float | None = Field(None, description="The share of the year in which they all hold.")
    seat_acceleration_g: float | None = Field(None, description="The year's mean, at the worst seat, or at the helm.")
    sick_share: float | None = Field(None, description="The year's mean there, over the trip.")
    added_resistance_n: float | None = Field(None, description="The year's mean.")


class MotionsResult(Seaworthiness, Result):
    pitch_radius_m: float
    roll_period_s: float | None = Field(description="A monohull's, if it has a positive GM.")
    roll_damping: float | None
    points: list[MotionPoint]
    envelope: list[EnvelopePoint] = []
    checks: list[Check] = []


class MotionsSection(Seaworthiness, Section):
    """At full departure."""

    pitch_radius_m: float
    roll_radius_m: float
    places: list[Place]
    wet_deck: Point | None
