"""What solar panels give on a mean day."""

from dataclasses import dataclass, field

from carena.models.findings import Caution, outside
from carena.models.state import VesselState, needed

ROOF_SHARE = 0.7  # the rest is for hatches, masts and a way round
DAYLIGHT_H = 12
NO_ROOF = Caution(
    code="propulsion.no_solar_roof",
    subject="propulsion.solar",
    message="There is no roof for solar panels, so none are fitted.",
    remedy="State propulsion.solar.area_m2, or add a deckhouse.",
)


@dataclass(frozen=True)
class Sun:
    area_m2: float = 0
    trip_kwh: float = 0  # what can be caught for each trip
    warnings: list[Caution] = field(default_factory=list)


def sun_on(state: VesselState) -> Sun:
    """With no pack to store it, only what falls during the trips counts."""
    spec, route = state.design.propulsion, needed(state.route, "route")
    if (panels := spec.solar) is None:
        return Sun()
    houses = needed(state.mass, "mass").layout.deckhouses
    # A house that stands on another hides as much roof as it adds.
    roof_m2 = sum(
        house.length_m * house.width_m
        for house in houses
        if not any(
            under.middle[2] < house.z_m[0] and under.x_m[0] <= house.middle[0] <= under.x_m[1] for under in houses
        )
    )
    if not (area_m2 := panels.area_m2 or ROOF_SHARE * roof_m2):
        return Sun(warnings=[NO_ROOF])
    day_kwh = area_m2 * panels.peak_kw_per_m2 * panels.sun_h_per_day * panels.performance_ratio
    caught = 1 if spec.battery else min(route.trips_per_day * (route.under_way_h + route.stopped_h) / DAYLIGHT_H, 1)
    too_large = outside(
        "propulsion.solar_area",
        area_m2,
        (None, roof_m2),
        unit="m2",
        subject="propulsion.solar.area_m2",
        message="The solar panels are larger than the roofs. The canopy that they need is not weighed.",
        remedy="Lower propulsion.solar.area_m2, or add the canopy as an open deckhouse.",
    )
    return Sun(area_m2, caught * day_kwh / route.trips_per_day, list(too_large))
