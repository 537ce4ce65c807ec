"""The smallest change of a design that passes every check, and what each part of that change costs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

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
from carena_gateway.search.fix_moves import moves_of
from carena_gateway.search.fix_space import FixSpace, sizes_of
from carena_gateway.search.trials import Trial, if_whole, outcome_of, outcome_or_cause

ROUNDS, TRIALS_A_ROUND = 3, 24
GROWTHS = (0.1, 0.2, 0.4)  # of every size at once, for a design that has no result
WAYS_BACK, TRIMMINGS = (1, 0.5, 0.15), 3
SMALL_CHANGE = 0.02


async def _trim(search: Descent) -> None:
    """Each size back towards the given one, for as long as the design still passes."""
    for _ in range(TRIMMINGS):
        x, choices = np.array(search.best.x), search.best.choices
        moved = [row for row in np.diag(x) if row.any()]
        points = [
            x - share * row for row in moved for share in WAYS_BACK if share > 0.2 or abs(row).max() > SMALL_CHANGE
        ]
        if not await search.attempt((each, choices) for each in points):
            return


async def _mend(search: Descent, options: dict[str, list[Any]], size: int) -> None:
    await search.attempt([(np.zeros(size), {})])
    for _ in range(ROUNDS):
        before = None
        while not search.best.passes and search.best is not before:
            before = search.best
            await search.poll(options)
        if search.best.error:
            await search.attempt((np.full(size, each), search.best.choices) for each in GROWTHS)
        if search.best.passes:
            break
        await search.descend(len(search.trials) + TRIALS_A_ROUND)
    await search.poll({topic: options[topic] for topic, move in search.best.choices.items() if move})
    await _trim(search)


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
    search = Descent(space, progress)
    await _mend(search, {topic: [None, *moves] for topic, moves in moves_of(fix, run).items()}, len(space.knobs))
    if search.best.error or search.best.design is None:
        raise CalculationError(f"No change that is allowed gives this design a result. As it stands: {given}")
    outcome = await outcome_of(search.best, call)
    found = {"changes": await _changes(search, space, outcome), "conflicts": reasons.conflicts(search)}
    return outcome.model_copy(update=found | {"name": fix.name})
