"""The least plating in bulkheads and a double bottom with which the vessel survives every damage."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from carena.geometry.boxes import bounds_of
from carena.geometry.compartments import Division
from carena.geometry.mesh import Mesh
from carena.geometry.partitions import partitions_of
from carena.geometry.sampling import section_areas
from carena.memo import remembered
from carena.models.compartments import Flat, Room, Subdivision, SubdivisionSection
from carena_stability.damage.assessment import Trial

LOWEST_FLAT_M = 0.45  # above the keel, so that it can be welded
STEP_M = 0.05
FOAM, FOAM_SHARE = "foam in the aft peak", 0.6  # of the depth
SHORTEST_BAY = 1.05  # times the side damage's length; a shorter one lets it open three


def _bulkhead_sets(
    fixed_m: Sequence[float], ends_m: tuple[float, float], room_m: tuple[float, float], shortest_m: float
) -> Iterator[list[float]]:
    """One more at a time, always in the stretch whose bays are longest. The engine room and fore peak stay whole."""
    stretches = list(pairwise([ends_m[0], *fixed_m]))
    counts = {each: 1 for each in stretches if not room_m[0] < sum(each) / 2 < room_m[1]}
    while True:
        even_m = (x_m for each, count in counts.items() for x_m in np.linspace(*each, count + 1)[1:-1].tolist())
        yield sorted([*fixed_m, *(ends_m[0] + round(x_m - ends_m[0], 3) for x_m in even_m)])
        roomy = [each for each, count in counts.items() if (each[1] - each[0]) / (count + 1) >= shortest_m]
        if not roomy or len(fixed_m) + sum(counts.values()) - len(counts) >= 40:
            return
        counts[max(roomy, key=lambda each: round((each[1] - each[0]) / counts[each], 6))] += 1


def _double_bottoms(trial: Trial, room_m: tuple[float, float]) -> Iterator[list[Flat]]:
    """None; or ahead of the engine room and perhaps abaft it, at three heights up to the waterline."""
    mesh, draft_m, yielded = trial.envelope.mesh, trial.deepest.draft_m, set[float]()
    yield []
    for share in np.linspace(trial.spec.constants.raking_height_ratio, 1, 3):
        height_m = STEP_M * math.ceil(max(share * draft_m + trial.extents.raking_depth_m, LOWEST_FLAT_M) / STEP_M + 0.5)
        if height_m not in yielded and height_m < 0.8 * mesh.extents[2]:
            yielded.add(height_m)
            stretches = [(room_m[1], float(mesh.high[0])), (float(mesh.low[0]), room_m[0])]
            flats = [Flat(z_m=mesh.low[2] + round(height_m, 2), x_m=x_m) for x_m in stretches if x_m[1] - x_m[0] > 0.5]
            yield from (flats[:count] for count in range(1, len(flats) + 1))


def _fill_with_foam(trial: Trial, division: Division) -> Division | None:
    """With foam abaft the engine room, low enough to leave the steering gear its flat."""
    mesh, (aft_m, _) = trial.envelope.mesh, division.engine_room_x_m or (-math.inf, 0)
    if aft_m - mesh.low[0] < 0.5:
        return None
    z_m = (mesh.low[2], mesh.low[2] + round(FOAM_SHARE * mesh.extents[2], 2))
    foam = Room(name=FOAM, x_m=(mesh.low[0], aft_m), y_m=bounds_of(mesh).y_m, z_m=z_m, foam=True)
    return replace(division, subdivision=division.subdivision.model_copy(update={"compartments": [foam]}))


@remembered(16)
def _flats_m2(mesh: Mesh, parts: Subdivision) -> float:
    return sum(each.area_m2 for each in partitions_of(mesh, Division([], parts)))


def _plating_m2(trial: Trial, division: Division) -> float:
    mesh = trial.envelope.mesh
    flats_m2 = _flats_m2(mesh, division.subdivision)
    return round(flats_m2 + float(section_areas(mesh.triangles, np.array(division.bulkheads_x_m)).sum()), 6)


def place(
    trial: Trial, present: Division, kept_m: Sequence[float], least_room_m: tuple[float, float], stated: Subdivision
) -> SubdivisionSection:
    """`kept_m` stay, and the engine room may shrink to `least_room_m`. If nothing survives, it has the most."""
    with_flats = stated.flats is None

    def answer(division: Division, survives: bool) -> SubdivisionSection:
        flats = division.subdivision.flats if with_flats else None
        foam = [each for each in division.subdivision.compartments if each.name == FOAM and not stated.compartments]
        return SubdivisionSection(
            bulkheads_x_m=list(division.bulkheads_x_m), flats=flats or [], foam=foam, survives=survives
        )

    if trial.survives(present):
        return answer(present, True)
    mesh, shortest_m = trial.envelope.mesh, SHORTEST_BAY * trial.extents.side_length_m
    ends_m, candidates = (float(mesh.low[0]), float(mesh.high[0])), []
    spare_m = max(shortest_m - (least_room_m[1] - least_room_m[0]), 0) / 2
    longer_m = least_room_m[0] - spare_m, least_room_m[1] + spare_m
    aft_m, fore_m = (ends_m[0] + round(x_m - ends_m[0], 3) for x_m in longer_m)
    least_room_m = (aft_m if aft_m - ends_m[0] > shortest_m / 2 else ends_m[0], fore_m)
    for room_m in dict.fromkeys([present.engine_room_x_m or least_room_m, least_room_m]):
        fixed_m = sorted(
            {x_m for x_m in (*kept_m, *room_m, *present.bulkheads_x_m[-1:]) if ends_m[0] < x_m < ends_m[1]}
        )
        foam = present.subdivision.compartments if not stated.compartments else []
        if foam and room_m != present.engine_room_x_m:  # the foam ends at this engine room's bulkhead
            continue
        bottoms = list(_double_bottoms(trial, room_m)) if with_flats else [present.subdivision.flats or []]
        for walls_m, flats in product(_bulkhead_sets(fixed_m, ends_m, room_m, shortest_m), bottoms):
            if len(walls_m) >= len(present.bulkheads_x_m):
                parts = present.subdivision.model_copy(update={"flats": flats})
                candidates.append(replace(present, bulkheads_x_m=walls_m, subdivision=parts, engine_room_x_m=room_m))
    ranked = sorted(((_plating_m2(trial, each), each) for each in candidates), key=lambda pair: pair[0])
    # Only more than it has now, so that the spiral and this search cannot chase each other.
    least_m2 = _plating_m2(trial, present)
    stronger = [each for area_m2, each in ranked if area_m2 > least_m2]
    chosen = next(filter(trial.survives, stronger), None)
    if chosen is None and not present.subdivision.compartments:  # foam is the last resort
        filled = (_fill_with_foam(trial, each) for each in stronger or [present])
        chosen = next(filter(trial.survives, filter(None, filled)), None)
    return answer(chosen or (stronger or [present])[-1], chosen is not None)
