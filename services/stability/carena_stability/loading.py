"""What a vessel carries in one load condition."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.body import Body
from carena.geometry.mesh import Mesh
from carena.models.layout import Tank
from carena.models.stability.criteria import LoadCondition
from carena.models.stability.gz import FreeSurface
from carena.models.weights import Load, WeightItem
from carena_stability.heeling import Liquid, Liquids, packed
from carena_stability.tanks import FULL, contents, rule_moment_t_m, tank_space


@dataclass(frozen=True)
class Loading:
    mass_t: float
    solid_moment_t_m: Floats  # of all that does not move
    liquids: tuple[Liquid, ...] = ()
    frozen: tuple[tuple[Body, float], ...] = ()  # slack tanks that take the rule's correction, with their densities

    @cached_property
    def packed(self) -> Liquids:
        return packed(self.liquids)

    def correction_m(self, heels: Floats) -> Floats:
        moments = (rule_moment_t_m(space, density, heels) for space, density in self.frozen)
        return sum(moments, np.zeros_like(heels)) / self.mass_t

    def with_liquids(self, liquids: Sequence[Liquid]) -> "Loading":
        mass_t = self.mass_t + sum(liquid.mass_t for liquid in liquids)
        return replace(self, mass_t=mass_t, liquids=(*self.liquids, *liquids))


def loading_of(mesh: Mesh, load: Load, tanks: Sequence[Tank] = (), free_surface: FreeSurface = "moving") -> Loading:
    mass_t, moment = load.mass_t, load.mass_t * np.array([load.lcg_m, load.tcg_m, load.vcg_m])
    liquids, frozen = [], []
    for tank in tanks:
        space = tank_space(mesh, tank)
        liquid_t, slack = tank.fill * space.volume_m3 * tank.density_kg_m3 / 1000, 1e-9 < tank.fill < FULL
        mass_t += liquid_t
        if slack and free_surface == "moving":
            liquids.append(Liquid(space, tank.fill * space.volume_m3, liquid_t))
        else:
            moment = moment + liquid_t * contents(space, tank.fill).buoyancy_centre
            frozen += [(space, tank.density_kg_m3)] * slack
    return Loading(mass_t, moment, tuple(liquids), tuple(frozen))


def in_condition(
    mesh: Mesh,
    weights: Sequence[WeightItem],
    tanks: Sequence[Tank],
    condition: LoadCondition,
    free_surface: FreeSurface,
) -> Loading:
    shares = dict.fromkeys(("passengers", "luggage"), condition.passengers) | {"cargo": condition.cargo}
    shares |= dict.fromkeys(("fuel", "fresh_water", "stores"), condition.consumables)
    in_tanks = {tank.name for tank in tanks}
    solids = [(shares.get(item.group, 1), item) for item in weights if item.name not in in_tanks]
    solids += [(1, item) for item in condition.extra]
    table = np.array(
        [(share * item.mass_kg, item.lcg_m, item.tcg_m, item.vcg_m) for share, item in solids] or [(0, 0, 0, 0)]
    )
    if (mass_kg := table[:, 0].sum()) <= 0:
        raise InputError(f"In the condition {condition.name!r} the vessel itself has no mass.", pointer="/weights")
    lcg_m, tcg_m, vcg_m = table[:, 0] @ table[:, 1:] / mass_kg

    def fill(tank: Tank) -> float:
        stated = tank.contents == "sewage" and condition.sewage is not None
        return (condition.sewage or 0) if stated else tank.fill * shares.get(tank.contents, 1)

    filled = [tank.model_copy(update={"fill": fill(tank)}) for tank in tanks]
    return loading_of(mesh, Load(mass_t=mass_kg / 1000, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m), filled, free_surface)
