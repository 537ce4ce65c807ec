"""A finished run, for a terminal."""

from rich.console import Console
from rich.table import Table

from carena.models.outcome import DesignOutcome


def print_summary(outcome: DesignOutcome) -> None:
    console = Console(markup=False, highlight=False)
    console.print(f"{outcome.name}: {outcome.verdict}, converged in {outcome.iterations} turns", style="bold")
    particulars = Table(box=None, show_header=False)
    for name, value in outcome.particulars:
        particulars.add_row(name, f"{value:,.2f}" if isinstance(value, float) else str(value))
    if costs := outcome.economics:
        particulars.add_row("build cost", f"{costs.build_cost:,.0f} {costs.currency}")
        particulars.add_row("break-even fare", f"{costs.break_even_fare or 0:,.2f} {costs.currency}")
    console.print(particulars)
    checks = Table("check", "case", "actual", "required", "margin", "unit", "status", box=None)
    for check in outcome.checks:
        figures = ["" if value is None else f"{value:.4g}" for value in (check.actual, check.required, check.margin)]
        checks.add_row(check.name, check.case, *figures, check.unit, check.status)
    console.print(checks)
    for warning in outcome.warnings:
        console.print(f"warning {warning.code}: {warning.message} {warning.remedy}")
