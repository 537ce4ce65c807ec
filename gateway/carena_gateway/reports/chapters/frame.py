"""What every booklet has: the findings at its start, and the checks and sources."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from carena.models.findings import GAPS, Caution, Check, Result, worst_cases
from carena.models.outcome import Outcome
from carena.models.runs import RunSummary
from carena_gateway.reports.booklet import Booklet, Cell, Column
from carena_gateway.reports.words import DECIMALS, SHOWN_IN, places_of, sentence


def check_rows(book: Booklet, checks: list[Check]) -> Iterator[dict[str, Any]]:
    for check in checks:
        unit, factor = SHOWN_IN.get(check.unit, (check.unit, 1))
        required, actual, margin = (
            None if each is None else factor * each for each in (check.required, check.actual, check.margin)
        )
        numbers = [each for each in (required, actual) if each is not None]
        places = {"m": 3, "deg": 1}.get(unit) or places_of("", unit, max(map(abs, numbers), default=0))
        places *= unit in DECIMALS or unit == "deg" or any(each != int(each) for each in numbers)
        limit = book.cell(required, places)
        sign = {">=": "≥", "<=": "≤", None: ""}[check.comparison]
        name, remedy = book.words.check(check)
        yield dict(check) | {
            "check": book.cell(name, verbatim=True),
            "remedy": book.cell(remedy, verbatim=True),
            "case": "; ".join(book.words.name(each) for each in (check.case, check.note) if each),
            "clause": book.words.name(check.clause) + "\u00a0†" * check.unverified,
            "required": limit._replace(text=f"{sign} {limit.text}".strip()),
            "actual": book.cell(actual, places),
            "margin": book.cell(margin, places),
            "unit": Cell(book.words.unit(unit)),
            "status": check.status.replace("_", " "),
        }


def warning_text(book: Booklet, warning: Caution) -> str:
    words = book.words
    detail = [words.name(", ".join(words.criteria([], warning.subject.split(", "))))] if warning.subject else []
    if warning.value is not None:
        detail.append(f"{words.number(warning.value)} {words.unit(warning.unit)}".strip())
    if warning.valid_range:
        low, high = (None if each is None else words.plain(round(each, 3)) for each in warning.valid_range)
        detail.append(
            f"{words('valid')} " + (f"≤ {high}" if low is None else f"≥ {low}" if high is None else f"{low} … {high}")
        )
    return " ".join([words(warning.message), *[f"({'; '.join(detail)})"] * bool(detail), words(warning.remedy)])


def rule_books(book: Booklet, outcome: Outcome) -> None:
    if books := outcome.coverage.rule_books:
        book.say(f"{book.words('The verdict covers')}: {'; '.join(map(book.words.name, books))}.")


def findings(book: Booklet, outcome: Outcome) -> None:
    """Of each failed check, the worst case; the full list comes later."""
    gaps = [check.model_copy(update={"case": None}) for check in outcome.coverage.not_assessed]
    book.table("Not assessed", check_rows(book, gaps), "check", "rule", Column("case", label="why"), "remedy")
    failed = worst_cases(check for check in outcome.checks if check.status == "fail")
    columns = ("check", "case", "rule", "required", "actual", "unit", "remedy")
    book.table("Failed checks, each in its worst case", check_rows(book, failed), *columns)
    counts = {
        status: sum(check.status == status for check in outcome.checks) for status in ("pass", "fail", "not_assessed")
    }
    if outcome.checks:
        book.say(book.words("Checks: %(pass)s pass, %(fail)s fail, %(not_assessed)s not assessed.") % counts)
    for warning in (each for each in outcome.warnings if each.code != GAPS):
        book.say(warning_text(book, warning), "warning")
    book.note("Carena is for concept design, and approves nothing.")


def all_checks(book: Booklet, outcome: Outcome) -> None:
    if not outcome.checks:
        return
    book.chapter("Checks")
    for rule in dict.fromkeys(check.rule for check in outcome.checks):
        rows = check_rows(book, [check for check in outcome.checks if check.rule == rule])
        book.table(
            "",
            rows,
            "check",
            "case",
            "clause",
            "required",
            "actual",
            "margin",
            "unit",
            "status",
            of=sentence(book.words.name(rule)),
        )
    if any(check.unverified for check in outcome.checks):
        book.note("† The check rests on a constant that was not confirmed in the rule's text.")


def _results(value: Any) -> Iterator[Result]:
    if isinstance(value, Result):
        yield value
    for each in dict(value).values() if isinstance(value, BaseModel) else value if isinstance(value, list) else ():
        if isinstance(each, BaseModel) or (isinstance(each, list) and each and isinstance(each[0], BaseModel)):
            yield from _results(each)


def sources(book: Booklet, run: RunSummary, outcome: BaseModel) -> None:
    book.chapter("Methods and sources")
    book.table("", {(each.method, each.source): each for each in _results(outcome)}.values(), "method", "source")
    record = {
        "version": f"Carena {run.version}",
        "run": run.id,
        "reference": run.reference,
        "input hash": run.input_hash,
    }
    record["date"] = f"{run.finished_at or run.created_at:%Y-%m-%d %H:%M} UTC"
    book.grid(
        "Record",
        [sentence(book.words(each)) for each in ("field", "value")],
        [[Cell(sentence(book.words(name))), book.cell(text, verbatim=True)] for name, text in record.items() if text],
    )
