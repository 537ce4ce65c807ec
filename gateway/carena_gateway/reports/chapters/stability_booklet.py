"""The stability booklet, with the contents of the IS Code 2008, part B 3.6."""

from carena.models.outcome import DesignOutcome
from carena.models.runs import RunSummary
from carena.models.stability.booklet import BookletCondition, BookletResult
from carena_gateway.reports.booklet import Booklet, Cell, Column
from carena_gateway.reports.chapters import damage, frame, summary
from carena_gateway.reports.chapters.recurring_blocks import weight_table
from carena_gateway.reports.chapters.stability import condition_tables
from carena_gateway.reports.chapters.stability_tables import heel_header, tables, worked_example
from carena_gateway.reports.drawings.arrangement import compartment_plan
from carena_gateway.reports.drawings.svg import view_svg
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.figures import stability as plots

USE = (
    "If the loading is one of the conditions in this booklet, read its page. For any other, follow the worked example: "
    "add up the weights, find the trim and KM in the hydrostatic tables, and correct KG for the free surfaces.",
    "The corrected KG must not exceed the limiting KG at that displacement. The limit holds at level trim and with no "
    "list; otherwise work out GZ from the cross curves as well.",
)
PRECAUTIONS = (
    "Meeting the criteria does not make a vessel proof against capsizing. The master must judge the weather, the "
    "speed and the course.",
    "Before sailing, secure the cargo and shut every watertight door, hatch and manhole. Keep the bilges dry and the "
    "freeing ports clear.",
    "Keep slack tanks few, and cross connections between tanks shut. No cross-flooding is assumed after damage.",
    "Find the cause of a list before correcting it. Never correct a list that comes from a negative GM by moving "
    "weights across: lower the centre of gravity.",
)


def _opening(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("General description")
    if run.design.structure.lightship:
        book.say(book.words("The lightship is as measured. This booklet is not approved by any authority."), "warning")
    else:
        book.say(
            book.words("Preliminary: the lightship is an estimate, until an inclining test replaces it."), "warning"
        )
    summary.description(book, run)
    summary.particulars(book, run)
    rules = dict.fromkeys(each.rule for each in run.stability.checks if each.status != "not_assessed")
    book.say(f"{book.words('The verdict covers')}: {'; '.join(map(book.words.name, rules))}.")
    book.say(book.words("Responsible engineer: name, registration and signature"), "signature")


def _guidance(book: Booklet, run: DesignOutcome, found: BookletResult) -> None:
    words, layout, (aft_m, fore_m) = book.words, run.mass.layout, found.perpendiculars_m
    book.chapter("Axes, datum and use")
    book.say(
        words(
            "x runs forward, and y to port of the centreplane. Drafts and heights are above the base line, which "
            "passes through the hull's lowest point. Trim is positive by the stern, and a list to starboard."
        )
    )
    datum = {
        "x_of_the_aft_perpendicular_m": aft_m,
        "x_of_the_forward_perpendicular_m": fore_m,
        "length_between_perpendiculars_m": fore_m - aft_m,
        "base_line_above_the_file's_origin_m": layout.keel_m or None,
        "water_density_kg_m3": float(run.design.water.rho),
        "mass_of_a_person_kg": float(max(run.design.mission.person_kg, 75 * bool(run.stability.rules))),
    }
    book.facts("Datum", datum, *datum)
    light = run.mass.lightship
    centre = {"tcg_m": light.tcg_m - layout.centreplane_y_m, "kg_m": light.vcg_m - layout.keel_m}
    book.facts("Lightship", dict(light) | centre, "mass_t", "lcg_m", "tcg_m", "kg_m")
    for text in USE:
        book.say(words(text))
    book.chapter("Precautions")
    for text in PRECAUTIONS:
        book.say(words(text))
    if run.particulars.passengers:
        book.say(
            words("Carry no more than %d passengers, and keep them from crowding to one side or on an upper deck.")
            % run.particulars.passengers
        )
    if run.service and run.service.tows:
        book.say(words("When towing, keep the quick release ready and every opening on deck shut."))
    for warning in run.stability.warnings:
        book.say(frame.warning_text(book, warning), "warning")
    gaps = [each for each in run.stability.checks if each.status == "not_assessed"]
    book.table("Not assessed", frame.check_rows(book, gaps), "check", "rule", Column("case", label="why"))


def _plan(book: Booklet, run: DesignOutcome, found: BookletResult) -> None:
    book.chapter("Compartments, tanks and flooding points")
    layout = run.mass.layout
    book.picture("", lambda: view_svg(compartment_plan(Vessel.of(run), book.words)))
    origin_m = (0, layout.centreplane_y_m, layout.keel_m)
    spaces = [
        dict(each)
        | {name: at - zero for name, at, zero in zip(("lcg_m", "tcg_m", "kg_m"), each.centre_m, origin_m, strict=True)}
        for each in layout.compartments
    ]
    book.table(
        "Compartments",
        spaces,
        Column("id", label="#", verbatim=True),
        Column("name", label="compartment"),
        "use",
        "volume_m3",
        "lcg_m",
        "tcg_m",
        "kg_m",
    )
    points = [dict(each) | {"#": f"{book.words('F')}{number}"} for number, each in enumerate(found.flooding_points, 1)]
    book.table(
        "Flooding points, in the heaviest condition",
        points,
        *("#", Column("name", label="opening"), "x_m", "y_m", "height_m", "weathertight", "above_water_m"),
        Column("immersion_deg", label="goes_under_at_deg"),
    )
    book.chapter("Summary of the conditions")
    amidships = [
        each.model_copy(update={"draft_m": layout.keel_m + (each.draft_aft_m + each.draft_fore_m) / 2})
        for each in found.conditions
    ]
    condition_tables(book, amidships, layout.keel_m)
    book.note("Here and in the tables that follow, the draft is amidships: halfway between the perpendiculars.")


def _condition(book: Booklet, condition: BookletCondition, heels_deg: list[float]) -> None:
    words, name, mass_t = book.words, book.words.name(condition.name), condition.load.mass_t
    book.chapter("Condition", of=name, own_page=True)
    weights = [
        dict(each) | ({} if each.mass_t else dict.fromkeys(("lcg_m", "tcg_m", "kg_m"), 0.0))
        for each in condition.weights
    ]
    further = (Column("fill", unit="%"), "free_surface_moment_t_m")
    weight_table(
        book,
        "Weights",
        weights,
        ("mass_t", "lcg_m", "tcg_m", "kg_m"),
        {"displacement": (0, len(weights))},
        *further,
        of=name * book.whole,
    )
    book.facts(
        "Afloat",
        dict(condition) | {"free_surface_correction_m": condition.free_surface_moment_t_m / mass_t},
        *(
            "draft_aft_m",
            "draft_fore_m",
            "trim_m",
            "list_deg",
            "freeboard_m",
            "kmt_m",
            "kg_m",
            "free_surface_correction_m",
        ),
        *("properties.gm_m", "properties.flooding_deg"),
        of=name * book.whole,
    )
    levers = [book.cell(each, 3) for each in condition.table_gz_m]
    header = heel_header(words, "heel", heels_deg[: len(levers)])
    book.grid("Righting levers", header, [[Cell("GZ (m)"), *levers]], of=name * book.whole)
    book.figure("", plots.righting_levers, [condition], height_cm=5.6)
    checks = [
        each.model_copy(update={"case": (each.case or "").removeprefix(condition.name).lstrip(", ")})
        for each in condition.checks
    ]
    columns = ("check", "case", "rule", "clause", "required", "actual", "unit", "status")
    book.table("Criteria", frame.check_rows(book, checks), *columns, of=name * book.whole)


def stability_booklet(book: Booklet, run: DesignOutcome, found: BookletResult, record: RunSummary) -> None:
    _opening(book, run)
    _guidance(book, run, found)
    _plan(book, run, found)
    frame.sources(book, record, run.stability)
    if run.stability.damage_cases:
        book.chapter("Damage")
        damage.damage_cases(book, run)
    worked_example(book, found)
    tables(book, found)
    for condition in found.conditions:
        _condition(book, condition, found.heels_deg)
    damage.worst_damage(book, run)
