"""The vessel as binary glTF, in metres. glTF has y up, so its axes are the hull's x, z and −y."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import inside
from carena.geometry.compartments import solid_of_compartment
from carena.geometry.convex import solid_of
from carena.geometry.envelope import bridge_box, envelope_of
from carena_gateway.reports.drawings import joinery
from carena_gateway.reports.drawings.running_gear import rod, running_gear
from carena_gateway.reports.drawings.vessel import Vessel

COLOURS = {
    "hull": "35607f",
    "deck": "b9bdb8",
    "bulwarks": "35607f",
    "bridge deck": "b9bdb8",
    "houses": "f3f5f6",
    "windows": "1c3446",
    "doors": "9aa7b0",
    "rails": "7d8a94",
    "deck gear": "d9a441",
    "engines": "7a4f9a",
    "running gear": "b08d3c",
    "tanks": "4f9d6b",
    "compartment": "9cc7e6",
}


def _fan(corners: Floats) -> Floats:
    return np.array([corners[[0, i, i + 1]] for i in range(1, len(corners) - 1)])


def _convex(points: Floats) -> Floats:
    from scipy.spatial import ConvexHull

    hull = ConvexHull(points, qhull_options="QJ")
    faces = points[hull.simplices]
    inward = (np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0]) * hull.equations[:, :3]).sum(axis=1) < 0
    return np.asarray(np.where(inward[:, None, None], faces[:, ::-1], faces))


def _tube(points: Floats) -> Floats:
    """The wall between a rod's two rings, facing both ways."""
    one, other = (np.vstack([ring, ring[:1]]) for ring in np.split(points, 2))
    return np.vstack([_ribbon(one, other), _ribbon(other, one)])


def _ribbon(low: Floats, high: Floats) -> Floats:
    return np.vstack([np.stack([low[:-1], low[1:], high[1:]], 1), np.stack([low[:-1], high[1:], high[:-1]], 1)])


def _bar(line: Floats, radius_m: float) -> Iterator[Floats]:
    for start, end in (each for each in pairwise(line) if np.linalg.norm(each[1] - each[0]) > 1e-3):
        low, high = np.split(rod(start, end, radius_m), 2)
        yield _ribbon(low[[0, 5, 9, 0]], high[[0, 5, 9, 0]])


def _shrunk(triangles: Floats) -> Floats:
    """A little, so that it does not flicker through the shell."""
    middle = (triangles.min(axis=(0, 1)) + triangles.max(axis=(0, 1))) / 2
    return np.asarray(middle + 0.97 * (triangles - middle))


def _above_deck(vessel: Vessel) -> Iterator[tuple[str, Floats]]:
    for house in vessel.layout.deckhouses:
        roof = house.model_copy(update={"z_m": (house.z_m[1] - 0.08, house.z_m[1])})
        yield "houses", solid_of(house if house.enclosed else roof)
        yield from (
            ("rails", each) for post in joinery.awning_posts(house) if not house.enclosed for each in _bar(post, 0.04)
        )
    yield from (("windows", _fan(pane)) for pane, _ in joinery.windows(vessel))
    yield from (("doors", _fan(leaf)) for leaf in joinery.door_leaves(vessel))
    yield from (("rails", each) for rail in joinery.rails(vessel) for each in _bar(rail, 0.025))
    for deck in (each for each in vessel.deck.decks if each.id != "main"):
        yield "deck", _fan(np.array([(x_m, y_m, deck.level_m + 0.01) for x_m, y_m in deck.outline_m]))
    for bulwark in vessel.deck.bulwarks:
        port = vessel.edges(bulwark.x_m)[1]
        starboard = port * [1, -1, 1] + [0, 2 * vessel.mesh.middle[1], 0]
        at_stern = bulwark.x_m[0] < vessel.mesh.low[0] + 0.1
        for edge in [np.vstack([port[::-1], starboard])] if at_stern else (port, starboard):
            yield "bulwarks", _ribbon(edge, edge + np.array([0, 0, bulwark.height_m]))


def _parts(vessel: Vessel, compartments: bool) -> Iterator[tuple[str, Floats]]:
    mesh, layout = vessel.mesh, vessel.layout
    yield "hull", mesh.triangles
    upward = mesh.area_vectors[:, 2] > 0.8 * np.linalg.norm(mesh.area_vectors, axis=1)
    yield "deck", mesh.triangles[upward & (mesh.triangles[:, 0, 2] > mesh.middle[2])] + np.array([0, 0, 0.01])
    if layout.bridge_deck:
        yield "bridge deck", solid_of(bridge_box(mesh, layout.bridge_deck))
    yield from _above_deck(vessel)
    yield from (("engines" if each.kind == "engine" else "deck gear", solid_of(each)) for each in vessel.fixtures)
    yield from (("running gear", (_tube if each.is_tube else _convex)(each.points)) for each in running_gear(vessel))
    yield from (("tanks", _shrunk(own)) for tank in layout.tanks if len(own := inside(mesh.triangles, tank)))
    envelope = envelope_of(mesh, layout.bridge_deck, layout.deckhouses)
    for each in layout.compartments if compartments else ():
        if len(own := solid_of_compartment(envelope, each)):
            yield f"compartment {each.id}", _shrunk(own)


def vessel_model(vessel: Vessel, *, compartments: bool = False) -> bytes:
    import trimesh

    named, scene = defaultdict(list), trimesh.Scene()
    for name, triangles in (each for each in _parts(vessel, compartments) if len(each[1])):
        named[name].append(triangles)
    for name, own in named.items():
        points, corners = np.unique(np.vstack(own).reshape(-1, 3).astype(np.float32), axis=0, return_inverse=True)
        colour = np.array(list(bytes.fromhex(COLOURS.get(name, COLOURS["compartment"])))) / 255
        material = trimesh.visual.material.PBRMaterial(
            name, baseColorFactor=[*colour**2.2, 1.0], metallicFactor=0, roughnessFactor=0.7, doubleSided=True
        )
        solid = trimesh.Trimesh(points[:, [0, 2, 1]] * [1, 1, -1], corners.reshape(-1, 3), process=False)
        solid.visual = trimesh.visual.TextureVisuals(material=material)
        scene.add_geometry(solid, node_name=name, geom_name=name)
    return bytes(scene.export(file_type="glb", include_normals=False))
