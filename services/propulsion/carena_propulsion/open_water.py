"""Open-water diagrams."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from carena.models.findings import outside
from carena.models.propulsion.open_water import OpenWaterPoint, OpenWaterRequest, OpenWaterResult
from carena_propulsion import wageningen

RANGES = {"blades": (2, 7), "area_ratio": (0.3, 1.05), "pitch_ratio": (0.5, 1.4)}


def diagram(request: OpenWaterRequest) -> OpenWaterResult:
    shape = np.array([request.pitch_ratio, request.area_ratio, request.blades])
    j = np.array(request.advance_ratios)
    kt, kq = (polyval(j, wageningen.cubic_in_j(quantity, *shape)) for quantity in ("KT", "KQ"))
    warnings = [
        warning
        for name, valid in RANGES.items()
        for warning in outside(
            "propulsion.outside_series",
            getattr(request, name),
            valid,
            subject=name,
            message="The propeller lies outside the tested series.",
            remedy="Choose one within the range.",
        )
    ]
    points = [
        OpenWaterPoint(j=a, kt=t, kq=q, efficiency=max(a * t / (2 * np.pi * q), 0))
        for a, t, q in zip(j, kt, kq, strict=True)
    ]
    return OpenWaterResult(method=request.series, source=wageningen.SOURCE, warnings=warnings, points=points)
