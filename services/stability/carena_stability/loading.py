"""What a vessel carries in one load condition."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import get_args

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.geometry.tank_spaces import nest_tanks, overlap_warnings, tank_space
from carena.models.caps import TANKS_ABOARD
from carena.models.findings import Caution, outside
from carena.models.layout import Tank
from carena.models.stability.booklet import CarriedWeight
from carena.models.stability.criteria import LoadCondition, Loaded
from carena.models.stability.gz import FreeSurface
from carena.models.stability.hydrostatics import Sounding
from carena.models.weights import LightshipGroup, Load, WeightItem, total_load
from carena_stability.free_surface import Greatest, Moment, greatest_moment, tanks_in_use
from carena_stability.heeling import Liquid, Liquids, pack_liquids
from carena_stability.tanks import FULL, capacity_table, contents, rule_moment_t_m

RULE_PERSON_KG = 75


@dataclass(frozen=True)
class Loading:
    mass_t: float
    solid_moment_t_m: Floats  # of all that does not move
    liquids: tuple[Liquid, ...] = ()
    frozen: tuple[Moment, ...] = ()  # of the tanks whose free surface is a correction

    @cached_property
    def packed(self) -> Liquids:
        return pack_liquids(self.liquids)

    def correction_m(self, heels: Floats) -> Floats:
        first, *others = [moment(heels) for moment in self.frozen] or [0 * heels]
        return sum(others, first) / self.mass_t

    def with_liquids(self, liquids: Sequence[Liquid]) -> "Loading":
        mass_t = self.mass_t + sum(liquid.mass_t for liquid in liquids)
        return replace(self, mass_t=mass_t, liquids=(*self.liquids, *liquids))


@lru_cache(maxsize=2 * TANKS_ABOARD)
def _liquid_centre(mesh: Mesh, tank: Tank) -> Floats:
    """Kept, as a vessel's conditions and damages have few fills between them."""
    return contents(tank_space(mesh, tank), tank.fill).buoyancy_centre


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
        moment = moment + liquid_t * _liquid_centre(mesh, tank)
        if free_surface == "rule" and (slack or greatest):
            frozen.append(partial(rule_moment_t_m, space, tank.density_kg_m3))
        elif greatest:
            tables_t_m.append(greatest.table_t_m)
    if tables_t_m:
        frozen.append(Greatest(np.sum(tables_t_m, axis=0)))
    return Loading(mass_t, moment, tuple(liquids), tuple(frozen))


def is_in_a_tank(item: WeightItem, tanks: Sequence[Tank]) -> bool:
    return any(item.tank_id == tank.id if tank.id else item.name == tank.name for tank in tanks)


def _moments(items: Sequence[WeightItem]) -> Floats:
    """Their mass in kg, and its three moments."""
    table = np.reshape([(item.mass_kg, 1, item.lcg_m, item.tcg_m, item.vcg_m) for item in items], (-1, 5))
    return np.asarray(table[:, 0] @ table[:, 1:])


class Stowage:
    """All that is aboard at full departure, from which each condition takes its shares."""

    def __init__(self, mesh: Mesh, loaded: Loaded, free_surface: FreeSurface, person_kg: float) -> None:
        self._mesh, self.tanks, self._free_surface = mesh, nest_tanks(loaded.tanks), free_surface
        self._heavier, self._weights, self.own_conditions = (
            person_kg / loaded.person_kg,
            loaded.weights,
            loaded.conditions,
        )
        self._solids = [item for item in loaded.weights if item.mass_kg and not is_in_a_tank(item, loaded.tanks)]
        groups = dict.fromkeys(item.group for item in self._solids)
        self._groups = {group: _moments([item for item in self._solids if item.group == group]) for group in groups}
        self._in_use = {index: greatest_moment(mesh, self.tanks[index]) for index in tanks_in_use(mesh, self.tanks)}
        self._aboard = {item.group for item in self._solids} | {f"{tank.contents} tank" for tank in loaded.tanks}
        self._aboard |= {"passengers"} if loaded.passengers else set()

    @property
    def has_ballast_tanks(self) -> bool:
        return "ballast tank" in self._aboard

    def doubts(self) -> Iterator[Caution]:
        """A weight that a tank replaces by name should be that tank's liquid."""
        yield from overlap_warnings(self._mesh, self.tanks)
        for tank in (tank for tank in self.tanks if not tank.id):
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

    def rename_for_payload(self, condition: LoadCondition) -> LoadCondition:
        """With no passengers to leave ashore, an arrival without them differs only in its empty sewage tank."""
        if condition.cargo and not condition.passengers and not {"passengers", "luggage"} & self._aboard:
            return condition.model_copy(update={"name": "arrival with no sewage"})
        return condition

    def _shares_of(self, condition: LoadCondition) -> dict[str, float]:
        """By weight group, and by a tank's contents."""
        shares = {"passengers": condition.passengers * self._heavier, "crew": self._heavier}
        shares |= {"luggage": condition.passengers, "cargo": condition.cargo}
        return shares | dict.fromkeys(("fuel", "fresh_water", "stores"), condition.consumables)

    def _fills(self, condition: LoadCondition) -> list[float]:
        shares, stated = self._shares_of(condition), {"sewage": condition.sewage, "ballast": condition.ballast}
        return [
            tank.fill * shares.get(tank.contents, 1) if (fill := stated.get(tank.contents)) is None else fill
            for tank in self.tanks
        ]

    def loading(self, condition: LoadCondition, lost: Set[int] = frozenset()) -> Loading:
        """`lost` has the indices of the tanks that are open to the sea."""
        shares, fills = self._shares_of(condition), self._fills(condition)
        sums = sum((shares.get(group, 1) * own for group, own in self._groups.items()), _moments(condition.extra))
        if (mass_kg := sums[0]) <= 0:
            raise InputError(f"In the condition {condition.name!r} the vessel itself has no mass.", pointer="/weights")
        lcg_m, tcg_m, vcg_m = sums[1:] / mass_kg
        filled = [tank.model_copy(update={"fill": fills[i] * (i not in lost)}) for i, tank in enumerate(self.tanks)]
        in_use = {index: moment for index, moment in self._in_use.items() if index not in lost}
        load = Load(mass_t=mass_kg / 1000, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m)
        return loading_of(self._mesh, load, filled, self._free_surface, in_use)

    def _carried(self, name: str, load: Load | Sounding, **more: float) -> CarriedWeight:
        centre = {
            "lcg_m": load.lcg_m,
            "tcg_m": load.tcg_m - self._mesh.middle[1],
            "kg_m": load.vcg_m - self._mesh.low[2],
        }
        return CarriedWeight(**{"name": name, "mass_t": load.mass_t} | centre | more)

    def _free_surface_t_m(self, index: int, liquid: Sounding) -> float:
        """Upright, as `loading` counts it."""
        tank, greatest = self.tanks[index], self._in_use.get(index)
        if self._free_surface == "rule" and (greatest or liquid.free_surface_moment_t_m):
            return float(rule_moment_t_m(tank_space(self._mesh, tank), tank.density_kg_m3, np.array(1e-3))) / 1e-3
        return float(greatest.table_t_m[0]) if greatest else liquid.free_surface_moment_t_m

    def carried(self, condition: LoadCondition) -> list[CarriedWeight]:
        """The same loading as a list: the lightship, each group of the deadweight, and each tank."""
        shares, groups, rows = self._shares_of(condition), defaultdict(list), []
        for item in self._solids:
            groups["lightship" if item.group in get_args(LightshipGroup) else item.group].append(item)
        for group, items in sorted(groups.items(), key=lambda each: each[0] != "lightship"):
            if (share := shares.get(group, 1)) and sum(item.mass_kg for item in items) > 0:
                load = total_load(items)
                rows.append(self._carried(group.replace("_", " "), load, mass_t=share * load.mass_t))
        for item in condition.extra:
            place = Load(mass_t=1, lcg_m=item.lcg_m, tcg_m=item.tcg_m, vcg_m=item.vcg_m)
            rows.append(self._carried(item.name, place, mass_t=item.mass_kg / 1000))
        for index, (tank, fill) in enumerate(zip(self.tanks, self._fills(condition), strict=True)):
            (liquid,) = capacity_table(self._mesh, tank, [fill]).soundings
            moment_t_m = self._free_surface_t_m(index, liquid)
            rows.append(self._carried(tank.name, liquid, fill=fill, free_surface_moment_t_m=moment_t_m))
        return rows
