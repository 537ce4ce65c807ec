"""Tanks in the weight list."""

from collections.abc import Iterator

from carena.models.layout import Tank
from carena_structure.arrangement.tanks import measured
from carena_structure.hull_strips import Strips
from carena_structure.weights.parts import Part, buy_part

SHELL_KG_M2 = 10  # of a tank's surface, with its fittings; a round figure


def tank_parts(lines: Strips, tank: Tank, stated: bool) -> Iterator[Part]:
    """Its contents, and the tank itself unless it is stated and so part of the hull."""
    volume_m3, centre = measured(lines, tank, stated)
    mass_kg = tank.fill * volume_m3 * tank.density_kg_m3
    yield Part(
        tank.name,
        "water_ballast" if tank.contents == "ballast" else tank.contents,
        mass_kg,
        centre,
        tank.length_m,
        origin="stated" if stated else "estimated",
        tank_id=tank.id,
    )
    if not stated:
        name = f"{tank.contents.replace('_', ' ')} tank shell"
        yield buy_part(
            name, "machinery", "tank", SHELL_KG_M2 * 6 * volume_m3 ** (2 / 3), centre, length_m=tank.length_m
        )
