"""A finished run, for a terminal and for a folder."""

from pathlib import Path

from rich.console import Console
from rich.table import Table

from carena.client import Client
from carena.models.findings import Check
from carena.models.kinds import Run, StudyRun
from carena.models.outcome import Outcome


def _tightest(checks: list[Check]) -> list[Check]:
    """Of each check, the case with the least margin."""
    worst: dict[tuple[str, str], Check] = {}
    for check in sorted(checks, key=lambda each: (each.status != "fail", each.margin or 0)):
        worst.setdefault((check.rule, check.name), check)
    return [check for check in checks if worst[check.rule, check.name] is check]


def print_summary(outcome: Outcome) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(f"{outcome.name}: {outcome.verdict}", style="bold")
    checks = Table("check", "case", "actual", "required", "margin", "unit", "status", box=None)
    for check in _tightest(outcome.checks):
        figures = ["" if value is None else f"{value:.4g}" for value in (check.actual, check.required, check.margin)]
        checks.add_row(check.name, check.case, *figures, check.unit, check.status)
    console.print(checks)
    for warning in outcome.warnings:
        console.print(f"warning {warning.code}: {warning.message} {warning.remedy}")


def save(client: Client, run: Run | StudyRun, folder: Path, lang: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "run.json").write_text(run.model_dump_json(indent=1), encoding="utf-8")
