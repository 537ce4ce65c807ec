"""The structure's members as parts: plate, sections, or glass, resin and core."""

from collections.abc import Iterator
from functools import lru_cache
from typing import cast

import numpy as np

from carena.models.bom import Commodity
from carena.models.structure.materials import Material, Profile
from carena_structure.part_codes import code_of
from carena_structure.scantlings.labour import HOURS, member_hours
from carena_structure.scantlings.members import Sized
from carena_structure.scantlings.sizing import Built
from carena_structure.weights.parts import Part, Place, Purchase

# Round figures. Joints are overlaps and taping, or brackets and weld metal, as a share of the members' mass.
JOINTS = {"frp": 0.08, "plywood": 0.10, "aluminium": 0.06, "steel": 0.07}
COATING_KG_M2 = {"frp": 0.6, "plywood": 0.8, "aluminium": 0.4, "steel": 1.0}
COATING_H_M2 = 0.3
SCRAP = {"glass": 0.12, "resin": 0.08, "core": 0.15, "plate": 0.15, "section": 0.08, "coating": 0.2}
ASSEMBLIES = {"bulkhead": "bulkheads", "longitudinal_bulkhead": "bulkheads", "bulwark": "bulwarks"}
ASSEMBLIES |= dict.fromkeys(("deck", "wet_deck", "bridge_end", "flat", "sole"), "decks")
ATHWARTSHIPS = ("transom", "bulkhead", "house_front", "bridge_end")


@lru_cache(maxsize=64)
def _cloth(fibre: str, fabric: str, g_m2: float) -> tuple[str, str]:
    """Its code and name."""
    return code_of(f"{fibre} {fabric} {g_m2:g}"), f"{fibre} {fabric.replace('_', ' ')} {g_m2:g} g/m²"


def _laminate(material: Material, mass_kg: float, hours: float) -> Iterator[Purchase]:
    glass_kg, total_g = mass_kg * (material.glass_fraction or 0), sum(ply.glass_g_m2 for ply in material.plies)
    fibre = material.fibre or "glass"
    for ply in material.plies:
        kg = glass_kg * ply.glass_g_m2 / total_g
        code, name = _cloth(fibre, ply.fabric, ply.glass_g_m2)
        yield Purchase(code, name, fibre, "kg", kg, kg, SCRAP["glass"], hours * kg / glass_kg)
    yield _resin(material, mass_kg - glass_kg)


def _resin(material: Material, mass_kg: float) -> Purchase:
    if material.fibre == "carbon":
        return Purchase("EPOXY", "epoxy resin", "epoxy", "kg", mass_kg, mass_kg, SCRAP["resin"])
    return Purchase("RESIN", "polyester resin", "resin", "kg", mass_kg, mass_kg, SCRAP["resin"])


def _purchases(
    material: Material, size: Profile | float, extent: float, mass_kg: float, hours: float
) -> list[Purchase]:
    if material.kind == "frp":
        return list(_laminate(material, mass_kg, hours))
    form, label = ("section", size.label) if isinstance(size, Profile) else ("plate", f"plate {size:g}")
    commodity = cast(Commodity, f"{material.kind}_{form}" if material.is_metal else "plywood")
    name = f"{material.name} {label}"
    return [
        Purchase(
            code_of(name),
            f"{name} mm",
            commodity,
            "m" if form == "section" else "m2",
            extent,
            mass_kg,
            SCRAP[form],
            hours,
        )
    ]


def _part(
    name: str,
    purchases: list[Purchase],
    place: Place,
    length_m: float,
    assembly: tuple[str, ...],
    family: str | None = None,
) -> Part:
    mass_kg, (x_m, y_m, z_m) = sum(each.mass_kg for each in purchases), map(float, place)
    return Part(name, "structure", mass_kg, (x_m, y_m, z_m), length_m, tuple(purchases), assembly, family=family)


def _place(member: Sized) -> Place:
    """A field's members lie at its centre, but for the pillars under it and a bulwark's cap."""
    (x_m, y_m, z_m), role = member.field.centre, member.spot.role
    if role == "pillars":
        return x_m, y_m, z_m - member.spot.span_m / 2
    return x_m, y_m, z_m + (member.field.zone == "bulwark" and role == "girders") * member.field.girth_m / 2


@lru_cache(maxsize=96)
def structure_parts(built: Built) -> tuple[Part, ...]:
    return tuple(_parts(built))


def _parts(built: Built) -> Iterator[Part]:
    finishes: dict[tuple[str, Material], list[tuple[float, ...]]] = {}
    lines = built.lines
    for member in built.members:
        field, role = member.field, member.spot.role
        body = "deckhouse" if field.zone.startswith("house") else "hull"
        purchases = _purchases(
            member.material, member.profile or member.thickness_mm, member.extent, member.solid_kg, member_hours(member)
        )
        core = built.sizer.spec.core
        if member.layup and member.material.core:
            core = member.material.core.name
            purchases.append(_resin(member.material, member.bond_kg))
        if volume_m3 := member.core_m3:
            purchases.append(
                Purchase(
                    code_of(f"core {core}"),
                    f"{core} core",
                    "core",
                    "m3",
                    volume_m3,
                    volume_m3 * member.core_kg_m3,
                    SCRAP["core"],
                )
            )
        within = () if body == "deckhouse" else (ASSEMBLIES.get(field.zone, "framing" if member.profile else "shell"),)
        length_m = 0.1 if field.zone in ATHWARTSHIPS else field.girth_m if field.upright else field.length_m
        place = _place(member)
        family = f"{field.zone.replace('_', ' ')} {role}" if field.number else None
        yield _part(member.name, purchases, place, length_m, (body, *within), family)
        finishes.setdefault((body, member.material), []).append(
            (member.solid_kg, member.extent * (role == "plating"), *place)
        )
    for (body, material), rows in finishes.items():
        masses_kg, areas_m2, *centres = np.array(rows).T
        x_m, y_m, z_m = (np.array(centres) @ masses_kg / masses_kg.sum()).tolist()
        name = (
            f"{body} joints and coating"
            if material == built.material or body == "deckhouse"
            else "bulkhead joints and coating"
        )
        yield _part(
            name,
            list(_finish(material, float(masses_kg.sum()), float(areas_m2.sum()))),
            (x_m, y_m, z_m),
            lines.length_m,
            (body,),
        )
    if (cross := built.cross) and (beams := built.cross_material):
        extent_m, hours = len(cross.x_m) * cross.length_m, HOURS[beams.kind][0] * cross.mass_kg
        place = (float(np.mean(cross.x_m)), lines.mesh.middle[1], lines.deck_m - cross.profile.height_mm / 2000)
        purchases = _purchases(beams, cross.profile, extent_m, cross.mass_kg, hours)
        yield _part("cross beams", purchases, place, cross.x_m[-1] - cross.x_m[0], ("hull", "cross structure"))


def _finish(material: Material, mass_kg: float, area_m2: float) -> Iterator[Purchase]:
    kind = material.kind
    joints_kg, coating_kg = JOINTS[kind] * mass_kg, COATING_KG_M2[kind] * area_m2
    hours = HOURS[kind][0] * joints_kg
    if kind == "frp":
        yield from _laminate(material, joints_kg, hours)
    else:
        name = f"{kind} brackets and welds" if material.is_metal else "glue and fastenings"
        yield Purchase(
            code_of(name), name, "welding" if material.is_metal else "resin", "kg", joints_kg, joints_kg, 0, hours
        )
    coating: Commodity = "gelcoat" if kind == "frp" else "paint"
    yield Purchase(
        coating.upper(), coating, coating, "kg", coating_kg, coating_kg, SCRAP["coating"], COATING_H_M2 * area_m2
    )
