"""The stability booklet's tables, and the example that is worked from them."""

from collections.abc import Sequence

import numpy as np

from carena.models.stability.booklet import BookletResult
from carena_gateway.reports.booklet import Booklet, Cell, Column
from carena_gateway.reports.figures import stability as plots
from carena_gateway.reports.words import Words, sentence


def heel_header(words: Words, first: str, heels_deg: Sequence[float]) -> list[str]:
    return [sentence(words(first)), *(f"{words.plain(each)}°" for each in heels_deg)]


def _at_trim(words: Words, trim_m: float) -> str:
    return f"{words('trim')} {words.number(trim_m, 2)} m"


def worked_example(book: Booklet, found: BookletResult) -> None:
    words, worked = book.words, found.example
    own = next(each for each in found.conditions if each.name == worked.condition)
    book.chapter("Worked example", of=words.name(own.name))
    figures = {"mass_t": own.load.mass_t, "lcg_m": own.load.lcg_m, "tcg_m": own.tcg_m or 0.0, "kg_m": own.kg_m or 0.0}
    figures |= {
        "free_surface_moment_t_m": own.free_surface_moment_t_m,
        "trim_m": worked.trim_m,
        "draft_m": worked.draft_m,
    }
    figures |= {"kmt_m": worked.kmt_m, "gm_m": worked.gm_m, "free_surface_correction_m": worked.free_surface_m}
    said = {name: words.quantity(name, value) for name, value in figures.items()}
    said["exact_gm_m"] = words.quantity("gm_m", own.properties.gm_m)
    steps = (
        "1. Add up the weights and their moments, as on the condition's page: %(mass_t)s, with LCG %(lcg_m)s, "
        "TCG %(tcg_m)s and KG %(kg_m)s. The free-surface moments add up to %(free_surface_moment_t_m)s.",
        "2. Enter each hydrostatic table with that displacement, and interpolate. The trimming lever is "
        "LCB + (KG − KB) × trim / L − LCG, where L is the length between perpendiculars.",
        "3. The vessel floats where that lever is nil: at a trim of %(trim_m)s, a draft amidships of %(draft_m)s "
        "and a KMt of %(kmt_m)s.",
        "4. The free-surface correction is the moment over the displacement, %(free_surface_correction_m)s. "
        "GM = KMt − KG − correction = %(gm_m)s. The full calculation gives %(exact_gm_m)s.",
        "5. Take KN from the cross curves, between displacements and then between trims. "
        "GZ = KN − (KG + correction) × sin φ − |TCG| × cos φ.",
    )
    rows = [
        dict(row) | {"trim_m": tables.trim_m, "trimming_lever_m": lever_m}
        for row, tables, lever_m in zip(worked.at_each_trim, found.trims, worked.trimming_levers_m, strict=True)
    ]
    for number, step in enumerate(steps, 1):
        book.say(words(step) % said)
        if number == 2:
            book.table("", rows, "trim_m", "draft_m", "lcb_m", "kb_m", "kmt_m", "trimming_lever_m")
    levers = {
        "KN": worked.kn_m,
        words("less"): np.subtract(worked.kn_m, worked.gz_m).tolist(),
        "GZ": worked.gz_m,
        words("in full"): own.table_gz_m + [None] * (len(worked.gz_m) - len(own.table_gz_m)),
    }
    cells = [[Cell(f"{name} (m)"), *(book.cell(each, 3) for each in row)] for name, row in levers.items()]
    book.grid("", heel_header(words, "heel", found.heels_deg), cells)
    if own.free_surface_moment_t_m:
        book.note(
            "The full calculation follows the liquids as the vessel heels, so the two differ more at large angles."
        )


def tables(book: Booklet, found: BookletResult) -> None:
    words, level = book.words, next(each for each in found.trims if not each.trim_m)
    book.chapter("Limiting KG")
    rows = [
        dict(each)
        | {"draft_m": each.draft_above_keel_m, "limiting_KG_m": each.kg_above_keel_m}
        | {"governing": each.governing and book.cell(words.criteria([], [each.governing])[0], verbatim=True)}
        | {"least_GM_m": each.least_gm_m}
        for each in found.limiting_kg
    ]
    book.table(
        "",
        rows,
        "displacement_t",
        "draft_m",
        "limiting_KG_m",
        "least_GM_m",
        Column("governing", label="governing_criterion"),
    )
    book.note(
        "For the intact criteria, at level trim and with every passenger aboard. "
        "Where the limit is blank, no KG passes."
    )
    book.figure("Limiting KG", plots.limiting_kg, found, height_cm=5)
    book.chapter("Hydrostatics")
    for each in found.trims:
        book.table(
            "Hydrostatics",
            each.hydrostatics,
            *(
                "draft_m",
                "displacement_t",
                "lcb_m",
                "kb_m",
                "lcf_m",
                "kmt_m",
                "immersion_t_per_cm",
                "trim_moment_t_m_per_cm",
            ),
            Column("block_coefficient", label="Cb"),
            of=_at_trim(words, each.trim_m),
        )
    book.chapter("Cross curves")
    book.note("KN in metres, from the base line on the centreplane. The vessel is free to trim as it heels.")
    book.figure("", plots.cross_curves, level.cross_curves, found.heels_deg, height_cm=6)
    for each in found.trims:
        cells = [
            [book.cell(row.displacement_t, 2), *(book.cell(kn_m, 3) for kn_m in row.kn_m)] for row in each.cross_curves
        ]
        book.grid("KN", heel_header(words, "mass (t)", found.heels_deg), cells, of=_at_trim(words, each.trim_m))
    if found.tanks:
        book.chapter("Tank soundings")
        book.note(
            "Soundings are from the tank's lowest point, upright and level. Of each liquid, the tank or pair in use "
            "counts with its greatest free surface, whatever its level."
        )
    for number, tank in enumerate(found.tanks, 1):
        book.table(
            "",
            tank.soundings,
            *(Column("level_m", label="sounding_m"), Column("fill", unit="%"), "volume_m3", "mass_t", "lcg_m", "tcg_m"),
            *(Column("vcg_m", label="kg_m"), "free_surface_moment_t_m"),
            of=f"T{number} {words.name(tank.name)}",
        )
