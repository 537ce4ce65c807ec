"""A first hull for a brief, from built vessels, and the next where that fails."""

import math
from typing import Any

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.errors import InputError
from carena.models.design import Brief, Design, Ground, Proportions, Requirements, SizingRequest, SizingResult
from carena.models.hull import Catamaran
from carena.service_basis import service_of
from carena_economics.route import plan
from carena_economics.sizing.answers import next_proportions
from carena_economics.sizing.fleet import PASSENGERS_A_TONNE, Fleet, Job
from carena_economics.sizing.options import choices_for, hulls_for, shape_range

# Read from the built vessels whose depth and draft are published.
FREEBOARD_RATIO = {"inland": 0.015, "sheltered": 0.04, "coastal": 0.045, "open_sea": 0.055}  # over the length
TOWING_FREEBOARD_RATIO, LEAST_FREEBOARD_M = 0.025, 0.55
WAVE_FREEBOARD_SHARE, MOST_FREEBOARD_RATIO = 0.4, 0.075  # of the wave height, and of the length
DEMIHULL_SHARE, WORKING_DEPTH_RATIO, FAST_DEPTH_RATIO = 0.27, 0.47, 0.4  # of the beam
# The loaded mass, as so much of the payload and so many tonnes for each square metre of length times beam.
MASS_RATIO, HULL_T_PER_M2, BLOCK_COEFFICIENT = 1.2, {"light": 0.25, "steel": 0.5}, 0.5
STUBBIER, FINER, FINER_TUG = 0.96, 1.2, 1.04  # times the length to beam of built vessels with this job
LEAST_DEPTH_SHARE = 0.95  # of those ratios


def _job(brief: Brief, speed_kn: float) -> Job:
    mission, service = brief.mission, service_of(brief)
    pull_n = brief.propulsion.bollard_pull_n or (brief.stability.towing and brief.stability.towing.bollard_pull_n)
    places = mission.passengers + PASSENGERS_A_TONNE * mission.cargo_t
    at_sea = service.service_area != "inland"
    return Job(
        service.vessel_type, brief.stated_hull_type or "monohull", places, mission.crew, speed_kn, pull_n or 0, at_sea
    )


def _freeboard_ratio(brief: Brief, job: Job) -> float:
    """Stated waves of under a metre are inland ones, whatever the water."""
    service = service_of(brief)
    usual = FREEBOARD_RATIO["inland" if service.wave_height_m < 1 else service.service_area]
    return min(usual, TOWING_FREEBOARD_RATIO) if job.pull_n else usual


def _least_freeboard_m(brief: Brief, job: Job, length_m: float) -> float:
    """A small craft that runs through waves has more than its length alone would give it."""
    by_waves_m = min(WAVE_FREEBOARD_SHARE * service_of(brief).wave_height_m, MOST_FREEBOARD_RATIO * length_m)
    return round(max(LEAST_FREEBOARD_M, 0 if job.vessel_type in ("tug", "fishing") else by_waves_m), 2)


def _depth_ratio(job: Job) -> float:
    """A monohull at sea needs it for its range of stability, and a tug for its propellers too."""
    if job.hull_type == "catamaran" or not (job.at_sea or job.pull_n) or job.vessel_type == "car_ferry":
        return 0
    return FAST_DEPTH_RATIO if job.speed_kn > 15 else WORKING_DEPTH_RATIO


def _first(brief: Brief, job: Job, length_m: float, beam_m: float) -> Proportions:
    mission, limits, twin = brief.mission, brief.mission.limits, job.hull_type == "catamaran"
    length_m, beam_m = min(length_m, limits.max_length_m or math.inf), min(beam_m, limits.max_beam_m or math.inf)
    hull_beam_m = DEMIHULL_SHARE * beam_m if twin else beam_m
    payload_t = (mission.payload_kg(service_of(brief).luggage_kg) + sum(each.mass_kg for each in brief.weights)) / 1000
    build = "steel" if brief.structure.material.startswith("steel") else "light"
    mass_t = MASS_RATIO * payload_t + HULL_T_PER_M2[build] * min(length_m / 25, 1) ** 0.5 * length_m * beam_m
    draft_m = max(mass_t, 0) / (BLOCK_COEFFICIENT * length_m * hull_beam_m * (1 + twin))
    depth_m = draft_m + max(
        1.2 * _freeboard_ratio(brief, job) * length_m, 1.2 * _least_freeboard_m(brief, job, length_m)
    )
    depth_m = max(depth_m, _depth_ratio(job) * beam_m)
    return Proportions(length_m=length_m, beam_m=beam_m, hull_beam_m=hull_beam_m, depth_m=depth_m)


def _round_sizes(brief: Brief, raw: Proportions) -> Proportions:
    beam_m = max(math.floor(100 * min(raw.beam_m, brief.mission.limits.max_beam_m or math.inf) + 1e-6) / 100, 0.5)
    return Proportions(
        length_m=max(math.floor(100 * raw.length_m + 1e-6) / 100, 1),
        beam_m=beam_m,
        hull_beam_m=round(min(raw.hull_beam_m, 0.4 * beam_m), 2) if brief.hull_type == "catamaran" else beam_m,
        depth_m=round(raw.depth_m, 2),
    )


def size(request: SizingRequest) -> SizingResult:
    brief = request.brief.model_copy(
        update={"hull_type": request.brief.stated_hull_type or request.hull_type or "either"}
    )
    fleet = Fleet(brief.search.leave_out)
    if fleet.unknown:
        raise InputError(f"No built vessel is named {fleet.unknown[0]!r}.", pointer="/search/leave_out")
    job = _job(brief, plan(brief.route_request()).service_speed_kn)
    length_m, beam_m, like = fleet.size(job)
    stubbiest, _ = low, high = fleet.length_to_beam(job, length_m)
    ratio, plan_m2 = (
        min(max(length_m / beam_m, low), high),
        max(1.03 * brief.search.size_share, 0.7) * length_m * beam_m,
    )
    if is_usual := bool(brief.search.size_share):
        low, high = (
            max(low, round(STUBBIER * ratio, 2)),
            min(high, round((FINER_TUG if job.pull_n else FINER) * ratio, 2)),
        )
    first = _first(brief, job, math.sqrt(plan_m2 * ratio), math.sqrt(plan_m2 / ratio))
    proportions = _round_sizes(brief, next_proportions(brief, request.attempts) if request.attempts else first)
    froude = job.speed_kn * KNOT_M_S / math.sqrt(GRAVITY_M_S2 * first.length_m)
    hulls = hulls_for(job, proportions, froude)
    hull: Any = hulls[0]
    if job.hull_type == "catamaran":
        hull = Catamaran(demihull=hull, centreline_spacing_m=round(proportions.beam_m - proportions.hull_beam_m, 2))
    return SizingResult(
        method="proportions of built vessels",
        source="built_vessels.csv",
        proportions=proportions,
        design=Design(**brief.part(Requirements), hull=hull),
        ground=Ground(
            hull_type=job.hull_type,
            like=like,
            plan_area_m2=round(length_m * beam_m, 1),
            least_depth_to_beam=round(LEAST_DEPTH_SHARE * _depth_ratio(job), 3) * is_usual,
            length_to_beam=(low, high),
            freeboard_ratio=_freeboard_ratio(brief, job) * is_usual,
            least_freeboard_m=_least_freeboard_m(brief, job, length_m) if is_usual else LEAST_FREEBOARD_M,
            stubbiest=stubbiest,
            shapes=[shape_range(each) for each in hulls],
            choices=choices_for(request.brief, job, first.length_m, froude),
        ),
    )
