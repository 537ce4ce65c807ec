"""Every rule book in every load condition, and the highest KG that passes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from carena.errors import InputError
from carena.geometry.body import body_of
from carena.geometry.flotation import displaced_m3, float_at
from carena.geometry.shapes import hull_mesh
from carena.models.findings import Caution, Check, verdict_of
from carena.models.stability.criteria import (
    CriteriaRequest,
    CriteriaResult,
    CriteriaSpec,
    Exposure,
    KgLimit,
    LimitingKgRequest,
    LimitingKgResult,
    LoadCondition,
    Loaded,
    RuleBook,
)
from carena_stability.condition import Condition, Vessel
from carena_stability.hydrostatics import METHOD
from carena_stability.loading import Loading, in_condition
from carena_stability.rules import es_trin, hsc, imo, normam, own_limits
from carena_stability.windage import side_view

KG_TOLERANCE_M = 0.001
NO_OPENINGS = Caution(
    code="stability.no_openings",
    message="No openings were given, so no criterion is cut short by flooding.",
    remedy="List the vents, doors and hatches that cannot be closed weathertight.",
)


@dataclass(frozen=True)
class Book:
    title: str
    criteria: Callable[[Condition], Iterator[Check]]
    conditions: list[LoadCondition]


# The IMO codes ask for the same departures and arrivals as NORMAM.
BOOKS: dict[RuleBook, Book] = {
    "normam_area_1": Book(normam.RULE, normam.area_1, normam.CONDITIONS),
    "normam_area_2": Book(normam.RULE, normam.area_2, normam.CONDITIONS),
    "imo_is_2008": Book(imo.RULE, imo.criteria, normam.CONDITIONS),
    "hsc": Book(hsc.RULE, hsc.criteria, normam.CONDITIONS),
    "es_trin": Book("ES-TRIN", es_trin.criteria, es_trin.CONDITIONS),
}


def vessel_of(exposure: Exposure, spec: CriteriaSpec) -> Vessel:
    if spec.towing and not spec.towing.bollard_pull_n:
        raise InputError("Towing criteria need the bollard pull.", pointer="/towing/bollard_pull_n")
    mesh = hull_mesh(exposure.hull)
    return Vessel(exposure, spec, side_view(mesh, []), side_view(mesh, exposure.deckhouses, spec.windage_profile_m))


def conditions_of(loaded: Loaded, spec: CriteriaSpec) -> list[tuple[Condition, list[RuleBook]]]:
    """Each distinct condition, with the rule books that apply in it."""
    vessel, rules = vessel_of(loaded, spec), list(dict.fromkeys(spec.rules))
    wanted = [(each, [rule]) for rule in rules for each in BOOKS[rule].conditions] or [(normam.CONDITIONS[0], [])]
    aboard = {item.group for item in loaded.weights if item.mass_kg} | {tank.contents for tank in loaded.tanks}
    found: dict[object, tuple[Condition, list[RuleBook]]] = {}
    for each, books in wanted + [(own, rules) for own in loaded.conditions]:
        alike = (
            each.passengers if loaded.passengers or aboard & {"passengers", "luggage"} else None,
            each.cargo if "cargo" in aboard else None,
            each.consumables if aboard & {"fuel", "fresh_water", "stores"} else None,
            each.sewage if "sewage" in aboard else None,
        )
        key = id(each) if each in loaded.conditions else alike
        if key not in found:
            loading = in_condition(vessel.mesh, loaded.weights, loaded.tanks, each, spec.free_surface)
            found[key] = (Condition(vessel, each.name, loading, each.passengers), [])
        found[key][1].extend(book for book in books if book not in found[key][1])
    return list(found.values())


def checks_of(condition: Condition, rules: list[RuleBook]) -> list[Check]:
    books = [*(BOOKS[rule].criteria for rule in rules), own_limits.criteria]
    return [check.model_copy(update={"case": condition.name}) for book in books for check in book(condition)]


def _source(spec: CriteriaSpec) -> str:
    return "; ".join(dict.fromkeys(BOOKS[rule].title for rule in spec.rules)) or "stated limits"


def assessed(conditions: list[tuple[Condition, list[RuleBook]]]) -> CriteriaResult:
    checks = [check for condition, rules in conditions for check in checks_of(condition, rules)]
    vessel = conditions[0][0].vessel
    warnings = {(each.code, each.subject): each for condition, _ in conditions for each in condition.warnings}
    return CriteriaResult(
        method=METHOD,
        source=_source(vessel.spec),
        warnings=[*warnings.values(), *([] if len(vessel.openings) else [NO_OPENINGS])],
        verdict=verdict_of(checks),
        checks=checks,
        conditions=[condition.result() for condition, _ in conditions],
    )


def assess(request: CriteriaRequest) -> CriteriaResult:
    return assessed(conditions_of(request, request))


def limiting_kg(request: LimitingKgRequest) -> LimitingKgResult:
    vessel = vessel_of(request, request)
    limits = [_kg_limit(vessel, mass_t) for mass_t in request.displacements_t]
    return LimitingKgResult(
        method=METHOD, source=_source(request), warnings=[NO_OPENINGS] * (not request.openings), limits=limits
    )


def _kg_limit(vessel: Vessel, mass_t: float) -> KgLimit:
    """At level trim, with G solid."""
    body = body_of(vessel.mesh)
    level = float_at(body, displaced_m3(body, mass_t, vessel.exposure.water.rho))
    lcb_m, tcb_m, kb_m = level.buoyancy_centre

    def failure(kg_m: float) -> str | None:
        condition = Condition(vessel, "limit", Loading(mass_t, mass_t * np.array([lcb_m, tcb_m, kg_m])))
        names = [check.name for check in checks_of(condition, vessel.spec.rules) if check.status == "fail"]
        return names[0] if names else None

    # Down from the metacentre in steps, since a very low G can fail too, by rolling harder.
    high_m = kb_m + min(level.transverse_inertia_m4, 0.9 * level.longitudinal_inertia_m4) / level.volume_m3
    governing = failure(high_m)
    for low_m in np.linspace(high_m, vessel.mesh.low[2], 12)[1:]:
        if (cause := failure(low_m)) is None:
            break
        high_m, governing = low_m, cause
    else:
        return KgLimit(displacement_t=mass_t, draft_m=level.level_m, kg_m=None, governing=governing)
    while high_m - low_m > KG_TOLERANCE_M:
        if cause := failure(middle_m := (low_m + high_m) / 2):
            high_m, governing = middle_m, cause
        else:
            low_m = middle_m
    return KgLimit(displacement_t=mass_t, draft_m=level.level_m, kg_m=low_m, governing=governing)
