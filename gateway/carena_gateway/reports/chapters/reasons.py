"""Why a search chose its design, what a fix changed, and what conflicts where nothing passes."""

from carena.models.outcome import DesignOutcome
from carena.models.search import SearchReport
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters.frame import check_rows
from carena_gateway.reports.chapters.inputs import label_of, value_text

OBJECTIVES = {"life_cost": "cost over its life", "co2": "CO₂"}


def objective_name(search: SearchReport) -> str:
    return OBJECTIVES.get(search.objective, search.objective.replace("_", " "))


def _search(book: Booklet, run: DesignOutcome, search: SearchReport) -> None:
    words = book.words
    book.say(
        words(
            "Of %(trials)d designs tried, this is the best found by %(objective)s. The search began from %(vessels)s."
        )
        % {
            "trials": search.trials,
            "objective": words(objective_name(search)),
            "vessels": "; ".join(search.started_from),
        }
    )
    rows = check_rows(book, [each.check for each in search.binding])
    book.table(
        "Limits that bind",
        [row | {"saving": each.saving_share} for row, each in zip(rows, search.binding, strict=True)],
        *("check", "rule", "required", "actual", "unit", Column("saving", unit="%")),
    )
    if search.binding:
        book.note("The saving is what a tenth more room in that limit would give; for damage, what lifting it would.")
    book.table(
        "Runners-up",
        [
            dict(each)
            | {
                "drive": each.drive.replace("_", " "),
                "worse_by": each.objective / search.value - 1 if search.value else None,
                "falls_short_in": book.cell(book.words.check_names(each.departures), verbatim=True),
            }
            for each in search.runners_up
        ],
        *("hull_type", "material", "drive", "length_m", "beam_m", "displacement_t", "installed_power_kw"),
        Column("build_cost", unit=run.economics.currency, money=True),
        Column("worse_by", unit="%"),
        "falls_short_in",
        *["damage_checked"] * bool(run.design.stability.damage),
    )


def reasons(book: Booklet, run: DesignOutcome) -> None:
    if not (run.search or run.changes or run.conflicts or run.attempts):
        return
    book.chapter("Why this design")
    if run.search:
        _search(book, run, run.search)
    else:
        tried = [
            dict(each) | {"failed_checks": book.words.criteria(each.failed_codes, each.failed_checks) or each.error}
            for each in run.attempts
        ]
        book.table("Hulls tried for the brief", tried, "length_m", "beam_m", "depth_m", "draft_m", "failed_checks")
    changes = [
        dict(each)
        | {"input": label_of(book.words, each.path), "before": value_text(book.words, each.before)}
        | {"after": value_text(book.words, each.estimate if each.after is None else each.after)}
        for each in run.changes
    ]
    money = (Column(name, unit=run.economics.currency, money=True) for name in ("build_cost", "annual_cost"))
    book.table("Changes", changes, *(Column(name, verbatim=True) for name in ("input", "before", "after")), *money)
    rows = check_rows(book, [each.check for each in run.conflicts])
    against = (
        book.cell([book.words.check(check)[0] for check in each.against], verbatim=True) for each in run.conflicts
    )
    book.table(
        "Requirements that conflict",
        [row | {"held_back_by": limits} for row, limits in zip(rows, against, strict=True)],
        *("check", "required", "actual", "unit", "held_back_by"),
    )
