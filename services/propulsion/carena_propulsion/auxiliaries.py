"""The electrical balance and the water tanks, after Roriz (2018)."""

import numpy as np

from carena.errors import CalculationError
from carena.models.propulsion.services import ServicesRequest, ServicesResult

BTU_H_EACH = 800  # for each m², each person after the first, and each device
ALTERNATORS_KW = 2
GENERATORS_KW = (4, 6, 9, 13, 17, 21, 28, 36, 48, 65, 85, 110, 150, 200, 280, 400)  # generic sizes
GENERATOR_L_H_PER_KW = ([0, 0.5, 0.75, 1], np.array([1.2, 4.0, 5.4, 7.6]) / 21)  # the study's set; no load extrapolated


def generator_l_h(size_kw: float, load_kw: float) -> float:
    return size_kw and size_kw * float(np.interp(load_kw / size_kw, *GENERATOR_L_H_PER_KW))


def balance(r: ServicesRequest) -> ServicesResult:
    area_m2 = r.cabin_area_m2 or 0
    lumens, cooling = (
        area_m2 * r.illuminance_lx,
        r.air_conditioning * BTU_H_EACH * (area_m2 + max(r.people - 1, 0) + r.devices),
    )
    lighting_kw, cooling_kw = lumens / r.lamp_lm_per_w / 1000, cooling / r.cooling_btu_h_per_w / 1000
    needed_kw = (load_kw := lighting_kw + cooling_kw + r.other_load_kw) * (1 + r.load_margin)
    if needed_kw > GENERATORS_KW[-1]:
        raise CalculationError(f"The electrical load of {needed_kw:.0f} kW is beyond the built-in generators.")
    generator_kw = 0 if needed_kw <= ALTERNATORS_KW else next(size for size in GENERATORS_KW if size >= needed_kw)
    users = r.people * r.trip_h / 8 if r.water_users_per_trip is None else r.water_users_per_trip
    water_l = users * r.water_l_per_use * r.trips_per_fill
    return ServicesResult(
        method="unit loads",
        source="Roriz (2018)",
        lighting_lm=lumens,
        lighting_kw=lighting_kw,
        cooling_btu_h=cooling,
        cooling_kw=cooling_kw,
        load_kw=load_kw,
        needed_kw=needed_kw,
        generator_kw=generator_kw,
        generators=(r.generators or 1) if generator_kw else 0,
        generator_l_h=generator_l_h(generator_kw, load_kw),
        fresh_water_l=water_l,
        sewage_l=1.1 * water_l,
    )
