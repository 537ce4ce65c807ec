"""Fair parametric hulls. A shape field that is left out takes its kind's usual value, which the targets may move."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Fraction, Length, Model, Positive

Deadrise = Annotated[float, Field(strict=True, ge=0, le=45)]
Sheer = Annotated[float, Field(strict=True, ge=0, le=100)]


class FairHull(Model):
    """What the fair forms have in common."""

    kind: str
    length_m: Length = Field(description="Over all.")
    beam_m: Length = Field(description="Greatest beam at the deck.")
    depth_m: Length = Field(description="Keel to deck amidships.")

    draft_m: Length | None = Field(None, description="The level waterline at which the next three hold.")
    displacement_m3: Positive | None = Field(None, description="Volume of this one hull, with its skeg or rails.")
    prismatic_coefficient: float | None = Field(None, strict=True, gt=0.3, lt=1)
    lcb_m: Coordinate | None = Field(None, description="From the aft end.")

    deadrise_mid_deg: Deadrise | None = None
    deadrise_transom_deg: Deadrise | None = Field(None, description="The same as amidships for a constant deadrise.")
    bottom_beam_ratio: float | None = Field(
        None, strict=True, ge=0.5, le=1, description="Beam where bottom and side meet, over the deck's. 1 is no flare."
    )
    transom_beam_ratio: float | None = Field(
        None, strict=True, ge=0.3, le=1, description="Deck beam at the transom over the greatest beam."
    )
    keel_rise_ratio: float | None = Field(
        None, strict=True, ge=0, le=0.8, description="Height of the keel at the transom, over the depth."
    )
    entrance_ratio: float | None = Field(
        None, strict=True, ge=0.1, le=0.7, description="Share of the length over which the bow tapers."
    )
    run_ratio: float | None = Field(
        None, strict=True, ge=0.15, le=0.55, description="Share of the length over which the keel rises aft."
    )
    stem_rake_deg: float | None = Field(None, strict=True, ge=0, le=55, description="From the vertical.")
    transom_rake_deg: float | None = Field(
        None, strict=True, ge=0, le=20, description="From the vertical, with the top aft."
    )
    sheer_bow_m: Sheer | None = Field(None, description="Rise of the deck at the stem.")
    sheer_stern_m: Sheer | None = Field(None, description="Rise of the deck at the transom.")

    @property
    def targets(self) -> dict[str, float]:
        stated = {name: getattr(self, name) for name in ("lcb_m", "prismatic_coefficient", "displacement_m3")}
        return {name: value for name, value in stated.items() if value is not None}

    @model_validator(mode="after")
    def _targets_have_a_draft(self) -> Self:
        if self.draft_m is None and self.targets:
            raise ValueError("displacement_m3, prismatic_coefficient and lcb_m need a draft_m")
        if self.draft_m is not None and self.draft_m >= self.depth_m:
            raise ValueError("draft_m should be less than depth_m")
        return self


class FairChineHull(FairHull):
    """A planing hull with a hard chine, a cambered bottom, a spray rail and a flared bow."""

    kind: Literal["fair_chine"] = "fair_chine"
    chine_height_ratio_bow: float | None = Field(
        None, strict=True, ge=0.3, le=0.85, description="Height of the chine at the stem, over the depth."
    )
    bottom_camber_ratio: float = Field(
        0.015, strict=True, ge=0, le=0.03, description="Bulge of the bottom amidships, over the chine's half-breadth."
    )
    spray_rail_ratio: float = Field(
        0.07, strict=True, ge=0, le=0.2, description="Width of the rail under the chine, over the chine's half-breadth."
    )


class RoundedHull(FairHull):
    bilge_radius_ratio: float | None = Field(
        None, strict=True, ge=0.05, le=0.9, description="Share of the bottom's half-breadth that the bilge rounds off."
    )


class FairRoundBilgeHull(RoundedHull):
    """A semi-displacement hull with a round bilge, a fine flared bow and a straight run to a wet transom."""

    kind: Literal["fair_round_bilge"] = "fair_round_bilge"


class Demihull(RoundedHull):
    """A slender round-bilge hull with a deep forefoot and a wet transom: one hull of a fast catamaran."""

    kind: Literal["demihull"] = "demihull"


class WorkboatHull(RoundedHull):
    """A full displacement hull with a rising run and a skeg, from a tug to a barge or a car ferry."""

    kind: Literal["workboat"] = "workboat"
    fullness: Fraction = Field(0, description="Sets the usual shape: 0 is a tug and 1 a barge.")
    bow_beam_ratio: Fraction | None = Field(
        None, description="Deck beam at the bow over the greatest beam: 0 for a stem, more for a ramp or a headlog."
    )
    skeg: bool = Field(True, strict=True, description="Under the run, with its sole level with the keel.")


AnyFairHull = FairChineHull | FairRoundBilgeHull | Demihull | WorkboatHull
