"""What the vessel is for: its payload, speed, route and limits."""

from pydantic import Field

from carena.models.base import Count, Length, Model, NonNegative, Positive, Real, Speed
from carena.models.caps import MOST_LEGS
from carena.models.defaults import TracksDefaults
from carena.models.findings import Section
from carena.models.seas import Seas
from carena.models.service import ServiceArea, VesselType
from carena.models.water import Water


class Leg(Model):
    distance_km: Positive
    depth_m: Positive | None = Field(None, description="The design's water depth if left out.")
    current_km_h: Real = Field(0, description="Positive against the vessel.")
    speed_limit_kn: Speed | None = Field(None, description="Over the ground.")
    seas: Seas = Field([], description="In place of the mission's.")


class Route(Model):
    """One trip, from end to end, and how often it is made."""

    legs: list[Leg] = Field(min_length=1, max_length=MOST_LEGS)
    stops_min: list[NonNegative] = Field(
        [], max_length=2 * MOST_LEGS, description="Time at each stop and terminal of a trip."
    )
    trip_time_h: Positive | None = Field(None, description="Stops included. Gives the speed where none is stated.")
    trips_per_day: Positive | None = Field(None, description="Of one vessel; else as many as the service hours hold.")
    service_h_per_day: float = Field(
        12, strict=True, gt=0, le=24, description="Stated trips are held to it, or to 24 h if it is left out."
    )
    days_per_year: float = Field(300, strict=True, gt=0, le=366)
    passengers_per_day: Positive | None = Field(None, description="Demand in both directions; sizes the fleet.")
    headway_min: Positive | None = Field(None, description="Between departures from one end; sizes the fleet.")
    bridge_clearance_m: Positive | None = Field(None, description="Clear height of the lowest bridge.")


class Limits(Model):
    max_length_m: Length | None = None
    max_beam_m: Length | None = None
    max_draft_m: Length | None = Field(None, description="To the hull's lowest point, at full departure.")
    max_air_draft_m: Length | None = Field(None, description="In whichever load condition floats highest, empty too.")
    max_gross_tonnage: Positive | None = None


class Mission(Model):
    vessel_type: VesselType | None = Field(
        None, description="`patrol` covers pilot and crew boats. Inferred from the payload if left out."
    )
    service_area: ServiceArea | None = Field(
        None, description="With the type, it chooses the rule books, waves, wind and luggage that are not stated."
    )
    speed_kn: Speed | None = Field(None, description="Service speed through the water; else from the route's time.")
    passengers: Count = 0
    crew: Count = 2
    person_kg: Positive = 75
    luggage_kg: NonNegative = Field(0, description="For each passenger; 25 if left out with a type or area stated.")
    cargo_t: NonNegative = 0
    load_factor: float = Field(1, strict=True, gt=0, le=1, description="Share of the places that is sold.")
    route: Route | None = None
    endurance_h: Positive = Field(8, description="With no route: the running at service speed on one load of fuel.")
    running_h_per_year: float = Field(2000, strict=True, gt=0, le=8784, description="With no route.")
    seas: Seas = Field([], description="The year's sea states; else those of a stated service area.")
    limits: Limits = Limits()

    @property
    def states_seas(self) -> bool:
        return bool(self.seas or (self.route and any(leg.seas for leg in self.route.legs)))

    @property
    def air_draft_limit_m(self) -> float | None:
        stated = (self.limits.max_air_draft_m, self.route.bridge_clearance_m if self.route else None)
        return min(filter(None, stated), default=None)

    def payload_kg(self, luggage_kg: float) -> float:
        """Passengers, their luggage and cargo. The service may supply luggage that the mission leaves out."""
        return self.passengers * (self.person_kg + luggage_kg) + 1000 * self.cargo_t


class RouteRequest(TracksDefaults):
    SUPPLIED = ("mission.route.service_h_per_day",)

    mission: Mission
    water: Water = Water()


class LegPlan(Model):
    distance_km: float
    depth_m: float | None
    speed_kn: float = Field(description="Through the water.")
    time_h: float


class RouteSection(Section):
    service_speed_kn: float
    legs: list[LegPlan]
    under_way_h: float = Field(description="For one trip.")
    stopped_h: float = Field(description="For one trip.")
    trips_per_day: float = Field(description="For one vessel.")
    trips_per_year: float = Field(description="For one vessel.")
    fleet_size: int = Field(description="With no vessel in reserve.")
    passengers_per_trip: float = Field(description="By the load factor, or by the demand where that is less.")
