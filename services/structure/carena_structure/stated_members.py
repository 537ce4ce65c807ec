"""What the file states of members that this hull does not have."""

from collections.abc import Iterator

from carena.models.findings import Caution
from carena.models.structure.scantlings import Role
from carena_structure.building import Built

STATED_UNDER: dict[Role, str] = {
    "plating": "plating_mm",
    "stringers": "stringers",
    "frames": "frames",
    "girders": "girders",
}


def _unused_paths(built: Built) -> Iterator[str]:
    spec = built.sizer.spec
    for role, name in STATED_UNDER.items():
        given = getattr(spec, name)
        fields = [member.field for member in built.members if member.spot.role == role]
        used = {field.area if field.area in given else field.zone for field in fields}
        yield from (f"{name}.{area}" for area in sorted(given) if area not in used)
    zones = {member.field.zone for member in built.members}
    present = dict.fromkeys(("cross_beam", "cross_beams", "cross_beam_material"), built.cross is not None)
    present["deckhouse_material"] = not zones.isdisjoint(("house_front", "house_side", "house_top"))
    present["bulkhead_material"] = "bulkhead" in zones
    yield from (name for name, is_there in present.items() if getattr(spec, name) and not is_there)


def unused_members(built: Built) -> Iterator[Caution]:
    for path in _unused_paths(built):
        yield Caution(
            code="structure.unused_member",
            subject=f"structure.{path}",
            message="No member of this hull takes this entry, so it was neither checked nor weighed.",
            remedy="Name an area and a role that the result's members list, or remove the entry.",
        )
