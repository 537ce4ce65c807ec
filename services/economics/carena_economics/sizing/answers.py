"""The next hull after one that failed: each failed check moves the dimension that answers it."""

import math

from carena.checks import arrangement, operation, stability, structure
from carena.models.design import Attempt, Brief, Proportions
from carena.models.findings import Criterion, key_of

LEAST_FREEBOARD_M = 0.35
LEAST_TONNAGE_SHARE, TONNAGE_POWER = 0.6, 0.55  # the most that one step takes off; sizes go as this power of it

# The criteria that more of each answers.
WANT_BEAM = (
    stability.POSITIVE_GM,
    stability.INITIAL_GM,
    stability.GREATEST_GZ,
    stability.GZ_PAST_30,
    stability.AREA_TO_30,
    stability.AREA_TO_40,
    stability.AREA_30_TO_40,
    stability.AREA_TO_GREATEST_GZ,
    stability.WEATHER,
    stability.ROLL_AREA,
    stability.CROWDING_HEEL,
    stability.CROWDING_AREA,
    stability.CROWDING_AND_WIND_HEEL,
    stability.COMBINED_HEEL,
    stability.WIND_HEEL,
    stability.WIND_AREA,
    stability.STEADY_WIND_HEEL,
    stability.GUST_HEEL,
    stability.TURNING_HEEL,
    stability.TURNING_AREA,
    stability.TURNING_AND_WIND_HEEL,
    stability.TOWING_HEEL,
    stability.TOWING_AREA,
    stability.SELF_TRIPPING,
    stability.TOW_TRIPPING_HEEL,
    stability.OWN_LIMIT,
    stability.RESIDUAL_AREA,
    stability.RESIDUAL_GZ,
    stability.DAMAGED_WIND_HEEL,
    stability.DAMAGED_RESERVE_AREA,
    stability.FLOODING_GZ,
)
WANT_BUOYANCY = (
    stability.FLOODING_ANGLE,
    stability.OPENING_HEIGHT,
    stability.RESIDUAL_FREEBOARD,
    stability.SURVIVAL,
    stability.INCLINATION,
    stability.DAMAGED_FREEBOARD,
    stability.RESIDUAL_RANGE,
    stability.RESIDUAL_AREA,
    stability.RESIDUAL_GZ,
    stability.DAMAGED_WIND_HEEL,
    stability.DAMAGED_RESERVE_AREA,
    stability.FLOODING_RANGE,
    stability.FLOODING_GZ,
)
WANT_FREEBOARD = (stability.FREEBOARD, stability.STERN_FREEBOARD, stability.DECK_ABOVE_WATER)


def _margins(attempt: Attempt) -> dict[str, float]:
    """The worst of each failed criterion, by its key. Release 0.1 sends names alone."""
    coded = [(code.partition(".")[2], margin or 0) for code, margin in attempt.failed_codes.items()]
    named = [(key_of(name), margin or 0) for name, margin in attempt.failed_checks.items()]
    return dict(sorted(coded or named, reverse=True))


def next_proportions(brief: Brief, attempts: list[Attempt]) -> Proportions:
    last, low = attempts[-1], any(operation.AIR_DRAFT.key in _margins(each) for each in attempts)
    length, beam, hull_beam, depth = last.length_m, last.beam_m, last.hull_beam_m, last.depth_m
    margins, limits = _margins(last), brief.mission.limits

    def fails(*criteria: Criterion) -> bool:
        return any(each.key in margins for each in criteria)

    if last.draft_m is None:
        length, beam, hull_beam, depth = 1.12 * length, 1.08 * beam, 1.15 * hull_beam, 1.15 * depth
    if fails(arrangement.PASSENGER_PLACES):
        length *= min(max(brief.mission.passengers / max(last.capacity or 1, 1), 1.05), 1.2) ** 0.8
    if fails(arrangement.WHEELCHAIRS, arrangement.TOILETS):
        beam = max(1.08 * beam, min(2.8, 1.3 * beam))
    if fails(stability.HEEL_OF_GREATEST_GZ):  # it peaks as the deck or the other hull's keel reaches the water
        depth, beam = 1.15 * depth, 0.97 * beam
    elif fails(*WANT_BEAM, arrangement.WHEELCHAIRS):
        beam *= 1.08
    if fails(*WANT_BUOYANCY) or (low and fails(*WANT_FREEBOARD)):
        depth, hull_beam = (depth, 1.15 * hull_beam) if low else (1.1 * depth, 1.06 * hull_beam)
    elif fails(*WANT_FREEBOARD):
        depth += 0.02 - min(margins.get(each.key, 0) for each in WANT_FREEBOARD)
    if fails(structure.ENGINE_HEADROOM):
        depth = max(depth, last.depth_m + 0.01 - margins[structure.ENGINE_HEADROOM.key])
    if fails(structure.GIRDER_PLATING) and not low:
        depth = max(depth, 1.1 * last.depth_m)
    if fails(structure.ENGINE_ROOM_BREADTH):
        hull_beam *= 1.1
    if fails(stability.WET_DECK_ABOVE_WATER):
        depth = max(depth, 1.1 * last.depth_m)
    if fails(operation.DRAFT, operation.KEEL_CLEARANCE):
        length, hull_beam = 1.03 * length, 1.15 * hull_beam
    if fails(operation.AIR_DRAFT):
        lower_m = 0.02 - margins[operation.AIR_DRAFT.key]
        depth = max(depth - lower_m, (last.draft_m or 0) + LEAST_FREEBOARD_M, depth * fails(structure.ENGINE_HEADROOM))
    if fails(operation.GROSS_TONNAGE) and (most := limits.max_gross_tonnage):
        # The saloon keeps its size, so the hull gives up more than its share.
        share = max(most / (most - margins[operation.GROSS_TONNAGE.key]), LEAST_TONNAGE_SHARE) ** TONNAGE_POWER
        if not fails(arrangement.PASSENGER_PLACES):
            length, beam, hull_beam = share * length, share * beam, share * hull_beam
        if not fails(structure.ENGINE_HEADROOM, *WANT_FREEBOARD):
            depth = max(share**0.5 * depth, (last.draft_m or 0) + LEAST_FREEBOARD_M)
    if brief.hull_type != "catamaran":
        beam = max(beam, hull_beam)
    return Proportions(
        length_m=min(length, limits.max_length_m or math.inf), beam_m=beam, hull_beam_m=hull_beam, depth_m=depth
    )
