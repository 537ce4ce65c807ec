"""One design that a search has tried, reduced to its objective and its margins."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from carena.checks import operation, stability
from carena.errors import CarenaError, UnavailableError
from carena.models.design import Design
from carena.models.findings import Check, Criterion, relative_margin
from carena.models.outcome import DesignOutcome, Particulars
from carena.operations.operation import Call
from carena_gateway.runs.spiral import run_design, silent

NO_RESULT = 1000.0  # the shortfall of a design that sinks or finds no engine
ADVICE_WEIGHT = 4  # on the objective's logarithm, for each share by which advice is missed
ADVICE = "search"  # the book of what a search keeps to, though no rule asks for it
_OWNERS_LIMITS = {each.key for each in vars(operation).values() if isinstance(each, Criterion)}
_PLACED = {
    each.key
    for each in (stability.COLLISION_BULKHEAD, stability.COLLISION_BULKHEAD_LIMIT, stability.LONGEST_COMPARTMENT)
}
LOST_CASES = "lost damage cases"
DAMAGE_KEYS = {
    each.key
    for each in (
        stability.SURVIVAL, stability.INCLINATION, stability.DAMAGED_FREEBOARD, stability.OPENING_HEIGHT,
        stability.RESIDUAL_RANGE, stability.RESIDUAL_AREA, stability.RESIDUAL_GZ, stability.DAMAGED_WIND_HEEL,
        stability.DAMAGED_RESERVE_AREA, stability.FLOODING_RANGE, stability.FLOODING_GZ,
    )
}  # fmt: skip
INTACT = {"stability.damage": None}

Coordinates = tuple[float, ...]
Choices = Mapping[str, Any]


class Tier(IntEnum):
    """Where not all can be met, an earlier one counts for more."""

    RULE = 0
    OWNER = 1
    ADVICE = 2


@dataclass(frozen=True)
class Margin:
    check: Check
    value: float  # as a share of the limit, and from -1 to 1
    tier: Tier
    is_smooth: bool  # it says how far a failure is; a member's or a count's stays at nil until it fails


@dataclass(frozen=True, eq=False)
class Trial:
    x: Coordinates
    choices: Choices
    design: Design | None = None
    score: float = 0  # what is made least
    margins: Mapping[str, Margin] = field(default_factory=dict)
    particulars: Particulars | None = None
    costs: tuple[float, float] = (0, 0)  # to build, and a year
    figures: Mapping[str, float] = field(default_factory=dict)
    error: str | None = None
    whole: DesignOutcome | None = None  # where it has its tables

    def shortfall(self, tier: Tier) -> float:
        missed = (each.value for each in self.margins.values() if each.tier == tier and each.value < 0)
        return NO_RESULT if self.error else -sum(missed)

    @property
    def failures(self) -> list[Check]:
        """The worst last."""
        failed = (each for each in self.margins.values() if each.tier != Tier.ADVICE and each.value < 0)
        return list({each.check.code: each.check for each in sorted(failed, key=lambda each: -each.value)}.values())

    @property
    def passes(self) -> bool:
        return not (self.error or self.failures)

    @property
    def merit(self) -> tuple[float, float]:
        """The less the better. Any design that passes is better than one that fails."""
        failing = 1.5 * self.shortfall(Tier.RULE) + self.shortfall(Tier.OWNER)
        return round(failing, 9), round(self.score + ADVICE_WEIGHT * self.shortfall(Tier.ADVICE), 9)


def _share(check: Check) -> float:
    share = min(max(relative_margin(check), -1), 1)
    return min(share, -1e-6) if check.status == "fail" else share


def margins_of(outcome: DesignOutcome, in_hand: float = 0, advice: Iterable[Check] = ()) -> dict[str, Margin]:
    """The worst of each code. What is kept in hand on a limit is advice, under the limit's code and a plus."""
    afloat, found = (
        {check.code for each in (outcome.stability, outcome.motions) if each for check in each.checks},
        dict[str, Margin](),
    )

    def note(key: str, margin: Margin) -> None:
        if key not in found or margin.value < found[key].value:
            found[key] = margin

    for check in (each for each in outcome.checks if each.status != "not_assessed"):
        tier = Tier.OWNER if check.key in _OWNERS_LIMITS else Tier.RULE
        is_free = check.code in afloat and check.key not in _PLACED
        share, unrounded = _share(check), outcome.stability.tonnage.gross
        if check.key == operation.GROSS_TONNAGE.key and check.required:  # or it would move in steps
            share = min(max((math.floor(check.required) + 1 - unrounded - 1e-9) / check.required, -1), 1)
        note(check.code, Margin(check, share, tier, is_free or tier == Tier.OWNER))
        if in_hand and is_free and check.required and tier == Tier.RULE:
            note(f"{check.code}+", Margin(check, _share(check) - in_hand, Tier.ADVICE, True))
    if lost := [case for case in outcome.stability.damage_cases if not case.passes]:
        # A criterion's worst case says nothing once one case capsizes, but fewer lost cases are still progress.
        check = next(each for each in outcome.stability.checks if each.key in DAMAGE_KEYS and each.status == "fail")
        note(LOST_CASES, Margin(check, -((len(lost) / len(outcome.stability.damage_cases)) ** 0.5), Tier.RULE, False))
    for check in advice:
        note(f"{check.code} {check.case or ''}", Margin(check, _share(check), Tier.ADVICE, True))
    return found


async def outcome_or_cause(design: Design, call: Call) -> DesignOutcome | str:
    """Beside damage cases the tables cost nothing, and then the answer need not be worked out again."""
    try:
        return await run_design(design, call, silent, tables=design.stability.damage is not None)
    except UnavailableError:
        raise
    except CarenaError as error:
        return str(error)


def costs_of(outcome: DesignOutcome) -> tuple[float, float]:
    return outcome.economics.build_cost, outcome.economics.annual_equivalent_cost


def logarithm(value: float) -> float:
    return math.log(max(value, 1e-9))


def if_whole(outcome: DesignOutcome) -> DesignOutcome | None:
    return outcome if outcome.stability.hydrostatics else None


async def outcome_of(trial: Trial, call: Call) -> DesignOutcome:
    assert trial.design is not None
    return trial.whole or await run_design(trial.design, call, silent)
