"""Runs a study's variants a few at a time, and ranks them."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial

from carena.checks import operation as asks
from carena.models.design import Design
from carena.models.findings import Clause, at_least
from carena.models.study import Study, StudyOutcome, VariantRow
from carena.operations.operation import Call
from carena_gateway.runs.searches import run_brief
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.verdict import conclude
from carena_gateway.studies.search import Plan, search
from carena_gateway.studies.variants import require_paths, variant_row

# Gives a variant's stored row, or computes and stores it, so that a restarted study goes on where it was.
Remember = Callable[[int, Callable[[], Awaitable[VariantRow]]], Awaitable[VariantRow]]


async def run_study(study: Study, call: Call, progress: Progress, remember: Remember, concurrency: int) -> StudyOutcome:
    require_paths(study)
    rows: dict[int, VariantRow] = {}
    base = study.design if study.design.kind == "design" else (await run_brief(study.design, call, progress)).design
    varied = study.design if study.search_each else base

    async def evaluate(plan: Plan) -> list[VariantRow]:
        first = len(rows) + 1
        waiting = enumerate(plan, first)

        async def work() -> None:
            for number, (name, changes) in waiting:
                rows[number] = await remember(number, partial(variant_row, study, varied, number, name, changes, call))
                await progress(f"{len(rows)} of {study.count} variants")

        workers = [asyncio.create_task(work()) for _ in range(concurrency)]
        try:
            await asyncio.gather(*workers)
        finally:
            for worker in workers:
                worker.cancel()
        return [rows[number] for number in range(first, first + len(plan))]

    await search(study, evaluate)
    own = await variant_row(study, base, 0, None, {}, call)
    return await asyncio.to_thread(_ranked, study, base, own, list(rows.values()))


def _ranked(study: Study, base: Design, own: VariantRow, rows: list[VariantRow]) -> StudyOutcome:
    def scores(row: VariantRow) -> list[float]:
        return [
            value * (1 if each.goal == "min" else -1)
            for value, each in zip(row.objectives, study.objectives, strict=False)
        ]

    rows.sort(key=lambda row: (("pass", "fail", "error").index(row.status), scores(row), row.number))
    passing = [row for row in rows if row.status == "pass"]
    front: dict[int, list[float]] = {}
    for row in passing:  # in this order, only an earlier row can beat a later one
        own = scores(row)
        if not any(all(a <= b for a, b in zip(other, own, strict=True)) for other in front.values()):
            front[row.number] = own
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
