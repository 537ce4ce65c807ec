"""Intact stability at the light and the heavy end of the lightship's range."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import get_args

from carena.errors import CalculationError
from carena.models.findings import Caution, Check, worst_cases
from carena.models.stability.criteria import Loaded
from carena.models.structure.section import MassSection
from carena.models.weights import LightshipGroup, WeightItem
from carena_stability import criteria
from carena_stability.condition import Vessel

# By the end, and by whether the vessel fails there.
MESSAGES = {
    ("light", True): "At the light end of its lightship's range, the vessel would fail intact stability.",
    ("heavy", True): "At the heavy end of its lightship's range, the vessel would fail intact stability.",
    ("light", False): "At the light end of its lightship's range, the vessel would pass intact stability.",
    ("heavy", False): "At the heavy end of its lightship's range, the vessel would pass intact stability.",
}


def with_lightship(loaded: Loaded, built: MassSection, lightship_t: float) -> Loaded:
    """Every estimate of the lightship grows or shrinks alike."""

    def is_doubted(item: WeightItem) -> bool:
        return item.origin == "estimated" and item.group in get_args(LightshipGroup)

    factor = 1 + 1000 * (lightship_t - built.lightship.mass_t) / sum(i.mass_kg for i in built.weights if is_doubted(i))
    weights = [i.model_copy(update={"mass_kg": factor * i.mass_kg}) if is_doubted(i) else i for i in built.weights]
    return loaded.model_copy(update={"weights": weights})


def _failures(vessel: Vessel, loaded: Loaded, *, enough: int | None) -> list[str]:
    """It stops at `enough` failed checks."""
    try:
        trials = criteria.conditions_of(vessel, vessel.stow(loaded))
        checks = (check for trial in trials for check in criteria.checks_of(*trial) if check.status == "fail")
        return _names(list(islice(checks, enough)))
    except CalculationError:  # it sinks, or goes down by one end
        return ["deck above water"]


def _names(checks: Sequence[Check]) -> list[str]:
    return list(dict.fromkeys(check.name for check in worst_cases(each for each in checks if each.status == "fail")))


def changed_verdicts(vessel: Vessel, loaded: Loaded, built: MassSection, checks: Sequence[Check]) -> Iterator[Caution]:
    """`checks` are the intact criteria at the estimate itself."""
    failed = _names(checks)
    for end, lightship_t in zip(("light", "heavy"), built.lightship_range_t or (), strict=False):
        if lightship_t == built.lightship.mass_t:
            continue
        there = _failures(vessel, with_lightship(loaded, built, lightship_t), enough=1 if failed else None)
        if bool(there) != bool(failed):
            yield Caution(
                code=f"stability.{end}_end",
                subject=", ".join(there or failed),
                value=lightship_t,
                unit="t",
                message=MESSAGES[end, bool(there)],
                remedy="Narrow the range by stating the weights that you know, or leave more margin in these checks.",
            )
