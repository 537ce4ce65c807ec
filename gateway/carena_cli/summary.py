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

ROWS_SHOWN, TIGHTEST_SHOWN = 15, 4
TALLY = {"fail": "failed", "pass": "passed", "not_assessed": "not assessed"}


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
    if service := run.service:
        kind, area = (
            name.replace("_", " ") + " (inferred)" * (origin != "stated")
            for name, origin in (
                (service.vessel_type, service.vessel_type_origin),
                (service.service_area, service.service_area_origin),
            )
        )
        yield "vessel", f"{kind}, {area}, waves of {service.wave_height_m:g} m"
    yield "hull", f"{p.length_m:.2f} × {p.beam_m:.2f} × {p.depth_m:.2f} m, gross tonnage {p.gross_tonnage}"
    yield "mass", f"{p.displacement_t:.2f} t with {p.passengers} passengers, {p.lightship_t:.2f} t light"
    if (light := p.lightship_range_t) and (power := p.installed_power_range_kw):
        yield "ranges", f"{light[0]:.1f} to {light[1]:.1f} t light, {power[0]:.0f} to {power[1]:.0f} kW installed"
    draft_m = p.draft_m if p.draft_above_keel_m is None else p.draft_above_keel_m
    heights = f"KG {p.kg_m:.2f} m, GM {p.gm_m:.2f} m" if p.kg_m is not None else f"GM {p.gm_m:.2f} m"
    listing = f", list {p.list_deg:.2f}° (TCG {p.tcg_m:z.3f} m)" if p.list_deg and abs(p.list_deg) >= 0.005 else ""
    yield "afloat", f"draft {draft_m:.2f} m, trim {p.trim_deg:z.2f}°{listing}, {heights}"
    yield "service", f"{p.service_speed_kn:.2f} kn, {p.resistance_n / 1000:.1f} kN, {p.service_power_kw:.0f} kW"
    yield "engines", f"{p.engine_name}, {p.installed_power_kw:.0f} kW in all"
    costs = run.economics
    spread = " ({:,.0f} to {:,.0f})".format(*costs.build_cost_range) if costs.build_cost_range else ""
    yield (
        "cost",
        f"{costs.build_cost:,.0f} {costs.currency} to build{spread}, {costs.annual_equivalent_cost:,.0f} a year",
    )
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


def _row(check: Check) -> list[str | None]:
    limit = f"{check.comparison} {_figure(check.required)} {check.unit}" if check.comparison else check.note
    status = check.status.replace("_", " ") + " (unverified limit)" * check.unverified
    return [check.label or check.name, _figure(check.actual), limit, _figure(check.margin), status]


def _shown(checks: list[Check]) -> list[Check]:
    """Each failure in its worst case, then the passes with least in hand. A count that is just met is not tight."""
    worst = worst_cases(checks)
    passes = [check for check in worst if check.status == "pass" and check.margin]
    return [*(check for check in worst if check.status == "fail"), *passes[:TIGHTEST_SHOWN]]


def _remedies(checks: list[Check]) -> Iterator[str]:
    names: dict[str, list[str]] = {}
    for check in checks:
        if check.remedy:
            names.setdefault(check.remedy, []).append(check.name)
    return (f"{', '.join(dict.fromkeys(alike))}: {remedy}" for remedy, alike in names.items())


def _verdict(run: Outcome) -> str:
    counts = Counter[str](check.status for check in run.checks)
    tally = ", ".join(f"{counts[status]} {words}" for status, words in TALLY.items() if counts[status])
    return f"{run.name}: {run.verdict.upper()}" + f" ({tally})" * bool(tally)


def _warning(warning: Caution) -> str:
    detail = " ".join(filter(None, [warning.subject, _figure(warning.value), warning.unit]))
    return f"warning: {warning.message}{f' ({detail})' * bool(detail)} {warning.remedy}"


def print_summary(run: Outcome, *, every_check: bool = False) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    console.width = console.width if console.is_terminal else 120
    console.print(_overview(run), "")
    shown = _shown(run.checks)
    if listed := run.checks if every_check else shown:
        console.print(_table(map(_row, listed), "check", "actual", "required", "margin", "status"), "")
    notes = [f"to mend {each}" for each in _remedies([check for check in shown if check.status == "fail"])]
    notes += [f"for more margin in {each}" for each in _remedies([check for check in shown if check.status == "pass"])]
    notes += [_warning(warning) for warning in run.warnings if warning.code != GAPS]
    notes += [
        f"not assessed: {check.name} ({check.rule}). {check.note} {check.remedy}" for check in run.coverage.not_assessed
    ]
    if run.coverage.rule_books:
        notes.append(f"checked to: {'; '.join(run.coverage.rule_books)}")
    if len(listed) < len(run.checks):
        notes.append(f"--all shows the other {len(run.checks) - len(listed)} checks")
    for note in notes:
        console.print(note, soft_wrap=True)
    console.print(_verdict(run), style="bold", soft_wrap=True)
