"""Turning a hull afloat: the crane force from keel up until the hull falls (Guimarães, 2016)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.constants import GRAVITY_M_S2
from carena.errors import CalculationError, InputError
from carena.geometry.flotation import gravity_centre
from carena.geometry.outlines import polylines, station
from carena.geometry.shapes import hull_mesh
from carena.models.findings import Caution, Check, Clause, at_least, at_most, failed, outside
from carena.models.stability.turnover import Lug, ScaleModel, TurnoverRequest, TurnoverResult, TurnPoint
from carena.solvers import peak, root
from carena_stability.gz import coordinates
from carena_stability.lifting import HullLifting, Lifting, TableLifting, left_afloat

LIFT = Clause(book="lifting", rule="lifting plan", clause="static balance")
NEARLY_ALL = 1 - 1e-4
STATIC = Caution(
    code="stability.snatch_load",
    message="The forces are static. The snatch at the end of the free fall can be several times larger.",
    remedy="Pay out the sling during the fall, or restrain the hull from the other side.",
)


@dataclass(frozen=True)
class Turn:
    turns_deg: list[float]
    forces_t: list[float]
    release_deg: float | None  # None where the lug only lifts the hull
    snatch_deg: float

    @property
    def fall_deg(self) -> float | None:
        return None if self.release_deg is None else self.snatch_deg - self.release_deg


def _lifting(request: TurnoverRequest, lugs: Floats) -> Lifting:
    if request.hull:
        return HullLifting(hull_mesh(request.hull), request.load, lugs, request.water.rho)
    return TableLifting(request.cross_curves or [], request.load, lugs)


def _turn(lifting: Lifting, weight_t: float) -> Turn:
    def force_t(turn_deg: float) -> float:
        def moment(force: float) -> float:
            return lifting.balance(turn_deg, force)[0]

        low = 0.0
        if moment(low) >= -1e-9 * weight_t:
            return 0.0
        for high in weight_t * np.array([0.25, 0.5, 0.75, 0.9, NEARLY_ALL]):  # the least force that balances
            if moment(high) > 0:
                return root(moment, low, high, tolerance=1e-6 * weight_t)
            low = high
        return weight_t * NEARLY_ALL

    snatch_deg = root(lifting.arm_m, 0, 180)
    turns_deg: list[float] = []
    forces_t: list[float] = []
    release_deg = None
    for turn_deg in [
        *lifting.turns_deg[lifting.turns_deg < snatch_deg].tolist(),
        min(snatch_deg, lifting.turns_deg[-1]),
    ]:
        force = force_t(turn_deg)
        if force == 0 and any(forces_t):
            turn_deg = release_deg = root(
                lambda deg: lifting.balance(deg, 0)[0], turns_deg[-1], turn_deg, tolerance=1e-4
            )
        turns_deg.append(turn_deg)
        forces_t.append(force)
        if release_deg is not None:
            break
    if not any(forces_t):
        release_deg = 0.0  # it is unstable keel up, and needs no crane
    elif release_deg is None and snatch_deg > lifting.turns_deg[-1]:
        raise CalculationError("The cross curves end before the hull falls or hangs; extend them to larger heels.")
    elif release_deg is not None and isinstance(lifting, HullLifting):  # a table is known only at its own heels
        top = int(np.argmax(forces_t))
        at_deg, most_t = peak(force_t, *turns_deg[max(top - 1, 0) : top + 2], tolerance=0.01)
        if at_deg not in turns_deg:
            place = int(np.searchsorted(turns_deg, at_deg))
            turns_deg.insert(place, at_deg)
            forces_t.insert(place, most_t)
    return Turn(turns_deg, forces_t, release_deg, snatch_deg)


def _point(request: TurnoverRequest, lifting: Lifting, turn_deg: float, force_t: float) -> TurnPoint:
    _, shares_t, under = lifting.balance(turn_deg, force_t)
    floating = left_afloat(request.load, coordinates(request.lift_points), shares_t)
    # Near a full lift the little that is left afloat seems to act far away.
    centre = {name: float(np.clip(getattr(floating, name), -1e4, 1e4)) for name in ("lcg_m", "tcg_m", "vcg_m")}
    return TurnPoint(
        turn_deg=turn_deg,
        force_t=force_t,
        shares_t=shares_t.tolist(),
        floating=floating.model_copy(update=centre),
        heel_deg=under and np.degrees(under.heel),
        trim_deg=under and np.degrees(under.trim),
        level_m=under and (under.level_m - under.up[0] * request.load.lcg_m) / np.cos(under.trim),
    )


def _other_lugs(request: TurnoverRequest, lugs: Floats) -> Iterator[Lug]:
    for z_m in request.lug_heights_m:
        moved = lugs * [1, 1, 0] + [0, 0, z_m]
        for lug in moved if request.hull else []:  # on the shell at that height
            ends = station(hull_mesh(request.hull), lug[0]) if request.hull else np.empty((0, 2, 2))
            ends = ends[(ends[:, :, 1].min(axis=1) <= z_m) & (ends[:, :, 1].max(axis=1) >= z_m)]
            if not len(ends):
                raise InputError(f"The hull has no side at z = {z_m:g} m.", pointer="/lug_heights_m")
            shell = [np.interp(z_m, *segment[np.argsort(segment[:, 1])].T[::-1]) for segment in ends]
            lug[1] = max(shell) if lug[1] > request.load.tcg_m else min(shell)
        found = _turn(_lifting(request, moved), request.load.mass_t)
        turns = found.release_deg is not None
        most_t = max(found.forces_t) if turns else request.load.mass_t
        yield Lug(y_m=moved[:, 1].mean(), z_m=z_m, turns_over=turns, max_force_t=most_t, fall_deg=found.fall_deg)


def _checks(request: TurnoverRequest, found: Turn, shares_t: list[float]) -> Iterator[Check]:
    if found.fall_deg is None:
        yield failed(asks.FREE_FALL, "The lug only lifts the hull. Move it towards the deck.", clause=LIFT)
    else:
        yield at_least(asks.FREE_FALL, found.fall_deg, 0, unit="deg", clause=LIFT)
        if request.max_fall_deg:
            yield at_most(asks.LONGEST_FALL, found.fall_deg, request.max_fall_deg, unit="deg", clause=LIFT)
    for number, (point, share_t) in enumerate(zip(request.lift_points, shares_t, strict=True), 1):
        if point.capacity_t:
            yield at_most(asks.CRANE_LOAD, share_t, point.capacity_t, unit="t", clause=LIFT, case=str(number))


def turn(request: TurnoverRequest) -> TurnoverResult:
    load, lugs = request.load, coordinates(request.lift_points)
    if len(lugs) == 2 and abs(lugs[0, 0] - lugs[1, 0]) < 1e-3:
        raise InputError("Two lift points should lie at different x_m.", pointer="/lift_points")
    if not (np.all(lugs[:, 1] > load.tcg_m + 1e-6) or np.all(lugs[:, 1] < load.tcg_m - 1e-6)):
        raise InputError("The lift points should all lie to one side of the centre of gravity.", pointer="/lift_points")
    found = _turn(lifting := _lifting(request, lugs), load.mass_t)
    points = [_point(request, lifting, *pair) for pair in zip(found.turns_deg, found.forces_t, strict=True)]
    top, turns = max(points, key=lambda point: point.force_t), found.release_deg is not None
    most_t, shares_t = (
        top.force_t if turns else load.mass_t,
        np.max([point.shares_t for point in points], axis=0).tolist(),
    )
    others = list(_other_lugs(request, lugs))
    usable = [lug for lug in others if lug.fall_deg is not None and lug.fall_deg <= (request.max_fall_deg or 180)]
    off_table = outside(
        "stability.outside_cross_curves",
        [load.mass_t - most_t] if isinstance(lifting, TableLifting) else [],
        (getattr(lifting, "lightest_t", 0), None),
        unit="t",
        message="The mass left afloat is below the cross curves.",
        remedy="Extend them to smaller displacements.",
    )
    scale, mesh = request.model_scale, request.hull and hull_mesh(request.hull)
    return TurnoverResult(
        method="static balance on the hull" if mesh else "static balance on cross curves",
        source="Guimarães (2016)",
        warnings=[*[STATIC] * turns, *off_table],
        turns_over=turns,
        max_force_t=most_t,
        max_force_deg=top.turn_deg,
        release_deg=found.release_deg,
        snatch_deg=found.snatch_deg if turns else None,
        fall_deg=found.fall_deg,
        max_shares_t=shares_t,
        points=points,
        checks=list(_checks(request, found, shares_t)),
        lugs=others,
        best_lug=min(usable, key=lambda lug: lug.max_force_t, default=None),
        model=ScaleModel(
            scale=scale,
            mass_kg=1000 * load.mass_t / scale**3,
            max_force_n=1000 * GRAVITY_M_S2 * most_t / scale**3,
            gravity_centre_mm=(1000 * gravity_centre(load) / scale).tolist(),
            lift_points_mm=(1000 * lugs / scale).tolist(),
        )
        if scale
        else None,
        outline_m=polylines(station(mesh, load.lcg_m), 0.002 * mesh.extents[1]) if mesh else [],
        lift_points=request.lift_points,
    )
