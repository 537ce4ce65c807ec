"""A design's scantlings and weights."""

from typing import get_args

from carena.models.outcome import DesignOutcome
from carena.models.weights import LightshipGroup
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters.recurring_blocks import weight_table
from carena_gateway.reports.figures import totals

CENTRE = ("lcg_m", "tcg_m", "vcg_m")


def structure(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Structure and weights")
    built = run.structure.scantlings
    book.facts(
        "Design basis",
        built,
        "design_mass_t",
        "wave_height_m",
        "acceleration_g",
        "stringer_spacing_m",
        "frame_spacing_m",
        "midship.neutral_axis_m",
        Column("midship.modulus_cm2_m", label="section_modulus_cm2_m"),
        "midship.inertia_cm2_m2",
        Column("cross_structure.profile.label", label="cross_beam"),
        "cross_structure.bending_n_m",
    )
    book.table(
        "Materials",
        built.materials,
        Column("name", label="material"),
        "density_kg_m3",
        "strength_mpa",
        "tensile_mpa",
        "shear_mpa",
        "modulus_mpa",
        "glass_fraction",
    )
    rows = [
        dict(each)
        | {
            "member": each.name or f"{each.area.replace('_', ' ')} {each.role}",
            "size_mm": made.label
            if (made := each.profile or each.sandwich)
            else book.words.number(each.thickness_mm or 0, 1),
        }
        for each in built.members
    ]
    book.table(
        "Scantlings",
        rows,
        "member",
        "size_mm",
        "plies",
        "spacing_m",
        "span_m",
        "pressure_kpa",
        "clause",
        Column("margin", unit="%"),
        "origin",
    )
    book.figure("Still-water loads at full departure", totals.still_water, run.structure.still_water, height_cm=5.5)
    book.figure("Weights", totals.weights, run.mass, height_cm=6.5)
    totals_of = [
        dict(load) | {"group": name}
        for name, load in (("lightship", run.mass.lightship), ("full load", run.mass.full_load))
    ]
    book.table(
        "Weight groups",
        [*(dict(each) | {"group": each.group.replace("_", " ")} for each in run.mass.groups), *totals_of],
        "group",
        "mass_t",
        *CENTRE,
        "stated_t",
    )
    book.table(
        "Nearest built vessels",
        run.structure.nearest_vessels,
        Column("name", verbatim=True),
        *("length_m", "beam_m", "lightship_t", "displacement_t", "mass_ratio"),
    )
    if run.design.structure.lightship:
        book.note("The lightship is as measured, and the estimated items are scaled and moved to agree with it.")
    light = [each for each in run.mass.weights if each.group in get_args(LightshipGroup)]
    items = [dict(each) | {"group": each.group.replace("_", " ")} for each in run.mass.weights]
    items.sort(key=lambda row: row["group"] not in get_args(LightshipGroup))
    sums = {"lightship": (0, len(light)), "deadweight": (len(light), len(items)), "full load": (0, len(items))}
    weight_table(book, "Weight list", items, ("mass_kg", *CENTRE), sums, "group", "origin")
    book.table("Safety outfit", run.structure.safety_outfit, Column("name", label="item"), "count", "unit_mass_kg")
