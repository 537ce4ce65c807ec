"""Gross and net tonnage."""

from typing import Self

from pydantic import Field, model_validator

from carena.models.base import Count, Length, Model, NonNegative, Positive
from carena.models.caps import DECKHOUSES_ABOARD
from carena.models.compartments import BridgeDeck
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.layout import Deckhouse


class TonnageRequest(Model):
    hull: Hull | None = None
    deckhouses: list[Deckhouse] = Field([], max_length=DECKHOUSES_ABOARD)
    bridge_deck: BridgeDeck | None = None
    other_volume_m3: NonNegative = Field(0, description="Enclosed volume besides these; with no hull, all of it.")
    cargo_volume_m3: NonNegative = 0
    draft_m: Length | None = None
    depth_m: Length | None = None
    draft_ratio: Positive = Field(0.75, description="Draft over depth where they are not given. Unverified.")
    cabin_passengers: Count = Field(0, description="In cabins of at most 8 berths.")
    other_passengers: Count = 0

    @model_validator(mode="after")
    def _has_a_volume(self) -> Self:
        if self.hull is None and not self.other_volume_m3:
            raise ValueError("give a hull, or other_volume_m3")
        return self


class TonnageResult(Result):
    enclosed_volume_m3: float
    gross: float
    net: float
    gross_tonnage: int = Field(description="Rounded down, as certified.")
    net_tonnage: int
