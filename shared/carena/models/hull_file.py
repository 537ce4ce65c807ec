"""Hulls that come from a file."""

from typing import Any, Literal

from pydantic import Field, model_validator

from carena.models.base import Model
from carena.models.findings import Caution
from carena.models.hull_parts import HullParts
from carena.models.tables import TableOptions

Units = Literal["m", "mm", "cm", "ft", "in"]
# An unescaped + arrives in a query as a space.
AXIS = r"^[-+ ]?[xyzXYZ]$"


class MeshHull(Model):
    """An uploaded hull. In a file that the command reads, `path` with `units`, `up` and `bow` may replace `id`."""

    kind: Literal["mesh"] = "mesh"
    id: str = Field(pattern="^[0-9a-f]{64}$", description="As POST /v1/hulls answered.")

    @model_validator(mode="before")
    @classmethod
    def _no_path(cls, given: Any) -> Any:
        if isinstance(given, dict) and "path" in given:
            raise ValueError("a path is read only by the carena command; upload the file to /v1/hulls and give its id")
        return given


class HullFileOptions(TableOptions):
    units: Units | None = Field(None, description="Where the file states none; metres if left out.")
    up: str | None = Field(None, pattern=AXIS, description="The file's upward axis; +z if left out.")
    bow: str | None = Field(None, pattern=AXIS, description="The file's axis towards the bow; +x if left out.")
    half: bool | None = Field(None, description="Whether it is one side only; found from its shape if left out.")
    station_spacing_m: float | None = Field(None, gt=0, lt=1e3, description="For a table that numbers its stations.")
    waterline_spacing_m: float | None = Field(None, gt=0, lt=1e3, description="For one that numbers its waterlines.")
    superstructure: Literal["auto", "hull", "ignore"] = Field(
        "auto", description="Cabins and masts are told from the hull, kept in it as watertight, or left out."
    )
    deck_m: float | None = Field(None, description="The height above z = 0 at which the hull ends, in metres.")
    open_boat: bool | None = Field(
        None, description="Whether the sides keep water out up to their top, and are not bulwarks; found if left out."
    )
    scale: float | None = Field(None, gt=1e-4, lt=1e4, description="Multiplies every size, after the units.")
    move_x_m: float | None = Field(None, gt=-1e5, lt=1e5, description="Moves the repaired hull, as do the next two.")
    move_y_m: float | None = Field(None, gt=-1e5, lt=1e5)
    move_z_m: float | None = Field(None, gt=-1e5, lt=1e5)


class Repair(Model):
    code: str
    message: str
    count: int | None = None
    position_m: tuple[float, float, float] | None = None


class HullReport(Model):
    id: str = Field(description="SHA-256 of the repaired mesh.")
    filename: str
    units: Units
    triangles: int
    low_m: tuple[float, float, float]
    high_m: tuple[float, float, float]
    extents_m: tuple[float, float, float]
    volume_m3: float
    repairs: list[Repair]
    warnings: list[Caution]
    parts: HullParts = Field(HullParts(), description="What was taken for something other than the hull.")


class HullPage(Model):
    items: list[HullReport]
    next_cursor: str | None
