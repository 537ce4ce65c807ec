"""Resistance's step of a design run."""

import numpy as np

from carena.models.resistance.curve import CurveRequest
from carena.models.resistance.section import ResistanceSection
from carena.models.state import VesselState, needed
from carena_resistance.curve import curve


def resistance(state: VesselState) -> ResistanceSection:
    design, route = state.design, needed(state.route, "route")
    speeds_kn = [float(speed) for speed in route.service_speed_kn * np.linspace(0.2, 1.3, 12)]
    result = curve(
        CurveRequest(
            **dict(design.resistance),
            hull=design.hull,
            water=design.water,
            load=needed(state.structure, "structure").full_load,
            speeds_kn=[route.service_speed_kn, *speeds_kn, *(leg.speed_kn for leg in route.legs)],
        )
    )
    return ResistanceSection(
        method=result.method,
        source=result.source,
        warnings=result.warnings,
        service=result.points[0],
        points=result.points[1 : 1 + len(speeds_kn)],
        legs=result.points[1 + len(speeds_kn) :],
    )
