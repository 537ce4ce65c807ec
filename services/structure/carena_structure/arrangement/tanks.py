"""Finds room in the hull for the liquids that the machinery and the passengers need."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count

import numpy as np

from carena.checks import structure as asks
from carena.errors import CalculationError, InputError
from carena.models.base import Span
from carena.models.findings import STATED_LIMIT, Check, at_least
from carena.models.layout import Deckhouse, Tank
from carena.models.propulsion.equipment import Liquid
from carena_structure.hull_strips import Strips

CLEAR_SHARE = 0.85  # of the hull's breadth


def place_tanks(
    lines: Strips, liquids: Sequence[Liquid], engine_room_x_m: Span, houses: Sequence[Deckhouse]
) -> list[Tank]:
    """Ahead of the engine room and under any sunken floor; or else beside the engines."""
    with suppress(CalculationError):
        return _boxes(lines, liquids, engine_room_x_m[1], min([lines.deck_m, *(house.z_m[0] for house in houses)]))
    return _boxes(lines, liquids, max(engine_room_x_m[0], lines.at(0.05)), lines.deck_m)


def _boxes(lines: Strips, liquids: Sequence[Liquid], from_m: float, under_m: float) -> list[Tank]:
    """Boxes wholly inside the hull, one after another forward of `from_m`, as short as will do."""
    total_m3, tanks = sum(liquid.volume_m3 for liquid in liquids) / lines.hulls, []
    if not total_m3:
        return []
    under_deck = max(int((lines.z_m < min(under_m, lines.deck_m - 0.1 * (lines.deck_m - lines.base_m))).sum()), 2)
    for strips in range(2, lines.strip(lines.at(0.85)) - lines.strip(from_m)):
        first = max(lines.strip(from_m) - 1, 0)
        narrowest_m = lines.breadth_m[first : first + strips + 3, :under_deck].min(axis=0) / lines.hulls
        widths_m = CLEAR_SHARE * np.minimum.accumulate(narrowest_m[::-1])[::-1]
        widths_m = np.minimum(widths_m, (0.5 if lines.hulls == 1 else 1) * lines.hull_beam_m)  # for the free surface
        areas_m2 = widths_m * (lines.z_m[under_deck - 1] - lines.z_m[:under_deck])
        foot, length_m = int(areas_m2.argmax()), strips * lines.dx
        if areas_m2[foot] * length_m >= total_m3:
            break
    else:
        raise CalculationError(
            f"The hull is too small for {total_m3 * lines.hulls:.1f} m³ of tanks. Refill more often, or state them."
        )
    # A small tank is a cube; only a large one takes the whole section.
    width_m, foot_m, x_m = float(widths_m[foot]), float(lines.z_m[foot]), from_m
    scale = min(max(total_m3 / length_m, total_m3 ** (2 / 3)) / areas_m2[foot], 1) ** 0.5
    width_m, height_m = scale * width_m, scale * float(areas_m2[foot]) / width_m
    for liquid in liquids:
        fore_m = x_m + liquid.volume_m3 / lines.hulls / (width_m * height_m)
        for side, y_m in zip(("port ", "starboard ") if lines.hulls == 2 else ("",), lines.centres_y_m, strict=True):
            tanks.append(
                Tank(
                    name=f"{side}{liquid.contents.replace('_', ' ')} tank",
                    contents=liquid.contents,
                    density_kg_m3=liquid.density_kg_m3,
                    fill=0 if liquid.contents == "sewage" else 1,
                    x_m=(x_m, fore_m),
                    y_m=(y_m - width_m / 2, y_m + width_m / 2),
                    z_m=(foot_m, foot_m + height_m),
                )
            )
        x_m = fore_m
    return tanks


def identify(tanks: Sequence[Tank]) -> list[Tank]:
    """Gives an id to each that has none."""
    taken = [tank.id for tank in tanks if tank.id]
    if len(set(taken)) < len(taken):
        raise InputError("Two tanks have the same id.", pointer="/arrangement/tanks")
    free = (each for number in count(1) if (each := f"tank-{number}") not in taken)
    return [tank if tank.id else tank.model_copy(update={"id": next(free)}) for tank in tanks]


def measured(lines: Strips, tank: Tank, stated: bool) -> tuple[float, tuple[float, float, float]]:
    """Capacity, and the centre of what the tank holds."""
    if not stated:
        return tank.length_m * tank.width_m * (tank.z_m[1] - tank.z_m[0]), tank.middle
    # Imported here, as only a tank that the hull trims needs the compiled kernels.
    from carena.geometry.body import prepare
    from carena.geometry.clipping import inside
    from carena.geometry.flotation import float_at

    space = prepare([(inside(lines.mesh.triangles, tank), 1)])
    if space.volume_m3 < 1e-9:
        raise InputError(f"The tank {tank.name!r} lies outside the hull.", pointer="/arrangement/tanks")
    x_m, y_m, z_m = float_at(space, min(max(tank.fill, 1e-6), 1 - 1e-9) * space.volume_m3).buoyancy_centre
    return space.volume_m3, (x_m, y_m, z_m)


def capacity_checks(lines: Strips, stated: Sequence[Tank], liquids: Sequence[Liquid]) -> Iterator[Check]:
    for liquid in liquids:
        if own := [tank for tank in stated if tank.contents == liquid.contents]:
            held_m3 = sum(
                measured(lines, tank, True)[0] * (1 if tank.contents == "sewage" else tank.fill) for tank in own
            )
            yield at_least(
                asks.TANK_CAPACITY,
                held_m3,
                liquid.volume_m3,
                unit="m³",
                clause=STATED_LIMIT,
                case=liquid.contents.replace("_", " "),
            )
