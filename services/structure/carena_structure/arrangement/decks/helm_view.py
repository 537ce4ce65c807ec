"""What the helm sees: to the sides past what stands at eye level, and ahead over all that is lower."""

import math
from collections.abc import Iterator, Sequence

from carena.checks import arrangement as asks
from carena.models.base import Point
from carena.models.findings import Check, Clause, at_least
from carena.models.layout import Bulwark, Deckhouse, Fixture
from carena_structure.arrangement.decks.floors import Patch, Rectangle, length_at
from carena_structure.arrangement.decks.seating_rules import HEADROOM_M, SEATING
from carena_structure.hull_strips import Strips

EYE_M, HELM_VIEW_DEG = 1.6, 60
BLIND_LENGTHS, DRAFT_SHARE = 2, 0.4  # the layout is made before the draft is known
AHEAD = Clause(rule="SOLAS V/22, ES-TRIN 7.02", clause="view ahead", unverified=True)
Crest = tuple[float, float]  # x and z


def hull_ahead(lines: Strips, bulwarks: Sequence[Bulwark]) -> list[Crest]:
    crests = []
    for x_m, z_m in zip(lines.x_m.tolist(), lines.deck_z_m.tolist(), strict=True):
        plating = (each.height_m for each in bulwarks if each.x_m[0] <= x_m <= each.x_m[1])
        crests.append((x_m, z_m + max(plating, default=0)))
    return crests


def crests_ahead(
    lines: Strips, helm: Point, houses: Sequence[Deckhouse], fixtures: Sequence[Fixture], bulwarks: Sequence[Bulwark]
) -> list[Crest]:
    """Houses at eye level are left to the view to the sides."""
    roofs = [(each, length_at(each, each.z_m[1] - each.z_m[0])[1]) for each in houses if each.z_m[1] <= helm.z_m]
    gear = [(each, each.x_m[1]) for each in fixtures if each.kind not in ("mast", "engine")]
    ahead = [(x_m, each.z_m[1]) for each, x_m in (*roofs, *gear) if each.y_m[0] - 0.5 <= helm.y_m <= each.y_m[1] + 0.5]
    return hull_ahead(lines, bulwarks) + ahead


def eye_needed_m(lines: Strips, helm_x_m: float, crests: Sequence[Crest]) -> float:
    """The lowest eye, above z = 0, that sees the water two lengths ahead of the bow."""
    water_m, seen_m = lines.base_m + DRAFT_SHARE * (lines.deck_m - lines.base_m), lines.at(1 + BLIND_LENGTHS)
    rises = ((z_m - water_m) * (seen_m - helm_x_m) / (seen_m - x_m) for x_m, z_m in crests if helm_x_m < x_m < seen_m)
    return water_m + max(rises, default=0)


def helm_view_deg(helm: Point, blocks: Sequence[Rectangle]) -> float:
    """The bearing, to either side, of the first thing that stands in the way."""
    bearings = [90.0]
    for (aft_m, fore_m), (starboard_m, port_m) in ((each.x_m, each.y_m) for each in blocks):
        if fore_m > helm.x_m and not (aft_m <= helm.x_m and starboard_m <= helm.y_m <= port_m):
            aside_m = max(starboard_m - helm.y_m, helm.y_m - port_m, 0)
            bearings.append(math.degrees(math.atan2(aside_m, fore_m - helm.x_m)))
    return min(bearings)


def checks(
    lines: Strips, helm: Point, houses: Sequence[Deckhouse], spaces: Sequence[Patch], crests: Sequence[Crest]
) -> Iterator[Check]:
    blocks: list[Rectangle] = [each for each in houses if each.enclosed and each.z_m[0] < helm.z_m < each.z_m[1]]
    blocks += [each for each in spaces if each.kind in ("toilet", "cabin") and 0 < helm.z_m - each.floor_m < HEADROOM_M]
    yield at_least(asks.HELM_VIEW, helm_view_deg(helm, blocks), HELM_VIEW_DEG, unit="deg", clause=SEATING)
    if any(each.kind == "wheelhouse" for each in spaces):
        eye_m, needed_m = (round(z_m - lines.base_m, 4) for z_m in (helm.z_m, eye_needed_m(lines, helm.x_m, crests)))
        yield at_least(asks.EYE_HEIGHT, eye_m, needed_m, unit="m", clause=AHEAD)
