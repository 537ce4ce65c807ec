"""What each separate piece of a file is, by its size and by where it lies on the hull."""

from collections import defaultdict
from typing import Literal

import numpy as np

from carena.errors import InputError
from carena.repair.decks import BRIDGE_M, CABIN_M, END, FLUSH, TALL, least_house_m
from carena.repair.pieces import Piece, scattered
from carena.repair.solids import side_by_side
from carena.repair.survey import Survey, survey_of
from carena.repair.topology import area_m2

Role = Literal["hull", "house", "bulwark", "appendage", "inner", "fitting"]
SMALL = 0.02  # of the box round the hull


def _box_m3(piece: Piece) -> float:
    return float(piece.surface.extents.prod())


def _floating(pieces: list[Piece]) -> list[Piece]:
    """The large bodies that reach lowest. Keels, frames and masts are too small or too thin to be among them."""
    if not (solids := [piece for piece in pieces if piece.solid]):
        raise InputError("The file holds no surface that encloses a hull.")
    most_m3, most_m2 = max(map(_box_m3, solids)), max(area_m2(piece.surface) for piece in solids)
    large = [
        piece
        for piece in solids
        if _box_m3(piece) > 0.03 * most_m3
        and area_m2(piece.surface) > 0.1 * most_m2
        and piece.surface.extents[1] > 0.2 * piece.surface.extents[2]
    ] or [max(solids, key=_box_m3)]
    lowest = min(large, key=lambda piece: (piece.surface.low[2], -_box_m3(piece))).surface
    level = [piece for piece in large if piece.surface.low[2] <= lowest.low[2] + 0.02 * lowest.extents[2]]
    return [piece for piece in level if area_m2(piece.surface) > 0.5 * max(area_m2(each.surface) for each in level)]


def _spans_hulls(piece: Piece, hull: Survey) -> bool:
    """Whether it is a bridge deck: a low body over open water with a hull on either side."""
    surface = piece.surface
    (i,), (j,) = hull.cell(surface.middle[None])
    return bool(
        not hull.covered[i, j]
        and hull.covered[i, :j].any()
        and hull.covered[i, j:].any()
        and surface.extents[0] > 0.2 * hull.length_m
        and surface.extents[1] > 0.2 * hull.beam_m
        and surface.high[2] - hull.sheer_m[i] < BRIDGE_M
    )


def _standing(piece: Piece, hull: Survey, rise_m: float, thin: bool) -> Role:
    """Of a piece that rises above the deck."""
    surface, points = piece.surface, scattered(piece.surface)
    i, _ = hull.cell(points)
    bow, stern = (
        surface.high[0] > hull.high[0] - END * hull.length_m,
        surface.low[0] < hull.low[0] + END * hull.length_m,
    )
    if thin:
        inset_m = np.minimum(points[:, 1] - hull.sides_m[0, i], hull.sides_m[1, i] - points[:, 1])
        inset_m = np.minimum(inset_m, np.minimum(points[:, 0] - hull.low[0], hull.high[0] - points[:, 0]))
        plated = (
            area_m2(surface) > (1.4 if piece.roofed or not piece.caps else 0.7) * surface.extents[:2].max() * rise_m
        )
        if np.mean(inset_m < 0.08 * hull.beam_m) > 0.8 and (plated or not piece.solid):
            sides = piece.solid and rise_m > hull.depth_m and surface.extents[:2].max() > 0.5 * hull.beam_m
            return "hull" if sides else "bulwark"
    if not piece.solid:
        return "fitting"
    flush = surface.extents[1] > (1 - 2 * FLUSH) * np.max(hull.sides_m[1, i] - hull.sides_m[0, i])
    cabin_aft = rise_m > max(CABIN_M, TALL * hull.depth_m)
    return "hull" if flush and not thin and (bow or (stern and not cabin_aft)) else "house"


def _role(piece: Piece, hull: Survey, plating_m2: float) -> Role:
    """`plating_m2` is the area of a hull that is a mere shell, which other plates may finish."""
    surface, points = piece.surface, scattered(piece.surface)
    if piece.solid and _spans_hulls(piece, hull):
        return "hull"
    cell = hull.cell(points)
    deck_m = np.maximum(hull.sheer_m[cell[0]], hull.top_m[cell])
    rise_m = float(np.quantile(points[:, 2] - deck_m, 0.98))
    outside = points[:, 2] < hull.under(points) - 0.01 * hull.depth_m
    wet = outside & (points[:, 2] < hull.low[2] + 0.5 * hull.depth_m)
    small = piece.volume_m3 < SMALL * hull.length_m * hull.beam_m * hull.depth_m
    _, breadth_m, height_m = surface.extents
    float_like = (
        surface.extents[0] > 0.25 * hull.length_m
        and piece.thickness_m > 0.1 * max(breadth_m, height_m, 0.5 * hull.depth_m)
        and not hull.low[1] < surface.middle[1] < hull.high[1]
    )
    if float_like and outside.mean() > 0.5 and surface.low[2] < hull.low[2] + hull.depth_m:
        return "hull"
    plate = bool(piece.solid) and 0 < 0.02 * plating_m2 < area_m2(surface)
    if wet.mean() > 0.15:
        hangs = surface.low[2] < hull.low[2] or min(breadth_m, height_m) < 0.3 * hull.depth_m
        return "appendage" if small and (hangs or not plate) else "hull"
    if rise_m > 0.5 * least_house_m(hull):
        thin = piece.thickness_m < 0.15 * rise_m and (small or rise_m > 5 * hull.depth_m)
        return _standing(piece, hull, rise_m, thin or not piece.roofed)
    if plate or (not small and (outside.mean() > 0.05 or rise_m > 0) and piece.roofed):
        return "hull"
    return "inner" if not piece.solid or (outside.mean() < 0.15 and rise_m < 0.02 * hull.depth_m) else "fitting"


def roles_of(pieces: list[Piece]) -> dict[Role, list[Piece]]:
    """The hull grows from the keel upward, and each piece is judged against what lies under it."""
    roles: dict[Role, list[Piece]] = defaultdict(list)
    roles["hull"] = _floating(pieces)
    rest, surveyed = [piece for piece in pieces if piece not in roles["hull"]], 0
    most_m3 = max(map(_box_m3, pieces))
    for piece in sorted(rest, key=lambda piece: (_box_m3(piece) < 0.03 * most_m3, piece.surface.low[2])):
        if surveyed < len(roles["hull"]):
            whole = side_by_side([each.solid for each in roles["hull"] if each.solid])
            hull, surveyed = survey_of(whole), len(roles["hull"])
            shell = 2 * whole.volume_m3 / area_m2(whole) < 0.03 * hull.beam_m
            plating_m2 = area_m2(whole) * (shell and hull.covered.mean() > 0.5)
        roles[_role(piece, hull, plating_m2)].append(piece)
    return roles
