"""The objective and the margins near one trial as planes, and the best step on them: a linear programme."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from carena.arrays import Floats
from carena_gateway.search.trials import ADVICE_WEIGHT, Tier, Trial

PENALTIES = {Tier.RULE: 60, Tier.OWNER: 40, Tier.ADVICE: ADVICE_WEIGHT}
REACH = 0.12  # within which trials count in full
OTHER_CHOICES = 0.4  # the weight of a trial with another material, form or the like
AIM = 0.004  # the margin that a step aims at, as the planes are not exact
LEAST_GAIN = 0.01  # for each unit of a move; a slope below this is noise


def _slopes(centre: Trial, known: Sequence[tuple[Trial, float]]) -> Floats:
    """Weighted least squares. Each set of choices has a level of its own, and the centre counts most."""
    sets = list(dict.fromkeys(repr(trial.choices) for trial, _ in known))
    steps = np.array([trial.x for trial, _ in known]) - centre.x
    levels = np.array([[repr(trial.choices) == each for each in sets] for trial, _ in known])
    weights = np.array([3 if t is centre else 1 if t.choices == centre.choices else OTHER_CHOICES for t, _ in known])
    weights = weights / (1 + (steps**2).sum(axis=1) / REACH**2) ** 1.5
    rows = np.vstack(
        [weights[:, None] * np.hstack([steps, levels]), 2e-3 * np.eye(len(centre.x), len(centre.x) + len(sets))]
    )
    values = np.append(weights * [value for _, value in known], np.zeros(len(centre.x)))
    return np.asarray(np.linalg.lstsq(rows, values)[0][: len(centre.x)])


@dataclass(frozen=True)
class Step:
    x: Floats
    gain: float  # in the score, with the penalties
    prices: dict[str, float]  # what a unit of each margin is worth


class LinearModel:
    """With `from_origin`, the score is the distance from nil, which needs no plane."""

    def __init__(self, centre: Trial, trials: Sequence[Trial], *, from_origin: bool) -> None:
        self.centre, self._from_origin, solved = centre, from_origin, [each for each in trials if not each.error]
        failed = {key for each in solved for key, margin in each.margins.items() if margin.value < 0}
        self.keys = [
            key for key, each in centre.margins.items() if (each.is_smooth or key in failed) and each.value < 0.6
        ]
        self._score = _slopes(centre, [(each, each.score * (not from_origin)) for each in solved])
        slopes = [_slopes(centre, [(t, t.margins[key].value) for t in solved if key in t.margins]) for key in self.keys]
        self._margins = np.reshape(slopes, (len(self.keys), len(centre.x)))

    def slope(self, key: str) -> Floats:
        return np.asarray(self._margins[self.keys.index(key)])

    def step(self, low: Floats, high: Floats, radius: float, eased: Mapping[str, float] | None = None) -> Step:
        """The unknowns are the step, its size or the distance along each axis, and what each margin lacks."""
        x, size, count = np.array(self.centre.x), len(self.centre.x), len(self.keys)
        margins = [self.centre.margins[key] for key in self.keys]
        now = np.array([each.value + (eased or {}).get(key, 0) for key, each in zip(self.keys, margins, strict=True)])
        aims = np.array([AIM if each.is_smooth or each.value < 0 else min(each.value, AIM) for each in margins])
        each_way, start = np.eye(size), x * self._from_origin
        costs = [*self._score, *[1 if self._from_origin else LEAST_GAIN] * size, *(PENALTIES[m.tier] for m in margins)]
        rows = np.block(
            [
                [-self._margins, np.zeros((count, size)), -np.eye(count)],
                [each_way, -each_way, np.zeros((size, count))],
                [-each_way, -each_way, np.zeros((size, count))],
            ]
        )
        moves = zip(np.clip(low - x, -radius, 0), np.clip(high - x, 0, radius), strict=True)
        best = linprog(costs, rows, [*(now - aims), *-start, *start], bounds=[*moves, *[(0, None)] * (size + count)])
        if not best.success:
            return Step(x, 0, {})
        return Step(x + best.x[:size], -best.fun, dict(zip(self.keys, -best.ineqlin.marginals[:count], strict=True)))
