"""Righting levers."""

from typing import Literal

from pydantic import Field

from carena.models.base import Fraction, Model, Region
from carena.models.caps import OPENINGS_ABOARD, TANKS_ABOARD
from carena.models.findings import Result
from carena.models.layout import Opening, Tank
from carena.models.stability.hydrostatics import Afloat, Heel, Trim
from carena.models.weights import Load

FreeSurface = Literal["moving", "rule"]


class FloodedSpace(Region):
    """The part of a box that lies inside the hull, open to the sea. Where boxes overlap, the earlier one counts."""

    permeability: Fraction = 0.95


class GzRequest(Afloat):
    load: Load = Field(description="Without the liquid in `tanks`.")
    heels_deg: list[Heel] = Field([float(heel) for heel in range(0, 181, 5)], min_length=1, max_length=2000)
    fixed_trim_deg: Trim | None = Field(None, description="The hull is free to trim if left out.")
    flooded: list[FloodedSpace] = Field([], max_length=TANKS_ABOARD)
    tanks: list[Tank] = Field([], max_length=TANKS_ABOARD)
    free_surface: FreeSurface = Field(
        "moving", description="`rule` freezes the liquid and applies NORMAM's correction."
    )
    openings: list[Opening] = Field([], max_length=OPENINGS_ABOARD)
    properties: bool = Field(False, description="Also solve for the curve's equilibrium, angles and areas.")
    side: Literal["starboard", "port"] | None = Field(None, description="For those; the side it lists to if left out.")


class GzPoint(Model):
    heel_deg: float
    gz_m: float
    trim_deg: float
    level_m: float = Field(description="Height of the water's surface above the hull's origin, measured vertically.")
    buoyancy_centre_m: tuple[float, float, float]
    gravity_centre_m: tuple[float, float, float]


class GzProperties(Model):
    """Angles count from upright towards `side`. Null means that it does not happen."""

    side: Literal["starboard", "port"]
    gm_m: float = Field(description="The curve's slope upright, so with free surfaces and flooding.")
    equilibrium_deg: float | None = Field(description="Null where the vessel capsizes.")
    loll: bool = Field(description="The equilibrium is an angle of loll: GM is negative.")
    max_gz_m: float
    max_gz_deg: float
    vanishing_deg: float | None
    deck_immersion_deg: float | None
    flooding_deg: float | None
    area_to_30_m_rad: float
    area_to_40_m_rad: float
    positive_area_m_rad: float = Field(description="From the equilibrium to the vanishing angle.")


class GzResult(Result):
    points: list[GzPoint]
    properties: GzProperties | None = None
