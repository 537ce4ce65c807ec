"""Where a body floats, and what lies under its waterline."""

from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats, compiled
from carena.errors import CalculationError
from carena.geometry.body import (
    AREA,
    AREA_U,
    AREA_UU,
    AREA_UV,
    AREA_V,
    AREA_VV,
    CUT_SIZE,
    MOMENT_X,
    MOMENT_Z,
    VOLUME,
    WETTED,
    Body,
    axes,
    cut,
)
from carena.models.weights import Load

TOLERANCE = 1e-10  # on volume, as a share; on the trimming lever, as a share of the body's size
STEEPEST_TRIM = np.radians(85)


@dataclass(frozen=True)
class Immersion:
    """The part of a body under the plane up·p = level_m, in the hull's axes."""

    heel: float  # radians, starboard down
    trim: float  # radians, by the stern
    level_m: float
    volume_m3: float
    buoyancy_centre: Floats
    wetted_area_m2: float
    waterplane_area_m2: float
    flotation_centre: Floats
    transverse_inertia_m4: float
    longitudinal_inertia_m4: float

    @property
    def up(self) -> Floats:
        return np.array(axes(self.heel, self.trim)[2])

    def draft_at(self, x_m: float, y_m: float = 0) -> float:
        up = axes(self.heel, self.trim)[2]
        return float((self.level_m - up[0] * x_m - up[1] * y_m) / up[2])

    def righting_lever_m(self, gravity_centre: Floats) -> float:
        """Positive where it turns the hull towards smaller heel."""
        return float((gravity_centre - self.buoyancy_centre) @ np.array(axes(self.heel, self.trim)[1]))


def gravity_centre(load: Load) -> Floats:
    return np.array([load.lcg_m, load.tcg_m, load.vcg_m])


def immersion(body: Body, level_m: float, *, heel: float = 0.0, trim: float = 0.0) -> Immersion:
    """Cut at a given plane. Upright and level, `level_m` is the draft."""
    sums, level = np.empty(CUT_SIZE), float(level_m - body.origin @ axes(heel, trim)[2])
    cut(body, heel, trim, level, sums)
    if sums[VOLUME] <= 0:
        raise CalculationError(f"At a draft of {level_m:g} m the hull is clear of the water.")
    return _immersion(body, heel, trim, level, sums)


def displaced_m3(body: Body, mass_t: float, rho: float) -> float:
    if 1000 * mass_t / rho >= body.volume_m3:
        raise CalculationError(
            f"The hull is too small for its mass and sinks: it must carry {mass_t:.2f} t, "
            f"but displaces only {body.volume_m3 * rho / 1000:.2f} t wholly under water."
        )
    return 1000 * mass_t / rho


def no_trim(heel_deg: float) -> CalculationError:
    return CalculationError(
        f"The hull finds no trim at which it floats at {heel_deg:g}° of heel: it goes end over end. "
        "Check the load's lcg_m and vcg_m against the hull."
    )


def float_freely(body: Body, load: Load, rho: float, *, heel: float = 0.0) -> Immersion:
    """Sink and trim at a given heel until buoyancy carries the load."""
    volume_m3, sums = displaced_m3(body, load.mass_t, rho), np.empty(CUT_SIZE)
    level, trim, found = balance(body, volume_m3, gravity_centre(load) - body.origin, heel, 0.0, 0.0, sums, 0.0)
    if not found:
        raise no_trim(float(np.degrees(heel)))
    return _immersion(body, heel, trim, level, sums)


def float_at(body: Body, volume_m3: float, *, heel: float = 0.0, trim: float = 0.0) -> Immersion:
    """Sink at a given heel and trim until the body displaces a volume."""
    sums = np.empty(CUT_SIZE)
    return _immersion(body, heel, trim, sink(body, float(volume_m3), heel, trim, 0.0, sums, 0.0), sums)


def _immersion(body: Body, heel: float, trim: float, level: float, sums: Floats) -> Immersion:
    (forward, port, up), found, origin = axes(heel, trim), sums.tolist(), body.origin.tolist()
    area = max(found[AREA], 0.0)
    u, v = (found[AREA_U] / area, found[AREA_V] / area) if area else (0.0, 0.0)
    return Immersion(
        heel=heel,
        trim=trim,
        level_m=float(level + origin[0] * up[0] + origin[1] * up[1] + origin[2] * up[2]),
        volume_m3=found[VOLUME],
        buoyancy_centre=body.origin + sums[MOMENT_X : MOMENT_Z + 1] / found[VOLUME],
        wetted_area_m2=found[WETTED],
        waterplane_area_m2=area,
        flotation_centre=np.array([origin[k] + (u * forward[k] + v * port[k] + level * up[k]) for k in range(3)]),
        transverse_inertia_m4=found[AREA_VV] - area * v**2,
        longitudinal_inertia_m4=found[AREA_UU] - area * u**2,
    )


@compiled
def _add_wedge(sums: Floats, heel: float, trim: float, level: float, rise: float, turn: float) -> None:
    """The volume and moments after a very small step, from the waterplane alone. The error is of the second order."""
    forward, port, up = axes(heel, trim)
    volume = rise * sums[AREA] - turn * sums[AREA_U]
    along, across = rise * sums[AREA_U] - turn * sums[AREA_UU], rise * sums[AREA_V] - turn * sums[AREA_UV]
    sums[VOLUME] += volume
    for k in range(3):
        sums[MOMENT_X + k] += along * forward[k] + across * port[k] + level * volume * up[k]


@compiled
def sink(body: Body, volume: float, heel: float, trim: float, level: float, sums: Floats, slack: float) -> float:
    """The level at which the body displaces a volume: Newton's method, kept inside a shrinking bracket.

    A last step of under `slack` times the volume takes no cut, so it leaves the areas in `sums` as they were before it.
    """
    high = np.sqrt(body.boxes[1, 3] ** 2 + body.boxes[1, 4] ** 2 + body.boxes[1, 5] ** 2)
    low = -high
    for _ in range(200):
        cut(body, heel, trim, level, sums)
        excess = sums[VOLUME] - volume
        if abs(excess) <= TOLERANCE * volume:
            break
        if abs(excess) <= slack * volume and sums[AREA] * high > volume:
            _add_wedge(sums, heel, trim, level, -excess / sums[AREA], 0.0)
            return level - excess / sums[AREA]
        if excess > 0:
            high = min(high, level)
        else:
            low = max(low, level)
        level -= excess / sums[AREA]
        if not low < level < high:
            level = (low + high) / 2
    return level


@compiled
def _trimming(sums: Floats, gravity: Floats, heel: float, trim: float) -> tuple[float, float, float]:
    """Buoyancy's bow-up moment about G at constant volume, the stiffness against it, and the waterplane's centre."""
    forward, _, up = axes(heel, trim)
    moment = rise = gravity_u = 0.0
    for k in range(3):
        about_gravity = sums[MOMENT_X + k] - sums[VOLUME] * gravity[k]
        moment += about_gravity * forward[k]
        rise += about_gravity * up[k]
        gravity_u += gravity[k] * forward[k]
    centre = sums[AREA_U] / sums[AREA] if sums[AREA] > 0 else gravity_u
    return moment, sums[AREA_UU] - centre * sums[AREA_U] + rise, centre - gravity_u


@compiled
def balance(
    body: Body, volume: float, gravity: Floats, heel: float, trim: float, level: float, sums: Floats, slack: float
) -> tuple[float, float, bool]:
    """Level and trim of a stable balance, and whether there is one. Leaves its cut in `sums`."""
    limit = TOLERANCE * volume * body.boxes[1, 3:].max()
    start_trim, start_level = trim, level
    # Newton's method on both unknowns, with the Jacobian from the waterplane.
    for _ in range(10):
        cut(body, heel, trim, level, sums)
        excess = sums[VOLUME] - volume
        moment, stiffness, centre_from_gravity = _trimming(sums, gravity, heel, trim)
        if sums[AREA] <= 0 or stiffness <= 0:
            break
        if abs(excess) <= TOLERANCE * volume and abs(moment) <= limit:
            return level, trim, True
        turn = (moment - excess * centre_from_gravity) / stiffness
        if abs(turn) > 0.2 or abs(trim + turn) > STEEPEST_TRIM:
            break
        rise = (sums[AREA_U] * turn - excess) / sums[AREA]
        if (abs(rise) + abs(turn) * body.boxes[1, 3]) * sums[AREA] <= slack * volume and abs(turn) < slack:
            _add_wedge(sums, heel, trim, level, rise, turn)
            return level + rise, trim + turn, True
        level += rise
        trim += turn
    # Fall-back: follow the moment in small steps, as the hull would, and bisect once it has changed sign.
    trim, level, low, high = start_trim, start_level, -np.inf, np.inf
    for _ in range(200):
        level = sink(body, volume, heel, trim, level, sums, 0.0)
        moment, stiffness, _centre = _trimming(sums, gravity, heel, trim)
        if (abs(moment) <= limit and stiffness > 0) or high - low < 1e-12:
            return level, trim, True
        if moment > 0:
            low = trim
        else:
            high = trim
        trim += min(max(moment / stiffness, -0.05), 0.05) if stiffness > 0 else (0.05 if moment > 0 else -0.05)
        if not low < trim < high:
            trim = (low + high) / 2
        if not abs(trim) <= STEEPEST_TRIM:
            break
    return level, trim, False
