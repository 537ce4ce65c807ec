"""What the vessel is for: its payload, speed and route."""

from pydantic import Field

from carena.models.base import Count, Model, NonNegative, Positive, Real, Speed
from carena.models.findings import Section


class Leg(Model):
    distance_km: Positive
    depth_m: Positive | None = Field(None, description="The design's water depth if left out.")
    current_km_h: Real = Field(0, description="Positive against the vessel.")


class Route(Model):
    """One trip, and how often it is made."""

    legs: list[Leg] = Field(min_length=1, max_length=50)
    stops_min: list[NonNegative] = Field([], max_length=100, description="Time at each stop and terminal of a trip.")
    trip_time_h: Positive | None = Field(None, description="Stops included. Gives the speed where none is stated.")
    trips_per_day: Positive = 1
    days_per_year: float = Field(300, strict=True, gt=0, le=366)
    bridge_clearance_m: Positive | None = Field(None, description="Clear height of the lowest bridge.")


class Mission(Model):
    speed_kn: Speed | None = Field(None, description="Service speed through the water; else from the route's time.")
    passengers: Count = 0
    crew: Count = 2
    person_kg: Positive = 75
    luggage_kg: NonNegative = Field(0, description="For each passenger.")
    cargo_t: NonNegative = 0
    route: Route | None = None
    endurance_h: Positive = Field(8, description="With no route: a day's running at the service speed.")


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
