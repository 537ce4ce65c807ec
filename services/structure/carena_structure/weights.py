"""The one weight list, and its sums."""

from collections.abc import Iterable, Sequence
from typing import get_args

import numpy as np

from carena.errors import InputError
from carena.models.bom import Commodity
from carena.models.design import Design
from carena.models.structure.section import GroupWeight, WeightsRequest, WeightsResult
from carena.models.weights import LightshipGroup, WeightGroup, WeightItem, total_load
from carena_structure.parts import Part, bought

LIGHTSHIP = get_args(LightshipGroup)
COMMODITIES: dict[str, Commodity] = {
    "electrical": "electrical",
    "safety": "safety",
    "ballast": "ballast",
    "margin": "margin",
}


def _stated(item: WeightItem, length_m: float) -> Part:
    place, length_m = (item.lcg_m, item.tcg_m, item.vcg_m), length_m * (1 if item.group == "structure" else 0.2)
    if item.group not in LIGHTSHIP:
        return Part(item.name, item.group, item.mass_kg, place, length_m, origin=item.origin)
    return bought(
        item.name,
        item.group,
        COMMODITIES.get(item.group, "outfit"),
        item.mass_kg,
        place,
        length_m=length_m,
        origin=item.origin,
    )


def listed(estimated: Iterable[Part], design: Design, length_m: float) -> list[Part]:
    """A stated item replaces the estimate of the same name, and the margin covers what is still estimated."""
    names, spec = {item.name for item in design.weights}, design.structure
    kept = [
        part
        for part in estimated
        if part.mass_kg > 0 and part.name not in names and part.group not in spec.stated_groups
    ]
    parts = [*kept, *(_stated(item, length_m) for item in design.weights)]
    doubtful = [part for part in parts if part.origin == "estimated" and part.group in LIGHTSHIP and part.mass_kg]
    if doubtful and spec.weight_margin and "margin" not in spec.stated_groups:
        masses_kg = [part.mass_kg for part in doubtful]
        x_m, y_m, z_m = np.average([part.place for part in doubtful], axis=0, weights=masses_kg)
        parts.append(
            bought(
                "weight margin",
                "margin",
                "margin",
                spec.weight_margin * sum(masses_kg),
                (x_m, y_m, z_m),
                length_m=length_m,
            )
        )
    return parts


def _group(name: WeightGroup, items: Sequence[WeightItem]) -> GroupWeight:
    stated_t = sum(item.mass_kg for item in items if item.origin == "stated") / 1000
    return GroupWeight(**dict(total_load(items)), group=name, stated_t=stated_t)


def summed(request: WeightsRequest) -> WeightsResult:
    items = [item for item in request.weights if item.mass_kg]
    if not (light := [item for item in items if item.group in LIGHTSHIP]):
        raise InputError("The weight list has no lightship: no structure, machinery or outfit.", pointer="/weights")
    groups = {name: [item for item in items if item.group == name] for name in get_args(WeightGroup)}
    return WeightsResult(
        method="sum of moments",
        source="the weight list",
        groups=[_group(name, own) for name, own in groups.items() if own],
        lightship=total_load(light),
        deadweight_t=sum(item.mass_kg for item in items if item.group not in LIGHTSHIP) / 1000,
        full_load=total_load(items),
    )
