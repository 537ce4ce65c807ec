"""From the points of each section, (x, y, z) in the order written, to a hull."""

import numpy as np

from carena.arrays import Floats, Integers
from carena.files.sections.reading import Reading
from carena.geometry.lofting import mirror
from carena.geometry.skinning import area_below, skin_halves, skin_rings

ALIKE = 0.02  # two sides whose areas differ by less than this share are the same side twice


def is_whole(section: Floats) -> bool:
    """Whether it has points on both sides of the centreplane."""
    return bool(min(section[:, 1].max(), -section[:, 1].min()) > 0.05 * np.ptp(section[:, 1]))


def one_side(section: Floats, tolerance: float = 0) -> Floats:
    """The part of a whole section where y is positive."""
    if not (section[:, 1] > tolerance).any():
        return section * [1, 0, 1]
    ring = np.roll(section, -int(section[:, 1].argmin()), axis=0)  # so that the run is unbroken
    run = np.flatnonzero(ring[:, 1] > tolerance)
    points = ring[np.arange(run[0] - 1, run[-1] + 2) % len(ring)]
    return np.asarray(np.maximum(points[points[:, 1] >= -tolerance], [-np.inf, 0, -np.inf]))


def upward(section: Floats) -> Floats:
    return section if section[0, 2] <= section[-1, 2] else section[::-1]


def is_symmetric(sections: list[Floats]) -> bool:
    whole = [section for section in sections if is_whole(section)]
    levels = np.linspace(min(each[:, 2].min() for each in whole), max(each[:, 2].max() for each in whole), 5)[1:]
    port, starboard = (
        np.array([abs(area_below(one_side(section * [1, side, 1]), levels)) for section in whole]) for side in (1, -1)
    )
    return bool(abs(port - starboard).sum() <= ALIKE * port.sum())


def _crosses_itself(section: Floats) -> bool:
    path = np.vstack([section[0, 1:] * [0, 1], section[:, 1:], section[-1, 1:] * [0, 1]])
    path = path[:: len(path) // 1000 + 1]
    along, offset = np.diff(path, axis=0), path[None] - path[:-1, None]
    side = along[:, None, 0] * offset[:, :, 1] - along[:, None, 1] * offset[:, :, 0]
    straddles = side[:, :-1] * side[:, 1:] < -1e-12 * np.ptp(path) ** 4
    return bool((straddles & straddles.T).any())


def _doubles_back(section: Floats) -> Integers:
    """The points at which the outline turns straight back."""
    steps = np.diff(section[:, 1:], axis=0)
    lengths = np.hypot(*steps.T)
    return np.flatnonzero(np.sum(steps[:-1] * steps[1:], axis=1) < -(1 - 1e-9) * lengths[:-1] * lengths[1:]) + 1


def _rises_and_falls(section: Floats) -> bool:
    steps = np.diff(section[:, 2])
    return bool(min(steps[steps > 0].sum(), -steps[steps < 0].sum()) > 0.3 * np.ptp(section[:, 2]))


def _is_ring(section: Floats) -> bool:
    """Clear of the centreplane, and closed or open only at the top."""
    ends, top = section[[0, -1]], section[:, 2].max()
    open_top = ends[:, 2].min() >= top - 1e-3 * np.ptp(section[:, 2]) and np.ptp(section[:, 2]) > 0
    return len(section) > 2 and section[:, 1].min() > 0 and bool(open_top or (ends[0, 1:] == ends[1, 1:]).all())


def _is_scrambled(section: Floats) -> bool:
    steps = np.diff(section[:, 2])
    turns = np.count_nonzero(np.diff(np.sign(steps[abs(steps) > 0.1 * np.ptp(section[:, 2])])))
    back = len(_doubles_back(section)) and section[-1, 1] > 0
    top_reached = section[-1, 2] > section[0, 2] and (section[-1, 1] == 0 or section[-1, 2] >= section[:, 2].mean())
    return bool(turns > 4 or back or not top_reached or _crosses_itself(section))


def _by_height(section: Floats) -> Floats:
    inward = (section[:, 2] == section[:, 2].max()) & (np.ptp(section[:, 2]) > 0)
    return section[np.lexsort([np.where(inward, -1, 1) * section[:, 1], section[:, 2]])]


def _open_half(section: Floats) -> Floats:
    """Without the edge along the centreplane that closes a half section, wherever the list begins."""
    closed = len(section) > 3 and (section[0, 1:] == section[-1, 1:]).all()
    ring = section[:-1] if closed else section
    centre = np.flatnonzero(ring[:, 1] == 0)
    if closed and len(centre) == 1:
        return upward(np.roll(ring, -centre[0], axis=0)) if ring[centre[0], 2] == ring[:, 2].min() else section
    if len(centre) == 2 and len(ring) > 2 and (centre[1] - centre[0] == 1 or closed) and _rises_and_falls(section):
        return upward(np.roll(ring, -centre[1], axis=0) if centre[1] - centre[0] == 1 else ring)
    return upward(section)


def _in_order(sections: list[Floats], reading: Reading) -> list[Floats]:
    winding = [i for i, section in enumerate(sections) if _rises_and_falls(section) and not _is_ring(section)]
    scrambled = [i for i in winding if _is_scrambled(sections[i])]
    scrambled = winding if 4 * len(scrambled) > len(winding) else scrambled
    # A list sorted by height and then by y reaches the deck's middle before its edge.
    scrambled += [
        i
        for i, each in enumerate(sections)
        if len(each) > 3
        and each[-2, 2] == each[-1, 2] == each[:, 2].max() > each[-3, 2]
        and each[-2, 1] == 0 < min(each[-3, 1], each[-1, 1])
        and i not in scrambled
    ]
    reading.note("sorted_points", len(scrambled))
    ordered = [_by_height(section) if i in scrambled else section for i, section in enumerate(sections)]
    for index in set(winding) - set(scrambled):
        while len(tips := _doubles_back(ordered[index])):
            ordered[index] = _distinct(np.delete(ordered[index], int(tips[0]), axis=0))
            reading.note("thin_bulwark")
    return ordered


def _distinct(section: Floats) -> Floats:
    return section[np.append(True, np.diff(section, axis=0).any(axis=1))]


def sections_hull(sections: list[Floats], reading: Reading) -> Floats:
    sections = [_distinct(section) for section in sections]
    if any(
        is_whole(section) and np.ptp(section[:, 1]) > 0.2 * max(np.ptp(each[:, 1]) for each in sections)
        for section in sections
    ):
        # Where each point is followed by its twin on the other side, the list does not go round the section.
        paired = any(np.count_nonzero(np.diff(np.sign(each[each[:, 1] != 0, 1]))) > 2 for each in sections)
        if not paired and not is_symmetric(sections):
            return skin_rings(sections)
        reading.note("one_side_used")
        sections = [
            each
            if not is_whole(each)
            else each[each[:, 1] >= 0]
            if paired or _listed_in_halves(each)
            else one_side(each)
            for each in sections
        ]
    # A body plan draws the after stations on the other side.
    sections = [each * [1, -1, 1] if each[:, 1].max() < -each[:, 1].min() else each for each in sections]
    sections = [_distinct(np.maximum(each, [-np.inf, 0, -np.inf])) for each in sections]
    solid = [each for each in sections if np.ptp(each[:, 1]) > 0 and np.ptp(each[:, 2]) > 0]
    if solid and all(_is_trough(each) for each in solid) and min(each[:, 1].min() for each in solid) == 0:
        return skin_rings(sections)  # whole sections, measured from one side
    if solid and all(map(_is_ring, solid)):
        hull = skin_rings(sections)
        if reading.options.half is False:
            return hull
        reading.warn("twin_hulls")
        return np.concatenate([hull, mirror(hull)])
    sections = [_from_inner_edge(each) if _is_ring(each) else _open_half(each) for each in sections]
    return skin_halves(_in_order(sections, reading))


def _listed_in_halves(section: Floats) -> bool:
    """One side from keel to deck, and then the other side in the same way."""
    sides = [section[section[:, 1] * side > 0, 2] for side in (1, -1)]
    return bool((sides[0][-1] - sides[0][0]) * (sides[1][-1] - sides[1][0]) > 0)


def _is_trough(section: Floats) -> bool:
    """From one deck edge down and up to the other."""
    ends, y = section[[0, -1]], section[:, 1]
    return bool(
        (ends[:, 2] == section[:, 2].max()).all()
        and np.ptp(ends[:, 1]) > 0.8 * np.ptp(y)
        and (np.all(np.diff(y) >= 0) or np.all(np.diff(y) <= 0))
    )


def _from_inner_edge(ring: Floats) -> Floats:
    """A demihull's section as a half section whose bridge has no thickness."""
    ring = ring[:-1] if (ring[0] == ring[-1]).all() else ring
    ring = ring if area_below(np.vstack([ring, ring[0]]), np.array([ring[:, 2].max()]))[0] > 0 else ring[::-1]
    ring = np.roll(ring, -int((ring[:, 1] - ring[:, 2]).argmin()), axis=0)
    return np.vstack([ring, ring[0]])
