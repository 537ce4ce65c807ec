"""Sequential linear programming in a trust region (Griffith & Stewart, 1961), on planes fitted to the trials.

Designs are tried a batch at a time, so that they spread over the workers and no timing changes the answer.
"""

import asyncio
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from carena.arrays import Floats
from carena_gateway.runs.spiral import Progress
from carena_gateway.search.linear_model import LinearModel
from carena_gateway.search.trials import Choices, Coordinates, Tier, Trial

PROBE, WIDEST, NARROWEST = 0.05, 0.24, 0.012  # the coordinates are logarithms, so these are shares
RADII = (1, 0.4)
WORTH_A_CHOICE = 0.002
NEAR_MISS = 2  # what a shortfall counts for against the objective, in choosing a step to correct
PROMISING, FOLLOW_UPS = 0.03, 3
SCATTER, SCATTERED = 0.09, 8
AT_ONCE = 8


class Space(Protocol):
    low: Floats
    high: Floats
    from_origin: bool

    def snap(self, x: Floats) -> Coordinates:
        """The nearest point that can be built."""

    async def trial(self, x: Coordinates, choices: Choices) -> Trial: ...


class Descent:
    def __init__(self, space: Space, progress: Progress) -> None:
        self.space, self._progress = space, progress
        self._tried: dict[tuple[Coordinates, str], Trial] = {}
        self.path: list[Trial] = []  # each that was the best so far
        self._radius, self._probes = 3 * PROBE, 0

    @property
    def best(self) -> Trial:
        return self.path[-1]

    @property
    def trials(self) -> list[Trial]:
        return list(dict.fromkeys(self._tried.values()))

    async def evaluate(self, points: Iterable[tuple[Any, Choices]]) -> list[Trial]:
        """Without moving to any of them."""
        named = [
            ((self.space.snap(np.array(x)), repr(own)), own)
            for x, own in ((x, _tidy(choices)) for x, choices in points)
        ]
        new = [(key, choices) for key, choices in dict(named).items() if key not in self._tried]
        for batch in (new[first : first + AT_ONCE] for first in range(0, len(new), AT_ONCE)):
            done = await asyncio.gather(*(self.space.trial(x, own) for (x, _), own in batch))
            self._tried.update(zip((key for key, _ in batch), done, strict=True))
        return [self._tried[key] for key, _ in named]

    async def attempt(self, points: Iterable[tuple[Any, Choices]]) -> bool:
        """Whether one of them is the best so far."""
        found = min(await self.evaluate(points), key=lambda each: each.merit, default=None)
        if found is None or (self.path and found.merit >= self.best.merit):
            return False
        await self.move_to(found)
        return True

    async def move_to(self, trial: Trial) -> None:
        self.path.append(trial)
        p, state = trial.particulars, "passes" if trial.passes else f"fails {len(trial.failures)}"
        found = f"{p.length_m:.2f} × {p.beam_m:.2f} × {p.depth_m:.2f} m, {state}" if p else "no result"
        await self._progress(f"Trial {len(self._tried)}: {found}")

    def model(self) -> LinearModel:
        return LinearModel(self.best, self.trials, from_origin=self.space.from_origin)

    async def _probe(self) -> bool:
        """Along each axis, and the other way the next time. While checks fail, ever further.

        Round a design that passes, later probes are scattered, since rows of seats and engines come in steps.
        """
        x, space, self._probes = np.array(self.best.x), self.space, self._probes + 1
        if self._probes > 1 and self.best.passes:
            scattered = SCATTER * (2 * _even_points(len(x), SCATTERED * self._probes, SCATTERED) - 1)
            return await self.attempt((x + each, self.best.choices) for each in scattered)
        step = PROBE * (-1) ** (self._probes + 1) * (1 if self.best.passes else min(1 + (self._probes - 1) // 2, 4))
        steps = np.where((x + step > space.high) | (x + step < space.low), -step, step)
        return await self.attempt(
            (moved, self.best.choices) for moved in np.clip(x + np.diag(steps), space.low, space.high)
        )

    async def _correct(self, missed: Sequence[Trial]) -> bool:
        """A step that gains but just misses a limit is put back on it from where it landed."""
        nearest = min(missed, key=lambda each: NEAR_MISS * each.merit[0] + each.merit[1])
        if nearest is self.best or nearest.error or (self.best.passes and nearest.score >= self.best.merit[1]):
            return False
        model = LinearModel(nearest, self.trials, from_origin=self.space.from_origin)
        return await self.attempt([(model.step(self.space.low, self.space.high, PROBE).x, nearest.choices)])

    async def settle(self) -> None:
        """Where nothing passes, keeping to the rules comes before keeping to the owner's limits."""
        nearest = min(self.trials, key=lambda each: (round(each.shortfall(Tier.RULE), 9), each.merit))
        if not self.best.passes and nearest is not self.best:
            await self.move_to(nearest)

    async def descend(self, until: int, *, to_a_pass: bool = False) -> None:
        """Until so many designs have been tried in all, or nothing better is near; or only until one passes."""
        idle, must_probe = 0, not self._probes
        while len(self._tried) < until and idle < (4 if self.best.passes else 8) and len(self.best.x):
            if to_a_pass and self.best.passes:
                return
            before = self.best
            if must_probe or self.best.error:
                await self._probe()
            if not self.best.error:
                model, start = self.model(), self.best
                steps = [model.step(self.space.low, self.space.high, self._radius * share).x for share in RADII]
                points = [(x, start.choices) for x in steps]
                if await self.attempt(points) or await self._correct(await self.evaluate(points)):
                    taken = float(np.abs(np.subtract(self.best.x, start.x)).max())
                    self._radius = min(max(2 * taken, 3 * NARROWEST), WIDEST)
                else:
                    self._radius = max(self._radius / 2, 3 * NARROWEST if start.passes else 2 * PROBE)
            idle = 0 if _gain(before, self.best) > WORTH_A_CHOICE / 2 else idle + 1
            must_probe = idle > 0 and idle % 2 == 0

    async def poll(self, options: Mapping[str, Sequence[Any]]) -> None:
        """Each other choice alone, and then all that gained together."""
        start = self.best
        others = [(topic, each) for topic, own in options.items() for each in own if each != start.choices.get(topic)]
        trials = await self.evaluate((start.x, {**start.choices, topic: each}) for topic, each in others)
        ranked = sorted(zip(others, trials, strict=True), key=lambda pair: pair[1].merit, reverse=True)
        if gained := [(option, trial) for option, trial in ranked if _gain(start, trial) > WORTH_A_CHOICE]:
            together = {**start.choices, **dict(option for option, _ in gained)}
            await self.attempt([(start.x, gained[-1][1].choices), (start.x, together)])

    async def follow_up(self) -> None:
        """Another choice that would gain much, but fails as the hull stands, gets a few steps to come right."""
        start = self.best
        others = [
            t for t in self.trials if t.choices != start.choices and not t.error and t.score < start.score - PROMISING
        ]
        trial = min(others, key=lambda each: each.merit[0] / NEAR_MISS + each.score, default=None)
        for _ in range(FOLLOW_UPS):
            if trial is None or trial.error or trial.score > start.merit[1]:
                return
            step = LinearModel(trial, self.trials, from_origin=False).step(self.space.low, self.space.high, 2 * PROBE)
            if await self.attempt(point := [(step.x, trial.choices)]):
                return
            (trial,) = await self.evaluate(point)

    async def look_aside(self, steps: Mapping[int, float]) -> None:
        """A step along each of these axes. Where a check then fails, the other sizes make up for it."""
        start, axes = self.best, np.eye(len(self.best.x))
        points = {axis: (start.x + step * axes[axis], start.choices) for axis, step in steps.items()}
        for _ in range(FOLLOW_UPS):
            tried = dict(zip(points, await self.evaluate(points.values()), strict=True))
            await self.attempt(points.values())
            points = {axis: self._keeping(axis, t) for axis, t in tried.items() if not (t.passes or t.error)}

    def _keeping(self, axis: int, trial: Trial) -> tuple[Floats, Choices]:
        low, high = self.space.low.copy(), self.space.high.copy()
        low[axis] = high[axis] = trial.x[axis]
        return LinearModel(trial, self.trials, from_origin=False).step(low, high, PROBE).x, trial.choices


def _even_points(size: int, first: int, count: int) -> Floats:
    """In the unit cube, by Kronecker's sequence."""
    return np.asarray(np.outer(np.arange(first, first + count), np.sqrt([2, 3, 5, 7, 11, 13, 17][:size])) % 1)


def _gain(before: Trial, after: Trial) -> float:
    """In the first tier in which they differ. Any step from failing to passing is a large one."""
    if after.passes and not before.passes:
        return 1
    return next((old - new for old, new in zip(before.merit, after.merit, strict=True) if old != new), 0)


def _tidy(choices: Choices) -> Choices:
    return {topic: each for topic, each in sorted(choices.items()) if each is not None}
