"""Righting levers."""

from typing import Annotated

from pydantic import Field

from carena.models.base import Fraction, Model, Region
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.water import Water
from carena.models.weights import Load

Heel = Annotated[float, Field(strict=True, ge=-180, le=180)]


class FloodedSpace(Region):
    """The part of a box that lies inside the hull, open to the sea."""

    permeability: Fraction = 0.95


class GzRequest(Model):
    hull: Hull
    water: Water = Water()
    load: Load
    heels_deg: list[Heel] = Field([float(heel) for heel in range(0, 181, 5)], min_length=1, max_length=2000)
    flooded: list[FloodedSpace] = Field([], max_length=50)


class GzPoint(Model):
    heel_deg: float
    gz_m: float
    trim_deg: float


class GzResult(Result):
    points: list[GzPoint]
