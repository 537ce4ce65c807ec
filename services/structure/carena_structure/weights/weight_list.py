"""The one weight list, and its sums."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import get_args

from carena.errors import InputError
from carena.models.bom import Commodity
from carena.models.design import Design
from carena.models.findings import Caution
from carena.models.structure.section import GroupWeight, WeightsRequest, WeightsResult
from carena.models.weights import WeightGroup, WeightItem, total_load
from carena_structure.part_codes import code_of
from carena_structure.weights.calibration import REMAINDER
from carena_structure.weights.measured import as_measured
from carena_structure.weights.parts import Part, Purchase, buy_part, centre_of
from carena_structure.weights.replacement import LIGHTSHIP, Replacement, Settlement, doubts_of, settle

COMMODITIES: dict[str, Commodity] = {
    "machinery": "machinery",
    "electrical": "electrical",
    "safety": "safety",
    "ballast": "ballast",
    "margin": "margin",
}
PLATING: tuple[Commodity, ...] = ("glass", "plywood", "aluminium_plate", "steel_plate")


def _stated_part(item: WeightItem, length_m: float) -> Part:
    place, length_m = (item.lcg_m, item.tcg_m, item.vcg_m), length_m * (1 if item.group == "structure" else 0.2)
    return Part(item.name, item.group, item.mass_kg, place, length_m, origin=item.origin)


def _bought_by_mass(part: Part, estimates: Sequence[Part]) -> Part:
    """Structure is more of the hull's own plating, at the hull's hours a kilogram."""
    if part.group not in LIGHTSHIP or part.mass_kg < 0:
        return part
    name, kg = part.name, part.mass_kg
    hull = (
        [each for own in estimates if own.group == "structure" for each in own.purchases]
        if part.group == "structure"
        else []
    )
    if plate := max((each for each in hull if each.commodity in PLATING), key=lambda each: each.mass_kg, default=None):
        hours = kg * sum(each.labour_h for each in hull) / sum(each.mass_kg for each in hull)
        purchases: tuple[Purchase, ...] = (
            Purchase(code_of(name), name, plate.commodity, "kg", kg, kg, plate.scrap, hours),
        )
    else:
        purchases = buy_part(name, part.group, COMMODITIES.get(part.group, "outfit"), kg, part.place).purchases
    return replace(part, purchases=purchases, assembly=(part.group,))


def _replacing_parts(each: Replacement, length_m: float) -> list[Part]:
    """The same things are bought, whatever they weigh. A mass of nil says that they are not aboard."""
    first, *rest = (_stated_part(item, length_m) for item in each.items)
    billed = (part.reweighed(each.stated_kg / each.estimated_kg) for part in each.estimates if each.stated_kg)
    return [replace(first, replaces=tuple(billed)), *rest]


def _doubtful(parts: Iterable[Part]) -> list[Part]:
    """What the margin is on. The remainder was fitted on top of it."""
    estimated = (part for part in parts if part.origin == "estimated" and part.family != REMAINDER)
    return [part for part in estimated if part.group in LIGHTSHIP and part.mass_kg]


def _with_default_prices(part: Part) -> Part:
    if all(each.commodity != "engine" for each in part.purchases):
        return part
    marked = (each._replace(default_price=each.commodity == "engine") for each in part.purchases)
    return replace(part, purchases=tuple(marked))


def _estimates(estimated: Iterable[Part], design: Design, length_m: float) -> list[Part]:
    """What would be aboard with no mass stated, the margin included."""
    parts, share = [part for part in estimated if part.mass_kg > 0], design.structure.weight_margin
    parts = [_bought_by_mass(part, parts) if part.family == REMAINDER else part for part in parts]
    if not (design.propulsion.engine or design.propulsion.engines):  # the engines are from the built-in catalogue
        parts = [_with_default_prices(part) if part.group == "machinery" else part for part in parts]
    added = settle(parts, design.weights, design.structure.stated_groups).added
    guessed = (_stated_part(item, length_m) for item in added if item.origin == "estimated")
    if share and (doubtful := _doubtful([*parts, *guessed])):
        mass_kg = share * sum(part.mass_kg for part in doubtful)
        parts.append(buy_part("weight margin", "margin", "margin", mass_kg, centre_of(doubtful), length_m=length_m))
    return parts


def _displacement(settled: Settlement) -> tuple[float, float]:
    """The remainder, and how much of it the stated weights account for."""
    remainder = [part for part in settled.kept if part.family == REMAINDER]
    groups, remainder_kg = (
        {group for part in remainder for group in part.gives_way_to},
        sum(part.mass_kg for part in remainder),
    )
    added_kg = sum(item.mass_kg for item in settled.added if item.group in groups and not item.removed)
    heavier_kg = sum(
        max(each.stated_kg - each.estimated_kg, 0)
        for each in settled.replacements
        if each.estimates[0].group in groups and each.estimates[0].family != REMAINDER
    )
    return remainder_kg, min(added_kg + heavier_kg, remainder_kg)


def weight_list(estimated: Iterable[Part], design: Design, length_m: float) -> list[Part]:
    """The estimates that stand, the stated items, and a margin on what is still estimated."""
    estimates = _estimates(estimated, design, length_m)
    settled = settle(estimates, design.weights, design.structure.stated_groups)
    counted = [part for part in estimates if part.family != REMAINDER]
    remainder_kg, displaced_kg = _displacement(settled)
    parts = [
        *(
            part.reweighed(1 - displaced_kg / remainder_kg) if part.family == REMAINDER else part
            for part in settled.kept
            if part.group != "margin"
        ),
        *(part for each in settled.replacements for part in _replacing_parts(each, length_m)),
        *(_bought_by_mass(_stated_part(item, length_m), counted) for item in settled.added),
    ]
    for margin in (part for part in settled.kept if part.group == "margin"):
        doubtful = _doubtful(parts)
        mass_kg = design.structure.weight_margin * sum(part.mass_kg for part in doubtful)
        place = centre_of(doubtful) if doubtful else margin.place
        parts.append(replace(margin.reweighed(round(mass_kg / margin.mass_kg, 12)), place=place))
    return as_measured(parts, design.structure.lightship) if design.structure.lightship else parts


def weight_warnings(estimated: Iterable[Part], design: Design) -> Iterator[Caution]:
    """Of the list that `weight_list` makes from the same estimates."""
    settled = settle(_estimates(estimated, design, 1), design.weights, design.structure.stated_groups)
    yield from doubts_of(settled)
    if displaced_kg := _displacement(settled)[1]:
        yield Caution(
            code="structure.remainder_displaced",
            subject="weights",
            value=displaced_kg,
            unit="kg",
            message="So much of the stated weights is taken to be part of the remainder, and adds no mass.",
            remedy="If similar vessels do not carry them, state the remainder in weights as well.",
        )


def _group(name: WeightGroup, items: Sequence[WeightItem]) -> GroupWeight:
    stated_t = sum(item.mass_kg for item in items if item.origin == "stated") / 1000
    return GroupWeight(**dict(total_load(items)), group=name, stated_t=stated_t)


def sum_weights(request: WeightsRequest) -> WeightsResult:
    items = [item for item in request.weights if item.mass_kg]
    if not (light := [item for item in items if item.group in LIGHTSHIP]):
        raise InputError("The weight list has no lightship: no structure, machinery or outfit.", pointer="/weights")
    groups: dict[WeightGroup, list[WeightItem]] = {name: [] for name in get_args(WeightGroup)}
    for item in items:
        groups[item.group].append(item)
    return WeightsResult(
        method="sum of moments",
        source="the weight list",
        groups=[_group(name, own) for name, own in groups.items() if sum(item.mass_kg for item in own)],
        lightship=total_load(light),
        deadweight_t=sum(item.mass_kg for item in items if item.group not in LIGHTSHIP) / 1000,
        full_load=total_load(items),
    )
