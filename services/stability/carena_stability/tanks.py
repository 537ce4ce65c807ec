"""Tanks: boxes trimmed by the hull."""

import numpy as np

from carena.arrays import Floats
from carena.geometry.body import Body, extents_m
from carena.geometry.flotation import Immersion, float_at
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.geometry.tank_spaces import nest_tanks, overlap_warnings, tank_space
from carena.models.layout import Tank
from carena.models.stability.hydrostatics import CapacityTable, Sounding, TanksRequest, TanksResult
from carena_stability.hydrostatics import METHOD, SOURCE

FULL = 1 - 1e-9


def contents(space: Body, fill: float) -> Immersion:
    """The liquid in an upright tank."""
    return float_at(space, min(max(fill, 1e-9), FULL) * space.volume_m3)


def rule_moment_t_m(space: Body, density_kg_m3: float, heel: Floats) -> Floats:
    """NORMAM-02 item 0634: the free-surface moment of a slack tank, M = v·b·γ·k·√δ."""
    length, breadth, height = extents_m(space)
    fullness = space.volume_m3 / (length * breadth * height)
    return (
        space.volume_m3 * breadth * density_kg_m3 / 1000 * rule_coefficient(breadth / height, heel) * np.sqrt(fullness)
    )


def rule_coefficient(r: float, heel: Floats) -> Floats:
    theta = np.clip(np.arcsin(np.abs(np.sin(heel))), 1e-12, None)
    tan = np.tan(theta)
    shallow = np.sin(theta) / 12 * (1 + tan**2 / 2) * r
    steep = np.cos(theta) / 8 * (1 + tan / r) - np.cos(theta) / (12 * r**2) * (1 + 1 / (2 * tan**2))
    return np.sign(heel) * np.where(1 / tan >= r, shallow, steep)


def capacity_table(mesh: Mesh, tank: Tank, fills: list[float]) -> CapacityTable:
    space, soundings = tank_space(mesh, tank), []
    for fill in fills:
        liquid = contents(space, fill)
        soundings.append(
            Sounding(
                fill=fill,
                level_m=liquid.level_m,
                volume_m3=fill * space.volume_m3,
                mass_t=fill * space.volume_m3 * tank.density_kg_m3 / 1000,
                lcg_m=liquid.buoyancy_centre[0],
                tcg_m=liquid.buoyancy_centre[1],
                vcg_m=liquid.buoyancy_centre[2],
                free_surface_moment_t_m=(0 < fill < 1) * liquid.transverse_inertia_m4 * tank.density_kg_m3 / 1000,
            )
        )
    return CapacityTable(name=tank.name, capacity_m3=space.volume_m3, soundings=soundings)


def capacities(request: TanksRequest) -> TanksResult:
    mesh, tanks = hull_mesh(request.hull), nest_tanks(request.tanks)
    tables = [capacity_table(mesh, tank, request.fills) for tank in tanks]
    return TanksResult(method=METHOD, source=SOURCE, warnings=list(overlap_warnings(mesh, tanks)), tanks=tables)
