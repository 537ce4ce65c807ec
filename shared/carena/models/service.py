"""What a vessel's type and area of service settle for every discipline."""

from typing import Literal

from pydantic import Field

from carena.models.base import Origin
from carena.models.findings import Section

VesselType = Literal["passenger_ferry", "car_ferry", "cargo", "tug", "patrol", "fishing", "workboat"]
ServiceArea = Literal["inland", "sheltered", "coastal", "open_sea"]


class ServiceSection(Section):
    vessel_type: VesselType
    vessel_type_origin: Origin
    service_area: ServiceArea
    service_area_origin: Origin
    wave_height_m: float = Field(description="Significant: the one height for structure and damage.")
    wind_m_s: float = Field(description="Of the worst intended conditions, for the HSC Code.")
    vent_height_m: float = Field(0.6, description="Of the engine room's vent above the deck, where none is stated.")
    luggage_kg: float = Field(description="For each passenger.")
    tows: bool = Field(description="It is a tug, or has a tow hook or a required pull.")

    @property
    def is_ferry(self) -> bool:
        return self.vessel_type in ("passenger_ferry", "car_ferry")

    @property
    def is_stated(self) -> bool:
        """If not, the defaults of the design file hold."""
        return "stated" in (self.vessel_type_origin, self.service_area_origin)
