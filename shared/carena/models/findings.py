"""Warnings and checks: what every result says of how far it can be trusted.

Programs go by a `code`. `message`, `remedy`, `name` and `note` are fixed texts for people, so that reports can
translate them; what varies goes in the other fields.
"""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple

from pydantic import Field

from carena.models.base import Model
from carena.models.showing import Showable

Verdict = Literal["pass", "fail"]
GAPS = "verdict.not_assessed"  # the warning that repeats a run's coverage, for programs that read only warnings


class Caution(Model):
    """A warning: the number is given, but there is a reason to doubt it."""

    code: str = Field(description="Stable name, as discipline.cause.")
    message: str
    remedy: str
    subject: str | None = Field(None, description="The part, case or quantity concerned.")
    value: float | None = None
    valid_range: tuple[float | None, float | None] | None = None
    unit: str = ""


class Result(Showable):
    method: str
    source: str
    warnings: list[Caution] = []


class Criterion(NamedTuple):
    """What a check asks, whichever rule book asks it. `carena.checks` lists them."""

    key: str
    name: str
    remedy: str = ""


def key_of(name: str) -> str:
    """The key of a criterion that release 0.1 knew by its name alone."""
    return re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")


class Check(Model):
    code: str = Field("", description="Stable name, as book.criterion. Empty in a result stored by release 0.1.")
    rule: str
    clause: str
    name: str
    label: str = Field("", description="The name and the case, in words that no other check of the run shares.")
    case: str | None = Field(None, description="The load condition, damage case or member that was checked.")
    comparison: Literal[">=", "<="] | None = Field(None, description="How `actual` must stand to `required`.")
    required: float | None = None
    actual: float | None = None
    margin: float | None = Field(None, description="In the check's unit; negative where it fails.")
    unit: str = ""
    status: Literal["pass", "fail", "not_assessed"]
    unverified: bool = Field(False, description="The check rests on a constant not confirmed in the rule's text.")
    note: str | None = None
    remedy: str = Field("", description="The inputs that move it, and which way.")

    @property
    def key(self) -> str:
        """Of its criterion."""
        return self.code.partition(".")[2] or key_of(self.name)

    def within(self, *cases: str) -> "Check":
        """The same check, as part of a wider case."""
        case = ", ".join(filter(None, [*cases, self.case]))
        return self.model_copy(update={"case": case, "label": _label(self.name, case)})


class Section(Result):
    """One discipline's part of the vessel state."""

    checks: list[Check] = []


class Clause(Model):
    rule: str
    clause: str
    unverified: bool = False
    book: str = Field("carena", description="The first part of its checks' codes.")

    def doubted(self, unverified: bool = True) -> "Clause":
        return self.model_copy(update={"unverified": unverified})


STATED_LIMIT = Clause(book="stated", rule="design brief", clause="stated limit")


def at_least(
    name: Criterion | str, actual: float, required: float, *, unit: str, clause: Clause, case: str | None = None
) -> Check:
    return _compared(name, actual, ">=", required, unit, clause, case)


def at_most(
    name: Criterion | str, actual: float, required: float, *, unit: str, clause: Clause, case: str | None = None
) -> Check:
    return _compared(name, actual, "<=", required, unit, clause, case)


def failed(name: Criterion | str, note: str, *, clause: Clause, case: str | None = None) -> Check:
    """A failure that has no number, such as a vessel that sinks."""
    return Check(**_heading(name, clause, case), status="fail", note=note)


def not_assessed(name: Criterion | str, note: str, *, clause: Clause, case: str | None = None) -> Check:
    return Check(**_heading(name, clause, case), status="not_assessed", note=note)


def _label(name: str, case: str | None) -> str:
    return f"{name}, {case}" if case else name


def _heading(asked: Criterion | str, clause: Clause, case: str | None) -> dict[str, Any]:
    key, name, remedy = Criterion(key_of(asked), asked) if isinstance(asked, str) else asked
    return {
        "code": f"{clause.book}.{key}",
        "rule": clause.rule,
        "clause": clause.clause,
        "unverified": clause.unverified,
        "name": name,
        "label": _label(name, case),
        "case": case,
        "remedy": remedy,
    }


def label_apart(checks: Iterable[Check]) -> list[Check]:
    """Where two rule books ask the same of one case, each label names its book; what is still alike is numbered."""
    listed = list(checks)
    plain, seen = Counter(_label(check.name, check.case) for check in listed), Counter[str]()
    for index, check in enumerate(listed):
        if plain[label := _label(check.name, check.case)] > 1:
            label = f"{label} ({check.rule}, {check.clause})"
        seen[label] += 1
        label += f" ({seen[label]})" * (seen[label] > 1)
        if label != check.label:
            listed[index] = check.model_copy(update={"label": label})
    return listed


def worst_cases(checks: Iterable[Check]) -> list[Check]:
    """Of each rule's criterion, the case with the least margin. Failures come first, and a lost vessel before all."""
    worst: dict[tuple[str, str, str, str | None], Check] = {}
    for check in sorted(checks, key=lambda each: (each.status != "fail", relative_margin(each))):
        worst.setdefault((check.code, check.rule, check.name, check.comparison), check)
    return list(worst.values())


def relative_margin(check: Check) -> float:
    """As a share of the limit. A check with no number lies beyond all that have one."""
    if check.margin is None:
        return -math.inf if check.status == "fail" else math.inf
    return check.margin / (abs(check.required or 0) or 1)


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
    name: Criterion | str,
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
        **_heading(name, clause, case),
        comparison=comparison,
        required=required,
        actual=actual,
        margin=margin,
        unit=unit,
        status="pass" if margin >= 0 else "fail",
    )
