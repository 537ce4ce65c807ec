"""Damage: one picture of all the cases, and a page for the worst."""

from carena.models.outcome import DesignOutcome
from carena.models.stability.damage import DamageCase
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters.frame import check_rows
from carena_gateway.reports.drawings.arrangement import compartment_plan
from carena_gateway.reports.drawings.damage_plan import damage_plan, severity
from carena_gateway.reports.drawings.svg import view_svg
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.figures import stability as plots

MOST_LISTED = 12
FIGURES = ("condition", "causes", "outcome", "heel_deg", "trim_deg", "freeboard_m", "status")


def _row(case: DamageCase) -> dict[str, object]:
    return dict(case) | {"status": "pass" if case.passes else "fail"}


def damage_cases(book: Booklet, run: DesignOutcome) -> None:
    if not (cases := run.stability.damage_cases):
        return
    book.picture("Damage cases", lambda: view_svg(damage_plan(Vessel.of(run), book.words, cases)))
    book.note(
        "Each bar is a stretch of open bays, numbered from aft, with its worst heel. ×2 means both hulls. "
        "Red bars fail, and green ones pass."
    )
    worst = sorted(cases, key=severity, reverse=True)
    title = "Damage cases" if book.whole else "The worst cases"
    book.table(
        title, map(_row, worst if book.whole else worst[:MOST_LISTED]), Column("name", label="compartments"), *FIGURES
    )


def worst_damage(book: Booklet, run: DesignOutcome) -> None:
    """Where the vessel is lost in it, the worst that it survives afloat is drawn too."""
    if not (cases := sorted(run.stability.damage_cases, key=severity, reverse=True)):
        return
    case, afloat = cases[0], next((each for each in cases if each.gz_m), None)
    book.chapter("The worst damage", own_page=True)
    if case.compartments:
        book.picture(
            "Flooded compartments", lambda: view_svg(compartment_plan(Vessel.of(run), book.words, case.compartments))
        )
    book.facts("", _row(case), Column("name", label="compartments"), *FIGURES, "lost_liquid_t")
    if afloat:
        book.figure("Residual righting lever", plots.damage, [afloat], height_cm=5, of=afloat.name)
    own = {f"{each.condition}, {each.name}" for each in cases}
    checks = [
        each
        for each in run.stability.checks
        if each.margin is not None and any(name in (each.case or "") for name in own)
    ]
    book.table(
        "Damage criteria, each in its worst case",
        check_rows(book, checks),
        "check",
        "case",
        "required",
        "actual",
        "unit",
        "status",
    )
