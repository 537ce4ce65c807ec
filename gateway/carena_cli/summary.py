"""A finished run, for a terminal."""

from collections.abc import Iterable, Iterator

from rich.console import Console
from rich.table import Table

from carena.models.findings import Caution, Check
from carena.models.hull_forms_run import HullFormsOutcome
from carena.models.outcome import DesignOutcome, Outcome
from carena.models.repowering_run import RepoweringOutcome
from carena.models.study import StudyOutcome
from carena.models.turnover_run import TurnoverOutcome

ROWS_SHOWN = 15


def _table(rows: Iterable[Iterable[str | None]], *header: str) -> Table:
    table = Table(*header, box=None, show_header=bool(header))
    for row in rows:
        table.add_row(*row)
    return table


def _figure(value: float | None) -> str:
    return "" if value is None else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:z.3g}"


def _design(run: DesignOutcome) -> Iterator[tuple[str, str]]:
    p = run.particulars
    yield "spiral", f"converged in {run.iterations} turns"
    yield "hull", f"{p.length_m:.2f} × {p.beam_m:.2f} × {p.depth_m:.2f} m, gross tonnage {p.gross_tonnage}"
    yield "mass", f"{p.displacement_t:.2f} t with {p.passengers} passengers, {p.lightship_t:.2f} t light"
    yield "afloat", f"draft {p.draft_m:.2f} m, trim {p.trim_deg:z.2f}°, GM {p.gm_m:.2f} m"
    yield "service", f"{p.service_speed_kn:.2f} kn, {p.resistance_n / 1000:.1f} kN, {p.service_power_kw:.0f} kW"
    yield "engines", f"{p.engine_name}, {p.installed_power_kw:.0f} kW in all"
    costs = run.economics
    yield "cost", f"{costs.build_cost:,.0f} {costs.currency} to build, {costs.annual_equivalent_cost:,.0f} a year"
    if costs.break_even_fare is not None:
        yield "fare", f"{costs.break_even_fare:,.2f} {costs.currency} to break even"


def _overview(run: Outcome) -> Table:
    if isinstance(run, TurnoverOutcome):
        cases = (
            [
                case.name,
                "yes" if case.turns_over else "no",
                *map(_figure, (case.max_force_t, case.release_deg, case.snatch_deg)),
            ]
            for case in run.cases
        )
        return _table(cases, "case", "turns over", "force, t", "release, deg", "snatch, deg")
    if isinstance(run, HullFormsOutcome):
        curves = run.cases[0].curves
        middle = len(curves[0].points) // 2
        forms = (
            [case.name, case.basis, _figure(case.hydrostatics.displacement_t)]
            + [_figure(curve.points[middle].total_n / 1000) for curve in case.curves]
            for case in sorted(run.cases, key=lambda case: case.basis)
        )
        speed = f"kN at {curves[0].points[middle].speed_kn:g} kn"
        return _table(forms, "form", "at", "mass, t", *(f"{curve.method}, {speed}" for curve in curves))
    if isinstance(run, RepoweringOutcome):
        options = (
            [each.name, *map(_figure, (each.machinery.top_speed_kn, each.mass_change_kg, each.cost_per_year))]
            + [_figure(getattr(each.appraisal, name, None)) for name in ("npv", "irr", "discounted_payback_years")]
            for each in run.options
        )
        return _table(
            options, "option", "top speed, kn", "mass, kg", f"{run.currency} a year", "NPV", "IRR", "payback, years"
        )
    if isinstance(run, StudyOutcome):
        variants = (
            [
                f"{row.number}{'*' * (row.number in run.pareto_front)}",
                row.name or ", ".join(f"{path.rpartition('.')[2]} {value}" for path, value in row.changes.items()),
                ", ".join(map(_figure, row.objectives)),
                row.error or ", ".join(row.failed_checks) or "pass",
            ]
            for row in run.variants[:ROWS_SHOWN]
        )
        return _table(variants, "* front", "variant", ", ".join(each.output for each in run.objectives), "verdict")
    return _table(_design(run) if isinstance(run, DesignOutcome) else [])


def _tightest(checks: list[Check]) -> Iterator[list[str | None]]:
    """Of each check, the case with the least margin."""
    worst: dict[tuple[str, str, str | None], Check] = {}
    for check in sorted(checks, key=lambda each: (each.status != "fail", each.margin or 0)):
        worst.setdefault((check.rule, check.name, check.comparison), check)
    for check in checks:
        if worst[check.rule, check.name, check.comparison] is check:
            limit = f"{check.comparison} {_figure(check.required)} {check.unit}" if check.comparison else check.note
            status = check.status + " (unverified limit)" * check.unverified
            yield [check.name, check.case, _figure(check.actual), limit, _figure(check.margin), status]


def _warning(warning: Caution) -> str:
    detail = " ".join(filter(None, [warning.subject, _figure(warning.value), warning.unit]))
    return f"warning: {warning.message}{f' ({detail})' * bool(detail)} {warning.remedy}"


def print_summary(run: Outcome) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    console.width = console.width if console.is_terminal else 120
    console.print(f"{run.name}: {run.verdict.upper()}", style="bold")
    console.print(_overview(run), "")
    if run.checks:
        console.print(_table(_tightest(run.checks), "check", "worst case", "actual", "required", "margin", "status"))
    for warning in run.warnings:
        console.print(_warning(warning))
