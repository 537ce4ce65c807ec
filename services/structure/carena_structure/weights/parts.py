"""A part is one line of the weight list, with what is bought for it. The bill of materials is these, sorted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from carena.models.base import Origin
from carena.models.bom import Assembly, BomLine, Commodity, Unit
from carena.models.weights import WeightGroup, WeightItem
from carena_structure.part_codes import code_of, is_sized
from carena_structure.scantlings.labour import FITTING_H_PER_KG

Place = tuple[float, float, float]


class Purchase(NamedTuple):
    code: str
    name: str
    commodity: Commodity
    unit: Unit
    quantity: float
    mass_kg: float
    scrap: float = 0
    labour_h: float = 0
    list_price: tuple[float | None, str | None] = (None, None)  # with its currency
    default_price: bool = False  # the list price is Carena's own
    estimated_kg: float | None = None  # where `mass_kg` is scaled to a stated mass
    sized: bool = False  # things of its name come in many sizes, so the bill adds its unit mass to its code
    allowance: bool = False

    @property
    def priced_kg(self) -> float:
        return self.mass_kg if self.estimated_kg is None else self.estimated_kg


@dataclass(frozen=True)
class Part:
    name: str
    group: WeightGroup
    mass_kg: float
    place: Place
    length_m: float = 1  # over which it loads the hull girder
    purchases: tuple[Purchase, ...] = ()  # none for deadweight
    assembly: tuple[str, ...] = ()
    origin: Origin = "estimated"
    tank_id: str | None = None  # of the tank whose liquid it is
    replaces: tuple["Part", ...] = ()  # estimates that the bill lists in its place
    family: str | None = None  # a name that it shares with its like, such as "bulkhead plating"
    gives_way_to: tuple[WeightGroup, ...] = ()  # a remainder does, to stated weights of these groups

    def reweighed(self, factor: float) -> "Part":
        """The same purchases at the same price, with another net mass."""
        scaled = (each._replace(mass_kg=factor * each.mass_kg, estimated_kg=each.priced_kg) for each in self.purchases)
        return replace(self, mass_kg=factor * self.mass_kg, purchases=tuple(scaled))

    @cached_property
    def item(self) -> WeightItem:
        x_m, y_m, z_m = (round(float(each), 6) for each in self.place)
        return WeightItem(
            name=self.name,
            group=self.group,
            removed=bool(self.mass_kg < 0),
            mass_kg=float(self.mass_kg),
            lcg_m=x_m,
            tcg_m=y_m,
            vcg_m=z_m,
            origin=self.origin,
            tank_id=self.tank_id,
        )


def centre_of(parts: Sequence[Part]) -> Place:
    mass_kg = x = y = z = 0.0
    for part in parts:
        kg, (x_m, y_m, z_m) = part.mass_kg, part.place
        mass_kg, x, y, z = mass_kg + kg, x + kg * x_m, y + kg * y_m, z + kg * z_m
    return x / mass_kg, y / mass_kg, z / mass_kg


def buy_part(
    name: str,
    group: WeightGroup,
    commodity: Commodity,
    mass_kg: float,
    place: Place,
    *,
    count: float | None = None,
    unit: Unit = "each",
    length_m: float = 1,
    code: str | None = None,
    origin: Origin = "estimated",
    list_price: tuple[float | None, str | None] = (None, None),
    hours_per_kg: float | None = None,
) -> Part:
    """A part that is one purchase: so many of a unit, or else its mass."""
    amount: tuple[Unit, float] = ("kg", mass_kg) if count is None else (unit, count)
    purchase = Purchase(
        code or code_of(name),
        name,
        commodity,
        *amount,
        mass_kg,
        0,
        mass_kg * (FITTING_H_PER_KG.get(group, 0) if hours_per_kg is None else hours_per_kg),
        list_price,
        sized=count is not None and is_sized(code or code_of(name), commodity, list_price[0]),
    )
    x_m, y_m, z_m = map(float, place)  # sums over numpy's own numbers are several times slower
    return Part(name, group, float(mass_kg), (x_m, y_m, z_m), length_m, (purchase,), (group,), origin)


def _full_code(purchase: Purchase) -> str:
    if not (purchase.sized and purchase.quantity):
        return purchase.code
    return f"{purchase.code}-{float(f'{purchase.priced_kg / purchase.quantity:.4g}'):g}-KG"


def bill_of(parts: Iterable[Part], name: str = "vessel", depth: int = 0) -> Assembly:
    own, below = dict[tuple[str, str], list[Purchase]](), dict[str, list[Part]]()
    for part in (billed for listed in parts for billed in listed.replaces or (listed,)):
        if len(part.assembly) > depth:
            below.setdefault(part.assembly[depth], []).append(part)
        else:
            is_allowance = part.group == "margin" or bool(part.gives_way_to)
            for purchase in part.purchases:
                own.setdefault((_full_code(purchase), purchase.unit), []).append(
                    purchase._replace(allowance=is_allowance)
                )
    return Assembly(
        code=f"ASM-{code_of(name)}",
        name=name,
        lines=[_line(same) for same in own.values()],
        assemblies=[bill_of(each, child, depth + 1) for child, each in below.items()],
    )


def _line(same: list[Purchase]) -> BomLine:
    first, net = same[0], sum(each.quantity for each in same)
    mass_kg, priced_kg = sum(each.mass_kg for each in same), sum(each.priced_kg for each in same)
    return BomLine(
        code=_full_code(first),
        family=first.code if first.sized else None,
        allowance=first.allowance,
        name=first.name,
        commodity=first.commodity,
        unit=first.unit,
        net_quantity=net,
        scrap=first.scrap,
        quantity=net * (1 + first.scrap),
        net_mass_kg=mass_kg,
        priced_mass_kg=None if priced_kg == mass_kg else priced_kg,
        labour_h=sum(each.labour_h for each in same),
        list_price=first.list_price[0],
        list_currency=first.list_price[1],
        list_price_is_default=first.default_price,
    )
