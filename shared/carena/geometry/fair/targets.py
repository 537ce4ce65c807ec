"""The shape that gives a fair hull its stated displacement, prismatic coefficient and LCB."""

import math
from contextlib import suppress
from functools import lru_cache

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.fair.forms import Fullness, Shape, shape_of
from carena.geometry.fair.skin import port_half
from carena.geometry.fair.surface import half_sections
from carena.models.fair_hulls import AnyFairHull

# Each target has a lever: the balance of bow and stern, the fullness of both, and that of the sections.
TARGETS = LCB, PRISMATIC, DISPLACEMENT = "lcb_m", "prismatic_coefficient", "displacement_m3"
LEVER_LIMIT = 2.5  # a fullness is the tanh of its levers
TOLERANCE, STEPS, LONGEST_STEP, PROBE = 1e-6, 30, 0.7, 1e-4
STATIONS = 41  # as the hydrostatics look for the largest section


@lru_cache(maxsize=32)
def fitted_shape(hull: AnyFairHull) -> Shape:
    if not hull.targets:
        return shape_of(hull, Fullness())
    levers = _search(hull, list(hull.targets))
    if levers is None:
        raise _out_of_reach(hull)
    return _shape(hull, levers)


def _shape(hull: AnyFairHull, levers: Floats) -> Shape:
    balance, ends, sections = levers
    if hull.prismatic_coefficient is None:
        ends = sections / 2  # the ends help to find the volume
    return shape_of(hull, Fullness(math.tanh(sections), math.tanh(ends + balance), math.tanh(ends - balance)))


def _below(triangles: Floats, draft_m: float) -> Floats:
    """As `clipping.clip`, which would load the compiler into services that need it for nothing else."""
    wet = triangles[:, :, 2] < draft_m
    count = wet.sum(axis=1)
    cut = np.flatnonzero(count % 3)
    tip = count[cut] == 1
    alone = (wet[cut] == tip[:, None]).argmax(axis=1)  # the corner that is alone on its side of the water
    a, b, c = (triangles[cut, (alone + turn) % 3] for turn in range(3))
    ab, ac = (a + (end - a) * (draft_m - a[:, 2:]) / (end - a)[:, 2:] for end in (b, c))
    pieces = [
        np.stack(corners, axis=1)[kept]
        for corners, kept in (((a, ab, ac), tip), ((ab, b, c), ~tip), ((ab, c, ac), ~tip))
    ]
    return np.concatenate([triangles[count == 3], *pieces])


def _measure(hull: AnyFairHull, levers: Floats) -> Floats:
    """The three targets' values, on the very triangles that the mesh will have."""
    vertices, faces = port_half(half_sections(hull, _shape(hull, levers)))
    faces = faces[vertices[faces, 1].max(axis=1) > 0]
    x, y, z = _below(vertices[faces], hull.draft_m or 0).transpose(2, 1, 0)
    normal_x = (y[1] - y[0]) * (z[2] - z[0]) - (z[1] - z[0]) * (y[2] - y[0])
    normal_y = (z[1] - z[0]) * (x[2] - x[0]) - (x[1] - x[0]) * (z[2] - z[0])
    volume_m3 = normal_y @ y.sum(axis=0) / 3
    moment_m4 = normal_y @ (x.sum(axis=0) * y.sum(axis=0) + (x * y).sum(axis=0)) / 12

    # A section's area is what the shell aft of it shows from astern.
    first, middle, last = np.sort(x, axis=0)
    at = np.linspace(first.min() + 1e-7 * hull.length_m, last.max(), STATIONS)[:-1, None]
    cut, face = np.nonzero((first < at) & (at < last))
    at_m, start, bend, end = at[cut, 0], first[face], middle[face], last[face]
    near = at_m < bend
    corner = np.where(near, at_m - start, end - at_m) ** 2 / (np.where(near, bend - start, end - bend) * (end - start))
    areas_m2 = -((last <= at) @ normal_x) - np.bincount(
        cut, np.where(near, corner, 1 - corner) * normal_x[face], len(at)
    )
    waterline_m = np.ptp(x[z > z.max() - 1e-9 * hull.depth_m])
    return np.array([moment_m4 / volume_m3, volume_m3 / (waterline_m * areas_m2.max()), volume_m3])


def _solve(hull: AnyFairHull, names: list[str], start: Floats) -> Floats | None:
    """Newton's method on the levers of these targets, with Broyden's update for as long as that gains quickly."""
    free = [TARGETS.index(name) for name in names]
    wanted = np.array([hull.targets[name] for name in names])
    scale = np.array([hull.length_m / 4, 1, hull.displacement_m3 or 1])[free]

    def miss(levers: Floats) -> Floats:
        return (_measure(hull, levers)[free] - wanted) / scale

    levers, error, slopes = start, miss(start), None
    for _ in range(STEPS):
        if np.abs(error).max(initial=0) < TOLERANCE:
            return levers
        fresh = slopes is None
        if slopes is None:
            slopes = np.column_stack([(miss(levers + PROBE * np.eye(3)[each]) - error) / PROBE for each in free])
        step = np.zeros(3)
        step[free] = np.linalg.lstsq(slopes, -error)[0]
        step /= max(np.abs(step).max() / LONGEST_STEP, 1)
        for share in (1, 0.3, 0.05) if fresh else (1,):
            tried = np.clip(levers + share * step, -LEVER_LIMIT, LEVER_LIMIT)
            try:
                new_error = miss(tried)
            except InputError:  # with what is stated, this shape cannot be built
                continue
            if (gain := np.linalg.norm(new_error) / np.linalg.norm(error)) < 0.9999:
                moved = (tried - levers)[free]
                slopes = slopes + np.outer(new_error - error - slopes @ moved, moved) / (moved @ moved)
                levers, error, slopes = tried, new_error, slopes if gain < 0.5 else None
                break
        else:
            if fresh:
                break
            slopes = None
    return None


def _search(hull: AnyFairHull, names: list[str]) -> Floats | None:
    """From the usual form, and then from a finer and a fuller one, as a lever may do nothing just where it starts."""
    free = np.isin(TARGETS, names) * np.array([0.0, 1.0, 1.0])
    if (levers := _solve(hull, names, 0 * free)) is not None or not free.any():
        return levers
    for setting in (-1, 1):
        with suppress(InputError):
            if (levers := _solve(hull, names, setting * free)) is not None:
                break
    return levers


def _reach(hull: AnyFairHull, name: str, held: list[str]) -> list[float]:
    """The values that a target takes as its lever goes either way, with the held targets met."""
    own, values = TARGETS.index(name), []
    for limit in (-LEVER_LIMIT, LEVER_LIMIT):
        levers = np.zeros(3)
        for setting in np.linspace(0, limit, 9):
            levers[own] = setting
            try:
                if (found := _solve(hull, held, levers)) is not None:
                    levers = found.copy()
                    values.append(float(_measure(hull, found)[own]))
            except InputError:
                break
    return values


def _out_of_reach(hull: AnyFairHull) -> InputError:
    """Names the first target that cannot be met together with those before it."""
    names = list(hull.targets)
    count = next((n for n in range(len(names) - 1) if _search(hull, names[: n + 1]) is None), len(names) - 1)
    name, held = names[count], names[:count]
    values = _reach(hull, name, held)
    with_held = f" and with its {' and '.join(held)}" if held else ""
    return InputError(
        f"The hull cannot have a {name} of {hull.targets[name]:g}: at a draft of {hull.draft_m:g} m{with_held}, "
        f"this form reaches {min(values):.4g} to {max(values):.4g}. "
        "Change the target or the main dimensions, or leave out shape fields, which are kept as stated."
    )
