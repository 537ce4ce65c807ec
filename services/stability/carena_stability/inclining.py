"""The lightship from an inclining test, by the hull's own cross curves at each heel (Karolius and Vassalos, 2018).

At each reading KN(φ) − M·cos φ/Δ = KG·sin φ − TCG·cos φ, which is linear in KG and TCG.
"""

from collections.abc import Iterator

import numpy as np

from carena.arrays import Floats
from carena.errors import CalculationError, InputError
from carena.geometry.body import axes, body_of
from carena.geometry.flotation import Immersion, float_at, immersion
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.geometry.tank_spaces import nest_tanks
from carena.models.findings import Caution, outside
from carena.models.stability.inclining import IncliningPoint, IncliningRequest, IncliningResult
from carena.models.weights import Load
from carena_stability.tanks import capacity_table

# IS Code 2008, B 8.2 and annex 1; recalled, not verified.
HEEL_DEG, LEAST_MOVES, MOST_MISSING = (1, 4), 6, 0.02
MOST_MISFIT, MOST_DRAFT_MISFIT_M = 0.03, 0.02  # Carena's own; the first is a share of the greatest heel


def _afloat(mesh: Mesh, request: IncliningRequest) -> tuple[Immersion, float]:
    """At the straight waterline that best fits the readings, and the greatest misfit."""
    x_m, drafts_m = np.array([(each.x_m, each.draft_m) for each in request.drafts]).T
    if np.ptp(x_m) < 0.25 * mesh.extents[0]:
        raise InputError("The drafts should be read at least a quarter of the length apart.", pointer="/drafts")
    slope, at_nil_m = np.polyfit(x_m, drafts_m, 1)
    if not mesh.low[2] < at_nil_m + slope * mesh.middle[0] < mesh.high[2]:
        raise InputError("These drafts lie under the keel or over the deck.", pointer="/drafts")
    heel, trim = np.radians(request.initial_heel_deg), -np.arctan(slope)
    level_m = float(np.array(axes(heel, trim)[2]) @ [0, mesh.middle[1], at_nil_m])
    under = immersion(body_of(mesh), level_m, heel=heel, trim=trim)
    return under, float(abs(at_nil_m + slope * x_m - drafts_m).max())


def _heels(request: IncliningRequest) -> Floats:
    """From the start, which comes first."""
    swings = [
        np.radians(each.heel_deg or 0) + np.arctan((each.deflection_mm or 0) / 1000 / (request.pendulum_m or 1))
        for each in request.moves
    ]
    return np.array([0, *swings])


def _doubts(request: IncliningRequest, misfit: float, draft_misfit_m: float, light_t: float) -> Iterator[Caution]:
    heels_deg = np.degrees(_heels(request))
    yield from outside(
        "stability.inclining_heel",
        [heels_deg.max(), -heels_deg.min()],
        HEEL_DEG,
        unit="deg",
        message="The greatest heel to one side is outside the usual range of an inclining test.",
        remedy="Change the test weights, and heel the vessel to both sides.",
    )
    yield from outside(
        "stability.inclining_moves",
        len(request.moves),
        (LEAST_MOVES, None),
        message="The test has too few moves to show an error in one of them.",
        remedy="Make eight moves, four to each side.",
    )
    yield from outside(
        "stability.inclining_scatter",
        misfit,
        (None, MOST_MISFIT),
        message="A reading lies far from the line through the others.",
        remedy="Look for wind, a taut mooring, a slack tank or a wrong sign, and repeat the move.",
    )
    yield from outside(
        "stability.inclining_drafts",
        draft_misfit_m,
        (None, MOST_DRAFT_MISFIT_M),
        unit="m",
        message="The drafts do not lie on a straight waterline.",
        remedy="Read them again, or allow for the hull's hog or sag.",
    )
    yield from outside(
        "stability.inclining_unfinished",
        sum(each.mass_kg for each in request.missing) / 1000 / light_t,
        (None, MOST_MISSING),
        message="Much of the lightship was not aboard.",
        remedy="Incline the vessel when it is more nearly finished.",
    )
    if sum(each.mass_kg for each in request.surplus) < max(each.mass_kg for each in request.moves):
        yield Caution(
            code="stability.inclining_weights",
            message="The surplus weighs less than a test weight, so the lightship still includes that.",
            remedy="List the test weights in surplus, each at its first place.",
        )


def reduce_test(request: IncliningRequest) -> IncliningResult:
    mesh = hull_mesh(request.hull)
    under, draft_misfit_m = _afloat(mesh, request)
    mass_t, heels = under.volume_m3 * request.water.rho / 1000, under.heel + _heels(request)
    moments_t_m = np.cumsum([0, *(each.mass_kg * each.distance_m / 1000 for each in request.moves)])
    if np.ptp(heels) < 1e-4 or np.cov(heels, moments_t_m)[0, 1] <= 0:
        raise InputError("The vessel does not heel towards the weights. Both count to starboard.", pointer="/moves")
    _, y_m, z_m = np.transpose(
        [float_at(body_of(mesh), under.volume_m3, heel=heel, trim=under.trim).buoyancy_centre for heel in heels]
    )
    sines, cosines = np.sin(heels), np.cos(heels)
    levers_m = z_m * sines - y_m * cosines - moments_t_m * cosines / mass_t
    fluid_m, tcg_m = np.linalg.lstsq(terms := np.column_stack([sines, -cosines]), levers_m)[0]
    misfits_m = levers_m - terms @ [fluid_m, tcg_m]
    gm_m = float(np.polyfit(np.tan(heels), moments_t_m / mass_t, 1)[0])

    liquids = [capacity_table(mesh, tank, [tank.fill]).soundings[0] for tank in nest_tanks(request.tanks)]
    free_surface_m = sum(each.free_surface_moment_t_m for each in liquids) / mass_t
    vcg_m, (lcb_m, _, kb_m) = fluid_m - free_surface_m, under.buoyancy_centre
    lcg_m = lcb_m + (vcg_m - kb_m) * np.tan(under.trim)
    rows = np.array(
        [
            (mass_t, lcg_m, tcg_m, vcg_m),
            *((-each.mass_t, each.lcg_m, each.tcg_m, each.vcg_m) for each in liquids),
            *((-each.mass_kg / 1000, each.lcg_m, each.tcg_m, each.vcg_m) for each in request.surplus),
            *((each.mass_kg / 1000, each.lcg_m, each.tcg_m, each.vcg_m) for each in request.missing),
        ]
    )
    if (light_t := rows[:, 0].sum()) <= 0:
        raise CalculationError("The surplus and the liquids weigh as much as the vessel.", pointer="/surplus")
    light_m, spare = rows[:, 0] @ rows[:, 1:] / light_t, len(heels) - 2
    misfits = misfits_m / gm_m
    return IncliningResult(
        method="least squares on the hull's cross curves",
        source="Karolius & Vassalos (2018); IS Code 2008, B 8",
        warnings=list(_doubts(request, abs(misfits).max() / abs(heels - under.heel).max(), draft_misfit_m, light_t)),
        lightship=Load(mass_t=light_t, lcg_m=light_m[0], tcg_m=light_m[1], vcg_m=light_m[2]),
        as_inclined=Load(mass_t=mass_t, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m),
        trim_deg=np.degrees(under.trim),
        gm_m=gm_m,
        free_surface_m=free_surface_m,
        vcg_error_m=np.sqrt(misfits_m @ misfits_m / spare / len(heels)) / sines.std() if spare > 1 else None,
        points=[
            IncliningPoint(moment_t_m=moment, heel_deg=heel_deg, misfit_deg=misfit_deg)
            for moment, heel_deg, misfit_deg in zip(moments_t_m, np.degrees(heels), np.degrees(misfits), strict=True)
        ],
    )
