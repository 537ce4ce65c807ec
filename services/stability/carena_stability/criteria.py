"""Every rule book in every load condition, and the highest KG that passes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from carena.checks.stability import DECK_ABOVE_WATER
from carena.errors import CalculationError, InputError
from carena.geometry.flotation import displaced_m3, float_at
from carena.models.findings import Caution, Check, label_apart, outside, verdict_of
from carena.models.stability.criteria import (
    CriteriaRequest,
    CriteriaResult,
    CriteriaSpec,
    Exposure,
    KgLimit,
    LimitingKgRequest,
    LimitingKgResult,
    LoadCondition,
    RuleBook,
)
from carena_stability import upright
from carena_stability.condition import Condition, Vessel
from carena_stability.hydrostatics import METHOD, keel_off_origin, kmt_m
from carena_stability.idle import idle_inputs
from carena_stability.loading import Loading, Stowage
from carena_stability.rules import es_trin, hsc, imo, normam, own_limits

KG_TOLERANCE_M = 0.001
USUAL_LIST_DEG = 0.5
NO_OPENINGS = Caution(
    code="stability.no_openings",
    message="No openings were given, so no criterion is cut short by flooding.",
    remedy="List the vents, doors and hatches that cannot be closed weathertight.",
)


Criteria = Callable[[Condition], Iterator[Check]]
Trial = tuple[Condition, list[Criteria]]


@dataclass(frozen=True)
class Book:
    title: str
    criteria: Criteria
    conditions: list[LoadCondition]
    covers_towing: bool = False


# The IMO codes ask for the same departures and arrivals as NORMAM.
BOOKS: dict[RuleBook, Book] = {
    "normam_area_1": Book(normam.RULE, normam.area_1, normam.CONDITIONS, covers_towing=True),
    "normam_area_2": Book(normam.RULE, normam.area_2, normam.CONDITIONS, covers_towing=True),
    "imo_is_2008": Book(imo.RULE, imo.criteria, normam.CONDITIONS, covers_towing=True),
    "hsc": Book(hsc.RULE, hsc.criteria, normam.CONDITIONS),
    "es_trin": Book(es_trin.RULE, es_trin.criteria, es_trin.CONDITIONS),
}


def books_of(spec: CriteriaSpec) -> list[Book]:
    """Where none of the stated books covers a stated tow hook, the IS Code's towing criteria do."""
    books = [book for name, book in BOOKS.items() if name in spec.rules]
    if spec.towing and not any(book.covers_towing for book in books):
        books.append(Book(imo.RULE, imo.towing_criteria, normam.CONDITIONS))
    return books


def vessel_of(exposure: Exposure, spec: CriteriaSpec) -> Vessel:
    if spec.towing and not spec.towing.bollard_pull_n:
        raise InputError("Towing criteria need the bollard pull.", pointer="/towing/bollard_pull_n")
    return Vessel(exposure, spec)


def listed_conditions(vessel: Vessel, stowage: Stowage) -> list[tuple[LoadCondition, list[Criteria]]]:
    """Each distinct condition, with the criteria that apply in it."""
    books = books_of(vessel.spec)
    wanted = [(each, book.criteria) for book in books for each in book.conditions]
    if "es_trin" in vessel.spec.rules and stowage.has_ballast_tanks:
        wanted.append((es_trin.HALF_FULL, es_trin.initial_gm))
    alike: dict[object, tuple[LoadCondition, list[Criteria]]] = {}
    for each, criteria in wanted:
        if criteria not in (asked := alike.setdefault(stowage.shares(each), (stowage.rename_for_payload(each), []))[1]):
            asked.append(criteria)
    listed = [*alike.values()] or [(normam.CONDITIONS[0], [])]
    return listed + [(own, [book.criteria for book in books]) for own in stowage.own_conditions]


def conditions_of(vessel: Vessel, stowage: Stowage) -> list[Trial]:
    trials = [
        (Condition(vessel, each.name, partial(stowage.loading, each), each.passengers), asked)
        for each, asked in listed_conditions(vessel, stowage)
    ]
    lightest = min((condition for condition, _ in trials), key=lambda each: each.mass_t)
    for condition, _ in trials:
        condition.lightest = lightest
    return trials


def checks_of(condition: Condition, asked: list[Criteria]) -> list[Check]:
    return [check.within(condition.name) for criteria in (*asked, own_limits.criteria) for check in criteria(condition)]


def _source(spec: CriteriaSpec) -> str:
    return "; ".join(dict.fromkeys(book.title for book in books_of(spec))) or "stated limits"


def _doubts(vessel: Vessel) -> Iterator[Caution]:
    if not vessel.both_sides:
        yield NO_OPENINGS
    yield from outside(
        "stability.light_persons",
        vessel.exposure.person_kg,
        (vessel.person_kg, None),
        subject="mission.person_kg",
        unit="kg",
        message="The rule books count a person as 75 kg, and the stability checks do so.",
        remedy="Raise mission.person_kg, so that the other figures are those of the same vessel.",
    )


def assess_trials(trials: list[Trial], further: Iterable[Check], doubts: Iterable[Caution] = ()) -> CriteriaResult:
    checks = label_apart([*(check for condition, asked in trials for check in checks_of(condition, asked)), *further])
    vessel = trials[0][0].vessel
    listing = outside(
        "stability.list",
        (condition.list_deg or 0 for condition, _ in trials),
        (-USUAL_LIST_DEG, USUAL_LIST_DEG),
        unit="deg",
        message="The vessel lists at rest.",
        remedy="Move weights, tanks or seats across, until the centre of gravity lies on the centreplane.",
    )
    warnings = {(each.code, each.subject): each for condition, _ in trials for each in condition.warnings}
    return CriteriaResult(
        method=METHOD,
        source=_source(vessel.spec),
        warnings=[*warnings.values(), *listing, *_doubts(vessel), *doubts],
        verdict=verdict_of(checks),
        checks=checks,
        conditions=[condition.result() for condition, _ in trials],
    )


def assess(request: CriteriaRequest) -> CriteriaResult:
    vessel = vessel_of(request, request)
    trials = conditions_of(vessel, stowage := vessel.stow(request))
    at_rest = (check for check in upright.checks(vessel, upright.rests(vessel, stowage)) if check.status == "fail")
    return assess_trials(trials, at_rest, [*stowage.doubts(), *idle_inputs(request, trials[0][0], stowage, "")])


def limiting_kg(request: LimitingKgRequest) -> LimitingKgResult:
    vessel = vessel_of(request, request)
    body, least_t = vessel.envelope.body, min(request.displacements_t)
    centre = float_at(body, displaced_m3(body, least_t, request.water.rho)).buoyancy_centre
    lightest = Condition(vessel, "lightest", lambda _: Loading(least_t, least_t * centre))
    limits = [kg_limit(vessel, mass_t, lightest) for mass_t in request.displacements_t]
    warnings = [*_doubts(vessel), *idle_inputs(request, lightest, None, ""), *keel_off_origin(vessel.mesh)]
    return LimitingKgResult(method=METHOD, source=_source(request), warnings=warnings, limits=limits)


def kg_limit(vessel: Vessel, mass_t: float, lightest: Condition) -> KgLimit:
    """At level trim, with G solid."""
    body, keel_m = vessel.envelope.body, vessel.mesh.low[2]
    level = float_at(body, displaced_m3(body, mass_t, vessel.exposure.water.rho))
    lcb_m, tcb_m, kb_m = level.buoyancy_centre

    def failure(kg_m: float) -> str | None:
        condition = Condition(vessel, "limit", lambda _: Loading(mass_t, mass_t * np.array([lcb_m, tcb_m, kg_m])))
        condition.lightest, asked = lightest, [book.criteria for book in books_of(vessel.spec)]
        try:
            return next((check.name for check in checks_of(condition, asked) if check.status == "fail"), None)
        except CalculationError:  # with G so high it goes end over end
            return DECK_ABOVE_WATER.name

    def limit(kg_m: float | None, governing: str | None) -> KgLimit:
        return KgLimit(
            displacement_t=mass_t,
            draft_m=level.level_m,
            kg_m=kg_m,
            draft_above_keel_m=level.level_m - keel_m,
            kg_above_keel_m=None if kg_m is None else kg_m - keel_m,
            least_gm_m=None if kg_m is None else kmt_m(level) - kg_m,
            governing=governing,
        )

    # Down from the metacentre in steps, since a very low G can fail too, by rolling harder.
    high_m = min(kmt_m(level), kb_m + 0.9 * level.longitudinal_inertia_m4 / level.volume_m3)
    governing = failure(high_m)
    for low_m in np.linspace(high_m, keel_m, 12)[1:]:
        if (cause := failure(low_m)) is None:
            break
        high_m, governing = low_m, cause
    else:
        return limit(None, governing)
    while high_m - low_m > KG_TOLERANCE_M:
        if cause := failure(middle_m := (low_m + high_m) / 2):
            high_m, governing = middle_m, cause
        else:
            low_m = middle_m
    return limit(low_m, governing)
