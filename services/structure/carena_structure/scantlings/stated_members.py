"""What the file states of members and materials that this hull does not have."""

from collections.abc import Iterator

from carena.models.findings import Caution
from carena.models.structure.scantlings import Role
from carena.review.idle import Idle, is_stated, paths_within, warn_idle
from carena_structure.scantlings.rules.abs_hsc import MILD_STEEL_MPA
from carena_structure.scantlings.rules.book import PARTITIONS
from carena_structure.scantlings.sizing import Built, build

FOR_ACCELERATION = ("running_trim_deg", "wave_height_floor", "search_and_rescue")
STATED_UNDER: dict[str, Role] = {
    "plating_mm": "plating",
    "sandwich": "plating",
    "stringers": "stringers",
    "frames": "frames",
    "girders": "girders",
}


def _unused_paths(built: Built) -> Iterator[str]:
    spec = built.sizer.spec
    for name, role in STATED_UNDER.items():
        given = getattr(spec, name)
        fields = [
            member.field
            for member in built.members
            if member.spot.role == role and bool(member.layup) == (name == "sandwich")
        ]
        used = {field.keys[field.keys[0] not in given] for field in fields}
        yield from (f"{name}.{area}" for area in sorted(given) if area not in used)
    zones = {member.field.zone for member in built.members}
    present = dict.fromkeys(("cross_beam", "cross_beams", "cross_beam_material"), built.cross is not None)
    present["deckhouse_material"] = not zones.isdisjoint(("house_front", "house_side", "house_top"))
    present["bulkhead_material"] = not zones.isdisjoint(PARTITIONS)
    present |= {"bridge_deck": built.cross is not None, "bulwarks": "bulwark" in zones}
    yield from (name for name, is_there in present.items() if getattr(spec, name) and not is_there)


def _is_outweighed(built: Built, option: str) -> bool:
    """Whether it is stated, and the rule's least loads govern with it as they do without."""
    spec = built.sizer.spec
    if not is_stated(spec.options, option):
        return False
    usual = spec.options.model_copy(update={option: type(spec.options).model_fields[option].default})
    without = build(spec.model_copy(update={"options": usual}), built.sizer.engine_share)
    loads = [
        (each.sizer.book.acceleration_g(each.sizer.craft), each.cross, [m.need for m in each.members])
        for each in (built, without)
    ]
    return loads[0] == loads[1]


def _idle_options(built: Built) -> Iterator[Idle]:
    materials, beams, rule = {member.material for member in built.members}, built.cross_material, built.sizer.spec.rule
    if not any(member.core_m3 and member.profile for member in built.members):
        yield "material", "core"
    if not any(member.material.is_metal and member.profile is None for member in built.members):
        yield "material", "corrosion_allowance_mm"
    if rule == "abs_hsc" and not any(each.kind == "steel" and each.strength_mpa > MILD_STEEL_MPA for each in materials):
        yield "material", "options.high_strength_steel_floor"
    if rule != "gerr" and (beams is None or beams.is_metal):
        shares = " ".join(f"options.cross_{load}_share" for load in ("bending", "torsion", "shear"))
        yield "cross_beam_material" if beams else "/hull", shares
    cores = {member.material.core.name for member in built.members if member.layup and member.material.core}
    for index, own in enumerate(built.sizer.spec.materials):
        if own.kind == "core" and own.name not in cores:  # a hat's former is only weighed
            yield "material", f"materials.{index}.family"
    if not built.sizer.spec.wheel_load_n:
        yield "wheel_load_n", "wheel_print_m"
    if beams is None and rule == "gerr":
        yield "/hull", "options.gerr_cross_beam_safety"
    if beams is None and rule in ("iso_12215_2008", "dnv_2015"):  # they take ABS's loads for cross beams only
        yield "rule", paths_within("options", " ".join(FOR_ACCELERATION))
    elif rule != "gerr":
        yield from (
            ("/mission.speed_kn", f"options.{name}") for name in FOR_ACCELERATION if _is_outweighed(built, name)
        )


def unused_members(built: Built) -> Iterator[Caution]:
    yield from warn_idle(built.sizer.spec, "structure.", _idle_options(built), code="structure.unused_input")
    for path in _unused_paths(built):
        yield Caution(
            code="structure.unused_member",
            subject=f"structure.{path}",
            message="No member of this hull takes this entry, so it was neither checked nor weighed.",
            remedy="Name an area and a role that the result's members list, or remove the entry.",
        )
