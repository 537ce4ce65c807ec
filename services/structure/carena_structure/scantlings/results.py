"""A built structure as the API shows it."""

from collections.abc import Iterator

from carena.errors import CalculationError
from carena.geometry.shapes import hull_mesh
from carena.models.findings import Caution, outside
from carena.models.structure.scantlings import (
    Member,
    ScantlingsRequest,
    ScantlingsResult,
)
from carena_structure.hull_strips import strips_of
from carena_structure.scantlings.cross_beams import FLUSH_MM
from carena_structure.scantlings.houses import main_deck_load_kpa
from carena_structure.scantlings.materials import doubts, repeated_names, thicknesses_mm
from carena_structure.scantlings.members import Sized
from carena_structure.scantlings.rules.book import MEASURES
from carena_structure.scantlings.sizing import Built, build, checks_of, frames_x_m
from carena_structure.scantlings.stated_members import unused_members


def _member(sized: Sized, girder_clause: str) -> Member:
    need, plies = sized.need, thicknesses_mm(sized.material) if sized.material.kind == "frp" else ()
    actual = sized.actual
    if sized.local_mm:
        clause = ", ".join(dict.fromkeys((girder_clause, "hull girder")))
        need, actual = need._replace(quantity="thickness", clause=clause, value=sized.thickness_mm), sized.thickness_mm
    return Member(
        area=sized.field.area,
        role=sized.spot.role,
        name=sized.name,
        material=sized.material.name,
        origin="stated" if sized.stated else "estimated",
        spacing_m=sized.spot.spacing_m,
        span_m=sized.spot.span_m,
        thickness_mm=sized.thickness_mm,
        plies=plies.index(sized.thickness_mm) + 1 if sized.thickness_mm in plies and not sized.layup else None,
        sandwich=sized.layup,
        raised_for=sized.raised_for,
        profile=sized.profile,
        pressure_kpa=need.pressure_kpa,
        clause=need.clause,
        quantity=need.quantity,
        required=need.value,
        actual=actual,
        unit=MEASURES[need.quantity].unit,
        margin=actual / max(need.value, 1e-9) - 1,
        extent=sized.extent,
        mass_kg=sized.mass_kg,
        centre_m=sized.field.centre,
    )


def _too_shallow(built: Built) -> Iterator[Caution]:
    return outside(
        "structure.shallow_girder",
        (each.thickness_mm / each.local_mm for each in built.members if each.local_mm),
        (None, 2),
        message="The hull girder needs a deck or bottom of over twice the thickness that their own loads need.",
        remedy="Deepen the hull, lower the floor of the cabin into it, or use a stiffer material.",
    )


def _understated_load(built: Built) -> Iterator[Caution]:
    spec = built.sizer.spec
    return outside(
        "structure.deck_load_understated",
        [spec.deck_load_kpa] if spec.deck_load_kpa else [],
        (main_deck_load_kpa(built.lines, spec.decks), None),
        unit="kPa",
        subject="structure.deck_load_kpa",
        message="More stands on the main deck than this load, so the deck is sized for what stands on it.",
        remedy="Raise or remove the stated load, or spread the cargo over more of the deck.",
    )


def _beams_stand_out(built: Built) -> Iterator[Caution]:
    if built.cross and (bridge := built.sizer.spec.bridge_deck) and bridge.buoyant:
        yield from outside(
            "structure.shallow_bridge_deck",
            built.cross.profile.height_mm,
            (None, round(1000 * (bridge.z_m[1] - bridge.z_m[0])) + FLUSH_MM),
            unit="mm",
            subject="bridge_deck.z_m",
            message="The cross beams are deeper than the bridge deck, so they stand out below the wet deck.",
            remedy="Deepen the bridge deck, or raise structure.cross_beams.",
        )


def describe_scantlings(built: Built) -> ScantlingsResult:
    sizer, craft = built.sizer, built.sizer.craft
    materials = list(dict.fromkeys(filter(None, [*(each.material for each in built.members), built.cross_material])))
    return ScantlingsResult(
        method=sizer.spec.rule,
        source=sizer.book.RULE,
        warnings=[
            *sizer.book.scope(craft, built.material),
            *(doubt for each in materials for doubt in doubts(each)),
            *repeated_names(sizer.spec),
            *_too_shallow(built),
            *_understated_load(built),
            *_beams_stand_out(built),
            *unused_members(built),
        ],
        checks=list(checks_of(built)),
        design_mass_t=craft.mass_kg / 1000,
        wave_height_m=craft.wave_height_m,
        acceleration_g=sizer.book.acceleration_g(craft),
        wheel_load_n=sizer.spec.wheel_load_n,
        stringer_spacing_m=sizer.stringer_spacing_m,
        frame_spacing_m=sizer.frame_spacing_m,
        frames_x_m=frames_x_m(built),
        materials=materials,
        members=[_member(each, sizer.book.GIRDER_CLAUSE) for each in built.members],
        midship=built.midship,
        cross_structure=built.cross,
        mass_kg=built.mass_kg,
        trials=list(built.trials),
    )


def scantlings(request: ScantlingsRequest) -> ScantlingsResult:
    lines = strips_of(hull_mesh(request.hull))
    if 1000 * request.mass_t > request.water.rho * lines.mesh.volume_m3:
        raise CalculationError(f"The hull is too small to float {request.mass_t:g} t.")
    return describe_scantlings(build(request))
