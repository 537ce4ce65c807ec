"""What a vessel carries in one load condition."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.geometry.tank_spaces import nest_tanks, overlap_warnings, tank_space
from carena.models.findings import Caution, outside
from carena.models.layout import Tank
from carena.models.stability.criteria import LoadCondition, Loaded
from carena.models.stability.gz import FreeSurface
from carena.models.weights import Load, WeightItem
from carena_stability.free_surface import Greatest, Moment, greatest_moment, tanks_in_use
from carena_stability.heeling import Liquid, Liquids, packed
from carena_stability.tanks import FULL, contents, rule_moment_t_m

RULE_PERSON_KG = 75


@dataclass(frozen=True)
class Loading:
    mass_t: float
    solid_moment_t_m: Floats  # of all that does not move
    liquids: tuple[Liquid, ...] = ()
    frozen: tuple[Moment, ...] = ()  # of the tanks whose free surface is a correction

    @cached_property
    def packed(self) -> Liquids:
        return packed(self.liquids)

    def correction_m(self, heels: Floats) -> Floats:
        return sum((moment(heels) for moment in self.frozen), 0 * heels) / self.mass_t

    def with_liquids(self, liquids: Sequence[Liquid]) -> "Loading":
        mass_t = self.mass_t + sum(liquid.mass_t for liquid in liquids)
        return replace(self, mass_t=mass_t, liquids=(*self.liquids, *liquids))


def loading_of(
    mesh: Mesh,
    load: Load,
    tanks: Sequence[Tank] = (),
    free_surface: FreeSurface = "moving",
    in_use: Mapping[int, Greatest] | None = None,
) -> Loading:
    """`in_use` has the greatest free surface of the tanks that count with it, whatever their level."""
    mass_t, moment = load.mass_t, load.mass_t * np.array([load.lcg_m, load.tcg_m, load.vcg_m])
    liquids, frozen, tables_t_m = [], list[Moment](), []
    for index, tank in enumerate(tanks):
        space, greatest = tank_space(mesh, tank), (in_use or {}).get(index)
        liquid_t, slack = tank.fill * space.volume_m3 * tank.density_kg_m3 / 1000, 1e-9 < tank.fill < FULL
        mass_t += liquid_t
        if slack and free_surface == "moving" and not greatest:
            liquids.append(Liquid(space, tank.fill * space.volume_m3, liquid_t))
            continue
        moment = moment + liquid_t * contents(space, tank.fill).buoyancy_centre
        if free_surface == "rule" and (slack or greatest):
            frozen.append(partial(rule_moment_t_m, space, tank.density_kg_m3))
        elif greatest:
            tables_t_m.append(greatest.table_t_m)
    if tables_t_m:
        frozen.append(Greatest(np.sum(tables_t_m, axis=0)))
    return Loading(mass_t, moment, tuple(liquids), tuple(frozen))


def is_in_a_tank(item: WeightItem, tanks: Sequence[Tank]) -> bool:
    return any(item.tank_id == tank.id if tank.id else item.name == tank.name for tank in tanks)


class Stowage:
    """All that is aboard at full departure, from which each condition takes its shares."""

    def __init__(self, mesh: Mesh, loaded: Loaded, free_surface: FreeSurface, person_kg: float) -> None:
        self._mesh, self._tanks, self._free_surface = mesh, nest_tanks(loaded.tanks), free_surface
        self._heavier, self._weights, self.own_conditions = (
            person_kg / loaded.person_kg,
            loaded.weights,
            loaded.conditions,
        )
        self._solids = [item for item in loaded.weights if item.mass_kg and not is_in_a_tank(item, loaded.tanks)]
        self._in_use = {index: greatest_moment(mesh, self._tanks[index]) for index in tanks_in_use(mesh, self._tanks)}
        self._aboard = {item.group for item in self._solids} | {f"{tank.contents} tank" for tank in loaded.tanks}
        self._aboard |= {"passengers"} if loaded.passengers else set()

    @property
    def has_ballast_tanks(self) -> bool:
        return "ballast tank" in self._aboard

    def doubts(self) -> Iterator[Caution]:
        """A weight that a tank replaces by name should be that tank's liquid."""
        yield from overlap_warnings(self._mesh, self._tanks)
        for tank in (tank for tank in self._tanks if not tank.id):
            liquid_kg = tank.fill * tank_space(self._mesh, tank).volume_m3 * tank.density_kg_m3
            yield from outside(
                "stability.weight_replaced",
                (item.mass_kg for item in self._weights if item.name == tank.name),
                (0.95 * liquid_kg - 1, 1.05 * liquid_kg + 1),
                subject=tank.name,
                unit="kg",
                message="A weight has a tank's name, so the tank's liquid replaces it, but their masses differ.",
                remedy="Give the tank an id, and the weight counts as well.",
            )

    def shares(self, condition: LoadCondition) -> tuple[float | None, ...]:
        """Those that matter to this vessel, so that conditions which come out alike are checked once."""
        carried = (
            (condition.passengers, {"passengers", "luggage"}),
            (condition.cargo, {"cargo"}),
            (condition.consumables, {"fuel", "fresh_water", "stores", "fuel tank", "fresh_water tank"}),
            (condition.sewage, {"sewage tank"}),
            (condition.ballast, {"ballast tank"}),
        )
        return tuple(share if groups & self._aboard else None for share, groups in carried)

    def loading(self, condition: LoadCondition, lost: Set[int] = frozenset()) -> Loading:
        """`lost` has the indices of the tanks that are open to the sea."""
        shares = {"passengers": condition.passengers * self._heavier, "crew": self._heavier}
        shares |= {"luggage": condition.passengers, "cargo": condition.cargo}
        shares |= dict.fromkeys(("fuel", "fresh_water", "stores"), condition.consumables)
        solids = [(shares.get(item.group, 1), item) for item in self._solids] + [(1, item) for item in condition.extra]
        table = np.array(
            [(share * item.mass_kg, item.lcg_m, item.tcg_m, item.vcg_m) for share, item in solids] or [(0, 0, 0, 0)]
        )
        if (mass_kg := table[:, 0].sum()) <= 0:
            raise InputError(f"In the condition {condition.name!r} the vessel itself has no mass.", pointer="/weights")
        lcg_m, tcg_m, vcg_m = table[:, 0] @ table[:, 1:] / mass_kg

        def fill(tank: Tank) -> float:
            stated = {"sewage": condition.sewage, "ballast": condition.ballast}.get(tank.contents)
            return tank.fill * shares.get(tank.contents, 1) if stated is None else stated

        filled = [tank.model_copy(update={"fill": fill(tank) * (i not in lost)}) for i, tank in enumerate(self._tanks)]
        in_use = {index: moment for index, moment in self._in_use.items() if index not in lost}
        load = Load(mass_t=mass_kg / 1000, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m)
        return loading_of(self._mesh, load, filled, self._free_surface, in_use)
