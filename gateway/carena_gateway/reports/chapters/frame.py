"""What every booklet has: the findings at its start, and the inputs, checks and sources."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from carena.models.findings import GAPS, Caution, Check, Result, worst_cases
from carena.models.outcome import Outcome
from carena.models.runs import RunSummary
from carena_gateway.reports.booklet import Booklet, Cell, Column, sentence
from carena_gateway.reports.words import decimals

MOST_LISTED = 12  # items of one list in the inputs


def _check_rows(book: Booklet, checks: list[Check]) -> Iterator[dict[str, Any]]:
    for check in checks:
        numbers = [each for each in (check.required, check.actual) if each is not None]
        places = 0 if all(each == int(each) for each in numbers) else min(decimals(max(map(abs, numbers))), 3)
        required = book.cell(check.required, places)
        sign = {">=": "≥", "<=": "≤", None: ""}[check.comparison]
        name, remedy = book.words.check(check)
        yield dict(check) | {
            "check": book.cell(name, verbatim=True),
            "remedy": book.cell(remedy, verbatim=True),
            "case": "; ".join(book.words.name(each) for each in (check.case, check.note) if each),
            "clause": book.words.name(check.clause) + " †" * check.unverified,
            "required": required._replace(text=f"{sign} {required.text}".strip()),
            "actual": book.cell(check.actual, places),
            "margin": book.cell(check.margin, places),
            "unit": book.words.name(check.unit),
            "status": check.status.replace("_", " "),
        }


def warning_text(book: Booklet, warning: Caution) -> str:
    words, detail = book.words, [book.words.name(warning.subject)] if warning.subject else []
    if warning.value is not None:
        detail.append(f"{words.number(warning.value)} {words.name(warning.unit)}".strip())
    if warning.valid_range:
        low, high = (None if each is None else words.plain(round(each, 3)) for each in warning.valid_range)
        detail.append(
            f"{words('valid')} " + (f"≤ {high}" if low is None else f"≥ {low}" if high is None else f"{low} … {high}")
        )
    return " ".join([words(warning.message), *[f"({'; '.join(detail)})"] * bool(detail), words(warning.remedy)])


def findings(book: Booklet, outcome: Outcome) -> None:
    """Of each failed check, the worst case; the full list comes later."""
    if books := outcome.coverage.rule_books:
        book.say(f"{book.words('The verdict covers')}: {'; '.join(map(book.words.name, books))}.")
    gaps = [check.model_copy(update={"case": None}) for check in outcome.coverage.not_assessed]
    book.table("Not assessed", _check_rows(book, gaps), "check", "rule", Column("case", label="why"), "remedy")
    failed = worst_cases(check for check in outcome.checks if check.status == "fail")
    columns = ("check", "case", "rule", "required", "actual", "unit", "remedy")
    book.table("Failed checks, each in its worst case", _check_rows(book, failed), *columns)
    counts = {
        status: sum(check.status == status for check in outcome.checks) for status in ("pass", "fail", "not_assessed")
    }
    if outcome.checks:
        book.say(book.words("Checks: %(pass)s pass, %(fail)s fail, %(not_assessed)s not assessed.") % counts)
    for warning in (each for each in outcome.warnings if each.code != GAPS):
        book.say(warning_text(book, warning), "warning")
    book.note("Carena is for concept design, and approves nothing.")


def _text(book: Booklet, value: Any) -> str:
    match value:
        case BaseModel():
            return ", ".join(
                f"{name} {_text(book, each)}" for name, each in value if each != type(value).model_fields[name].default
            )
        case dict():
            return ", ".join(f"{name} {_text(book, each)}" for name, each in value.items())
        case list() | tuple():
            more = f"; … ({len(value)})" * (len(value) > MOST_LISTED)
            return "[" + "; ".join(_text(book, each) for each in value[:MOST_LISTED]) + more + "]"
        case float():
            return book.words.plain(value) if abs(value) > 1e-4 or not value else f"{value:g}"
    return str(value).lower() if isinstance(value, bool) else str(value)


def _inputs(book: Booklet, model: BaseModel, prefix: str = "") -> Iterator[tuple[str, str, str]]:
    """Origin, path and value."""
    for name, value in (field for field in model if field[0] != "defaulted"):
        default, path = type(model).model_fields[name].default, prefix + name
        if isinstance(value, BaseModel):
            yield from _inputs(book, value, f"{path}.")
        elif name in ("cases", "options"):  # each is a file of its own, whose defaults would fill pages
            for index, each in enumerate(value):
                yield from (row for row in _inputs(book, each, f"{path}.{index}.") if row[0] == "stated")
        elif isinstance(value, list) and value and isinstance(value[0], BaseModel) and value != default:
            yield from (("stated", f"{path}.{i}", _text(book, each)) for i, each in enumerate(value[: 2 * MOST_LISTED]))
            yield from [("stated", f"{path}.…", f"({len(value)})")] * (len(value) > 2 * MOST_LISTED)
        elif value is None:
            yield "open", path, ""
        elif value not in ([], {}):
            yield "stated" if value != default or name == "kind" else "default", path, _text(book, value)


def inputs(book: Booklet, document: BaseModel) -> None:
    book.chapter("Inputs")
    found = sorted(_inputs(book, document), key=lambda each: not re.match(r"(design\.)?(name|kind|hull)", each[1]))
    stated = [{"field": path, "value": text} for origin, path, text in found if origin == "stated"]
    book.table("Stated", stated, Column("field", verbatim=True), Column("value", verbatim=True))
    blocks: dict[str, dict[str, list[str]]] = {}
    for origin, path, text in (each for each in found if each[0] != "stated"):
        block, _, name = path.rpartition(".")
        blocks.setdefault(block, {"default": [], "open": []})[origin].append(f"{name} {text}".strip())
    rows = [
        {"block": block, "defaults": "; ".join(held["default"]), "estimated_or_unused": "; ".join(held["open"])}
        for block, held in blocks.items()
    ]
    book.table(
        "Not stated", rows, *(Column(name, verbatim=True) for name in ("block", "defaults", "estimated_or_unused"))
    )


def all_checks(book: Booklet, outcome: Outcome) -> None:
    if not outcome.checks:
        return
    book.chapter("Checks")
    for rule in dict.fromkeys(check.rule for check in outcome.checks):
        rows = _check_rows(book, [check for check in outcome.checks if check.rule == rule])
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


def sources(book: Booklet, run: RunSummary, outcome: Outcome) -> None:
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
