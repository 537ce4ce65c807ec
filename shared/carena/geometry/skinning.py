"""Closed surfaces over sections that differ in their number of points. A section is an array of (x, y, z)."""

from itertools import pairwise

import numpy as np
from manifold3d import triangulate

from carena.arrays import Floats, Integers
from carena.geometry.lofting import mirror, split_quads

Rungs = tuple[Integers, Integers]  # the points of two sections that are joined, in order
AGREEMENT = 0.005  # of the volume, at every draft
NET_AGREEMENT = 0.01  # of the whole volume: a regular net leaves that much to the choice of diagonals
MOST_PAIRS = 1_000_000  # of points on two sections; ones as fine as that are matched by girth
LEVEL = 3.0  # a rung's rise counts this many times its run, so that rungs tend to follow the waterlines
CENTREPLANE = np.array([1.0, 0.0, 1.0])


def area_below(section: Floats, levels: Floats) -> Floats:
    """Between the outline and the centreplane, under each level. Positive for an outline that rises."""
    y, z = section[:, 1], section[:, 2]
    slope = np.divide(np.diff(y), np.diff(z), out=np.zeros(len(y) - 1), where=np.diff(z) != 0)
    start, end = np.minimum(z[:-1], levels[:, None]), np.minimum(z[1:], levels[:, None])
    return np.asarray(np.sum((y[:-1] + slope * ((start + end) / 2 - z[:-1])) * (end - start), axis=1))


def _steps(section: Floats) -> Floats:
    return np.asarray(np.hypot(*np.diff(section[:, 1:], axis=0).T))


def _by_girth(one: Floats, other: Floats) -> Rungs:
    """Join points that lie equally far round their sections."""
    girths = [np.cumsum(_steps(section)) for section in (one, other)]
    shares = np.concatenate([girth / max(girth[-1], 1e-300) if len(girth) else girth for girth in girths])
    on_one = np.argsort(shares, kind="stable") < len(one) - 1
    return np.append(0, np.cumsum(on_one)), np.append(0, np.cumsum(~on_one))


def _by_shape(one: Floats, other: Floats) -> Rungs:
    """Join points so that the rungs, seen from ahead and summed along the girth, are shortest.

    A step along both sections at once is a quadrilateral, whose twist then favours neither diagonal.
    """
    if len(one) * len(other) > MOST_PAIRS or min(len(one), len(other)) < 2:
        return _by_girth(one, other)
    span = np.linalg.norm((other[None, :, 1:] - one[:, None, 1:]) * [1, LEVEL], axis=2)
    down = _steps(one)[:, None] * (span[:-1] + span[1:])
    along = _steps(other) * (span[:, :-1] + span[:, 1:])
    both = (_steps(one)[:, None] + _steps(other)) * (span[:-1, :-1] + span[1:, 1:]) * (1 - 1e-9)
    run = np.concatenate([np.zeros((len(one), 1)), np.cumsum(along, axis=1)], axis=1)
    cost = run.copy()
    for i in range(1, len(one)):
        entry = np.minimum(cost[i - 1] + down[i - 1], np.append(np.inf, cost[i - 1, :-1] + both[i - 1]))
        cost[i] = run[i] + np.minimum.accumulate(entry - run[i])
    path = [(len(one) - 1, len(other) - 1)]
    while path[-1] != (0, 0):
        i, j = path[-1]
        moves = [(cost[i - 1, j - 1] + both[i - 1, j - 1], i - 1, j - 1)] if i and j else []
        moves += [(cost[i - 1, j] + down[i - 1, j], i - 1, j)] if i else []
        moves += [(cost[i, j - 1] + along[i, j - 1], i, j - 1)] if j else []
        path.append(min(moves)[1:])
    rungs = np.array(path[::-1])
    return rungs[:, 0], rungs[:, 1]


def _strip(one: Floats, other: Floats, rungs: Rungs) -> Floats:
    """Facing outward, for sections that go from aft to fore and rise on the port side."""
    (i, j), a, b = rungs, one[rungs[0]], other[rungs[1]]
    on_one, on_other = np.diff(i) > 0, np.diff(j) > 0
    single = np.stack([a[:-1], np.where(on_one[:, None], a[1:], b[1:]), b[:-1]], axis=1)[on_one != on_other]
    return np.concatenate([single, split_quads(np.stack([a[:-1], a[1:], b[1:], b[:-1]], axis=1)[on_one & on_other])])


def _face(outline: Floats) -> Floats:
    """Fill an outline that turns from y towards z. The triangles face forward."""
    outline = outline[(outline != np.roll(outline, 1, axis=0)).any(axis=1)]
    if len(outline) < 3:
        return np.empty((0, 3, 3))
    return outline[np.array(triangulate([np.ascontiguousarray(outline[:, 1:])]), dtype=np.int64).reshape(-1, 3)]


def _end(section: Floats, *, fore: bool) -> Floats:
    centre = section * CENTREPLANE
    pair = (section, centre) if fore else (centre, section)
    for rungs in (_by_girth(*pair), (np.arange(len(section)),) * 2):
        face = _strip(pair[0], pair[1], rungs)
        facing = np.cross(face[:, 1] - face[:, 0], face[:, 2] - face[:, 0])[:, 0] * (1 if fore else -1)
        if (facing >= -1e-12 * abs(facing).sum()).all():
            return face
    face = _face(np.vstack([centre[0], section, centre[-1]]))  # a tunnel or a bulwark, which strips would cover twice
    return face if fore else face[:, ::-1]


def _volumes(sections: list[Floats], matches: list[Rungs]) -> Floats:
    """Under several levels, by Simpson's rule from each section to the next."""
    heights = np.concatenate(sections)[:, 2]
    levels = np.linspace(heights.min(), heights.max(), 7)[1:]
    return np.sum(
        [
            (other[:, 0].mean() - one[:, 0].mean())
            / 6
            * (area_below(one, levels) + 4 * area_below((one[i] + other[j]) / 2, levels) + area_below(other, levels))
            for (one, other), (i, j) in zip(pairwise(sections), matches, strict=True)
        ],
        axis=0,
    )


def _matches(sections: list[Floats]) -> list[Rungs]:
    """By girth, which suits a fair hull, unless the sections are so unlike that it would change the volume."""
    by_girth, by_shape = ([match(*pair) for pair in pairwise(sections)] for match in (_by_girth, _by_shape))
    quick, careful = _volumes(sections, by_girth), _volumes(sections, by_shape)
    allowed = AGREEMENT * np.maximum(careful, careful[-1] / 4)
    plain = all(np.ptp(each[:, 0]) == 0 and (np.diff(each[:, 2]) >= 0).all() for each in sections)
    if plain and len({len(each) for each in sections[1:-1]}) <= 1:
        allowed = NET_AGREEMENT * careful[-1]
    return by_girth if (abs(quick - careful) <= allowed).all() else by_shape


def skin_halves(sections: list[Floats]) -> Floats:
    """Both sides, from port half sections, aft to fore and keel to deck. Level strips close bottom and deck."""
    parts = [_end(sections[0], fore=False), _end(sections[-1], fore=True)]
    for (one, other), rungs in zip(pairwise(sections), _matches(sections), strict=True):
        parts.append(_strip(one, other, rungs))
        if (one[0] == one[-1]).all() and (other[0] == other[-1]).all():
            continue  # two demihulls with nothing between them
        for end in (0, -1):
            pair = [np.array([section[end] * CENTREPLANE, section[end]]) for section in (one, other)]
            level = _strip(pair[0], pair[1], _by_girth(*pair))
            parts.append(level[:, ::-1] if end else level)
    port = np.concatenate(parts)
    port = port[(port[:, :, 1].max(axis=1) > 0) & (port != np.roll(port, 1, axis=1)).any(axis=2).all(axis=1)]
    return np.concatenate([port, mirror(port)])


def _ring(section: Floats) -> Floats:
    """Closed, turning from y towards z, and starting at the corner of least y and greatest z."""
    distinct = (section != np.roll(section, 1, axis=0)).any(axis=1)
    ring = section[distinct] if distinct.any() else section[:1]
    if area_below(np.vstack([ring, ring[0]]), ring[:, 2].max(keepdims=True))[0] < 0:
        ring = ring[::-1]
    sizes = np.maximum(np.ptp(ring, axis=0), 1e-300)
    place = (ring - ring.min(axis=0)) / sizes
    ring = np.roll(ring, -int((place[:, 1] - 1.01 * place[:, 2]).argmin()), axis=0)
    return np.vstack([ring, ring[0]]) if len(ring) > 1 else ring


def skin_rings(sections: list[Floats]) -> Floats:
    """One body, from sections that each go right round it, aft to fore."""
    rings = [_ring(section) for section in sections]
    strips = [_strip(one, other, _by_shape(one, other)) for one, other in pairwise(rings)]
    return np.concatenate([_face(rings[0])[:, ::-1], _face(rings[-1]), *strips])
