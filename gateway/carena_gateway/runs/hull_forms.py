"""Runs of kind `hull_forms`."""

from typing import Any, Literal

from carena.models.hull import Hull
from carena.models.hull_forms_run import FormCase, HullForms, HullFormsOutcome
from carena.models.resistance.curve import CurveResult
from carena.operations import resistance, stability
from carena.operations.operation import Answer, Call, Operation, Request
from carena.validation import parse, parse_as
from carena_gateway.changes import changed
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.verdict import conclude

DRAFTS = 9
BASES: tuple[Literal["equal draft", "equal mass"], ...] = ("equal draft", "equal mass")


async def run_hull_forms(document: HullForms, call: Call, progress: Progress) -> HullFormsOutcome:
    async def ask(operation: Operation[Request, Answer], hull: Any, **fields: Any) -> Answer:
        return await call(operation, parse(operation.request, {"hull": hull, "water": document.water, **fields}))

    cases: list[FormCase] = []
    tables, hulls = {}, {}
    for variant in document.variants:
        await progress(f"Hull form: {variant.name}")
        hull = hulls[variant.name] = changed(document.hull.model_dump(mode="json"), variant.changes)
        drafts_m = [document.draft_m * step / DRAFTS for step in range(1, DRAFTS + 1)]
        tables[variant.name] = (await ask(stability.HYDROSTATICS, hull, drafts_m=drafts_m)).rows
        for basis in BASES:
            row = tables[variant.name][-1]
            if basis == "equal mass":  # at level trim, as at equal draft
                load = {"mass_t": cases[0].hydrostatics.displacement_t, "lcg_m": 0, "vcg_m": 0}
                (level,) = (await ask(stability.GZ, hull, load=load, heels_deg=[0], fixed_trim_deg=0)).points
                (row,) = (await ask(stability.HYDROSTATICS, hull, drafts_m=[level.level_m])).rows
            common = {**dict(document.resistance), "draft_m": row.draft_m, "speeds_kn": document.speeds_kn}
            curves = [await ask(resistance.CURVE, hull, method=method, **common) for method in document.methods]
            wash = None
            if document.wash and (basis == "equal draft" or document.wash.cuts):
                asked = dict(document.wash) | ({"grid": None} if basis == "equal mass" else {})
                wash = await ask(resistance.WASH, hull, draft_m=row.draft_m, **asked)
            savings = list(map(_savings, curves, cases[0].curves if cases else curves))
            cases.append(
                FormCase(name=variant.name, basis=basis, hydrostatics=row, curves=curves, savings=savings, wash=wash)
            )
    checks = [check.within(case.name, case.basis) for case in cases if case.wash for check in case.wash.checks]
    warnings = {(each.code, each.subject): each for case in cases for curve in case.curves for each in curve.warnings}
    return HullFormsOutcome(
        name=document.name,
        **conclude(document, checks, warnings.values()),
        cases=cases,
        hulls={name: parse_as(Hull, hull) for name, hull in hulls.items()},
        hydrostatics=tables,
    )


def _savings(curve: CurveResult, first: CurveResult) -> list[float]:
    return [1 - point.total_n / base.total_n for point, base in zip(curve.points, first.points, strict=True)]
