"""Which estimates the stated weights take the place of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, get_args

from carena.models.findings import Caution, outside
from carena.models.weights import LightshipGroup, WeightGroup, WeightItem
from carena_structure.weights.parts import Part

LIGHTSHIP, GROUPS = get_args(LightshipGroup), get_args(WeightGroup)
PAYLOAD = ("crew", "passengers", "luggage", "cargo")
LIKELY_DIFFERENCE = 0.25  # between a stated mass and its estimate


class Replacement(NamedTuple):
    subject: str  # the name or the group that they share
    items: list[WeightItem]
    estimates: list[Part]

    @property
    def stated_kg(self) -> float:
        return sum(item.mass_kg for item in self.items)

    @property
    def estimated_kg(self) -> float:
        return sum(part.mass_kg for part in self.estimates)


@dataclass(frozen=True)
class Settlement:
    """Every estimate and every stated item is in just one of the first three lists."""

    kept: list[Part]
    replacements: list[Replacement]
    added: list[WeightItem]
    empty_groups: list[LightshipGroup]


def _may_replace(item: WeightItem, part: Part) -> bool:
    """For an item and an estimate of one name."""
    if item.removed:
        return False
    if part.tank_id is not None:
        return item.group == part.group and part.origin != "stated"
    return part.group in PAYLOAD or (item.group in LIGHTSHIP) == (part.group in LIGHTSHIP)


def _in_order(item: WeightItem) -> tuple[int, str, float, float, float, float, str]:
    return GROUPS.index(item.group), item.name, item.mass_kg, item.lcg_m, item.tcg_m, item.vcg_m, item.origin


def settle(
    estimates: Sequence[Part], weights: Sequence[WeightItem], stated_groups: Sequence[LightshipGroup]
) -> Settlement:
    """An item replaces the estimates of its name or family. A stated group's items then replace the rest of it."""
    if not weights:
        return Settlement(list(estimates), [], [], [group for group in LIGHTSHIP if group in stated_groups])
    payload = {part.name: part.group for part in estimates if part.group in PAYLOAD}
    items = sorted(
        (item.model_copy(update={"group": payload[item.name]}) if item.name in payload else item for item in weights),
        key=_in_order,
    )
    filled = {item.group for item in items if item.mass_kg > 0}
    whole = [group for group in LIGHTSHIP if group in stated_groups and group in filled]
    by_name: dict[str, list[Part]] = {}
    named = {item.name for item in items if not item.removed}
    for part in estimates:
        by_name.setdefault(part.name if part.name in named else part.family or part.name, []).append(part)

    pools: dict[tuple[str, str], Replacement] = {}
    added, taken = [], set[int]()
    for item in items:
        own = [part for part in by_name.get(item.name, []) if _may_replace(item, part)]
        if item.group in whole and item.mass_kg > 0:
            key = ("group", str(item.group))
        elif own:
            key = (own[0].group, item.name)
        else:
            added.append(item)
            continue
        pool = pools.setdefault(key, Replacement(key[1], [], []))
        pool.items.append(item)
        pool.estimates.extend(part for part in own if id(part) not in taken)
        taken.update(map(id, own))

    kept = list[Part]()
    for part in (part for part in estimates if id(part) not in taken):
        (pools["group", part.group].estimates if part.group in whole else kept).append(part)
    return Settlement(
        kept=kept,
        replacements=[pool for pool in pools.values() if pool.estimates],
        added=[*added, *(item for pool in pools.values() if not pool.estimates for item in pool.items)],
        empty_groups=[group for group in LIGHTSHIP if group in stated_groups and group not in filled],
    )


def doubts_of(settled: Settlement) -> Iterator[Caution]:
    for group in settled.empty_groups:
        yield Caution(
            code="structure.empty_group",
            subject=f"structure.stated_groups.{group}",
            message="This group is said to be stated in full, but no weight is in it, so its estimate was kept.",
            remedy="Give its items this group in weights, or take it out of structure.stated_groups.",
        )
    for each in settled.replacements:
        subject, estimated_kg = f"weights.{each.subject}", each.estimated_kg
        if each.estimates[0].group in PAYLOAD:
            yield from outside(
                "structure.light_payload",
                round(each.stated_kg, 3),
                (round(estimated_kg, 3), None),
                unit="kg",
                subject=subject,
                message="This weight replaces a part of the mission's payload, and is lighter than that part.",
                remedy="Change the mission's payload, or give the weight another name to add it.",
            )
        else:
            yield from outside(
                "structure.far_from_estimate",
                each.stated_kg,
                ((1 - LIKELY_DIFFERENCE) * estimated_kg, (1 + LIKELY_DIFFERENCE) * estimated_kg),
                unit="kg",
                subject=subject,
                message="This stated mass differs by over a quarter from the estimate that it replaces.",
                remedy="Check it. The bill keeps the estimate's quantities and price, unless the mass is nil.",
            )
    for name in sorted(
        {item.name for item in settled.added if not item.removed} & {part.name for part in settled.kept}
    ):
        yield Caution(
            code="structure.both_counted",
            subject=f"weights.{name}",
            message="This weight has the name of a stated tank, or of a part of another kind, so both are counted.",
            remedy="Give it the group of the estimate that it should replace, or another name.",
        )
