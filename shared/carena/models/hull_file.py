"""Hulls that come from a file."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model


class MeshHull(Model):
    """An uploaded hull."""

    kind: Literal["mesh"] = "mesh"
    id: str = Field(pattern="^[0-9a-f]{64}$", description="As POST /v1/hulls answered.")
