"""A first hull for a brief, and the next where that fails. The ratios only start the search."""

import math

from carena.checks import arrangement, operation, stability, structure
from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.models.design import Attempt, Brief, Design, Proportions, Requirements, SizingRequest, SizingResult
from carena.models.findings import Criterion, key_of
from carena.models.hull import Catamaran, ChineHull, Hull, RoundBilgeHull
from carena_economics.route import plan

LENGTH_TO_BEAM = {"catamaran": 2.9, "monohull": 3.6}  # the Manaus study keeps a catamaran within 2.5 and 3.5
DEMIHULL_LENGTH_TO_BEAM = 9  # the Manaus study's
SALOON_SHARE = {"catamaran": 0.7, "monohull": 0.6}  # of length times beam
FLOOR_M2 = {"normam_2018": 0.64, "normam_2005": 0.48}  # for each passenger, aisles included
SERVICE_FLOOR_M2 = 6  # helm, toilet and wheelchair
CARGO_T_PER_M2 = 0.35
# Mass over payload, and the lightest hull in tonnes for each square metre of length times beam.
MASS_RATIO, HULL_T_PER_M2 = 1.5, 0.12
BLOCK_COEFFICIENT, BEAM_TO_DRAFT = 0.52, 2.2
LEAST_FREEBOARD_M = 0.35
CHINE_FROM_FROUDE = 0.45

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


def _freeboard_m(length_m: float) -> float:
    return max(0.6, 0.045 * length_m)  # 0.6 is the Manaus study's


def _first(brief: Brief) -> Proportions:
    mission, kind, limits = brief.mission, brief.hull_type, brief.mission.limits
    floor_m2 = (
        mission.passengers * FLOOR_M2[brief.arrangement.seat_rules]
        + SERVICE_FLOOR_M2
        + mission.cargo_t / CARGO_T_PER_M2
    )
    plan_m2 = max(floor_m2 / SALOON_SHARE[kind], 18)
    beam_m = min(math.sqrt(plan_m2 / LENGTH_TO_BEAM[kind]), limits.max_beam_m or math.inf)
    length_m = min(plan_m2 / beam_m, limits.max_length_m or math.inf)
    beam_m = plan_m2 / length_m
    hull_beam_m = length_m / DEMIHULL_LENGTH_TO_BEAM if kind == "catamaran" else beam_m
    payload_t = (
        mission.passengers * (mission.person_kg + mission.luggage_kg) + sum(each.mass_kg for each in brief.weights)
    ) / 1000
    mass_t = MASS_RATIO * (payload_t + mission.cargo_t) + HULL_T_PER_M2 * plan_m2
    if kind == "catamaran":  # a long, light one would otherwise have flat, wide hulls
        hull_beam_m = min(hull_beam_m, max(math.sqrt(BEAM_TO_DRAFT * mass_t / (2 * BLOCK_COEFFICIENT * length_m)), 1))
    draft_m = mass_t / (BLOCK_COEFFICIENT * length_m * hull_beam_m * (2 if kind == "catamaran" else 1))
    return Proportions(
        length_m=length_m, beam_m=beam_m, hull_beam_m=hull_beam_m, depth_m=draft_m + _freeboard_m(length_m)
    )


def _margins(attempt: Attempt) -> dict[str, float]:
    """The worst of each failed criterion, by its key. Release 0.1 sends names alone."""
    coded = [(code.partition(".")[2], margin or 0) for code, margin in attempt.failed_codes.items()]
    named = [(key_of(name), margin or 0) for name, margin in attempt.failed_checks.items()]
    return dict(sorted(coded or named, reverse=True))


def _next(brief: Brief, attempts: list[Attempt]) -> Proportions:
    """Each failed check moves the dimension that answers it."""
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
    if fails(operation.AIR_DRAFT, operation.GROSS_TONNAGE):
        lower_m = max(0.02 - margins.get(operation.AIR_DRAFT.key, 0), 0.04 * depth * fails(operation.GROSS_TONNAGE))
        depth = max(depth - lower_m, (last.draft_m or 0) + LEAST_FREEBOARD_M, depth * fails(structure.ENGINE_HEADROOM))
    if fails(operation.GROSS_TONNAGE) and not fails(arrangement.PASSENGER_PLACES):
        hull_beam *= 0.95
    if brief.hull_type == "monohull":
        beam = max(beam, hull_beam)
    return Proportions(
        length_m=min(length, limits.max_length_m or math.inf), beam_m=beam, hull_beam_m=hull_beam, depth_m=depth
    )


def _hull(brief: Brief, size: Proportions, speed_kn: float) -> Hull:
    length, beam, depth = size.length_m, size.hull_beam_m, size.depth_m
    if speed_kn * KNOT_M_S / math.sqrt(GRAVITY_M_S2 * length) < CHINE_FROM_FROUDE:
        one: ChineHull | RoundBilgeHull = RoundBilgeHull(
            length_m=length, beam_m=beam, depth_m=depth, bilge_fullness=4, entrance_ratio=0.4
        )
    else:
        deadrise = round(min(18, math.degrees(math.atan(depth / beam))), 1)
        one = ChineHull(
            length_m=length,
            beam_m=beam,
            depth_m=depth,
            deadrise_mid_deg=deadrise,
            deadrise_transom_deg=round(0.75 * deadrise, 1),
            chine_beam_ratio_mid=0.95,
            chine_beam_ratio_transom=0.95,
            chine_height_ratio_bow=0.5,
        )
    return (
        one
        if brief.hull_type == "monohull"
        else Catamaran(demihull=one, centreline_spacing_m=round(size.beam_m - beam, 2))
    )


def size(request: SizingRequest) -> SizingResult:
    brief = request.brief
    raw = _next(brief, request.attempts) if request.attempts else _first(brief)
    beam_m = max(math.floor(100 * min(raw.beam_m, brief.mission.limits.max_beam_m or math.inf) + 1e-6) / 100, 0.5)
    proportions = Proportions(
        length_m=max(math.floor(100 * raw.length_m + 1e-6) / 100, 1),
        beam_m=beam_m,
        hull_beam_m=round(min(raw.hull_beam_m, 0.4 * beam_m), 2) if brief.hull_type == "catamaran" else beam_m,
        depth_m=round(raw.depth_m, 2),
    )
    speed_kn = plan(brief.route_request()).service_speed_kn
    return SizingResult(
        method="floor area and proportions",
        source="Manaus study (2017)",
        proportions=proportions,
        design=Design(**brief.part(Requirements), hull=_hull(brief, proportions, speed_kn)),
    )
