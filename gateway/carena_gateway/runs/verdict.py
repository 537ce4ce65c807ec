"""From a run's checks to its verdict, and what that covers."""

from collections.abc import Iterable
from typing import TypedDict

from carena.models.base import Model
from carena.models.findings import GAPS, Caution, Check, Verdict, label_apart, verdict_of, worst_cases
from carena.models.outcome import Coverage
from carena.review import review


class Findings(TypedDict):
    verdict: Verdict
    coverage: Coverage
    checks: list[Check]
    warnings: list[Caution]


def coverage_of(checks: list[Check]) -> Coverage:
    return Coverage(
        rule_books=list(dict.fromkeys(check.rule for check in checks if check.status != "not_assessed")),
        not_assessed=worst_cases(check for check in checks if check.status == "not_assessed"),
    )


def conclude(document: Model, checks: Iterable[Check], warnings: Iterable[Caution]) -> Findings:
    """The file's inputs are reviewed here as a whole, in place of the pieces that each operation saw."""
    listed = label_apart(checks)
    coverage = coverage_of(listed)
    doubts = [*review(document), *(each for each in warnings if not each.code.startswith("input."))]
    if coverage.not_assessed:
        doubts.append(
            Caution(
                code=GAPS,
                subject=", ".join(dict.fromkeys(check.name for check in coverage.not_assessed)),
                message="Some checks that apply were not made, and the verdict does not speak for them.",
                remedy="See each one's note and remedy.",
            )
        )
    return Findings(verdict=verdict_of(listed), coverage=coverage, checks=listed, warnings=list(dict.fromkeys(doubts)))
