"""The vessel from starboard: as a drawing with what lies inside, and as a portrait."""

from collections.abc import Collection

import numpy as np

from carena.arrays import Floats
from carena.geometry.convex import corners_of, cut_polygon
from carena.geometry.outlines import perpendiculars_m
from carena.models.base import Region
from carena.models.compartments import Compartment
from carena.models.layout import Deckhouse, Fixture
from carena.rounding import round_step
from carena_gateway.reports.drawings import joinery
from carena_gateway.reports.drawings.running_gear import outline_of, running_gear
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import View
from carena_gateway.reports.words import Words

SIDE = [0, 2]
TANK_TINTS = {"fuel": "#f6e3b4", "fresh_water": "#cfe6f5", "sewage": "#dcd6cc", "ballast": "#d3ead9"}
GLASS, ENGINE, FLOODED = "#dcebf5", "#e8def0", "#9cc7e6"
CAR = np.array([(0, 0.1), (0, 0.6), (0.1, 0.62), (0.2, 1), (0.6, 1), (0.74, 0.62), (1, 0.52), (1, 0.1)])


def within_hull(vessel: Vessel, box: Region, axis: int) -> Floats:
    """A box cut off at the hull's outline, in x and the other axis."""
    span = box.y_m if axis == 1 else box.z_m
    low, high = (np.column_stack([each[:, 0], np.clip(each[:, axis], *span)]) for each in vessel.edges(box.x_m, 12))
    return np.vstack([low, high[::-1]])


def _house(view: View, vessel: Vessel, house: Deckhouse, tint: str | None) -> None:
    """What lies below the deck is left to the plans."""
    side = outline_of(corners_of(house)[:, SIDE])
    if not house.enclosed:
        top = side[side[:, 1] > house.z_m[1] - 1e-6, 0]
        view.box("lines", (top.min(), top.max()), (house.z_m[1] - 0.08, house.z_m[1]), tint)
        for post in joinery.awning_posts(house):
            view.line("lines", post[:, SIDE])
        return
    (aft_m, fore_m), (low_m, high_m) = house.x_m, map(vessel.deck_m, house.x_m)
    slope = (high_m - low_m) / (fore_m - aft_m)
    above = cut_polygon(np.insert(side, 1, 0, axis=1), np.array([slope, 0, -1, slope * aft_m - low_m]))[:, SIDE]
    view.shape("lines", above)
    if tint:
        view.tints.insert(0, (tint, [side]))


def _fixture(view: View, fixture: Fixture, tint: str | None) -> None:
    corner, size = np.array([fixture.x_m[0], fixture.z_m[0]]), np.array([fixture.length_m, np.ptp(fixture.z_m)])
    if fixture.kind == "vehicle" and size[1] < 2:
        view.shape("gear", corner + size * CAR, tint)
        for share in (0.2, 0.8):
            view.ring("gear", corner + size * (share, 0.2), 0.2 * size[1], tint)
    elif fixture.kind == "mast":
        view.shape("gear", corner + size * np.array([(0, 0), (1, 0), (0.6, 1), (0.4, 1)]), tint)
    else:
        view.box("gear", fixture.x_m, fixture.z_m, tint)
    if fixture.kind == "winch":
        view.ring("gear", corner + size / 2, 0.4 * size.min())


def _outside(view: View, vessel: Vessel, *, coloured: bool) -> None:
    view.line("outline", vessel.lines.profile)
    for house in vessel.layout.deckhouses:
        _house(view, vessel, house, "#f3f5f6" if coloured else None)
    for pane, normal in joinery.windows(vessel):
        if normal[1] < -0.3:
            view.shape("windows", pane[:, SIDE], "#27465c" if coloured else GLASS)
    for door in (each for each in joinery.doors(vessel) if each.length_m > each.width_m):
        view.box("fittings" if coloured else "doors", door.x_m, door.z_m)
    for rail in joinery.rails(vessel):
        if rail[:, 1].mean() <= vessel.mesh.middle[1] + 0.01:
            view.line("fittings", rail[:, SIDE])
    for fixture in (each for each in vessel.fixtures if each.kind != "engine"):
        _fixture(view, fixture, "#e9d9b4" if coloured else None)
    for bulwark in vessel.deck.bulwarks:
        foot = vessel.edges(bulwark.x_m)[1][:, SIDE]
        view.shape("lines", [*foot, *(foot[::-1] + np.array([0, bulwark.height_m]))], "#35607f" if coloured else None)


def _running_gear(view: View, vessel: Vessel, tint: str) -> dict[str, Floats]:
    """Returns a point on each kind of it."""
    solids = running_gear(vessel)
    for solid in solids:
        view.shape("machinery", outline_of(solid.points[:, SIDE]), tint)
    return {solid.name: solid.points.mean(axis=0)[SIDE] for solid in reversed(solids)}


def portrait(vessel: Vessel) -> View:
    view, mesh = View(1000 * vessel.mesh.extents[0] / 160), vessel.mesh
    _outside(view, vessel, coloured=True)
    above, view.tints = view.tints, []
    ends_m = mesh.middle[0] + np.array([-0.56, 0.56]) * mesh.extents[0]
    gear, solids = View(view.scale), running_gear(vessel)
    for solid in solids:
        gear.tint("#b08d3c", outline_of(solid.points[:, SIDE]))
    foot_m = min([mesh.low[2], *(each.points[:, 2].min() for each in solids)]) - view.mm(3)
    surface = [(x_m, vessel.water_m(x_m)) for x_m in ends_m]
    view.tint("#d5e8f4", [*surface, (ends_m[1], foot_m), (ends_m[0], foot_m)])
    view.tints += [*gear.tints, *above]
    view.tint("#244a66", vessel.lines.profile)
    slope = (surface[1][1] - surface[0][1]) / np.ptp(ends_m)
    wet = np.array([-slope, 0, 1, surface[0][1] - slope * ends_m[0] + view.mm(0.5)])
    view.tint("#a8503a", cut_polygon(np.insert(vessel.lines.profile, 1, 0, axis=1), wet)[:, SIDE])
    for chine in vessel.lines.chines:
        view.line("lines", chine[:, SIDE])
    view.line("waterline", surface)
    return view


def _frame_scale(view: View, words: Words, vessel: Vessel, up_m: float) -> None:
    """Frames count from aft. Under them stand the metres of x."""
    aft_m, fore_m = vessel.mesh.low[0], vessel.mesh.high[0]
    view.line("fittings", [(aft_m, up_m), (fore_m, up_m)])
    frames_m = vessel.scantlings.frames_x_m if vessel.scantlings else []
    for number, x_m in enumerate(frames_m, 1):
        view.line("fittings", [(x_m, up_m), (x_m, up_m + view.mm(1 if number % 5 else 2))])
        if number % 5 == 0 or number == 1:
            view.place(str(number), [(x_m, up_m + view.mm(3.8))])
    step_m = round_step(view.mm(14))
    for x_m in np.arange(np.ceil(aft_m / step_m - 1e-3), fore_m / step_m) * step_m:
        view.line("fittings", [(x_m, up_m), (x_m, up_m - view.mm(1))])
        view.place(words.plain(round(x_m, 6)), [(x_m, up_m - view.mm(2.8))])
    view.place("x, m", [(fore_m + view.mm(3), up_m - view.mm(2.8))], align="left")
    if frames_m:
        view.place(words("frames"), [(fore_m + view.mm(3), up_m + view.mm(2.8))], align="left")


def compartment_names(words: Words, each: Compartment) -> list[str]:
    """The id says the side."""
    return [f"{each.id} {words.name(each.name.removeprefix('port ').removeprefix('starboard '))}", each.id]


def compartment_box(vessel: Vessel, each: Compartment, axis: int) -> tuple[Floats, Floats]:
    """Where its name may stand, in x and the other axis."""
    corners = within_hull(vessel, max(each.boxes, key=lambda box: box.length_m), axis)
    x_m, centre_m = corners[[0, len(corners) // 2 - 1], 0], each.centre_m[axis]
    reach_m = max(min(centre_m - corners[:, 1].min(), corners[:, 1].max() - centre_m), 0)
    return x_m, centre_m + np.array([-reach_m, reach_m])


def subdivision(vessel: Vessel, words: Words, scale: float, flooded: Collection[str] = ()) -> View:
    """The hull with its bulkheads, flats, tanks and waterline."""
    view, layout, mesh = View(scale), vessel.layout, vessel.mesh
    for tank in layout.tanks:
        view.shape("tanks", within_hull(vessel, tank, 2), TANK_TINTS[tank.contents])
    for box in (box for each in layout.compartments if each.id in flooded for box in each.boxes):
        view.tint(FLOODED, within_hull(vessel, box, 2))
    view.line("outline", vessel.lines.profile)
    for x_m in layout.bulkheads_x_m:
        view.line("structure", [each[0, SIDE] for each in vessel.edges((x_m, x_m), 1)])
    for part in (each for each in layout.partitions if each.kind != "longitudinal" and not each.of_tank):
        view.line("structure", list(zip(part.x_m, part.z_m, strict=True)))
    if layout.bridge_deck:
        view.box("fittings", layout.bridge_deck.x_m, layout.bridge_deck.z_m)
    ends_m = (mesh.low[0] - view.mm(3), mesh.high[0] + view.mm(3))
    view.line("waterline", [(x_m, vessel.water_m(x_m)) for x_m in ends_m])
    view.label(words("DWL"), (ends_m[1] + view.mm(1), vessel.water_m(ends_m[1])), "left")
    return view


def name_compartments(view: View, words: Words, vessel: Vessel, below_m: float) -> None:
    """Those of the starboard side and the middle."""
    own = (each for each in vessel.layout.compartments if each.centre_m[1] < vessel.mesh.middle[1] + 0.01)
    for each in sorted((each for each in own if each.within == "hull"), key=lambda each: each.volume_m3):
        if not view.name(compartment_names(words, each), *compartment_box(vessel, each, 2)):
            view.point_out(each.id, np.array(each.centre_m)[SIDE], below_m, -1)


def mark_datum(view: View, words: Words, vessel: Vessel) -> None:
    """The base line, the perpendiculars, amidships and the frame scale."""
    mesh, up_m = vessel.mesh, view.bounds[0][1] - view.mm(3)
    aft_m, fore_m = perpendiculars_m(mesh, vessel.floating.hydrostatics.draft_m)
    view.line("grid", [(mesh.low[0] - view.mm(3), mesh.low[2]), (mesh.high[0] + view.mm(3), mesh.low[2])])
    view.place(words("base"), [(mesh.high[0] + view.mm(4), mesh.low[2])], align="left")
    for name, x_m in (("AP", aft_m), ("amidships", (aft_m + fore_m) / 2), ("FP", fore_m)):
        view.line("centreline", [(x_m, up_m + view.mm(1.6)), (x_m, vessel.water_m(x_m))])
        view.label(words(name), (x_m, up_m))
    _frame_scale(view, words, vessel, up_m - view.mm(7.5))


def profile(vessel: Vessel, words: Words, scale: float) -> View:
    view, layout, mesh = subdivision(vessel, words, scale), vessel.layout, vessel.mesh
    _outside(view, vessel, coloured=False)
    gear = _running_gear(view, vessel, ENGINE)
    for engine in (each for each in vessel.fixtures if each.kind == "engine"):
        view.box("machinery", engine.x_m, engine.z_m, ENGINE)
        view.taken.append((engine.x_m[0], engine.z_m[0], engine.x_m[1], engine.z_m[1]))
        gear["engine"] = np.array(engine.middle)[SIDE]
    below_m = view.bounds[0][1]
    name_compartments(view, words, vessel, below_m)
    for name, point in sorted(gear.items(), key=lambda each: each[1][0]):
        view.point_out(words(name), point, below_m, -1)
    named = {
        words.name(each.name): np.array([each.middle[0], each.z_m[1]])
        for each in vessel.fixtures
        if each.kind != "engine"
    }
    for house in layout.deckhouses:
        foot_m = max(house.z_m[0], vessel.deck_m(house.middle[0]))
        if not view.name([words.name(house.name)], house.x_m, (foot_m, max(house.z_m[1] - 1.1, foot_m))):
            named[words.name(house.name)] = np.array([house.middle[0], house.z_m[1]])
    for opening in layout.openings[:40]:
        view.ring("openings", (opening.x_m, opening.z_m), view.mm(0.7))
        named.setdefault(words.name(opening.name), np.array([opening.x_m, opening.z_m]))
    for text, point in list(named.items())[:30]:
        near_m = [
            each.z_m[1]
            for each in (*layout.deckhouses, *vessel.fixtures)
            if each.x_m[0] - view.mm(18) < point[0] < each.x_m[1] + view.mm(18)
        ]
        view.point_out(text, point, max([point[1], vessel.deck_m(point[0]) + joinery.RAIL_M, *near_m]) + view.mm(1))
    mark_datum(view, words, vessel)
    foot_m = view.bounds[0][1]
    length = words.number(float(mesh.extents[0]), 2)
    view.dimension(words("LOA"), length, [(mesh.low[0], foot_m), (mesh.high[0], foot_m)], foot_m - view.mm(5))
    view.title(words("Profile"))
    return view
