"""All that a stability booklet holds."""

from collections.abc import Iterator

from carena.errors import CalculationError
from carena.geometry.outlines import perpendiculars_m
from carena.models.stability.booklet import BookletCondition, BookletResult, FloodingPoint
from carena.models.stability.criteria import Loaded
from carena_stability import criteria
from carena_stability.booklet.by_hand import worked_example
from carena_stability.booklet.tables import HEELS_DEG, Tables, round_masses_t, sounding_table
from carena_stability.condition import Condition, Vessel
from carena_stability.gz import coordinates, with_flooding_edge
from carena_stability.hydrostatics import METHOD, SOURCE

KG_LIMITS = 9
BEYOND = 0.05  # the tables reach this share under the lightship, and over the heaviest condition


def _flooding_points(vessel: Vessel, deepest: Condition) -> Iterator[FloodingPoint]:
    """Each stands on both sides. Of an open hull's edge, the point that goes under first."""
    mesh, openings = vessel.mesh, vessel.exposure.openings
    found = []
    for each in with_flooding_edge(mesh, openings):
        both = coordinates([each, each.model_copy(update={"y_m": float(2 * mesh.middle[1] - each.y_m)})])
        found.append(
            FloodingPoint(
                name=each.name,
                x_m=each.x_m,
                y_m=abs(each.y_m - mesh.middle[1]),
                height_m=each.z_m - mesh.low[2],
                weathertight=each.weathertight,
                above_water_m=deepest.curve.clearance_m(both, deepest.properties.equilibrium_deg or 0),
                immersion_deg=deepest.curve.immersion_deg(both),
            )
        )
    yield from found[: len(openings)]
    yield from sorted(found[len(openings) :], key=lambda each: (each.immersion_deg is None, each.immersion_deg))[:1]


def compile_booklet(vessel: Vessel, loaded: Loaded, lightship_t: float) -> BookletResult:
    mesh, stowage, keel_m = vessel.mesh, vessel.stow(loaded), vessel.mesh.low[2]
    listed, trials = criteria.listed_conditions(vessel, stowage), criteria.conditions_of(vessel, stowage)
    deepest = max((condition for condition, _ in trials), key=lambda each: each.mass_t)
    aft_m, fore_m = perpendiculars_m(mesh, trials[0][0].form.draft_m)
    conditions = []
    for (shares, _), (condition, asked) in zip(listed, trials, strict=True):
        checks, weights = criteria.checks_of(condition, asked), stowage.carried(shares)
        drafts_m = [condition.under.draft_at(x_m) - keel_m for x_m in (aft_m, fore_m)]
        conditions.append(
            BookletCondition(
                **dict(condition.result()),
                weights=weights,
                draft_aft_m=drafts_m[0],
                draft_fore_m=drafts_m[1],
                trim_m=drafts_m[0] - drafts_m[1],
                kmt_m=condition.form.kmt_m - keel_m,
                free_surface_moment_t_m=sum(each.free_surface_moment_t_m or 0 for each in weights),
                table_gz_m=[condition.curve.gz_m(each) for each in HEELS_DEG if each <= condition.curve.end_deg],
                checks=checks,
            )
        )
    afloat_t, heaviest = loaded.water.rho * mesh.volume_m3 / 1000, max(conditions, key=lambda each: each.load.mass_t)
    masses_t = (1 - BEYOND) * lightship_t, min((1 + BEYOND) * deepest.mass_t, 0.99 * afloat_t)
    tables = Tables(vessel, (aft_m, fore_m), masses_t, heaviest.load.vcg_m)
    trims = tables.by_trim([each.trim_m for each in conditions])
    if not all(each.cross_curves and each.hydrostatics for each in trims):
        raise CalculationError("The vessel trims too steeply for a stability booklet.")
    limited_t = [each for each in round_masses_t(*masses_t, KG_LIMITS) if each < 0.99 * afloat_t]
    return BookletResult(
        method=METHOD,
        source=SOURCE,
        perpendiculars_m=(aft_m, fore_m),
        heels_deg=HEELS_DEG,
        trims=trims,
        limiting_kg=[criteria.kg_limit(vessel, mass_t, deepest.lightest) for mass_t in limited_t],
        tanks=[sounding_table(mesh, tank) for tank in stowage.tanks],
        flooding_points=list(_flooding_points(vessel, deepest)),
        conditions=conditions,
        example=worked_example(heaviest, trims, tables.length_m),
    )
