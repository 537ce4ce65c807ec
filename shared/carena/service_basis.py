"""The service that a design states or implies, and what that supplies where the file is silent."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from carena.datafiles import data_rows
from carena.models.design import Requirements
from carena.models.findings import Caution
from carena.models.mission import Mission
from carena.models.service import ServiceArea, ServiceSection, VesselType
from carena.models.water import Water

RULE_LUGGAGE_KG = 25  # NORMAM's, unless the authority lowers it
MOST_NON_PASSENGERS = 12  # with more aboard, the rule books speak of a passenger vessel
PATROL_FROM_KN = 18


class Weather(NamedTuple):
    wave_height_m: float
    wind_m_s: float
    vent_height_m: float


@cache
def weather_in(area: ServiceArea) -> Weather:
    row = next(row for row in data_rows("carena", "service_areas.csv") if row["area"] == area)
    return Weather(*(float(row[name]) for name in Weather._fields))


def usual_area(water: Water) -> ServiceArea:
    return "coastal" if water.is_sea else "inland"


def infer_type(design: Requirements) -> VesselType:
    mission = design.mission
    if design.propulsion.bollard_pull_n or design.stability.towing:
        return "tug"
    if mission.passengers > MOST_NON_PASSENGERS:
        return "passenger_ferry"
    if 1000 * mission.cargo_t > (mission.passengers + mission.crew) * mission.person_kg:
        return "cargo"
    if (mission.speed_kn or 0) >= PATROL_FROM_KN:
        return "patrol"
    return "passenger_ferry" if mission.passengers else "workboat"


def _wave_height_m(design: Requirements, area: ServiceArea) -> float:
    """The structure's if stated. Otherwise no wave that the file names elsewhere is higher."""
    damage, usual_m = design.stability.damage, weather_in(area).wave_height_m
    damaged_m = damage.wave_height_m if damage and design.states("stability.damage.wave_height_m") else 0
    if design.mission.service_area and damaged_m:
        usual_m = damaged_m
    return design.structure.wave_height_m or min(
        max(usual_m, damaged_m, design.resistance.planing.wave_height_m or 0, 0.1), 10
    )


def _disagreements(design: Requirements, area: ServiceArea, height_m: float) -> Iterator[Caution]:
    damage, head_sea_m = design.stability.damage, design.resistance.planing.wave_height_m or 0
    others = {"resistance.planing.wave_height_m": max(head_sea_m, height_m)}
    if damage and design.states("stability.damage.wave_height_m"):
        others["stability.damage.wave_height_m"] = damage.wave_height_m
    for path, other_m in others.items():
        if other_m != height_m:
            yield Caution(
                code="service.two_wave_heights",
                subject=path,
                value=other_m,
                valid_range=(height_m, height_m),
                unit="m",
                message="This wave height is not the one that the structure is built for.",
                remedy="State one height, as structure.wave_height_m.",
            )
    if design.mission.service_area and height_m < weather_in(area).wave_height_m:
        yield Caution(
            code="service.low_waves",
            subject="structure.wave_height_m",
            value=height_m,
            valid_range=(weather_in(area).wave_height_m, None),
            unit="m",
            message="The stated waves are lower than the service area's. In higher ones the vessel must not sail.",
            remedy="Leave the wave height to mission.service_area, or agree the limit with the authority.",
        )


def _short_endurance(mission: Mission, vessel_type: VesselType) -> Iterator[Caution]:
    if (
        vessel_type in ("tug", "fishing")
        and mission.vessel_type
        and not mission.route
        and mission.endurance_h == Mission.model_fields["endurance_h"].default
    ):
        yield Caution(
            code="service.short_endurance",
            subject="mission.endurance_h",
            value=mission.endurance_h,
            unit="h",
            message="The tanks hold only a day's work, and vessels of this type carry fuel for five days or more.",
            remedy="State mission.endurance_h.",
        )


def service_of(design: Requirements) -> ServiceSection:
    mission = design.mission
    area, vessel_type = mission.service_area or usual_area(design.water), mission.vessel_type or infer_type(design)

    def is_supplied(path: str) -> bool:
        return bool(mission.service_area or mission.vessel_type) and not design.states(path)

    own_wind_m_s, height_m = design.stability.constants.hsc_wind_m_s, _wave_height_m(design, area)
    return ServiceSection(
        method="type and area of service",
        source="the design file",
        warnings=[*_disagreements(design, area, height_m), *_short_endurance(mission, vessel_type)],
        vessel_type=vessel_type,
        vessel_type_origin="stated" if mission.vessel_type else "estimated",
        service_area=area,
        service_area_origin="stated" if mission.service_area else "estimated",
        wave_height_m=height_m,
        wind_m_s=weather_in(area).wind_m_s if is_supplied("stability.constants.hsc_wind_m_s") else own_wind_m_s,
        vent_height_m=weather_in(mission.service_area or "inland").vent_height_m,
        luggage_kg=RULE_LUGGAGE_KG if is_supplied("mission.luggage_kg") else mission.luggage_kg,
        tows=vessel_type == "tug" or bool(design.propulsion.bollard_pull_n or design.stability.towing),
    )
