"""Runs a study's variants a few at a time, and ranks them."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from itertools import islice

from pydantic import JsonValue

from carena.checks import operation as asks
from carena.models.design import Brief, Design
from carena.models.findings import Clause, at_least
from carena.models.study import Study, StudyOutcome, VariantRow
from carena.operations.operation import Call
from carena_gateway.runs.searches import run_brief
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.verdict import conclude
from carena_gateway.studies.search import Plan, search
from carena_gateway.studies.variants import require_paths, variant_row

# From the design that is varied, and a variant's number, name and changes, to its row.
RowOf = Callable[[Design | Brief, int, str | None, dict[str, JsonValue]], Awaitable[VariantRow]]


async def run_study(
    study: Study, call: Call, progress: Progress, row_of: RowOf | None = None, at_once: Callable[[], int] = lambda: 1
) -> StudyOutcome:
    """`at_once` says how many variants may be in progress. It is asked again as they finish."""
    require_paths(study)
    rows: dict[int, VariantRow] = {}
    base = study.design if study.design.kind == "design" else (await run_brief(study.design, call, progress)).design
    varied = study.design if study.search_each else base

    here = partial(variant_row, study, call=call)

    async def evaluate(plan: Plan) -> list[VariantRow]:
        first, working = len(rows) + 1, set[asyncio.Future[VariantRow]]()
        waiting = enumerate(plan, first)
        try:
            while len(rows) < first - 1 + len(plan):
                for number, (name, changes) in islice(waiting, max(at_once() - len(working), 0)):
                    working.add(asyncio.ensure_future((row_of or here)(varied, number, name, changes)))
                done, working = await asyncio.wait(working, return_when=asyncio.FIRST_COMPLETED)
                rows.update((each.result().number, each.result()) for each in done)
                await progress(f"{len(rows)} of {study.count} variants")
        finally:
            for each in working:
                each.cancel()
        return [rows[number] for number in range(first, first + len(plan))]

    own = asyncio.ensure_future(variant_row(study, base, 0, None, {}, call))
    try:
        await search(study, evaluate)
        await own
    finally:
        own.cancel()
    return await asyncio.to_thread(_rank_variants, study, base, own.result(), list(rows.values()))


def _rank_variants(study: Study, base: Design, own: VariantRow, rows: list[VariantRow]) -> StudyOutcome:
    def scores(row: VariantRow) -> list[float]:
        return [
            value * (1 if each.goal == "min" else -1)
            for value, each in zip(row.objectives, study.objectives, strict=False)
        ]

    rows.sort(key=lambda row: (("pass", "fail", "error").index(row.status), scores(row), row.number))
    passing = [row for row in rows if row.status == "pass"]
    front: dict[int, list[float]] = {}
    for row in passing:  # in this order, only an earlier row can beat a later one
        score = scores(row)
        if not any(all(a <= b for a, b in zip(other, score, strict=True)) for other in front.values()):
            front[row.number] = score
    checks = [
        at_least(
            asks.PASSING_VARIANTS,
            len(passing),
            1,
            unit="",
            clause=Clause(book="study", rule="study", clause="all checks"),
        )
    ]
    return StudyOutcome(
        name=study.name,
        iterations=len(rows),
        **conclude(study, checks, []),
        design=base,
        base=own,
        varied=[each.path for each in study.vary],
        objectives=study.objectives,
        variants=rows,
        pareto_front=list(front),
    )
