"""The built vessels that are most like a design, and whether its mass is like theirs."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

from carena.datafiles import data_rows
from carena.models.findings import Caution, outside
from carena.models.structure.fleet import BuiltVessel, NearVessel
from carena.models.structure.section import StructureSpec
from carena_structure.weights.calibration import kind_of

NEAREST = 3
PLAN_POWER = 1.4  # of length times beam: 1.5 for like shapes, and less since houses keep their height
ALIKE = 1.0  # the distance within which a vessel's mass says something of the design's
FAR_FACTOR = 1.3  # beyond the lightest or the heaviest of them


@cache
def built_in() -> list[BuiltVessel]:
    """Those that have a mass."""
    return [
        BuiltVessel.model_validate(
            {
                name: float(cell) if name.endswith(("_m", "_t")) else cell
                for name in BuiltVessel.model_fields
                if (cell := row[name])
            }
        )
        for row in data_rows("carena", "built_vessels.csv")
        if row["lightship_t"] or row["displacement_t"]
    ]


def distance(a: BuiltVessel, b: BuiltVessel) -> float:
    """A vessel of another kind is as far off as one of e times the length."""
    size = math.hypot(math.log(a.length_m / b.length_m), math.log(a.beam_m / b.beam_m))
    other_kind = kind_of(a.vessel_type, a.material) != kind_of(b.vessel_type, b.material)
    lesser = (a.vessel_type != b.vessel_type) + (a.material != b.material)
    return size + other_kind + 0.5 * (a.hull != b.hull) + 0.15 * lesser


def mass_ratio(own: BuiltVessel, other: BuiltVessel) -> float:
    """In the condition that the other's mass is given for."""
    scale = math.pow(own.length_m * own.beam_m / (other.length_m * other.beam_m), PLAN_POWER)
    other_t, light_t, full_t = (
        scale * (other.lightship_t or other.displacement_t or 0),
        own.lightship_t or 0,
        own.displacement_t or 0,
    )
    if other.lightship_t:
        return light_t / other_t
    return (full_t if other.displacement_kind == "full" else min(max(other_t, light_t), full_t)) / other_t


def nearest_vessels(own: BuiltVessel, spec: StructureSpec) -> list[NearVessel]:
    fleet = [*spec.past_vessels, *([] if spec.past_vessels_only else built_in())]
    nearest = sorted(fleet, key=lambda each: distance(own, each))[:NEAREST]
    return [NearVessel(**dict(each), mass_ratio=mass_ratio(own, each)) for each in nearest]


def far_from_the_fleet(own: BuiltVessel, nearest: Sequence[NearVessel]) -> Iterator[Caution]:
    if alike := [each for each in nearest if distance(own, each) < ALIKE]:
        light_t = own.lightship_t or 0
        like_theirs_t = [light_t / each.mass_ratio for each in alike]
        yield from outside(
            "structure.far_from_the_fleet",
            light_t,
            (min(like_theirs_t) / FAR_FACTOR, max(like_theirs_t) * FAR_FACTOR),
            unit="t",
            subject="; ".join(each.name for each in alike),
            message="The lightship lies far from that of these built vessels, scaled to the same length and beam.",
            remedy="Check the stated weights and the vessel's type, or set structure.remainder_kg_m3.",
        )
