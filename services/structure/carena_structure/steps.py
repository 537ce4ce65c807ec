"""Structure's step of a design run."""

from collections.abc import Iterator

import numpy as np

from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.bom import Assembly, BomLine
from carena.models.hull import Catamaran
from carena.models.layout import Layout, Tank
from carena.models.state import VesselState, needed
from carena.models.structure.section import Plate, StructureSection
from carena.models.weights import WeightGroup, WeightItem, total_load
from carena_structure.rules import gerr

LAMINATE_KG_M3 = 1600
FRAMING_SHARE = 1.06  # of the plating's mass, as in the Manaus study
PLACES = {"stern": 0.04, "engine_room": 0.15, "amidships": 0.4, "deckhouse": 0.46}  # of the length, from aft
OUTFIT_KG_M = 50  # as in the Manaus study


def _item(name: str, group: WeightGroup, mass_kg: float, x_m: float, z_m: float, y_m: float = 0) -> WeightItem:
    return WeightItem(name=name, group=group, mass_kg=mass_kg, lcg_m=x_m, tcg_m=y_m, vcg_m=z_m, origin="estimated")


def _panels(state: VesselState, mesh: Mesh) -> Iterator[tuple[str, str, float, float, float]]:
    """Name, Gerr's zone, area and centre of each part of the skin."""
    areas, centres = np.linalg.norm(mesh.area_vectors, axis=1), mesh.triangles.mean(axis=1)
    upward = mesh.area_vectors[:, 2] / np.maximum(areas, 1e-12)
    for zone, chosen in {"bottom": upward < -0.5, "side": abs(upward) <= 0.5, "deck": upward > 0.5}.items():
        x_m, _, z_m = np.average(centres[chosen], axis=0, weights=areas[chosen])
        yield zone, zone, areas[chosen].sum(), x_m, z_m
    if isinstance(hull := state.design.hull, Catamaran):
        gap_m, length_m = 2 * hull.centreline_spacing_m - mesh.extents[1], 0.85 * mesh.extents[0]
        yield "bridge deck", "deck", gap_m * length_m, mesh.low[0] + length_m / 2, mesh.high[2]
    for house in state.design.arrangement.deckhouses:
        length, width, height = (high - low for low, high in (house.x_m, house.y_m, house.z_m))
        roof, walls = length * width, 2 * (length + width) * height * house.enclosed
        yield house.name, "deck", roof + walls, sum(house.x_m) / 2, house.z_m[1] - height / 2 * walls / (roof + walls)


def _tanks(state: VesselState, mesh: Mesh) -> Iterator[tuple[Tank, float]]:
    hull, depth_m = state.design.hull, mesh.high[2]
    sides = {"port ": 0.5, "starboard ": -0.5} if isinstance(hull, Catamaran) else {"": 0.0}
    spacing_m = hull.centreline_spacing_m if isinstance(hull, Catamaran) else 0
    width_m, x_m = 0.5 * (mesh.extents[1] - spacing_m), mesh.low[0] + 0.3 * mesh.extents[0]
    for liquid in state.propulsion.liquids if state.propulsion else []:
        volume_m3 = liquid.volume_m3 / len(sides)
        length_m = volume_m3 / (width_m * 0.5 * depth_m)
        for side, share in sides.items():
            tank = Tank(
                name=f"{side}{liquid.contents} tank",
                contents=liquid.contents,
                density_kg_m3=liquid.density_kg_m3,
                fill=0 if liquid.contents == "sewage" else 1,
                x_m=(x_m, x_m + length_m),
                y_m=(share * spacing_m - width_m / 2, share * spacing_m + width_m / 2),
                z_m=(0.35 * depth_m, 0.85 * depth_m),
            )
            yield tank, tank.fill * volume_m3 * liquid.density_kg_m3
        x_m += length_m


def structure(state: VesselState) -> StructureSection:
    design, mission, mesh = state.design, state.design.mission, hull_mesh(state.design.hull)
    one_hull = hull_mesh(design.hull.demihull) if isinstance(design.hull, Catamaran) else mesh
    (length_m, beam_m, depth_m), aft_m, deck_m = mesh.extents, mesh.low[0], mesh.high[2]
    thickness_mm = gerr.shell_mm(
        gerr.scantling_number(*one_hull.extents), needed(state.route, "route").service_speed_kn
    )

    plating, light = [], list(design.weights)
    for name, zone, area_m2, x_m, z_m in _panels(state, mesh):
        plating.append(Plate(zone=name, area_m2=area_m2, thickness_mm=thickness_mm[zone]))
        mass_kg = area_m2 * thickness_mm[zone] / 1000 * LAMINATE_KG_M3 * (1 + FRAMING_SHARE)
        light.append(_item(f"{name} with framing", "structure", mass_kg, x_m, z_m))
    light.append(_item("outfit", "outfit", OUTFIT_KG_M * length_m, mesh.middle[0], deck_m))
    for part in state.propulsion.equipment if state.propulsion else []:
        light.append(
            _item(
                part.name,
                part.group,
                part.count * part.unit_mass_kg,
                aft_m + PLACES[part.place] * length_m,
                0.45 * deck_m,
            )
        )

    cabin_x_m, tanks = aft_m + 0.46 * length_m, list(_tanks(state, mesh))
    carried = [
        _item("crew", "crew", mission.crew * mission.person_kg, cabin_x_m, deck_m + 1),
        _item("passengers", "passengers", mission.passengers * mission.person_kg, cabin_x_m, deck_m + 0.75),
        _item("luggage", "luggage", mission.passengers * mission.luggage_kg, cabin_x_m, 0.5 * deck_m),
        _item("cargo", "cargo", 1000 * mission.cargo_t, cabin_x_m, deck_m + 0.5),
        *(_item(t.name, t.contents, kg, sum(t.x_m) / 2, sum(t.z_m) / 2, sum(t.y_m) / 2) for t, kg in tanks),
    ]
    crowd_width_m = min(mission.passengers / 4 / (0.6 * length_m), beam_m)  # four to a square metre
    layout = Layout(
        deck_height_m=deck_m,
        bulkheads_x_m=design.structure.bulkheads_x_m or [aft_m + share * length_m for share in (0.27, 0.57, 0.86)],
        engine_room_x_m=(aft_m, aft_m + 0.27 * length_m),
        deckhouses=design.arrangement.deckhouses,
        tanks=[tank for tank, _ in tanks],
        openings=design.arrangement.openings,
        crowding_lever_m=(beam_m - crowd_width_m) / 2,
        top_m=max([deck_m, *(house.z_m[1] for house in design.arrangement.deckhouses)]),
    )
    lines = [
        BomLine(
            code=item.name.upper().replace(" ", "-"),
            name=item.name,
            commodity="engine" if item.group == "machinery" else "glass" if item.group == "structure" else "outfit",
            unit="kg",
            net_quantity=item.mass_kg,
            quantity=item.mass_kg,
            net_mass_kg=item.mass_kg,
        )
        for item in light
    ]
    return StructureSection(
        method="gerr",
        source="Gerr, The Elements of Boat Strength (2000)",
        length_m=length_m,
        beam_m=beam_m,
        depth_m=depth_m,
        plating=plating,
        weights=light + carried,
        lightship=total_load(light),
        full_load=total_load(light + carried),
        layout=layout,
        bill_of_materials=Assembly(code="VESSEL", name="vessel", lines=lines),
    )
