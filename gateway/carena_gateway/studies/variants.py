"""One variant: its design, and its row in the study's table."""

from difflib import get_close_matches
from typing import Any

from pydantic import BaseModel

from carena.errors import CarenaError, InputError, UnavailableError
from carena.models.design import Brief, Design
from carena.models.findings import shortfall
from carena.models.outcome import DesignOutcome
from carena.models.study import Study, StudyOutcome, VariantRow
from carena.operations.operation import Call
from carena.validation import models_in
from carena_gateway.changes import value_at, variant_of
from carena_gateway.runs.searches import run_brief
from carena_gateway.runs.spiral import CheckedDesign, check_design, run_design, silent

ALWAYS_SHOWN = [f"particulars.{name}" for name in ("displacement_t", "service_power_kw", "gross_tonnage")]
# The parts of a result that are whole without the structure's description, the bill and the costs.
UNPRICED = {"particulars", "route", "mass", "floating", "resistance", "propulsion", "stability", "motions", "design"}


def _outputs(study: Study) -> list[str]:
    return [*study.outputs, *(path for each in study.objectives for path in (each.output, each.per) if path)]


def require_paths(study: Study) -> None:
    """A misspelt path would fail every variant, so it fails the study before any is run."""
    inputs = [*(each.path for each in study.vary), *(path for each in study.variants for path in each.changes)]
    for root, paths in ((Brief if study.search_each else Design, inputs), (DesignOutcome, _outputs(study))):
        for path in paths:
            models: list[type[BaseModel]] = [root]
            for part in (part for part in path.split(".") if not part.isdigit()):
                fields = [name for model in models for name in model.model_fields]
                if not models:  # a key of a table, such as a zone of the plating
                    break
                if part not in fields:
                    nearest = "".join(get_close_matches(part, fields, n=1, cutoff=0)) or "nothing"
                    raise InputError(f"The path {path} has an unknown field, {part}; the nearest is {nearest}.")
                models = [
                    inner
                    for m in models
                    if part in m.model_fields
                    for inner in models_in(m.model_fields[part].annotation)
                ]


def _number(outcome: DesignOutcome | CheckedDesign, path: str) -> float | None:
    value = value_at(outcome, path)
    return float(value) if isinstance(value, int | float) else None


async def variant_row(
    study: Study, base: Design | Brief, number: int, name: str | None, changes: dict[str, Any], call: Call
) -> VariantRow:
    row = VariantRow(number=number, name=name, changes=changes, status="error")
    tables = any(path.startswith("stability.") for path in _outputs(study))
    # With no changes it is the study's own design, which is priced so that a fault in its economics shows.
    priced = not changes or any(path.split(".")[0] not in UNPRICED for path in _outputs(study))
    priced = priced or any(path.split(".")[0] == "economics" for path in changes)
    outcome: DesignOutcome | CheckedDesign
    try:
        variant = variant_of(base, changes, study.name)
        if isinstance(variant, Brief):
            outcome = await run_brief(variant, call, silent)
            row = row.model_copy(update={"design": outcome.design})
        elif priced:
            outcome = await run_design(variant, call, silent, tables=tables)
        else:
            outcome = await check_design(variant, call, tables=tables)
        objectives = []
        for each in study.objectives:
            value, divisor = _number(outcome, each.output), _number(outcome, each.per) if each.per else 1
            if value is None or not divisor:
                raise InputError(f"This design gives no number for the objective {each.output}.")
            objectives.append(value / divisor)
    except UnavailableError:
        raise
    except CarenaError as error:
        return row.model_copy(update={"error": str(error)})
    failed = [check for check in outcome.checks if check.status == "fail"]
    codes = {check.name: check.code for check in failed}
    return row.model_copy(
        update={
            "status": outcome.verdict,
            "objectives": objectives,
            "outputs": {path: _number(outcome, path) for path in (*ALWAYS_SHOWN, *study.outputs)},
            "failed_checks": list(codes),
            "failed_codes": list(codes.values()),
            "shortfall": shortfall(failed),
        }
    )


def design_of(study: StudyOutcome, row: VariantRow) -> Design:
    name = f"{study.design.name}, {row.name or row.number}"
    return variant_of(row.design, {}, name) if row.design else variant_of(study.design, row.changes, name)
