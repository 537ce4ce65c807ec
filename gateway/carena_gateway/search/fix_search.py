"""The smallest change of a design that passes every check, and what each part of that change costs."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.errors import CalculationError
from carena.kept_design import kept_design
from carena.models.design import Design, Fix
from carena.models.outcome import DesignOutcome
from carena.models.search import Change
from carena.operations.operation import Call
from carena_gateway.changes import design_differences, value_at
from carena_gateway.runs.spiral import Progress, run_design, silent
from carena_gateway.search import reasons
from carena_gateway.search.descent import Descent
from carena_gateway.search.fix_moves import Move, moves_of
from carena_gateway.search.fix_space import FixSpace, Way, sizes_of
from carena_gateway.search.linear_model import AIM
from carena_gateway.search.trials import INTACT, Choices, Tier, Trial, if_whole, outcome_of, outcome_or_cause

ROUNDS, TRIALS_A_ROUND = 3, 24
GROWTHS = (0.1, 0.2, 0.4)  # of every size at once, for a design that has no result
WAYS_BACK, TRIMMINGS = (1, 0.5, 0.15), 3
SMALL_CHANGE = 0.02
STRIDES = ((0.07, 0.15), (0.25, 0.37), (0.5, 0.6))  # along a way, two at a time
# Where the margins give no slope to follow, these are the changes that a designer would try.
WAYS_TO_SURVIVE = (Way(length=1, depth=0.35, centreline_spacing=0.1), Way(0.5, 0.5, 1, 0.15, 0.3))
FOR_DAMAGE = (
    "structure.bulkheads_x_m",
    "arrangement.flats",
    "arrangement.engine_x_m",
    "arrangement.tanks",
    "arrangement.compartments",
)
CHANGE_FOR_A_SHORTFALL = 1.2  # where nothing passes, a larger change than this is not worth what it gains
Options = dict[str, list[Any]]


def _keeps_the_rules(trial: Trial) -> bool:
    return not trial.shortfall(Tier.RULE)


async def _trim(search: Descent, ways_back: Sequence[float], trimmings: int) -> None:
    """Each size back towards the given one, for as long as the design keeps the rules."""
    for _ in range(trimmings if _keeps_the_rules(search.best) else 0):
        x, choices = np.array(search.best.x), search.best.choices
        moved = [row for row in np.diag(x) if row.any()]
        backs = [share * row for row in moved for share in ways_back if share > 0.2 or abs(row).max() > SMALL_CHANGE]
        tried = await search.evaluate((x - back, choices) for back in backs)
        gains = [
            (t, back)
            for t, back in zip(tried, backs, strict=True)
            if _keeps_the_rules(t) and t.merit < search.best.merit
        ]
        if not gains:
            return
        furthest = {int(abs(back).argmax()): back for _, back in reversed(gains)}
        together = await search.evaluate([(x - sum(furthest.values()), choices)])
        await search.move_to(min(filter(_keeps_the_rules, [*(t for t, _ in gains), *together]), key=lambda t: t.merit))


async def _stride(search: Descent, start: Trial, step: Floats) -> None:
    """Ever further, until the rules are kept."""
    for shares in STRIDES if step.any() else ():
        await search.attempt(points := [(start.x + share * step, start.choices) for share in shares])
        if any(map(_keeps_the_rules, await search.evaluate(points))):
            return


async def _mend(search: Descent, space: FixSpace, options: Options, choices: Choices) -> None:
    await search.attempt([(np.zeros(len(space.knobs)), choices)])
    for _ in range(ROUNDS):
        before = None
        while not search.best.passes and search.best is not before:
            before = search.best
            await search.poll(options)
        if search.best.error:
            await search.attempt((np.full(len(space.knobs), each), search.best.choices) for each in GROWTHS)
        if search.best.passes:
            break
        space.free_the_depth(search.best.x)
        await search.descend(len(search.trials) + TRIALS_A_ROUND)
    await search.poll({topic: options[topic] for topic in search.best.choices if topic in options})
    await _trim(search, WAYS_BACK, TRIMMINGS)


async def _meet_a_limit(search: Descent) -> None:
    """The size that bears most on a missed limit goes back. If a rule then fails, the others grow."""
    start = search.best
    key, missed = min(start.margins.items(), key=lambda each: each[1].value)
    slopes, x = search.model().slope(key), np.array(start.x)
    if not slopes.any():
        return
    axis = int(abs(slopes).argmax())
    x[axis] += (AIM - missed.value) / slopes[axis]
    others = np.where(np.arange(len(x)) == axis, 0, x)
    for share in (0, 0.6, 1.4):
        await search.attempt(point := [(x + share * others, start.choices)])
        if _keeps_the_rules(*await search.evaluate(point)):
            break
    await search.settle()


async def _survive(search: Descent, space: FixSpace, options: Options, intact: Trial) -> None:
    """Damage costs ten times the rest, so it starts from the mended intact design, and takes few and long steps."""
    await search.attempt([(intact.x, {topic: move for topic, move in intact.choices.items() if topic != "damage"})])
    if search.best.passes or not intact.passes:
        return
    await search.poll({topic: moves for topic, moves in options.items() if topic.startswith(FOR_DAMAGE)})
    start = search.best
    for way in WAYS_TO_SURVIVE:
        if not search.best.passes:
            await _stride(search, start, space.along(way))
    await search.settle()
    for _ in range(ROUNDS):
        if _keeps_the_rules(search.best) and not search.best.passes:
            await _meet_a_limit(search)
    if search.best.passes:
        await search.attempt(
            (search.best.x, {**start.choices, topic: None}) for topic in start.choices if topic not in intact.choices
        )
    await _trim(search, (1, 0.3), 1)


async def _stop_short(search: Descent) -> None:
    """Where the rules cannot be kept, a far larger change that comes only a little nearer is no answer."""
    if not _keeps_the_rules(search.best):
        nearest = min(search.trials, key=lambda each: CHANGE_FOR_A_SHORTFALL * each.merit[0] + each.score)
        if nearest is not search.best:
            await search.move_to(nearest)


def _change(path: str, before: Any, after: Any, best: Trial, without: Trial, **more: Any) -> Change:
    build, annual = (None, None) if without.error else np.subtract(best.costs, without.costs).tolist()
    still = {check.code for check in best.failures}
    mends = [check.code for check in reversed(without.failures) if check.code not in still]
    return Change(path=path, before=before, after=after, mends=mends, build_cost=build, annual_cost=annual, **more)


def _estimate(run: DesignOutcome, path: str) -> Any:
    if path == "propulsion.engine":
        return run.propulsion.engine_name
    found = value_at(kept_design(run).model_dump(mode="json"), path)
    is_plain = isinstance(found, int | float) or (isinstance(found, list) and all(isinstance(x, float) for x in found))
    return found if is_plain else None


def _followers(best: Trial, without: Trial) -> Iterator[str]:
    if best.design and without.design:
        paths = (path.split(".") for path in design_differences(without.design, best.design))
        yield from dict.fromkeys(
            path[0] if path[0] == "weights" else ".".join(path[:2]) for path in paths if path[0] != "hull"
        )


async def _changes(search: Descent, space: FixSpace, run: DesignOutcome) -> list[Change]:
    best, x, mended, found = search.best, np.array(search.best.x), run.design.model_dump(mode="json"), []
    for knob, row in ((knob, row) for knob, row in zip(space.knobs, np.diag(x), strict=True) if row.any()):
        (without,) = await search.evaluate([(x - row, best.choices)])
        if knob.path.startswith("hull"):
            moved = list(_followers(best, without))
            found.append(_change(knob.path, knob.size_m, knob.at(row.sum()), best, without, moved_with_it=moved))
        else:
            found.append(
                _change(knob.path, value_at(space.given, knob.path), value_at(mended, knob.path), best, without)
            )
    for topic, move in ((topic, move) for topic, move in best.choices.items() if move):
        (without,) = await search.evaluate([(x, {**best.choices, topic: None})])
        path, *others = move.changes
        before, after = value_at(space.given, path), value_at(mended, path)
        estimate = _estimate(run, path) if after is None else None
        found.append(_change(path, before, after, best, without, estimate=estimate, moved_with_it=others))
    return found


async def search_fix(fix: Fix, call: Call, progress: Progress) -> DesignOutcome:
    """Where nothing passes, the design that comes nearest, with what stands in its way."""
    design: Design = fix.design
    given = await outcome_or_cause(design, call)
    run = None if isinstance(given, str) else given
    if run and run.verdict == "pass":
        return (if_whole(run) or await run_design(design, call, silent)).model_copy(update={"name": fix.name})
    space = FixSpace(fix, await sizes_of(design, call), run, call)
    search, options = Descent(space, progress), {topic: [None, *moves] for topic, moves in moves_of(fix, run).items()}
    await _mend(search, space, options, {"damage": Move(0, INTACT)} if design.stability.damage else {})
    await _stop_short(search)
    if design.stability.damage:
        intact, search = search.best, Descent(space, progress)
        await _survive(search, space, options, intact)
        await _stop_short(search)
    if search.best.error or search.best.design is None:
        raise CalculationError(f"No change that is allowed gives this design a result. As it stands: {given}")
    outcome = await outcome_of(search.best, call)
    found = {"changes": await _changes(search, space, outcome), "conflicts": reasons.conflicts(search)}
    return outcome.model_copy(update=found | {"name": fix.name})
