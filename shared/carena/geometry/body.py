"""A solid prepared for fast, exact cuts by a plane.

Triangles are ordered in a tree of bounding boxes, with running sums of their volume moments. A cut takes each
box that lies wholly under the plane from the sums, and visits only the leaves near the plane. A leaf's triangles
lie side by side and are cut with no branch, so the processor takes several at once.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats, Integers, compiled
from carena.geometry.mesh import Mesh

LEAF = 16  # triangles in a leaf of the tree
# Rows of a leaf, after the nine of its corners. Hull has a weight of 1, and a flooded space minus its permeability.
_WEIGHT, _SKIN, _ROWS = 9, 10, 11

# Columns of the running sums, for corners a, b, c with N = (b - a) × (c - a), s = a + b + c and D = a·N.
_D, _N, _DS, _NS, _AREA, _SUMS = 0, 1, 4, 7, 16, 17

# What `cut` writes. Moments are about the body's origin; u and v are the plane's own forward and port axes.
VOLUME, MOMENT_X, MOMENT_Y, MOMENT_Z, WETTED, AREA, AREA_U, AREA_V, AREA_UU, AREA_VV, AREA_UV = range(11)
CUT_SIZE, _DIVISORS = 11, (6, 24, 24, 24, 1, 2, 6, 6, 12, 12, 24)

Vector = tuple[float, float, float]


class Body(NamedTuple):
    """A tuple of arrays, so that compiled code can take it whole. All coordinates are from `origin`."""

    origin: Floats
    leaves: Floats  # (n, _ROWS · LEAF), in the tree's order
    sums: Floats  # (n + 1, _SUMS)
    boxes: Floats  # (nodes, 6): centre and half extents; node i has children 2i and 2i + 1
    volume_m3: float


def prepare(parts: Sequence[tuple[Floats, float]]) -> Body:
    """A body from closed surfaces, each given as its triangles and the weight that its volume counts with."""
    triangles = np.concatenate([part for part, _ in parts])
    weights = np.concatenate([np.full(len(part), float(weight)) for part, weight in parts])
    if not len(triangles):
        return Body(np.zeros(3), np.zeros((0, _ROWS * LEAF)), np.zeros((1, _SUMS)), np.zeros((2, 6)), 0.0)
    order = _tree_order(triangles, width := 1 << ((len(triangles) - 1) // LEAF).bit_length())
    triangles, weights = triangles.take(order, axis=0), weights.take(order)
    boxes = _boxes(triangles, width)
    origin = boxes[1, :3].copy()
    boxes[:, :3] -= origin
    leaves, sums = _leaves_and_sums(triangles, weights, origin)
    return Body(origin, leaves, sums, boxes, float(sums[-1, _D] / 6))


def extents_m(body: Body) -> Floats:
    corners = body.leaves.reshape(-1, _ROWS, LEAF)[:, :_WEIGHT].reshape(-1, 3, LEAF)
    return np.asarray(np.ptp(corners, axis=(0, 2)))


@lru_cache(maxsize=16)
def body_of(mesh: Mesh) -> Body:
    return prepare([(mesh.triangles, 1.0)])


@compiled
def _select(centres: Floats, order: Integers, axis: int, first: int, last: int, middle: int) -> None:
    """Hoare's selection: no row from `first` up to `middle` lies further along the axis than one from there on."""
    while first < last:
        pivot, i, j = centres[middle, axis], first, last
        while i <= j:
            while centres[i, axis] < pivot:
                i += 1
            while centres[j, axis] > pivot:
                j -= 1
            if i <= j:
                order[i], order[j] = order[j], order[i]
                for k in range(3):
                    centres[i, k], centres[j, k] = centres[j, k], centres[i, k]
                i, j = i + 1, j - 1
        if j < middle:
            first = i
        if middle < i:
            last = j


@compiled
def _tree_order(triangles: Floats, leaves: int) -> Integers:
    """Halve each node's triangles across their widest spread, one level of the tree at a time."""
    count, size = len(triangles), leaves * LEAF
    order, centres = np.arange(count), np.empty((count, 3))
    for t in range(count):
        for k in range(3):
            centres[t, k] = triangles[t, 0, k] + triangles[t, 1, k] + triangles[t, 2, k]
    while size > LEAF:
        for first in range(0, count - size // 2, size):
            last, widest, spread = min(first + size, count) - 1, 0, 0.0
            for k in range(3):
                low = high = centres[first, k]
                for t in range(first, last + 1, 1 + size // 32):
                    low, high = min(low, centres[t, k]), max(high, centres[t, k])
                if high - low > spread:
                    widest, spread = k, high - low
            _select(centres, order, widest, first, last, first + size // 2)
        size //= 2
    return order


@compiled
def _leaves_and_sums(triangles: Floats, weights: Floats, origin: Floats) -> tuple[Floats, Floats]:
    """The last leaf is filled up with copies of the last triangle, which weigh nothing."""
    count, start = (len(triangles) - 1) // LEAF + 1, (origin[0], origin[1], origin[2])
    leaves, sums = np.empty((count, _ROWS * LEAF)), np.zeros((count + 1, _SUMS))
    for leaf in range(count):
        for i in range(_SUMS):
            sums[leaf + 1, i] = sums[leaf, i]
        for lane in range(LEAF):
            t = min(leaf * LEAF + lane, len(triangles) - 1)
            (a, b, c), weight = corners_at(triangles, t), weights[t] * (t == leaf * LEAF + lane)
            a, b, c = _minus(a, start), _minus(b, start), _minus(c, start)
            normal = _cross(_minus(b, a), _minus(c, a))
            determinant, skin = weight * _dot(a, normal), np.sqrt(_dot(normal, normal)) / 2 if weight > 0 else 0.0
            for row, value in enumerate((*a, *b, *c, weight, skin)):
                leaves[leaf, row * LEAF + lane] = value
            sums[leaf + 1, _D] += determinant
            sums[leaf + 1, _AREA] += skin
            for i in range(3):
                sums[leaf + 1, _N + i] += weight * normal[i]
                sums[leaf + 1, _DS + i] += determinant * (a[i] + b[i] + c[i])
                for j in range(3):
                    sums[leaf + 1, _NS + 3 * i + j] += weight * normal[i] * (a[j] + b[j] + c[j])
    return leaves, sums


@compiled
def _boxes(triangles: Floats, leaves: int) -> Floats:
    boxes, last = np.zeros((2 * leaves, 6)), len(triangles) - 1
    for node in range(2 * leaves - 1, 0, -1):
        for k in range(3):
            low, high = np.inf, -np.inf
            if node < leaves:
                low = min(boxes[2 * node, k], boxes[2 * node + 1, k])
                high = max(boxes[2 * node, k + 3], boxes[2 * node + 1, k + 3])
            else:  # the spare leaves repeat the last triangle, which widens no box
                for t in range((node - leaves) * LEAF, (node - leaves + 1) * LEAF):
                    for i in range(3):
                        low, high = min(low, triangles[min(t, last), i, k]), max(high, triangles[min(t, last), i, k])
            boxes[node, k], boxes[node, k + 3] = low, high
    slack = 0.0  # it sends every triangle that touches the plane to the exact test
    for k in range(6):
        slack = max(slack, 1e-12 * abs(boxes[1, k]))
    for node in range(2 * leaves):
        for k in range(3):
            low, high = boxes[node, k], boxes[node, k + 3]
            boxes[node, k], boxes[node, k + 3] = (low + high) / 2, (high - low) / 2 + slack
    return boxes


@compiled
def corners_at(triangles: Floats, t: int) -> tuple[Vector, Vector, Vector]:
    return (
        (triangles[t, 0, 0], triangles[t, 0, 1], triangles[t, 0, 2]),
        (triangles[t, 1, 0], triangles[t, 1, 1], triangles[t, 1, 2]),
        (triangles[t, 2, 0], triangles[t, 2, 1], triangles[t, 2, 2]),
    )


@compiled
def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@compiled
def _minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@compiled
def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@compiled
def _between(a: Vector, b: Vector, share: float) -> Vector:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])


@compiled
def axes(heel: float, trim: float) -> tuple[Vector, Vector, Vector]:
    """The level forward, level port and upward directions in the hull's axes; angles in radians."""
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    return (
        (cos_trim, -sin_heel * sin_trim, -cos_heel * sin_trim),
        (0.0, cos_heel, -sin_heel),
        (sin_trim, sin_heel * cos_trim, cos_heel * cos_trim),
    )


@compiled
def _cut_leaf(leaf: Floats, forward: Vector, port: Vector, up: Vector, level: float, lanes: Floats) -> None:
    """Adds each triangle's part of what `cut` writes to a lane of its own; the divisors are left to `cut`."""
    apex = (level * up[0], level * up[1], level * up[2])
    for t in range(LEAF):
        a = leaf[t], leaf[LEAF + t], leaf[2 * LEAF + t]
        b = leaf[3 * LEAF + t], leaf[4 * LEAF + t], leaf[5 * LEAF + t]
        c = leaf[6 * LEAF + t], leaf[7 * LEAF + t], leaf[8 * LEAF + t]
        ha, hb, hc, weight = _dot(a, up) - level, _dot(b, up) - level, _dot(c, up) - level, leaf[_WEIGHT * LEAF + t]
        cone = weight * _dot(_minus(a, apex), _cross(_minus(b, a), _minus(c, a)))
        under_a, under_b, under_c = ha < 0, hb < 0, hc < 0
        whole = 1.0 if (under_a & under_b) | (under_b & under_c) | (under_a & under_c) else 0.0
        crossed = (under_a != under_b) | (under_a != under_c)
        if under_a == under_b:  # turn until a is the corner alone on its side
            a, b, c, ha, hb, hc = c, a, b, hc, ha, hb
        elif under_a == under_c:
            a, b, c, ha, hb, hc = b, c, a, hb, hc, ha
        to_b, to_c = ha / (ha - hb) if crossed else 0.0, ha / (ha - hc) if crossed else 0.0
        # That corner's piece is added, or taken away from the whole triangle.
        p, q, sign = _between(a, b, to_b), _between(a, c, to_c), 1 - 2 * whole
        piece = sign * to_b * to_c
        lanes[VOLUME * LEAF + t] += cone * (whole + piece)
        lanes[MOMENT_X * LEAF + t] += cone * (whole * (a[0] + b[0] + c[0]) + piece * (a[0] + p[0] + q[0]))
        lanes[MOMENT_Y * LEAF + t] += cone * (whole * (a[1] + b[1] + c[1]) + piece * (a[1] + p[1] + q[1]))
        lanes[MOMENT_Z * LEAF + t] += cone * (whole * (a[2] + b[2] + c[2]) + piece * (a[2] + p[2] + q[2]))
        lanes[WETTED * LEAF + t] += leaf[_SKIN * LEAF + t] * (whole + piece)
        # Green's theorem for one edge of the waterplane's outline. With no crossing, p and q are one point.
        u0, v0, u1, v1 = _dot(q, forward), _dot(q, port), _dot(p, forward), _dot(p, port)
        part = sign * weight * (u0 * v1 - u1 * v0)
        lanes[AREA * LEAF + t] += part
        lanes[AREA_U * LEAF + t] += part * (u0 + u1)
        lanes[AREA_V * LEAF + t] += part * (v0 + v1)
        lanes[AREA_UU * LEAF + t] += part * (u0 * (u0 + u1) + u1 * u1)
        lanes[AREA_VV * LEAF + t] += part * (v0 * (v0 + v1) + v1 * v1)
        lanes[AREA_UV * LEAF + t] += part * (u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1))


@compiled
def cut(body: Body, heel: float, trim: float, level: float, out: Floats) -> None:
    """Measure what lies under the plane up·p = level. A corner on the plane counts as above it.

    Every tetrahedron has its apex on the plane, so the waterplane itself adds no volume and needs no triangles.
    """
    forward, port, up = axes(heel, trim)
    apex = (level * up[0], level * up[1], level * up[2])
    leaves, sums, boxes = body.leaves, body.sums, body.boxes
    width, count = len(boxes) // 2, len(leaves)
    whole, lanes, node, span = np.zeros(_SUMS), np.zeros(CUT_SIZE * LEAF), 1, width
    while node:
        first = min(node * span - width, count)
        last = min(first + span, count)
        height = up[0] * boxes[node, 0] + up[1] * boxes[node, 1] + up[2] * boxes[node, 2] - level
        reach = abs(up[0]) * boxes[node, 3] + abs(up[1]) * boxes[node, 4] + abs(up[2]) * boxes[node, 5]
        if height + reach < 0:
            for i in range(_SUMS):
                whole[i] += sums[last, i] - sums[first, i]
        elif height - reach < 0 and first < last:
            if span > 1:
                node, span = 2 * node, span >> 1
                continue
            _cut_leaf(leaves[first], forward, port, up, level, lanes)
        while node & 1:  # climb to the next box not yet seen
            node, span = node >> 1, span * 2
        node += node > 0
    for i, divisor in enumerate(_DIVISORS):
        total = 0.0
        for t in range(LEAF):
            total += lanes[i * LEAF + t]
        out[i] = total / divisor
    for j in range(3):
        out[MOMENT_X + j] += out[VOLUME] * apex[j] / 4

    volume = (whole[_D] - _dot(apex, (whole[_N], whole[_N + 1], whole[_N + 2]))) / 6
    out[VOLUME] += volume
    out[WETTED] += whole[_AREA]
    for j in range(3):
        shifted = whole[_DS + j] - _dot(apex, (whole[_NS + j], whole[_NS + 3 + j], whole[_NS + 6 + j]))
        out[MOMENT_X + j] += shifted / 24 + volume * apex[j] / 4
