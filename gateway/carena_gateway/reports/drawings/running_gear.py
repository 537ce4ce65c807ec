"""Shafts, propellers, rudders and drives as convex solids. Their sizes are calculated; their places are usual ones."""

from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.geometry.outlines import station
from carena.geometry.shapes import bare_mesh
from carena.models.base import Region
from carena.models.propulsion.open_water import WorkingPropeller
from carena_gateway.reports.drawings.joinery import RING
from carena_gateway.reports.drawings.vessel import Vessel

TIP_CLEARANCE, RUDDER_ASPECT = 0.12, 1.6  # of the diameter; height over chord
STEEPEST_SHAFT, V_DRIVE_SHARE = 0.27, 0.2  # rise over run, 15°; the gear's length over the engine's


class Solid(NamedTuple):
    name: str
    points: Floats  # it is their convex hull
    is_tube: bool = False  # a rod with open ends


def outline_of(points: Floats) -> Floats:
    """The convex outline of points in a plane."""
    from scipy.spatial import ConvexHull

    return np.asarray(points[ConvexHull(points, qhull_options="QJ").vertices])


def rod(start: Any, end: Any, radius_m: float, end_radius_m: float | None = None) -> Floats:
    way = np.subtract(end, start) / np.linalg.norm(np.subtract(end, start))
    aside = np.cross(way, np.eye(3)[abs(way).argmin()])
    circle = RING @ [aside, np.cross(way, aside)] / np.linalg.norm(aside)
    return np.vstack([start + radius_m * circle, end + (end_radius_m or radius_m) * circle])


def _fin(x_m: tuple[float, float], y_m: float, z_m: tuple[float, float], taper: float = 0.8) -> Floats:
    chord_m, middle_m = x_m[1] - x_m[0], sum(x_m) / 2
    foil = np.array([(-0.5, 0), (0.2, 0.07), (0.5, 0), (0.2, -0.07)]) * chord_m
    return np.vstack(
        [np.column_stack([size * foil + (middle_m, y_m), [z] * 4]) for size, z in zip((taper, 1), z_m, strict=True)]
    )


def _propeller(hub: Floats, screw: WorkingPropeller) -> Iterator[Solid]:
    diameter_m, blades, ahead = screw.diameter_m, screw.blades, np.array([screw.diameter_m, 0, 0])
    if screw.series == "ka_19a":  # the nozzle is half a diameter long
        yield Solid("nozzle", rod(hub + ahead / 4, hub - ahead / 4, 0.6 * diameter_m, 0.53 * diameter_m), is_tube=True)
    yield Solid("propeller", rod(hub + 0.13 * ahead, hub - 0.17 * ahead, 0.09 * diameter_m, 0.05 * diameter_m))
    for turn in np.arange(blades) * 2 * np.pi / blades:
        out, round_ = np.array([0, np.sin(turn), np.cos(turn)]), np.array([0.55, np.cos(turn), -np.sin(turn)])
        blade = hub + diameter_m * (0.27 * out + RING @ [0.23 * out, 0.15 * round_])
        yield Solid("propeller", np.vstack([blade, blade + 0.01 * ahead]))


def _bottom_m(vessel: Vessel, x_m: float, y_m: float) -> float:
    cut = station(bare_mesh(vessel.design.hull), x_m)
    (y0, z0), (y1, z1) = cut.transpose(1, 2, 0)
    under = ((y0 - y_m) * (y1 - y_m) <= 0) & (y0 != y1)
    heights_m = z0[under] + (y_m - y0[under]) / (y1 - y0)[under] * (z1 - z0)[under]
    return float(heights_m.min() if under.any() else cut[:, :, 1].min(initial=vessel.mesh.middle[2]))


def _across_m(vessel: Vessel, count: int, diameter_m: float) -> list[float]:
    """Behind the engines where each has a line of its own, and else evenly."""
    engines_m = sorted({round(each.middle[1], 3) for each in vessel.fixtures if each.kind == "engine"})
    if len(engines_m) == count and min(np.diff(engines_m), default=np.inf) > 1.1 * diameter_m:
        return engines_m
    middle_m, hulls = vessel.mesh.middle[1], 2 if vessel.spacing_m else 1
    centres_m, each = [middle_m - vessel.spacing_m / 2, middle_m + vessel.spacing_m / 2][:hulls], -(-count // hulls)
    return [centres_m[i % hulls] + (i // hulls - (each - 1) / 2) * max(1.25 * diameter_m, 0.7) for i in range(count)]


def _v_drive(vessel: Vessel, engine: Region, hub: Floats, highest_m: float, diameter_m: float) -> tuple[Floats, Solid]:
    """The shaft passes under the engine, to a gear ahead of it. Returns the shaft's end, and the gear."""
    length_m, (_, y_m, top_m) = V_DRIVE_SHARE * engine.length_m, engine.middle
    x_m = engine.x_m[1] + length_m / 2
    lowest_m = _bottom_m(vessel, x_m, y_m) + diameter_m / 10
    z_m = min(max(hub[2] + STEEPEST_SHAFT * (x_m - hub[0]), lowest_m), highest_m)
    across_m = y_m + np.array([-0.25, 0.25]) * engine.width_m
    corners = product((engine.x_m[1], engine.x_m[1] + length_m), across_m, (z_m - diameter_m / 20, top_m))
    return np.array([x_m, y_m, z_m]), Solid("V-drive", np.array(list(corners)))


def _shaft_line(vessel: Vessel, y_m: float, screw: WorkingPropeller) -> Iterator[Solid]:
    train, diameter_m = vessel.machinery and vessel.machinery.drive_train, screw.diameter_m
    chord_m = ((train.rudder_area_m2 if train else 0.5 * diameter_m**2) / RUDDER_ASPECT) ** 0.5
    aft_m = vessel.mesh.low[0] + 0.015 * vessel.mesh.extents[0]
    x_m = aft_m + chord_m + 0.35 * diameter_m
    hub = np.array([x_m, y_m, _bottom_m(vessel, x_m, y_m) - (0.5 + TIP_CLEARANCE) * diameter_m])
    top_m = _bottom_m(vessel, aft_m + chord_m / 2, y_m)
    foot_m = top_m - 0.05 - RUDDER_ASPECT * chord_m
    yield Solid("rudder", _fin((aft_m, aft_m + chord_m), y_m, (foot_m, top_m - 0.05)))
    yield Solid(
        "rudder",
        rod((aft_m + 0.7 * chord_m, y_m, top_m - 0.1), (aft_m + 0.7 * chord_m, y_m, top_m + 0.3), 0.04 * chord_m),
    )
    yield from _propeller(hub, screw)
    engines = [each for each in vessel.fixtures if each.kind == "engine" and each.x_m[1] > x_m]
    if engine := min(engines, key=lambda each: abs(each.middle[1] - y_m), default=None):
        flange = np.array([engine.x_m[0], engine.middle[1], engine.z_m[0] + 0.2 * np.ptp(engine.z_m)])
        if flange[0] <= x_m or flange[2] - hub[2] > STEEPEST_SHAFT * (flange[0] - x_m):
            flange, gear = _v_drive(vessel, engine, hub, flange[2], diameter_m)
            yield gear
        yield Solid("shaft", rod(hub, flange, train.shaft_diameter_mm / 2000 if train else 0.04 * diameter_m))
        bearing = hub + (flange - hub) * min(0.35 * diameter_m / (flange[0] - x_m), 0.5)
        span_m = (bearing[2], max(_bottom_m(vessel, bearing[0], y_m), bearing[2] + 0.02))
        yield Solid("shaft", _fin((bearing[0] - 0.08 * diameter_m, bearing[0] + 0.08 * diameter_m), y_m, span_m))


def _azimuth(vessel: Vessel, x_m: float, y_m: float, screw: WorkingPropeller) -> Iterator[Solid]:
    diameter_m = screw.diameter_m
    top_m, ahead = _bottom_m(vessel, x_m, y_m), np.array([diameter_m, 0, 0])
    hub = np.array([x_m - 0.3 * diameter_m, y_m, top_m - (0.55 + TIP_CLEARANCE) * diameter_m])
    yield Solid("azimuth propulsor", rod(hub + 0.13 * ahead, hub + 0.65 * ahead, 0.17 * diameter_m, 0.1 * diameter_m))
    yield Solid("azimuth propulsor", _fin((x_m - 0.15 * diameter_m, x_m + 0.2 * diameter_m), y_m, (hub[2], top_m)))
    yield Solid(
        "azimuth propulsor",
        rod((x_m, y_m, top_m), (x_m, y_m, min(top_m + 0.5 * diameter_m, vessel.deck_m(x_m))), 0.3 * diameter_m),
    )
    yield from _propeller(hub, screw)


def _waterjet(vessel: Vessel, y_m: float, nozzle_m: float) -> Iterator[Solid]:
    aft_m, inlet_m = vessel.mesh.low[0], vessel.mesh.low[0] + 5 * nozzle_m
    pump = np.array([aft_m, y_m, _bottom_m(vessel, aft_m + 2 * nozzle_m, y_m) + 1.2 * nozzle_m])
    ahead = np.array([nozzle_m, 0, 0])
    yield Solid("waterjet", rod(pump + 1.5 * ahead, pump - 2 * ahead, 0.85 * nozzle_m, 0.5 * nozzle_m))
    yield Solid(
        "waterjet",
        rod(pump + 1.5 * ahead, (inlet_m, y_m, _bottom_m(vessel, inlet_m, y_m) + 0.8 * nozzle_m), 0.75 * nozzle_m),
    )


def _leg(vessel: Vessel, name: str, y_m: float, screw: WorkingPropeller) -> Iterator[Solid]:
    aft_m, diameter_m = vessel.mesh.low[0], screw.diameter_m
    hub = np.array(
        [
            aft_m - 1.7 * diameter_m,
            y_m,
            _bottom_m(vessel, aft_m + 0.05 * vessel.mesh.extents[0], y_m) - 0.55 * diameter_m,
        ]
    )
    head_m = hub[2] + (2.6 if name == "outboard" else 1.3) * diameter_m
    yield Solid(
        name, _fin((hub[0] + 0.2 * diameter_m, hub[0] + 1.1 * diameter_m), y_m, (hub[2] - 0.45 * diameter_m, head_m))
    )
    sizes = [(-1.9, 0), (-0.6, 0.6), (0, 1.6)] if name == "outboard" else [(-1.5, 0), (-0.3, 0.3), (0, 0.7)]
    yield Solid(name, (aft_m, y_m, head_m) + diameter_m * np.array(list(product(*sizes))))
    yield from _propeller(hub, screw)


def running_gear(vessel: Vessel) -> list[Solid]:
    if (plant := vessel.machinery) is None:
        return []
    spec, screw, solids = vessel.design.propulsion, plant.propeller, list[Solid]()
    drive, diameter_m = plant.drive or spec.drive, screw.diameter_m if screw else plant.nozzle_diameter_m or 0.25
    aft_m, fore_m = vessel.mesh.low[0], vessel.mesh.high[0]
    for y_m in _across_m(vessel, spec.shafts // (1 + spec.double_ended), diameter_m * (1 if screw else 1.7)):
        if not screw:
            solids += _waterjet(vessel, y_m, diameter_m)
        elif drive == "shaft":
            solids += _shaft_line(vessel, y_m, screw)
        elif drive == "azimuth":
            inset_m = max(0.09 * (fore_m - aft_m), diameter_m)
            for x_m in (aft_m + inset_m, fore_m - 1.5 * inset_m)[: 1 + spec.double_ended]:
                solids += _azimuth(vessel, x_m, y_m, screw)
        else:
            solids += _leg(vessel, drive.replace("_", " "), y_m, screw)
    return solids
