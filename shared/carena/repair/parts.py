"""Describes what was taken off a hull in the terms of the vessel model."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

import numpy as np
from manifold3d import CrossSection, Manifold

from carena.arrays import Floats
from carena.geometry.mesh import Mesh
from carena.models.hull_parts import FoundAppendage
from carena.models.layout import Bulwark, Deckhouse, Fixture
from carena.repair.decks import least_house_m
from carena.repair.pieces import Piece, scattered
from carena.repair.solids import mesh_of, solid_of
from carena.repair.survey import Survey, survey_of
from carena.repair.topology import area_m2

SLICES = 48
MOST_CORNERS = 16
TIER = 0.2  # the change in floor area, from one slice to the next, that starts another tier


def _box(low: Floats, high: Floats) -> dict[str, Any]:
    spans = zip(low.round(4).tolist(), np.maximum(high, low + 1e-3).round(4).tolist(), strict=True)
    return dict(zip(("x_m", "y_m", "z_m"), spans, strict=True))


def _outline(plan: CrossSection) -> list[tuple[float, float]] | None:
    """None for a rectangle."""
    corners = np.array(plan.to_polygons()[0])
    if plan.area() > 0.995 * np.ptp(corners, axis=0).prod():
        return None
    corners = corners.round(4)
    while True:
        before, after = corners - np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0) - corners
        turns_m2 = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
        if len(corners) <= 3 or (len(corners) <= MOST_CORNERS and turns_m2.min() > 1e-3 * plan.area()):
            return [(x, y) for x, y in corners.tolist()]
        corners = np.delete(corners, turns_m2.argmin(), axis=0)


def _tiers(solid: Manifold) -> Iterator[Manifold]:
    _, _, low_m, _, _, high_m = solid.bounding_box()
    levels_m = low_m + (np.arange(SLICES) + 0.5) / SLICES * (high_m - low_m)
    areas_m2 = np.array([solid.slice(z_m).hull().area() for z_m in levels_m])
    heights_m, breaks_m = np.unique(mesh_of(solid).vertices[:, 2]), list[float]()
    for k in np.flatnonzero(abs(np.diff(areas_m2)) > TIER * np.maximum(areas_m2[:-1], areas_m2[1:])):
        # The first slices may cut a sloping deck, and the last a cambered roof.
        if min(areas_m2[: k + 1].max(), areas_m2[k + 1 :].max()) > 0 and (k > 2 or areas_m2[k] > areas_m2[k + 1]):
            among_m = heights_m[(heights_m > levels_m[k]) & (heights_m < levels_m[k + 1])]
            if k < SLICES - 4 and (not breaks_m or levels_m[k] > breaks_m[-1] + 2 * (levels_m[1] - levels_m[0])):
                breaks_m.append(float(among_m.max() if len(among_m) else levels_m[k : k + 2].mean()))
    for floor_m, roof_m in pairwise([low_m, *breaks_m, high_m]):
        yield solid.trim_by_plane((0, 0, 1), floor_m + 1e-6).trim_by_plane((0, 0, -1), -roof_m)


def _deckhouse(tier: Manifold, low: Floats, high: Floats) -> Deckhouse:
    height_m = high[2] - low[2]
    lower, upper = (tier.slice(low[2] + share * height_m) for share in (0.3, 0.8))
    leans = (np.array(upper.bounds()) - lower.bounds())[[0, 2]] * [1, -1] / (0.5 * height_m)
    leans = np.clip(np.nan_to_num(leans), 0, 2.7)
    aft_deg, front_deg = np.degrees(np.arctan(leans * min(1, (high[0] - low[0]) / (leans.sum() * height_m + 1e-9))))

    def girth_m(plan: CrossSection) -> float:
        return sum(np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1).sum() for ring in plan.to_polygons())

    return Deckhouse(
        **_box(low, high),
        outline_m=_outline(tier.project().hull()),
        aft_rake_deg=round(float(aft_deg), 1),
        front_rake_deg=round(float(front_deg), 1),
        enclosed=bool(girth_m(lower) > 0.6 * girth_m(lower.hull())),
    )


def houses_and_gear(above: Manifold, hull: Survey) -> Iterator[Deckhouse | Fixture]:
    """Tier by tier. What fills little of its own profile, as a rail or a stay does, catches no wind to speak of."""
    least_m = least_house_m(hull)
    for body in above.decompose():
        if body.volume() <= 0:
            continue
        for tier in (part for whole in _tiers(body) for part in _groups(whole)):
            low, high = np.reshape(tier.bounding_box(), (2, 3))
            length_m, breadth_m, height_m = high - low
            if height_m < 0.25 * least_m:
                continue
            profile = tier.rotate((90, 0, 0)).project().area() / (length_m * height_m)
            roomy = min(length_m, breadth_m) > min(0.15 * hull.beam_m, 1.5) and height_m > least_m
            if roomy and profile > 0.25:
                yield _deckhouse(tier, low, high)
            elif profile > 0.25:
                kind: Literal["mast", "other"] = "mast" if height_m > 4 * max(length_m, breadth_m) else "other"
                yield Fixture(**_box(low, high), name="mast" if kind == "mast" else "deck gear", kind=kind)


def _groups(tier: Manifold) -> list[Manifold]:
    return [part for part in tier.decompose() if part.volume() > 0]


def bulwark_of(surface: Mesh, hull: Mesh) -> list[Bulwark]:
    """Nothing for a piece that only crosses the stern."""
    below, above = survey_of(hull), survey_of(surface, hull)
    heights_m = above.top_m.max(axis=1) - below.sheer_m
    if (standing := heights_m > 1e-3).mean() < 0.05:
        return []
    x_m = _box(np.maximum(surface.low, hull.low), np.minimum(surface.high, hull.high))["x_m"]
    return [Bulwark(x_m=x_m, height_m=round(float(np.median(heights_m[standing])), 4))]


def merged(bulwarks: list[Bulwark]) -> list[Bulwark]:
    """One for both sides, and for a plate and its cap rail."""
    kept: list[Bulwark] = []
    for each in sorted(bulwarks, key=lambda each: (each.x_m[0] - each.x_m[1], -each.height_m)):
        if not any(other.x_m[0] <= sum(each.x_m) / 2 <= other.x_m[1] for other in kept):
            kept.append(each)
    return sorted(kept, key=lambda each: each.x_m)


def appendage_of(piece: Piece, hull: Mesh, survey: Survey) -> FoundAppendage | None:
    """What shows of it outside the hull. A keel or a bulb that touches the hull stays part of it."""
    touches, volume_m3 = False, 0.0
    if piece.solid and not piece.caps:
        body = solid_of(piece.solid)
        within, beyond = body.split(solid_of(hull))
        if beyond.is_empty():
            return None
        low, high = np.reshape(beyond.bounding_box(), (2, 3))
        wetted_m2, volume_m3 = (
            (body.surface_area() + beyond.surface_area() - within.surface_area()) / 2,
            beyond.volume(),
        )
        touches = not within.is_empty() or bool(abs(survey.under(piece.surface.middle[None])[0] - high[2]) < 1e-6)
    else:
        points = scattered(piece.surface)
        outside = points[:, 2] < survey.under(points)
        low, high = piece.surface.low, np.append(piece.surface.high[:2], points[outside, 2].max(initial=-1e4))
        wetted_m2 = area_m2(piece.surface) * outside.mean() * (1 if piece.solid else 2)
        volume_m3 = piece.volume_m3 * outside.mean()
    if wetted_m2 < 2e-4 * area_m2(hull):
        return None
    length_m, breadth_m, height_m = high - low
    fin, aft = breadth_m < 0.35 * min(length_m, height_m), high[0] < survey.low[0] + 0.2 * survey.length_m
    kind: Literal["keel", "rudder", "other"] = "other"
    if fin and aft and length_m < 2 * height_m:
        kind = "rudder"
    elif breadth_m < 0.35 * min(length_m, survey.beam_m) and (fin or length_m > 0.3 * survey.length_m):
        kind = "keel"
    return FoundAppendage(
        **_box(low, high),
        kind=kind,
        wetted_area_m2=float(f"{wetted_m2:.5g}"),
        volume_m3=float(f"{volume_m3:.5g}"),
        in_hull=touches and (kind == "keel" or (kind == "other" and volume_m3 > 0.003 * hull.volume_m3)),
    )
