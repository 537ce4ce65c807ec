"""A solid prepared for fast, exact cuts by a plane.

Triangles are ordered in a tree of bounding boxes, with running sums of their volume moments. A cut takes each
box that lies wholly under the plane from the sums, and visits only the triangles near the plane.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats, Integers, compiled
from carena.geometry.mesh import Mesh

LEAF = 4  # triangles in a leaf of the tree

# Columns of the running sums, for corners a, b, c with N = (b - a) × (c - a), s = a + b + c and D = a·N.
_D, _N, _DS, _NS, _AREA, _SUMS = 0, 1, 4, 7, 16, 17

# What `cut` writes. Moments are about the body's origin; u and v are the plane's own forward and port axes.
VOLUME, MOMENT_X, MOMENT_Y, MOMENT_Z, WETTED, AREA, AREA_U, AREA_V, AREA_UU, AREA_VV, AREA_UV = range(11)
CUT_SIZE = 11


class Body(NamedTuple):
    """A tuple of arrays, so that compiled code can take it whole. All coordinates are from `origin`."""

    origin: Floats
    triangles: Floats  # (n, 3, 3), in the tree's order
    weights: Floats  # 1 for hull; minus the permeability for a flooded space
    sums: Floats  # (n + 1, _SUMS)
    boxes: Floats  # (nodes, 6): centre and half extents; node i has children 2i and 2i + 1
    volume_m3: float


def prepare(parts: Sequence[tuple[Floats, float]]) -> Body:
    """A body from closed surfaces, each given as its triangles and the weight that its volume counts with."""
    triangles = np.concatenate([part for part, _ in parts])
    weights = np.concatenate([np.full(len(part), float(weight)) for part, weight in parts])
    if not len(triangles):
        return Body(np.zeros(3), triangles, weights, np.zeros((1, _SUMS)), np.zeros((2, 6)), 0.0)
    leaves = 1 << ((len(triangles) - 1) // LEAF).bit_length()
    order = _tree_order(triangles, leaves)
    triangles, weights = triangles.take(order, axis=0), weights.take(order)
    boxes = _boxes(triangles, leaves)
    origin = boxes[1, :3].copy()
    triangles.reshape(-1, 9)[:] -= np.concatenate((origin, origin, origin))
    boxes[:, :3] -= origin
    sums = _running_sums(triangles, weights)
    return Body(origin, triangles, weights, sums, boxes, float(sums[-1, _D] / 6))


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
def _running_sums(triangles: Floats, weights: Floats) -> Floats:
    sums = np.zeros((len(triangles) + 1, _SUMS))
    for t in range(len(triangles)):
        a, b, c = _corner(triangles, t, 0), _corner(triangles, t, 1), _corner(triangles, t, 2)
        normal, weight = _cross(_minus(b, a), _minus(c, a)), weights[t]
        determinant = weight * _dot(a, normal)
        sums[t + 1, _D] = determinant
        sums[t + 1, _AREA] = np.sqrt(_dot(normal, normal)) / 2 if weight > 0 else 0.0
        for i in range(3):
            sums[t + 1, _N + i] = weight * normal[i]
            sums[t + 1, _DS + i] = determinant * (a[i] + b[i] + c[i])
            for j in range(3):
                sums[t + 1, _NS + 3 * i + j] = weight * normal[i] * (a[j] + b[j] + c[j])
        for i in range(_SUMS):
            sums[t + 1, i] += sums[t, i]
    return sums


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


Vector = tuple[float, float, float]


@compiled
def _corner(triangles: Floats, t: int, i: int) -> Vector:
    return triangles[t, i, 0], triangles[t, i, 1], triangles[t, i, 2]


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
def cut(body: Body, heel: float, trim: float, level: float, out: Floats) -> None:
    """Measure what lies under the plane up·p = level. A corner on the plane counts as above it.

    Every tetrahedron has its apex on the plane, so the waterplane itself adds no volume and needs no triangles.
    """
    forward, port, up = axes(heel, trim)
    apex = (level * up[0], level * up[1], level * up[2])
    triangles, weights, sums, boxes = body.triangles, body.weights, body.sums, body.boxes
    leaves, count = len(boxes) // 2, len(triangles)
    whole, start, end = np.zeros(_SUMS), 0, 0  # a run of triangles that count whole is added once it has ended
    cone = cone_x = cone_y = cone_z = wetted = area = area_u = area_v = area_uu = area_vv = area_uv = 0.0
    node, span = 1, leaves
    while node:
        first = min((node * span - leaves) * LEAF, count)
        last = min(first + span * LEAF, count)
        height = up[0] * boxes[node, 0] + up[1] * boxes[node, 1] + up[2] * boxes[node, 2] - level
        reach = abs(up[0]) * boxes[node, 3] + abs(up[1]) * boxes[node, 4] + abs(up[2]) * boxes[node, 5]
        if height + reach < 0:
            if first > end:
                for i in range(_SUMS):
                    whole[i] += sums[end, i] - sums[start, i]
                start = first
            end = last
        elif height - reach < 0 and first < last:
            if span > 1:
                node, span = 2 * node, span >> 1
                continue
            for t in range(first, last):
                a = triangles[t, 0, 0], triangles[t, 0, 1], triangles[t, 0, 2]
                b = triangles[t, 1, 0], triangles[t, 1, 1], triangles[t, 1, 2]
                c = triangles[t, 2, 0], triangles[t, 2, 1], triangles[t, 2, 2]
                ha, hb, hc = _dot(a, up) - level, _dot(b, up) - level, _dot(c, up) - level
                under = (ha < 0) + (hb < 0) + (hc < 0)
                if under >= 2:
                    if t > end:
                        for i in range(_SUMS):
                            whole[i] += sums[end, i] - sums[start, i]
                        start = t
                    end = t + 1
                if under == 0 or under == 3:
                    continue
                while (ha < 0) != (under == 1):  # turn until a is the corner alone on its side
                    a, b, c, ha, hb, hc = b, c, a, hb, hc, ha
                p, q = _between(a, b, ha / (ha - hb)), _between(a, c, ha / (ha - hc))
                sign = 1.0 if under == 1 else -1.0
                # The tetrahedron from the apex to that corner's piece is added, or taken away.
                normal, weight = _cross(_minus(p, a), _minus(q, a)), sign * weights[t]
                part = weight * _dot(_minus(a, apex), normal)
                cone, cone_x = cone + part, cone_x + part * (a[0] + p[0] + q[0])
                cone_y, cone_z = cone_y + part * (a[1] + p[1] + q[1]), cone_z + part * (a[2] + p[2] + q[2])
                wetted += sign * (weights[t] > 0) * np.sqrt(_dot(normal, normal))
                # Green's theorem for one edge of the waterplane's outline.
                u0, v0, u1, v1 = _dot(q, forward), _dot(q, port), _dot(p, forward), _dot(p, port)
                part = weight * (u0 * v1 - u1 * v0)
                area, area_u, area_v = area + part, area_u + part * (u0 + u1), area_v + part * (v0 + v1)
                area_uu += part * (u0 * u0 + u0 * u1 + u1 * u1)
                area_vv += part * (v0 * v0 + v0 * v1 + v1 * v1)
                area_uv += part * (2 * u0 * v0 + u0 * v1 + u1 * v0 + 2 * u1 * v1)
        while node & 1:  # climb to the next box not yet seen
            node, span = node >> 1, span * 2
        node += node > 0
    for i in range(_SUMS):
        whole[i] += sums[end, i] - sums[start, i]
    out[VOLUME], out[WETTED], out[AREA], out[AREA_U], out[AREA_V] = (
        cone / 6,
        wetted / 2,
        area / 2,
        area_u / 6,
        area_v / 6,
    )
    out[AREA_UU], out[AREA_VV], out[AREA_UV] = area_uu / 12, area_vv / 12, area_uv / 24
    for j, moment in enumerate((cone_x, cone_y, cone_z)):
        out[MOMENT_X + j] = (moment + cone * apex[j]) / 24

    volume = (whole[_D] - _dot(apex, (whole[_N], whole[_N + 1], whole[_N + 2]))) / 6
    out[VOLUME] += volume
    out[WETTED] += whole[_AREA]
    for j in range(3):
        shifted = whole[_DS + j] - _dot(apex, (whole[_NS + j], whole[_NS + 3 + j], whole[_NS + 6 + j]))
        out[MOMENT_X + j] += shifted / 24 + volume * apex[j] / 4
