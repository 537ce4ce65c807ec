"""A hull as it was read: with its axes, its origin, a waterline and the parts that were told from it."""

import numpy as np

from carena.geometry.convex import corners_of
from carena_gateway.reports.drawings.hull_lines import HullLines
from carena_gateway.reports.drawings.running_gear import outline_of
from carena_gateway.reports.drawings.view import View, stacked
from carena_gateway.reports.words import Words


def _axes(view: View, words: Words, lines: HullLines, axis: int) -> None:
    """An origin that lies far off is only told of."""
    mesh, reach_m = lines.mesh, view.mm(13)
    low, high = mesh.low[[0, axis]], mesh.high[[0, axis]]
    at = np.clip([0, 0], low - 2 * reach_m, high + 2 * reach_m)
    for way, name in zip(np.eye(2), (f"x, {words('bow')}", "y" if axis == 1 else "z"), strict=True):
        tip, barb = at + reach_m * way, view.mm(1) * way[::-1]
        view.line("doors", [at, tip])
        view.line("doors", [tip - view.mm(2) * way + barb, tip, tip - view.mm(2) * way - barb])
        view.label(name, tip + view.mm(1.5) * way + view.mm(2) * np.array([0, 1]), "left" if way[0] else "center")
    view.ring("doors", at, view.mm(0.8))
    view.place(words("origin, far off") if at.any() else "0", [at - view.mm(2.5)], align="right")


def _view(lines: HullLines, words: Words, axis: int, scale: float) -> View:
    view, parts, shown = View(scale), lines.mesh.parts, [0, axis]
    for outline in lines.hull_plans if axis == 1 else [lines.profile]:
        view.shape("outline", outline, "#eef2f5")
    for curve in lines.chines:
        view.line("chines", curve[:, shown])
    for part in (*parts.superstructure, *parts.gear, *parts.appendages):
        view.shape("gear", outline_of(corners_of(part)[:, shown]))
    for point in parts.flooding_edge:
        view.ring("openings", np.array([point.x_m, point.y_m, point.z_m])[shown], view.mm(0.4))
    _axes(view, words, lines, axis)
    return view


def axes_plan(lines: HullLines, words: Words, draft_m: float, scale: float) -> View:
    side, above, mesh = _view(lines, words, 2, scale), _view(lines, words, 1, scale), lines.mesh
    side.line("waterline", [(mesh.low[0] - side.mm(3), draft_m), (mesh.high[0] + side.mm(3), draft_m)])
    side.place(words("waterline"), [(mesh.high[0] + side.mm(4), draft_m)], align="left")
    for curve in lines.cut(2, draft_m) if mesh.low[2] < draft_m < mesh.high[2] else ():
        for points in (curve[:, :2], curve[:, :2] * [1, -1] + [0, 2 * mesh.middle[1]]):
            above.line("waterline", points)
    return stacked([side, above], 4)
