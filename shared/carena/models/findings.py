"""Warnings and checks: what every result says of how far it can be trusted.

`message`, `remedy`, `name` and `note` are fixed texts, so that reports can translate them and programs can match
them. What varies goes in the other fields.
"""

from collections.abc import Iterable, Iterator
from typing import Literal

from pydantic import Field

from carena.models.base import Model

Verdict = Literal["pass", "fail"]


class Caution(Model):
    """A warning: the number is given, but there is a reason to doubt it."""

    code: str = Field(description="Stable name, as discipline.cause.")
    message: str
    remedy: str
    subject: str | None = Field(None, description="The part, case or quantity concerned.")
    value: float | None = None
    valid_range: tuple[float | None, float | None] | None = None
    unit: str = ""


class Result(Model):
    method: str
    source: str
    warnings: list[Caution] = []


class Check(Model):
    rule: str
    clause: str
    name: str
    case: str | None = Field(None, description="The load condition, damage case or member that was checked.")
    comparison: Literal[">=", "<="] | None = Field(None, description="How `actual` must stand to `required`.")
    required: float | None = None
    actual: float | None = None
    margin: float | None = Field(None, description="In the check's unit; negative where it fails.")
    unit: str = ""
    status: Literal["pass", "fail", "not_assessed"]
    unverified: bool = Field(False, description="The check rests on a constant not confirmed in the rule's text.")
    note: str | None = None


class Section(Result):
    """One discipline's part of the vessel state."""

    checks: list[Check] = []


class Clause(Model):
    rule: str
    clause: str
    unverified: bool = False


STATED_LIMIT = Clause(rule="design brief", clause="stated limit")


def at_least(name: str, actual: float, required: float, *, unit: str, clause: Clause, case: str | None = None) -> Check:
    return _compared(name, actual, ">=", required, unit, clause, case)


def at_most(name: str, actual: float, required: float, *, unit: str, clause: Clause, case: str | None = None) -> Check:
    return _compared(name, actual, "<=", required, unit, clause, case)


def failed(name: str, note: str, *, clause: Clause, case: str | None = None) -> Check:
    """A failure that has no number, such as a vessel that sinks."""
    return Check(**vars(clause), name=name, case=case, status="fail", note=note)


def not_assessed(name: str, note: str, *, clause: Clause, case: str | None = None) -> Check:
    return Check(**vars(clause), name=name, case=case, status="not_assessed", note=note)


def verdict_of(checks: Iterable[Check]) -> Verdict:
    return "fail" if any(check.status == "fail" for check in checks) else "pass"


def shortfall(checks: Iterable[Check]) -> float:
    """Sum of the failed checks' margins, each as a share of its limit and at most 1."""
    failures = (check for check in checks if check.status == "fail")
    return float(sum(min(-each.margin / (abs(each.required or 0) or 1), 1) if each.margin else 1 for each in failures))


def outside(
    code: str,
    values: float | Iterable[float],
    valid_range: tuple[float | None, float | None],
    *,
    message: str,
    remedy: str,
    unit: str = "",
    subject: str | None = None,
) -> Iterator[Caution]:
    """One warning, for the value furthest outside the range; none if all lie within it."""
    low, high = valid_range

    def excess(value: float) -> float:
        return max(0.0 if low is None else low - value, 0.0 if high is None else value - high)

    worst = max(values if isinstance(values, Iterable) else [values], key=excess, default=None)
    if worst is not None and excess(worst) > 0:
        yield Caution(
            code=code, message=message, remedy=remedy, subject=subject, value=worst, valid_range=valid_range, unit=unit
        )


def _compared(
    name: str,
    actual: float,
    comparison: Literal[">=", "<="],
    required: float,
    unit: str,
    clause: Clause,
    case: str | None,
) -> Check:
    margin = actual - required if comparison == ">=" else required - actual
    if abs(margin) <= 1e-12 * abs(required):  # a value sized to its limit must not fail by rounding
        margin = 0.0
    return Check(
        **vars(clause),
        name=name,
        case=case,
        comparison=comparison,
        required=required,
        actual=actual,
        margin=margin,
        unit=unit,
        status="pass" if margin >= 0 else "fail",
    )
