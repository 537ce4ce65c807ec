"""A finished run, for a terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator

from rich.console import Console
from rich.table import Table

from carena.models.findings import GAPS, Caution, Check, worst_cases
from carena.models.hull_forms_run import HullFormsOutcome
from carena.models.outcome import DesignOutcome, Outcome
from carena.models.repowering_run import RepoweringOutcome
from carena.models.study import StudyOutcome
from carena.models.turnover_run import TurnoverOutcome
from carena_cli.design_summary import design_rows, figure, reasons
from carena_gateway.reports.words import Words

ROWS_SHOWN, TIGHTEST_SHOWN = 15, 4
TALLY = {"fail": "%d failed", "pass": "%d passed", "not_assessed": "%d not assessed"}


def _table(rows: Iterable[Iterable[str | None]], *header: str) -> Table:
    table = Table(*header, box=None, show_header=bool(header))
    for row in rows:
        table.add_row(*row)
    return table


def _overview(run: Outcome, words: Words) -> Table:
    def figures(*values: float | None) -> list[str]:
        return [figure(words, each) for each in values]

    if isinstance(run, TurnoverOutcome):
        cases = (
            [
                case.name,
                words("yes" if case.turns_over else "no"),
                *figures(case.max_force_t, case.release_deg, case.snatch_deg),
            ]
            for case in run.cases
        )
        return _table(cases, *map(words.name, ("case", "turns over", "force, t", "release, deg", "snatch, deg")))
    if isinstance(run, HullFormsOutcome):
        curves = run.cases[0].curves
        middle = len(curves[0].points) // 2
        forms = (
            [
                case.name,
                words(case.basis),
                *figures(case.hydrostatics.displacement_t, *(c.points[middle].total_n / 1000 for c in case.curves)),
            ]
            for case in sorted(run.cases, key=lambda case: case.basis)
        )
        speed = words("kN at %s kn") % words.plain(curves[0].points[middle].speed_kn)
        return _table(forms, *map(words.name, ("form", "basis", "mass, t")), *(f"{c.method}, {speed}" for c in curves))
    if isinstance(run, RepoweringOutcome):
        options = (
            [
                each.name,
                *figures(each.machinery.top_speed_kn, each.mass_change_kg, each.cost_per_year),
                *figures(*(getattr(each.appraisal, name, None) for name in ("npv", "irr", "discounted_payback_years"))),
            ]
            for each in run.options
        )
        names = [words("option"), f"{words('top speed')}, {words.unit('kn')}", f"{words('mass')}, kg"]
        return _table(
            options, *names, words("%s a year") % run.currency, *map(words.name, ("NPV", "IRR", "payback, years"))
        )
    if isinstance(run, StudyOutcome):
        variants = (
            [
                words("base") if row is run.base else f"{row.number}{'*' * (row.number in run.pareto_front)}",
                row.name or ", ".join(f"{path.rpartition('.')[2]} {value}" for path, value in row.changes.items()),
                "; ".join(figures(*row.objectives)),
                words.message(row.error or "")
                or ", ".join(words.criteria(row.failed_codes, row.failed_checks))
                or words("pass"),
            ]
            for row in filter(None, [*run.variants[:ROWS_SHOWN], run.base])
        )
        return _table(
            variants,
            words("* front"),
            words("variant"),
            "; ".join(each.output for each in run.objectives),
            words("verdict"),
        )
    return _table(design_rows(run, words) if isinstance(run, DesignOutcome) else [])


def _row(check: Check, words: Words) -> list[str | None]:
    limit = (
        f"{check.comparison} {figure(words, check.required)} {check.unit}"
        if check.comparison
        else words.name(check.note or "")
    )
    status = words(check.status.replace("_", " ")) + f" ({words('unverified limit')})" * check.unverified
    own = ", ".join(filter(None, [words.check(check)[0], words.name(check.case or "")]))
    label = check.label if words.language == "en" and check.label else own
    return [label, figure(words, check.actual), limit, figure(words, check.margin), status]


def _shown(checks: list[Check]) -> list[Check]:
    """Each failure in its worst case, then the passes with least in hand. A count that is just met is not tight."""
    worst = worst_cases(checks)
    passes = [check for check in worst if check.status == "pass" and check.margin]
    return [*(check for check in worst if check.status == "fail"), *passes[:TIGHTEST_SHOWN]]


def _remedies(checks: list[Check], words: Words) -> Iterator[str]:
    names: dict[str, list[str]] = {}
    for name, remedy in map(words.check, checks):
        if remedy:
            names.setdefault(remedy, []).append(name)
    return (f"{', '.join(dict.fromkeys(alike))}: {remedy}" for remedy, alike in names.items())


def _verdict(run: Outcome, words: Words) -> str:
    counts = Counter[str](check.status for check in run.checks)
    tally = ", ".join(words(text) % counts[status] for status, text in TALLY.items() if counts[status])
    return f"{run.name}: {words(run.verdict).upper()}" + f" ({tally})" * bool(tally)


def _warning(warning: Caution, words: Words) -> str:
    detail = " ".join(filter(None, [warning.subject, figure(words, warning.value), warning.unit]))
    return f"{words('warning')}: {words(warning.message)}{f' ({detail})' * bool(detail)} {words(warning.remedy)}"


def print_summary(run: Outcome, words: Words, *, every_check: bool = False) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    console.width = console.width if console.is_terminal else 120
    console.print(_overview(run, words), "")
    shown = _shown(run.checks)
    if listed := run.checks if every_check else shown:
        header = map(words, ("check", "actual", "required", "margin", "status"))
        console.print(_table((_row(each, words) for each in listed), *header), "")
    notes = list(reasons(run, words)) if isinstance(run, DesignOutcome) else []
    for status, lead in (("fail", "to mend %s"), ("pass", "for more margin in %s")):
        notes += [words(lead) % each for each in _remedies([check for check in shown if check.status == status], words)]
    notes += [_warning(warning, words) for warning in run.warnings if warning.code != GAPS]
    for check in run.coverage.not_assessed:
        name, remedy = words.check(check)
        notes.append(
            f"{words('not assessed')}: {name} ({words.name(check.rule)}). {words.name(check.note or '')} {remedy}"
        )
    if run.coverage.rule_books:
        notes.append(f"{words('checked to')}: {'; '.join(map(words.name, run.coverage.rule_books))}")
    if len(listed) < len(run.checks):
        notes.append(words("--all shows the other %d checks") % (len(run.checks) - len(listed)))
    for note in notes:
        console.print(note, soft_wrap=True)
    console.print(_verdict(run, words), style="bold", soft_wrap=True)
