"""Tanks in the weight list."""

from collections.abc import Iterator, Sequence

from carena.geometry.flotation import float_at
from carena.geometry.mesh import Mesh
from carena.geometry.tank_spaces import nest_tanks, tank_space
from carena.models.layout import Tank
from carena_structure.weights.parts import Part, buy_part

SHELL_KG_M2 = 10  # of a tank's surface, with its fittings; a round figure


def tank_parts(mesh: Mesh, tanks: Sequence[Tank], stated: int) -> Iterator[Part]:
    """Their contents, and the shells of those that are not built in. The first so many of them are stated."""
    for index, tank in enumerate(nest_tanks(tanks)):
        space = tank_space(mesh, tank)
        x_m, y_m, z_m = float_at(space, min(max(tank.fill, 1e-6), 1 - 1e-9) * space.volume_m3).buoyancy_centre.tolist()
        yield Part(
            tank.name,
            "water_ballast" if tank.contents == "ballast" else tank.contents,
            tank.fill * space.volume_m3 * tank.density_kg_m3,
            (x_m, y_m, z_m),
            tank.length_m,
            origin="stated" if index < stated else "estimated",
            tank_id=tank.id,
        )
        if tank.separate:
            name, mass_kg = (
                f"{tank.contents.replace('_', ' ')} tank shell",
                SHELL_KG_M2 * 6 * space.volume_m3 ** (2 / 3),
            )
            yield buy_part(name, "machinery", "tank", mass_kg, tank.middle, length_m=tank.length_m)
