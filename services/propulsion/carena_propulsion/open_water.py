"""Open-water diagrams."""

import numpy as np

from carena.arrays import Floats
from carena.models.findings import Caution, outside
from carena.models.propulsion.open_water import OpenWaterPoint, OpenWaterRequest, OpenWaterResult, Propeller
from carena_propulsion.series import FAMILIES, at, in_j, reynolds_correction


def outside_series(shape: OpenWaterRequest | Propeller, j: list[float], last_j: float) -> list[Caution]:
    family = FAMILIES[shape.series]
    areas = family.area_ratios.get(shape.blades, next(iter(family.area_ratios.values())))
    least_j = shape.area_ratio / 2 if shape.series == "gawn_burrill" else 0
    ranges: dict[str, tuple[list[float], tuple[float, float]]] = {
        "blades": ([shape.blades], (min(family.area_ratios), max(family.area_ratios))),
        "area_ratio": ([shape.area_ratio], areas),
        "pitch_ratio": ([shape.pitch_ratio], family.pitch_ratios),
        "j": (j, (least_j, last_j)),
    }
    message, remedy = (
        "The propeller lies outside the tested series.",
        "Choose one within the range, or give its own table.",
    )
    return [
        warning
        for name, (values, valid) in ranges.items()
        for warning in outside("propulsion.outside_series", values, valid, subject=name, message=message, remedy=remedy)
    ]


def curves(shape: OpenWaterRequest | Propeller, j: Floats, quantities: tuple[str, ...] = ("KT", "KQ")) -> list[Floats]:
    return [at(in_j(shape.series, name, shape.blades, shape.area_ratio, shape.pitch_ratio), j) for name in quantities]


def zero_thrust_j(shape: OpenWaterRequest | Propeller) -> float:
    j = np.linspace(0, 1.5 * shape.pitch_ratio, 300)
    return float(j[np.append(curves(shape, j[1:], ("KT",))[0] <= 0, True).argmax()])


def points_of(j: Floats, kt: Floats, kq: Floats, nozzle_kt: Floats | None = None) -> list[OpenWaterPoint]:
    efficiency = np.where((kt > 0) & (kq > 0), j * kt / (2 * np.pi * kq), 0)
    return [
        OpenWaterPoint(
            j=j[i], kt=kt[i], kq=kq[i], efficiency=efficiency[i], nozzle_kt=None if nozzle_kt is None else nozzle_kt[i]
        )
        for i in range(len(j))
    ]


def diagram(request: OpenWaterRequest) -> OpenWaterResult:
    j = np.array(request.advance_ratios)
    kt, kq = curves(request, j)
    if request.reynolds and request.series == "wageningen_b":
        shape = (request.blades, request.area_ratio, request.pitch_ratio, request.reynolds)
        kt, kq = kt + reynolds_correction("KT", j, *shape), kq + reynolds_correction("KQ", j, *shape)
    return OpenWaterResult(
        method=request.series,
        source=FAMILIES[request.series].source,
        warnings=outside_series(request, request.advance_ratios, zero_thrust_j(request)),
        points=points_of(j, kt, kq, curves(request, j, ("KTN",))[0] if request.series == "ka_19a" else None),
    )
