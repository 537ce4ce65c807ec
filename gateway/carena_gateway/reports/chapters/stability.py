"""A design's layout and stability in brief. The stability booklet has the rest."""

from collections.abc import Sequence

from carena.models.outcome import DesignOutcome
from carena.models.stability.criteria import ConditionResult
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters.damage import damage_cases
from carena_gateway.reports.chapters.recurring_blocks import hydrostatics_table
from carena_gateway.reports.drawings.arrangement import compartment_plan
from carena_gateway.reports.drawings.svg import view_svg
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.figures import stability as plots


def condition_tables(book: Booklet, conditions: Sequence[ConditionResult], keel_m: float) -> None:
    name = Column("name", label="condition")
    book.table(
        "Load conditions",
        [dict(each) | {"draft_m": each.draft_m - keel_m, "kg_m": each.load.vcg_m - keel_m} for each in conditions],
        name,
        Column("load.mass_t", label="displacement_t"),
        *("load.lcg_m", "tcg_m", "kg_m", "draft_m", "trim_deg", "list_deg", "freeboard_m", "windage_area_m2"),
    )
    book.table(
        "Intact stability",
        conditions,
        name,
        *(f"properties.{each}" for each in ("gm_m", "max_gz_m")),
        Column("properties.max_gz_deg", label="at_heel_deg"),
        *(f"properties.{each}" for each in ("deck_immersion_deg", "flooding_deg", "vanishing_deg", "area_to_30_m_rad")),
    )


def stability(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Layout and stability")
    found, keel_m, carries = run.stability, run.mass.layout.keel_m, bool(run.particulars.passengers)
    book.picture("Compartments and tanks", lambda: view_svg(compartment_plan(Vessel.of(run), book.words)))
    book.facts(
        "Layout",
        run,
        *(f"structure.arrangement.{name}" for name in ("seats", "capacity", "crowding_lever_m") if carries),
        *(f"stability.tonnage.{name}" for name in ("enclosed_volume_m3", "gross_tonnage", "net_tonnage")),
    )
    levels = [
        row.model_copy(update={name: getattr(row, name) - keel_m for name in ("draft_m", "kb_m", "kmt_m")})
        for row in found.hydrostatics
    ]
    hydrostatics_table(book, levels)
    book.note("Drafts, KB, KM and KG are above the keel.")
    condition_tables(book, found.conditions, keel_m)
    for first in range(0, len(found.conditions), 4):
        shown = found.conditions[first : first + 4]
        book.figure(
            "Righting and heeling levers", plots.righting_levers, shown, height_cm=1 + 4.6 * ((len(shown) + 1) // 2)
        )
    points = [
        {"condition": each.name, "heel_deg": heel_deg, "gz_m": gz_m}
        for each in found.conditions
        for heel_deg, gz_m in zip(each.heels_deg, each.gz_m, strict=True)
    ]
    book.table("GZ points", points if book.whole else [], "condition", "heel_deg", "gz_m")
    book.figure("Floodable length", plots.floodable_length, run, height_cm=5)
    damage_cases(book, run)
    book.note("The stability booklet has the hydrostatic tables, the cross curves, the tanks and each load condition.")
