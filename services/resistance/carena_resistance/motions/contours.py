"""A hull's wetted sections as panels, at rest or at a running attitude."""

import numpy as np

from carena.arrays import Floats, compiled
from carena_resistance.motions.sections import Complexes, Sections
from carena_resistance.offsets import Offsets

STATIONS, PANELS = 21, 10  # the panels are those of one side
THINNEST = 0.003  # of the greatest half beam; a section that ends in a point is kept this wide and deep
EVENNESS = 0.1  # what a panel's length counts for beside its distance from the outline


@compiled
def _panel(outline: Complexes, count: int) -> Complexes:
    """The panel that leaves out most is halved until there are enough, so that chines keep their corners."""
    nodes, ends = np.empty(count + 1, np.complex128), np.empty(count + 1, np.int64)
    nodes[0], nodes[1], ends[0], ends[1] = outline[0], outline[-1], 0, len(outline) - 1
    for made in range(1, count):
        best, place, node, end = -1.0, 0, nodes[0], 0
        for p in range(made):
            chord = nodes[p + 1] - nodes[p]
            squared, worst, at = chord.real**2 + chord.imag**2, 0.0, ends[p]
            for i in range(ends[p] + 1, ends[p + 1] + 1):
                along = (outline[i] - nodes[p]) * chord.conjugate()
                if abs(along.imag) > worst and (i < ends[p + 1] or outline[i] != nodes[p + 1]):
                    worst, at = abs(along.imag), i
            if worst + EVENNESS * squared > best:
                best, place, node, end = worst + EVENNESS * squared, p, outline[at], at
                if worst < 1e-3 * squared:  # it is straight
                    node, end = nodes[p] + chord / 2, ends[p]
                    while end < ends[p + 1] and ((outline[end + 1] - node) * chord.conjugate()).real < 0:
                        end += 1
        for p in range(made, place, -1):
            nodes[p + 1], ends[p + 1] = nodes[p], ends[p]
        nodes[place + 1], ends[place + 1] = node, end
    return nodes


def _outline(halves_m: Floats, z_m: Floats, least_m: float) -> Complexes | None:
    """From the half breadth at the middle of each layer. None where the section is dry."""
    step_m, wet = z_m[1] - z_m[0], np.flatnonzero((halves_m > least_m / 10) & (z_m < -least_m))
    if not len(wet):
        return None
    own = slice(wet[0], wet[-1] + 1)
    foot_m = max(1.5 * halves_m[wet[0]] - 0.5 * halves_m[min(wet[0] + 1, len(z_m) - 1)], 0)
    keel = 1j * (z_m[wet[0]] - step_m / 2)
    sides = np.maximum([*halves_m[own], np.interp(0, z_m, halves_m)], least_m) + 1j * np.append(z_m[own], 0)
    return np.concatenate([[keel], [keel + foot_m] * int(foot_m > least_m), sides])


def wetted_sections(offsets: Offsets, sunk_m: Floats) -> tuple[Floats, Sections]:
    """Stations and sections, a dry one as a point. `sunk_m` says how far each of the hull's stations is lowered."""
    chosen = np.linspace(0, len(offsets.x_m) - 1, STATIONS).round().astype(int)
    halves_m = np.diff(offsets.areas_m2[chosen], axis=1) / (2 * (offsets.z_m[1] - offsets.z_m[0]))
    z_m, least_m = (offsets.z_m[1:] + offsets.z_m[:-1]) / 2, THINNEST * halves_m.max()
    outlines = [_outline(row, z_m - down_m, least_m) for row, down_m in zip(halves_m, sunk_m[chosen], strict=True)]
    point = least_m * np.array([-1j, 1])
    nodes = np.array([_panel(point if each is None else each, PANELS) for each in outlines])
    return offsets.x_m[chosen], Sections(nodes)
