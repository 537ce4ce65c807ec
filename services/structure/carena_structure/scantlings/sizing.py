"""Sizes or checks a whole vessel's structure under one rule book."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from carena.checks import structure as asks
from carena.errors import CalculationError
from carena.geometry.shapes import hull_mesh
from carena.memo import remembered
from carena.models.findings import Check, Clause, at_least, at_most
from carena.models.structure.materials import Material, Profile
from carena.models.structure.scantlings import (
    CrossStructure,
    MidshipSection,
    ScantlingsRequest,
    SpacingTrial,
)
from carena.service_basis import usual_area, weather_in
from carena_structure.arrangement.bulkheads import stated_bulkheads_x_m, usual_bulkheads_x_m, usual_collision_share
from carena_structure.hull_strips import BOTTOM, SIDE, STRIPS, Strips, strips_of
from carena_structure.scantlings import buckling, sandwich, wheels
from carena_structure.scantlings.bridge_deck import bridge_span_m
from carena_structure.scantlings.cross_beams import WIDEST_FLANGE_M, Box, cross_structure
from carena_structure.scantlings.hull_girder import MIDSHIP_AREAS, midship_section
from carena_structure.scantlings.labour import member_hours
from carena_structure.scantlings.materials import core_named, material_named, thicknesses_mm
from carena_structure.scantlings.members import Girder, Sized, Sizer
from carena_structure.scantlings.panel_plan import fields_of
from carena_structure.scantlings.panels import Field
from carena_structure.scantlings.pillars import CLAUSE, pillars_under
from carena_structure.scantlings.rules import BOOKS, gerr, iso_12215
from carena_structure.scantlings.rules.book import MEASURES, PARTITIONS, Craft, Spot

USUAL_SPACINGS_M = {"frp": (0.35, 0.9), "plywood": (0.3, 0.8), "aluminium": (0.3, 1.0), "steel": (0.5, 1.2)}
SANDWICH_SPACINGS_M = (0.7, 1.4)
THICKEST_MM = {"frp": 35, "plywood": 36, "aluminium": 25, "steel": 25}  # that a yard would fit for the hull girder
OWN_CLAUSES = (CLAUSE, buckling.CLAUSE, wheels.CLAUSE, sandwich.BUCKLING)  # they are in none of the rule books
TRIED_SHARES = (0.6, 0.8, 1, 1.25, 1.6)  # of the usual spacings


@dataclass(frozen=True, eq=False)
class Built:
    sizer: Sizer
    lines: Strips
    members: list[Sized]
    midship: MidshipSection
    cross: CrossStructure | None = None
    cross_material: Material | None = None
    cross_checks: Sequence[Check] = ()
    trials: Sequence[SpacingTrial] = ()

    @cached_property
    def mass_kg(self) -> float:
        return sum(member.mass_kg for member in self.members) + (self.cross.mass_kg if self.cross else 0)

    @property
    def material(self) -> Material:
        return self.members[0].material


def craft_of(lines: Strips, r: ScantlingsRequest) -> Craft:
    volume_m3 = 1000 * r.mass_t / r.water.rho
    level_m = min(lines.level_m(volume_m3), lines.deck_m)
    breadths_m, bottom = lines.waterline_m(level_m) / lines.hulls, lines.skins[BOTTOM]
    wet = np.flatnonzero(breadths_m > 0)
    if not len(wet):
        raise CalculationError("The vessel is too light to wet its hull.")
    length_m, draft_m, beam_m = len(wet) * lines.dx, level_m - lines.base_m, float(breadths_m.max())
    aft_of_middle, near_bow = wet[int(0.4 * len(wet))], wet[int(0.875 * len(wet))]
    return Craft(
        length_m=lines.length_m,
        waterline_length_m=length_m,
        beam_m=lines.hull_beam_m,
        waterline_beam_m=beam_m,
        chine_beam_m=max(float(bottom.width_m[aft_of_middle]) / lines.hulls, beam_m / 2),
        depth_m=lines.deck_m - lines.base_m,
        draft_m=draft_m,
        mass_kg=1000 * r.mass_t,
        speed_kn=r.speed_kn,
        deadrise_deg=float(bottom.deadrise_deg[aft_of_middle]),
        wave_height_m=r.wave_height_m or weather_in(usual_area(r.water)).wave_height_m,
        block_coefficient=min(volume_m3 / (length_m * lines.hulls * beam_m * draft_m), 1),
        entry_deg=math.degrees(math.atan(breadths_m[near_bow] / 2 / (0.125 * length_m))),
        spacing_m=lines.spacing_m,
        options=r.options,
    )


@remembered(96)
def build(r: ScantlingsRequest, engine_share: float = 0.15) -> Built:
    lines, hull = strips_of(hull_mesh(r.hull)), material_named(r, r.material)
    craft, book = craft_of(lines, r), BOOKS[r.rule]
    if r.bulkheads_x_m is None:
        walls_m = usual_bulkheads_x_m(lines, engine_share, usual_collision_share(lines, r.mass_t))
    else:
        walls_m = stated_bulkheads_x_m(lines, r.bulkheads_x_m)
    fields = fields_of(lines, walls_m, r)
    usual = SANDWICH_SPACINGS_M if hull.core else USUAL_SPACINGS_M[hull.kind]
    if r.rule == "gerr":
        girth_m = float(sum(lines.skins[zone].girth_m[STRIPS // 2] for zone in (BOTTOM, SIDE))) / (2 * lines.hulls)
        usual = (girth_m / (gerr.STRINGERS_A_SIDE + 1.1), craft.length_m / (gerr.least_frames(craft) + 2))
    shares, core = TRIED_SHARES if r.optimise else (1,), core_named(r, r.core)
    choices = (
        [stated] if stated else [round(share * each, 3) for share in shares]
        for stated, each in zip((r.stringer_spacing_m, r.frame_spacing_m), usual, strict=True)
    )
    sizers = [
        Sizer(
            book,
            craft,
            r,
            stringers_m,
            lines.length_m / math.ceil(lines.length_m / frames_m - 1e-6),
            core.density_kg_m3,
            engine_share,
        )
        for stringers_m, frames_m in product(*choices)
    ]
    built = _best(lines, fields, sizers) if r.optimise else _size_members(lines, fields, sizers[0], {})
    if lines.hulls == 1:
        return built
    beams = material_named(r, r.cross_beam_material or r.material)
    ends_m, box = bridge_span_m(lines, r.bridge_deck, r.deckhouses), _box(built, r, beams)
    cross, checks = cross_structure(lines, ends_m, box, book.cross_loads(craft, beams), beams, r)
    return replace(built, cross=cross, cross_material=beams, cross_checks=checks)


def _box(built: Built, r: ScantlingsRequest, beams: Material) -> Box | None:
    """The thinner skin counts for both; for less if it is weaker than the beams, and not if it is of another kind."""
    if not (r.bridge_deck and r.bridge_deck.buoyant):
        return None
    hull, span_m = built.material, built.lines.spacing_m - built.lines.hull_beam_m
    skins = (each for each in built.members if each.field.area in ("wet_deck", "bridge_deck") and not each.profile)
    t = min((each.thickness_mm for each in skins), default=0)
    width_mm = min(built.sizer.book.attached_mm(Spot("deck", "frames", WIDEST_FLANGE_M, span_m), hull, t), 330 * span_m)
    share = (hull.kind == beams.kind) * min(hull.strength_mpa / beams.strength_mpa, 1)
    return Box(round(1000 * (r.bridge_deck.z_m[1] - r.bridge_deck.z_m[0])), share * max(width_mm, 0) * t)


def _best(lines: Strips, fields: Sequence[Field], sizers: list[Sizer]) -> Built:
    tried, spec, walls = [], sizers[0].spec, dict[float, dict[str, list[Sized]]]()
    for sizer in sizers:
        with suppress(CalculationError):  # no stock is large enough at this spacing
            built = _size_members(lines, fields, sizer, walls.setdefault(sizer.stringer_spacing_m, {}))
            if _passes(built):
                trial = SpacingTrial(
                    stringer_spacing_m=sizer.stringer_spacing_m,
                    frame_spacing_m=sizer.frame_spacing_m,
                    mass_kg=built.mass_kg,
                    labour_h=sum(map(member_hours, built.members)),
                )
                tried.append((trial, built))
    if not tried:
        return _size_members(lines, fields, sizers[0], {})
    hour_kg = spec.labour_hour_in_kg * (spec.optimise == "cost")
    best = min(tried, key=lambda each: each[0].mass_kg + hour_kg * each[0].labour_h)[1]
    return replace(best, trials=[trial for trial, _ in tried])


def _passes(built: Built) -> bool:
    """A member that was sized has passed already."""
    stated = [each for each in built.members if each.stated or each.raised_for == "hull_girder"]
    return all(check.status == "pass" for check in checks_of(replace(built, members=[built.members[0], *stated])))


def _size_members(lines: Strips, fields: Sequence[Field], sizer: Sizer, walls: dict[str, list[Sized]]) -> Built:
    """`walls` keeps the upright fields' members, which are the same at every frame spacing."""
    spec = sizer.spec
    hull, house, wall = (
        material_named(spec, name or spec.material) for name in (None, spec.deckhouse_material, spec.bulkhead_material)
    )

    def members(field: Field, least_mm: float = 0) -> list[Sized]:
        own = house if field.zone.startswith("house") else hull
        return _frame_plate(
            sizer, sizer.plate(field, wall if field.zone in PARTITIONS else own, least_mm=least_mm), own
        )

    required = sizer.book.hull_girder(sizer.craft, hull)
    sized = {field.area: walls.get(field.area) or members(field) for field in fields}
    walls |= {field.area: sized[field.area] for field in fields if field.upright}
    midship = _strengthen(lines, sizer, sized, required) if required else _midship(lines, sized)
    if "keel" in sized:  # it is never thinner than the bottom beside it
        bottom_mm = max(each[0].thickness_mm for each in sized.values() if each[0].field.zone == "bottom")
        sized["keel"] = members(sized["keel"][0].field, min(bottom_mm, thicknesses_mm(hull)[-1]))
    return Built(sizer, lines, [member for each in sized.values() for member in each], midship)


def _frame_plate(sizer: Sizer, plate: Sized, material: Material, compression_mpa: float = 0) -> list[Sized]:
    framed = [plate, *sizer.stiffeners(plate, material, compression_mpa)]
    return [*framed, *pillars_under(framed, sizer.craft, material)]


def _midship(lines: Strips, sized: dict[str, list[Sized]]) -> MidshipSection:
    return midship_section(lines, [each for area in MIDSHIP_AREAS for each in sized.get(area, [])])


def _strengthen(
    lines: Strips, sizer: Sizer, sized: dict[str, list[Sized]], required: tuple[float, float]
) -> MidshipSection:
    """Thickens the deck and the bottom in `sized` until the hull girder holds, and nothing in them buckles."""
    first = {area: each[0] for area, each in sized.items() if area in ("deck", "bottom_mid")}
    hull = material_named(sizer.spec, sizer.spec.material)
    moment_kn_m = sizer.book.girder_moment_kn_m(sizer.craft, hull) if hull.is_metal else 0
    held_mpa = dict.fromkeys(first, 0.0)  # what the stringers were enlarged for, so that they never shrink back
    while True:
        midship = _midship(lines, sized)
        use, axis_m = required[0] / midship.modulus_cm2_m, midship.neutral_axis_m
        levers_m = {"deck": lines.deck_z_m[STRIPS // 2] - axis_m, "bottom_mid": axis_m - lines.base_m}
        girders = {
            area: Girder(use, float(10 * moment_kn_m * levers_m[area] / midship.inertia_cm2_m2)) for area in first
        }
        local = {area: sizer.plate(plate.field, hull, girder=girders[area]) for area, plate in first.items()}
        free = [sized[area][0] for area, plate in first.items() if not plate.stated]
        free = [plate for plate in free if plate.thickness_mm < thicknesses_mm(hull)[-1]]
        thin = [plate for plate in free if local[plate.field.area].thickness_mm > plate.thickness_mm]
        if not thin and (use > 1 or required[1] > midship.inertia_cm2_m2):
            thin = sorted(free, key=lambda plate: -abs(plate.field.centre[2] - axis_m))[:1]
        for plate in thin:
            thicker = sizer.plate(plate.field, hull, least_mm=plate.thickness_mm + 1e-3)
            sized[plate.field.area] = _frame_plate(sizer, thicker, hull, held_mpa[plate.field.area])
        if thin:
            continue
        before = _sizes(sized, first)
        for area, girder in girders.items():
            plate = sizer.plate(first[area].field, hull, least_mm=sized[area][0].thickness_mm, girder=girder)
            if plate.thickness_mm > local[area].thickness_mm:
                plate = replace(plate, local_mm=local[area].thickness_mm)
            raised = plate.thickness_mm > first[area].thickness_mm
            plate = replace(plate, raised_for="hull_girder" if raised else first[area].raised_for)
            compression_mpa, were = max(girder.compression_mpa, held_mpa[area]), _sizes(sized, [area])
            sized[area] = _frame_plate(sizer, plate, hull, compression_mpa)
            if _sizes(sized, [area]) != were:
                held_mpa[area] = compression_mpa
        if _sizes(sized, first) == before:
            return midship


def _sizes(sized: dict[str, list[Sized]], areas: Iterable[str]) -> list[Profile | float]:
    return [each.profile or each.thickness_mm for area in areas for each in sized[area]]


def checks_of(built: Built) -> Iterator[Check]:
    sizer, rule, book = built.sizer, built.sizer.book.RULE, built.sizer.book.CODE
    for member in built.members:
        need, case = member.need, member.name
        (criterion, unit), doubtful = MEASURES[need.quantity], need.unverified or member.material.unverified
        clause = Clause(book=book, rule=rule, clause=need.clause, unverified=doubtful)
        if need.clause in OWN_CLAUSES:
            clause = Clause(rule="Carena", clause=need.clause, unverified=True)
        elif member.layup:
            clause = Clause(book=iso_12215.CODE, rule=iso_12215.RULE, clause=need.clause, unverified=doubtful)
        yield at_least(criterion, member.actual, need.value, unit=unit, clause=clause, case=case)
        if member.raised_for == "hull_girder":
            most_mm, own = (
                THICKEST_MM[member.material.kind],
                Clause(rule="Carena", clause="hull girder", unverified=True),
            )
            yield at_most(asks.GIRDER_PLATING, member.thickness_mm, most_mm, unit="mm", clause=own, case=case)
    if required := sizer.book.hull_girder(sizer.craft, built.material):
        clause = Clause(book=book, rule=rule, clause=sizer.book.GIRDER_CLAUSE, unverified=built.lines.hulls == 2)
        yield at_least(asks.GIRDER_MODULUS, built.midship.modulus_cm2_m, required[0], unit="cm²·m", clause=clause)
        if required[1]:
            yield at_least(asks.GIRDER_INERTIA, built.midship.inertia_cm2_m2, required[1], unit="cm²·m²", clause=clause)
    if sizer.spec.rule == "gerr":
        stringers = sum(each.zone != "deck" for each in built.midship.stringers) // (2 * built.lines.hulls)
        yield from gerr.counts(sizer.craft, stringers, len(frames_x_m(built)))
    yield from built.cross_checks


def frames_x_m(built: Built) -> list[float]:
    bays = round(built.lines.length_m / built.sizer.frame_spacing_m)
    return [round(built.lines.at(i / bays), 3) for i in range(1, bays)]
