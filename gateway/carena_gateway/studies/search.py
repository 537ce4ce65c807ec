"""Which variants to try. Every method is seeded, and asks for its variants a whole batch at a time."""

import asyncio
import itertools
from collections.abc import Awaitable, Callable
from typing import Any

from carena.models.study import Study, Variable, VariantRow

Plan = list[tuple[str | None, dict[str, Any]]]  # each variant's name and changes
Evaluate = Callable[[Plan], Awaitable[list[VariantRow]]]


def _value(variable: Variable, share: float) -> Any:
    if variable.values:
        return variable.values[min(int(share * len(variable.values)), len(variable.values) - 1)]
    low, high = variable.range or (0, 0)
    value = low + share * (high - low)
    if variable.path.endswith("_m") and high - low >= 0.2 and not variable.integer:  # a yard builds to the centimetre
        return min(max(round(value, 2), low), high)
    return round(value) if variable.integer else float(f"{value:.6g}")


def _plan(study: Study, shares: Any) -> Plan:
    return [
        (None, {v.path: _value(v, float(share)) for v, share in zip(study.vary, row, strict=True)}) for row in shares
    ]


def _grid(study: Study) -> Plan:
    levels = [
        each.values or [_value(each, step / (each.steps - 1)) for step in range(each.steps)] for each in study.vary
    ]
    named: Plan = [(each.name, each.changes) for each in study.variants] or [(None, {})]
    paths = [each.path for each in study.vary]
    return [
        (name, changes | dict(zip(paths, row, strict=True)))
        for name, changes in named
        for row in itertools.product(*levels)
    ]


def _hypercube(study: Study) -> Plan:
    from scipy.stats.qmc import LatinHypercube  # here, as only studies need it

    return _plan(study, LatinHypercube(len(study.vary), rng=study.seed).random(study.samples))


def _optimiser(study: Study) -> tuple[Any, Any]:
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.config import Config
    from pymoo.core.problem import Problem
    from pymoo.operators.sampling.lhs import LHS

    Config.warnings["not_compiled"] = False
    problem = Problem(n_var=len(study.vary), n_obj=len(study.objectives), n_ieq_constr=1, xl=0.0, xu=1.0)
    population = min(max(12, round(2 * study.samples**0.5)), max(study.samples, 2))
    return NSGA2(pop_size=population, sampling=LHS()).setup(
        problem, seed=study.seed, termination=("n_gen", 10**6)
    ), problem


def _tell(study: Study, algorithm: Any, problem: Any, asked: Any, rows: list[VariantRow]) -> None:
    import numpy as np
    from pymoo.problems.static import StaticProblem

    signs = np.array([1 if each.goal == "min" else -1 for each in study.objectives])
    scores = np.array([row.objectives or 0 * signs for row in rows]) * signs
    shortfalls = np.array([[1000 if row.status == "error" else row.shortfall] for row in rows], dtype=float)
    algorithm.evaluator.eval(StaticProblem(problem, F=scores.astype(float), G=shortfalls), asked)
    algorithm.tell(infills=asked)


async def search(study: Study, evaluate: Evaluate) -> None:
    if study.method != "optimise":
        await evaluate(await asyncio.to_thread(_grid if study.method == "grid" else _hypercube, study))
        return
    algorithm, problem = await asyncio.to_thread(_optimiser, study)
    left = study.samples
    while left > 0 and (asked := await asyncio.to_thread(algorithm.ask)) is not None:
        rows = await evaluate(_plan(study, asked[:left].get("X")))
        if (left := left - len(rows)) > 0:
            await asyncio.to_thread(_tell, study, algorithm, problem, asked, rows)
