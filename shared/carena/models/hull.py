"""The ways to describe a hull. Axes: x forward, y to port, z up."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Length, Model
from carena.models.fair_hulls import AnyFairHull
from carena.models.hull_file import MeshHull

Deadrise = Annotated[float, Field(strict=True, ge=0, le=80)]
BeamRatio = Annotated[float, Field(strict=True, ge=0.1, le=1)]
Offset = Annotated[float, Field(strict=True, ge=0, le=1000)]


class BoxHull(Model):
    kind: Literal["box"] = "box"
    length_m: Length
    beam_m: Length
    depth_m: Length


class WigleyHull(Model):
    """Parabolic below its draft, wall-sided above."""

    kind: Literal["wigley"] = "wigley"
    length_m: Length
    beam_m: Length
    depth_m: Length
    draft_m: Length

    @model_validator(mode="after")
    def _draft_within_depth(self) -> Self:
        if self.draft_m > self.depth_m:
            raise ValueError("draft_m should not exceed depth_m")
        return self


class OffsetsHull(Model):
    """A table of half-breadths, joined by straight lines and closed by a flat deck at the top waterline."""

    kind: Literal["offsets"] = "offsets"
    stations_m: list[Coordinate] = Field(min_length=2, max_length=1000)
    waterlines_m: list[Coordinate] = Field(min_length=2, max_length=500)
    half_breadths_m: list[list[Offset]] = Field(description="One list a station, one value a waterline.")

    @model_validator(mode="after")
    def _is_a_grid(self) -> Self:
        for name in ("stations_m", "waterlines_m"):
            if any(a >= b for a, b in pairwise(getattr(self, name))):
                raise ValueError(f"{name} should rise from each value to the next")
        if len(self.half_breadths_m) != len(self.stations_m):
            raise ValueError(f"half_breadths_m should hold one list for each of the {len(self.stations_m)} stations")
        for station, row in zip(self.stations_m, self.half_breadths_m, strict=True):
            if len(row) != len(self.waterlines_m):
                raise ValueError(f"half_breadths_m at station {station:g} should hold {len(self.waterlines_m)} values")
        if not any(map(any, self.half_breadths_m)):
            raise ValueError("half_breadths_m are all zero")
        return self


class ChineHull(Model):
    """A hard-chine hull with a transom and straight sections."""

    kind: Literal["chine"] = "chine"
    length_m: Length = Field(description="Over all.")
    beam_m: Length = Field(description="Greatest beam at the deck.")
    depth_m: Length = Field(description="Keel to deck amidships.")
    deadrise_transom_deg: Deadrise = 12
    deadrise_mid_deg: Deadrise = 16
    deadrise_bow_deg: Deadrise = 55
    chine_beam_ratio_transom: BeamRatio = Field(0.9, description="Chine beam over deck beam at the transom.")
    chine_beam_ratio_mid: BeamRatio = Field(0.9, description="Chine beam over deck beam amidships.")
    transom_beam_ratio: BeamRatio = Field(1.0, description="Deck beam at the transom over the greatest beam.")
    chine_flat_m: Offset = Field(0, description="Width of the level strip inside the chine.")
    chine_height_ratio_bow: float = Field(0.6, strict=True, gt=0, le=0.95, description="At the stem, over the depth.")
    entrance_ratio: float = Field(0.45, strict=True, ge=0.15, le=0.5, description="Share of the length that tapers.")
    stem_rake_deg: float = Field(30, strict=True, ge=0, le=70, description="From the vertical.")
    sheer_bow_m: Offset = Field(0, description="Rise of the deck at the stem.")
    sheer_stern_m: Offset = Field(0, description="Rise of the deck at the transom.")
    keel_rise_stern_m: Offset = Field(0, description="Height of the keel at the transom.")


class RoundBilgeHull(Model):
    """A round-bilge hull with a transom and superelliptic sections."""

    kind: Literal["round_bilge"] = "round_bilge"
    length_m: Length = Field(description="Over all.")
    beam_m: Length = Field(description="Greatest beam at the deck.")
    depth_m: Length = Field(description="Keel to deck amidships.")
    bilge_fullness: float = Field(3, strict=True, ge=1.2, le=12, description="2 is an ellipse; more is squarer.")
    bow_fullness: float = Field(1.5, strict=True, ge=1, le=12, description="The same, at the stem.")
    transom_beam_ratio: BeamRatio = Field(0.85, description="Deck beam at the transom over the greatest beam.")
    keel_rise_ratio: float = Field(0.3, strict=True, ge=0, le=0.9, description="Keel at the transom, over the depth.")
    entrance_ratio: float = Field(0.5, strict=True, ge=0.15, le=0.6, description="Share of the length that tapers.")
    run_ratio: float = Field(0.4, strict=True, ge=0.1, le=0.6, description="Share of it over which the keel rises.")
    stem_rake_deg: float = Field(20, strict=True, ge=0, le=60, description="From the vertical.")
    sheer_bow_m: Offset = Field(0, description="Rise of the deck at the stem.")


_Drawn = BoxHull | WigleyHull | OffsetsHull | ChineHull | RoundBilgeHull | AnyFairHull | MeshHull


class ScaledHull(Model):
    """Another hull stretched to new dimensions, then shifted by Lackenby's method to a new fullness and LCB."""

    kind: Literal["scaled"] = "scaled"
    base: Annotated[_Drawn, Field(discriminator="kind")]
    length_m: Length | None = None
    beam_m: Length | None = None
    depth_m: Length | None = None
    draft_m: Coordinate | None = Field(None, description="Of the scaled hull, at which the next two hold.")
    prismatic_coefficient: float | None = Field(None, strict=True, gt=0.3, lt=1)
    lcb_m: Coordinate | None = None

    @model_validator(mode="after")
    def _shift_has_a_draft(self) -> Self:
        if self.draft_m is None and (self.prismatic_coefficient or self.lcb_m is not None):
            raise ValueError("prismatic_coefficient and lcb_m need a draft_m")
        return self


Monohull = Annotated[_Drawn | ScaledHull, Field(discriminator="kind")]


class Catamaran(Model):
    """Two equal hulls; the starboard one mirrors the port one. The deck between them gives no buoyancy."""

    kind: Literal["catamaran"] = "catamaran"
    demihull: Monohull
    centreline_spacing_m: Length


Hull = Annotated[_Drawn | ScaledHull | Catamaran, Field(discriminator="kind")]
