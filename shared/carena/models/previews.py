"""What the web page shows while a file is edited. None of it is stored."""

from typing import Any, Literal

from pydantic import Field

from carena.models.base import Coordinate, Model
from carena.models.hull import Hull
from carena.models.layout import Layout
from carena.models.outcome import DesignOutcome
from carena.models.stability.section import FloatingSection

ViewName = Literal["arrangement", "lines", "portrait", "model"]


class Picture(Model):
    svg: str | None = None
    box_m: tuple[float, float, float, float] | None = Field(
        None, description="Its left, bottom, right and top, in the x and z of the profile that it starts with."
    )
    glb: str | None = Field(None, description="In base64, for the view `model`.")
    sections: list[list[tuple[float, float]]] = Field([], description="The body plan's curves, from the keel.")


class Preview(Model):
    picture: Picture
    layout: Layout
    floating: FloatingSection
    result: DesignOutcome | None = Field(None, description="Of a whole run, as is the next.")
    estimates: dict[str, Any] | None = Field(None, description="The design with its estimates stated.")


class HullPreview(Model):
    hull: Hull
    draft_m: Coordinate | None = Field(None, description="Above z = 0; at 0.4 of its depth if left out.")


class TextEdit(Model):
    text: str = Field(max_length=5_000_000, description="The YAML or JSON of `before`; empty for a new file.")
    before: dict[str, Any]
    after: dict[str, Any]


class EditedText(Model):
    text: str
