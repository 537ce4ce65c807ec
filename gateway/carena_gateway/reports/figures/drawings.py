"""The lines plan and the midship section."""

import numpy as np

from carena.arrays import Floats
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import Y, Z, envelope, polylines, section, station
from carena.geometry.shapes import hull_mesh
from carena.models.hull import Catamaran, Hull
from carena.models.outcome import DesignOutcome
from carena_gateway.reports.figures.sheets import Layer, Sheet
from carena_gateway.reports.words import Words

STATIONS, WATERLINES, BUTTOCKS = 10, 6, 4


def _cut(sheet: Sheet, layer: Layer, segments: Floats, mesh: Mesh) -> None:
    for line in polylines(segments, 1e-4 * mesh.extents[0]):
        sheet.line(layer, line)


def silhouette(mesh: Mesh, axis: int) -> Floats:
    """A closed line in x and the other axis."""
    x_m = mesh.middle[0] - np.cos(np.linspace(1e-3, np.pi - 1e-3, 120)) * mesh.extents[0] / 2
    low, high = (bound[np.isfinite(bound[:, 0])][:, [0, axis]] for bound in envelope(mesh, x_m))
    return np.vstack([low, high[::-1], low[:1]])


def _half(segments: Floats, axis: int, side: float) -> Floats:
    """What lies to one side of zero, with the segments that cross it cut short."""
    kept = segments[(side * segments[:, :, axis] > 1e-9).any(axis=1)].copy()
    for end in (0, 1):
        over = side * kept[:, end, axis] < 0
        a, b = kept[over, end], kept[over, 1 - end]
        kept[over, end] = a + (b - a) * (a[:, axis] / (a[:, axis] - b[:, axis]))[:, None]
    return kept


def _one_hull(hull: Hull) -> Mesh:
    mesh = hull_mesh(hull.demihull if isinstance(hull, Catamaran) else hull)
    return mesh.moved(y_m=-mesh.middle[1])


def body_plan(words: Words, hull: Hull, draft_m: float) -> Sheet:
    """Alone, so that it can be drawn larger."""
    mesh, sheet = _one_hull(hull), Sheet(aspect=2)
    _body_plan(sheet, words, mesh, draft_m, 0.08 * mesh.extents[1:].max())
    sheet.scale_bar(words)
    return sheet


def lines_plan(words: Words, hull: Hull, draft_m: float, *, body: bool = True) -> Sheet:
    mesh, sheet = _one_hull(hull), Sheet()
    (aft, _, keel), (fore, half, top), gap = mesh.low, mesh.high, 0.035 * mesh.extents[0]
    stations_m, waterlines_m = np.linspace(aft, fore, STATIONS + 1), np.linspace(keel, top, WATERLINES + 1)[1:-1]
    buttocks_m = np.linspace(0, half, BUTTOCKS + 1)[1:-1]

    sheet.label(words("Profile"), aft, top + gap / 2, "left")
    for number, x_m in enumerate(stations_m):
        sheet.line("grid", [(x_m, keel), (x_m, top)])
        sheet.label(str(number), x_m, keel - gap / 2)
    for z_m in waterlines_m:
        sheet.line("grid", [(aft, z_m), (fore, z_m)])
    for y_m in buttocks_m:
        _cut(sheet, "lines", section(mesh.triangles, Y, y_m)[:, :, [0, 2]], mesh)
    sheet.line("outline", silhouette(mesh, 2))
    sheet.line("waterline", [(aft, draft_m), (fore, draft_m)])

    sheet.origin = (0, keel - 2 * gap - half)
    sheet.label(words("Half-breadths"), aft, half + gap / 2, "left")
    for line in [
        *([(x_m, 0), (x_m, half)] for x_m in stations_m),
        *([(aft, y_m), (fore, y_m)] for y_m in (0, *buttocks_m)),
    ]:
        sheet.line("grid", line)
    for z_m in (*waterlines_m, draft_m):
        _cut(
            sheet,
            "waterline" if z_m == draft_m else "lines",
            _half(section(mesh.triangles, Z, z_m)[:, :, :2], 1, 1),
            mesh,
        )
    sheet.line("outline", np.maximum(silhouette(mesh, 1), [-np.inf, 0]))

    if body:
        sheet.origin = (mesh.middle[0], sheet.origin[1] - 1.5 * gap - top)
        _body_plan(sheet, words, mesh, draft_m, gap)
    sheet.scale_bar(words)
    return sheet


def _body_plan(sheet: Sheet, words: Words, mesh: Mesh, draft_m: float, gap: float) -> None:
    (aft, _, keel), (fore, half, top) = mesh.low, mesh.high
    sheet.label(words("Aft stations to the left, forward ones to the right"), 0, top + gap / 2)
    sheet.line("grid", [(0, keel), (0, top)])
    for z_m in np.linspace(keel, top, WATERLINES + 1):
        sheet.line("grid", [(-half, z_m), (half, z_m)])
    for number, x_m in enumerate(np.linspace(aft, fore, STATIONS + 1)):
        for side in (-1, 1) if 2 * number == STATIONS else (np.sign(2 * number - STATIONS),):
            _cut(sheet, "outline" if 2 * number == STATIONS else "lines", _half(station(mesh, x_m), 0, side), mesh)
    sheet.line("waterline", [(-half - gap / 3, draft_m), (half + gap / 3, draft_m)])


def midship_section(words: Words, run: DesignOutcome) -> Sheet:
    mesh, built, sheet = hull_mesh(run.design.hull), run.structure.scantlings, Sheet()
    cut, deck_m = station(mesh, built.midship.x_m), run.mass.layout.deck_height_m
    members = {(each.area.removesuffix("_mid"), each.role): each for each in built.members}
    starboard, port, reach = mesh.low[1], mesh.high[1], 0.06 * mesh.extents[1]
    _cut(sheet, "outline", cut, mesh)
    for stringer in built.midship.stringers:
        point, profile = np.array([stringer.y_m, stringer.z_m]), members[stringer.zone, "stringers"].profile
        along = cut[:, 1] - cut[:, 0]
        share = np.clip(np.sum((point - cut[:, 0]) * along, axis=1) / np.maximum(np.sum(along**2, axis=1), 1e-18), 0, 1)
        tangent = along[np.hypot(*(cut[:, 0] + share[:, None] * along - point).T).argmin()]
        if profile and (length := np.hypot(*tangent)):
            w, h = profile.width_mm / 2000, profile.height_mm / 1000
            shape = {"tee": [(0, 0), (0, h), (-w, h), (w, h)], "angle": [(0, 0), (0, h), (2 * w, h)]}.get(
                profile.shape, [(-w, 0), (-w, h), (w, h), (w, 0)]
            )
            sheet.line("lines", point + np.array(shape) @ np.array([tangent, [-tangent[1], tangent[0]]]) / length)
    if cross := built.cross_structure:
        sheet.box(
            "fittings", (-cross.length_m / 2, cross.length_m / 2), (deck_m - cross.profile.height_mm / 1000, deck_m)
        )
        sheet.line("outline", [(-cross.length_m / 2, deck_m), (cross.length_m / 2, deck_m)])
    top_m = deck_m
    for house in (each for each in run.mass.layout.deckhouses if each.x_m[0] <= built.midship.x_m <= each.x_m[1]):
        sheet.box("lines", house.y_m, (max(house.z_m[0], deck_m), top_m := house.z_m[1]))
    sheet.line("waterline", [(starboard - reach, run.particulars.draft_m), (port + reach / 3, run.particulars.draft_m)])
    sheet.label(words("waterline"), starboard - 1.2 * reach, run.particulars.draft_m, "right")
    sheet.line("grid", [(starboard - 5 * reach, mesh.low[2]), (port + 14 * reach, mesh.low[2])])
    zones = [
        zone
        for zone in ("house_top", "house_side", "wet_deck", "deck", "side", "bottom")
        if (zone, "plating") in members
    ]
    zones = [zone for zone in zones if top_m > deck_m or not zone.startswith("house")]
    step_m = max((top_m - mesh.low[2]) / (2.4 * len(zones)), 0.62 * reach)
    for index, zone in enumerate(reversed(zones)):
        up_m, plate, stringers = (
            mesh.low[2] + (2.4 * index + 1.7) * step_m,
            members[zone, "plating"],
            members.get((zone, "stringers")),
        )
        layers_mm = list(plate.sandwich.model_dump().values()) if plate.sandwich else [plate.thickness_mm or 0]
        sheet.label(
            f"{words(zone.replace('_', ' '))}: {' + '.join(words.number(each, 1) for each in layers_mm)} mm",
            port + 1.5 * reach,
            up_m,
            "left",
        )
        if stringers and stringers.profile:
            text = f"{words.name(stringers.profile.label)} @ {words.number(1000 * stringers.spacing_m, 0)} mm"
            sheet.label(text, port + 1.5 * reach, up_m - 0.95 * step_m, "left")
    sheet.scale_bar(words)
    return sheet
