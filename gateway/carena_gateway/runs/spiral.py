"""The design spiral."""

import asyncio
import math
from collections.abc import Awaitable, Callable, Iterable
from itertools import pairwise
from typing import Any, TypeVar, get_args

from carena.errors import CalculationError, InputError
from carena.models.compartments import SubdivisionSection
from carena.models.design import Design
from carena.models.economics.costs import EconomicsSection
from carena.models.findings import Check, Section, Verdict
from carena.models.outcome import DesignOutcome, Particulars, Turn
from carena.models.stability.section import FloatingSection
from carena.models.state import SectionName, VesselState, needed
from carena.models.structure.section import MassSection, SketchSection, StructureSection
from carena.operations import economics, structure
from carena.operations.operation import Call
from carena.service_basis import service_of
from carena_gateway.runs.particulars import particulars_of
from carena_gateway.runs.steps import (
    ECONOMICS,
    FLOATING,
    MASS,
    MOTIONS,
    PROPULSION,
    RESISTANCE,
    STABILITY,
    STRUCTURE,
    SUBDIVISION,
    advance,
    together,
    view,
)
from carena_gateway.runs.verdict import Findings, conclude

SETTLED_MASS_CHANGE = 0.001
SAME_MASS_CHANGE, SAME_CENTRE_CHANGE = 0.0005, 0.00025  # too little to move the power; the second is of the length
ROUGH_MASS_CHANGE = 0.015  # a turn that moves the mass by more is not the last
MOST_TURNS = 25
MOST_SUBDIVISIONS = 4

Progress = Callable[[str], Awaitable[None]]
Built = TypeVar("Built")


class CheckedDesign(VesselState):
    """A design with every check, but with no description of its structure, no bill and no costs."""

    verdict: Verdict
    checks: list[Check]
    particulars: Particulars


async def silent(_text: str) -> None:
    """Progress that nobody follows."""


async def _go_round(state: VesselState, call: Call) -> tuple[VesselState, bool]:
    """One turn, and whether it was the last. Where the masses stay as they were, so do resistance and machinery."""
    weighed = await advance(state, call, MASS)
    try:
        mass = needed(weighed.mass, "mass")
        if state.mass and not state.rough and _is_same_vessel(state.mass, mass):
            return await advance(weighed, call, FLOATING), True
        change = abs(mass.full_load.mass_t / state.mass.full_load.mass_t - 1) if state.mass else math.inf
        rough = change > ROUGH_MASS_CHANGE
        weighed = await together(weighed.model_copy(update={"rough": rough}), call, FLOATING, RESISTANCE)
        return await advance(weighed, call, PROPULSION), False
    except (CalculationError, InputError) as error:
        error.problem.worked_out = _worked_out(weighed)
        raise


def _worked_out(state: VesselState) -> dict[str, Any]:
    kept = {"mass": {"lightship", "full_load", "groups"}, "floating": {"trim_deg", "hydrostatics"}}
    kept |= {"resistance": {"points"}}
    return state.model_dump(mode="json", include=kept, exclude_none=True)


async def _settle(
    state: VesselState, call: Call, progress: Progress, history: list[Turn]
) -> tuple[VesselState, VesselState]:
    """The state that the last turn's masses were worked out from, and the state after that turn."""
    for _ in range(MOST_TURNS):
        weighed = state
        try:
            state, is_last = await _go_round(weighed, call)
        except CalculationError as error:
            if not history:
                raise
            raise _unsettled_error(
                f"{error} The spiral stopped in turn {len(history) + 1}.", history, state, error
            ) from error
        history.append(turn := _turn(state, history))
        await progress(
            f"Turn {turn.iteration}: {turn.mass_t:.2f} t, {turn.service_power_kw:.0f} kW, {turn.engine_name}"
        )
        if is_last or _is_settled(history, weighed, state):
            return weighed, state
    raise _unsettled_error(f"The spiral did not settle in {MOST_TURNS} turns.", history, state)


async def sketch_design(design: Design, call: Call) -> tuple[SketchSection, FloatingSection]:
    """The first turn's vessel afloat, which is enough to draw."""
    route = await call(economics.ROUTE, design.route_request())
    state = VesselState(design=design, service=service_of(design), route=route)
    sketch = await call(structure.SKETCH_STEP, view(state, MASS))
    return sketch, await call(FLOATING.operation, view(state.model_copy(update={"mass": sketch.mass}), FLOATING))


async def run_design(design: Design, call: Call, progress: Progress, *, tables: bool = True) -> DesignOutcome:
    async def describe_and_price(weighed: VesselState, state: VesselState) -> tuple[StructureSection, EconomicsSection]:
        built = await call(STRUCTURE.operation, view(weighed, STRUCTURE))
        return built, await call(ECONOMICS.operation, view(state.model_copy(update={"structure": built}), ECONOMICS))

    state, history, (built, costs) = await _settle_and_check(design, call, progress, tables, describe_and_price)
    sections = _sections(state) | {"structure": built, "economics": costs}
    return DesignOutcome(
        name=design.name,
        iterations=len(history),
        **_findings(design, sections.values()),
        bill_of_materials=built.bill_of_materials,
        particulars=particulars_of(state, history[-1]),
        history=history,
        design=design,
        **sections,
    )


async def check_design(design: Design, call: Call, *, tables: bool) -> CheckedDesign:
    async def check_structure(weighed: VesselState, _: VesselState) -> Section:
        return await call(structure.CHECKS_STEP, view(weighed, STRUCTURE))

    state, history, strength = await _settle_and_check(design, call, silent, tables, check_structure)
    found = _findings(design, (_sections(state) | {"structure": strength}).values())
    return CheckedDesign(
        **dict(state), verdict=found["verdict"], checks=found["checks"], particulars=particulars_of(state, history[-1])
    )


async def _settle_and_check(
    design: Design,
    call: Call,
    progress: Progress,
    tables: bool,
    beside: Callable[[VesselState, VesselState], Awaitable[Built]],
) -> tuple[VesselState, list[Turn], Built]:
    """`beside` runs while the stability is checked. It is given the two states that `_settle` returns."""
    route = await call(economics.ROUTE, design.route_request())
    state = VesselState(design=design, service=service_of(design), route=route, tables=tables)
    history: list[Turn] = []
    weighed, state = await _settle(state, call, progress, history)
    is_placed = design.stability.damage is not None and design.structure.bulkheads_x_m is None
    # More plating sinks the vessel deeper, so each subdivision is weighed, and searched again if it then fails.
    for _ in range(MOST_SUBDIVISIONS):
        if is_placed:
            state = await advance(state, call, SUBDIVISION)
            if not _is_built(chosen := needed(state.subdivision, "subdivision"), state):
                await progress(f"Subdivision: {len(chosen.bulkheads_x_m)} bulkheads, {len(chosen.flats)} flats")
                weighed, state = await _settle(state, call, progress, history)
        last = [STABILITY, *[MOTIONS] * design.meets_waves]
        built, checked = await asyncio.gather(beside(weighed, state), together(state, call, *last))
        survives = all(case.passes for case in needed(checked.stability, "stability").damage_cases)
        if survives or not (state.subdivision and state.subdivision.survives):
            break
    return checked, history, built


def _is_built(chosen: SubdivisionSection, state: VesselState) -> bool:
    layout = needed(state.mass, "mass").layout
    same_flats = state.design.arrangement.flats is not None or chosen.flats == layout.subdivision.flats
    same_foam = all(each in layout.subdivision.compartments for each in chosen.foam)
    return chosen.bulkheads_x_m == layout.bulkheads_x_m and same_flats and same_foam


def _is_same_vessel(before: MassSection, after: MassSection) -> bool:
    a, b = before.full_load, after.full_load
    moved_m = math.dist((a.lcg_m, a.tcg_m, a.vcg_m), (b.lcg_m, b.tcg_m, b.vcg_m))
    return (
        abs(b.mass_t / a.mass_t - 1) < SAME_MASS_CHANGE
        and moved_m < SAME_CENTRE_CHANGE * after.length_m
        and before.layout.deckhouses == after.layout.deckhouses
    )


def _turn(state: VesselState, history: list[Turn]) -> Turn:
    mass_t, machinery = needed(state.mass, "mass").full_load.mass_t, needed(state.propulsion, "propulsion")
    return Turn(
        iteration=len(history) + 1,
        mass_t=mass_t,
        mass_change=mass_t / history[-1].mass_t - 1 if history else None,
        draft_m=needed(state.floating, "floating").hydrostatics.draft_m,
        resistance_n=needed(state.resistance, "resistance").service.total_n,
        service_power_kw=machinery.service_power_kw,
        engine_name=machinery.engine_name,
    )


def _is_settled(history: list[Turn], weighed: VesselState, state: VesselState) -> bool:
    """The mass has stopped moving, and the machinery and speed that were weighed are those that were last found."""
    if not (weighed.propulsion and state.propulsion):
        return False
    before, last = (
        [each.engine_name, each.engine, each.gearbox, each.design_speed_kn, *(part.code for part in each.equipment)]
        for each in (weighed.propulsion, state.propulsion)
    )
    return abs(history[-1].mass_change or 0) < SETTLED_MASS_CHANGE and before == last


def _runs_away(history: list[Turn]) -> bool:
    """Mass and power have both grown in each of the last turns. The first has no fuel, so it is left out."""
    pairs = list(pairwise(history[1:][-5:]))
    return bool(pairs) and all(b.mass_t > a.mass_t and b.service_power_kw > a.service_power_kw for a, b in pairs)


def _unsettled_error(
    cause: str, history: list[Turn], state: VesselState, met: CalculationError | None = None
) -> CalculationError:
    masses = ", ".join(f"{turn.mass_t:.2f}" for turn in history[-5:])
    error = CalculationError(f"{cause} Its last masses were {masses} t.")
    if _runs_away(history):
        error = CalculationError(
            f"{error} Each turn needed more power, which added more mass. "
            "Lower the speed, or lengthen or lighten the vessel."
        )
    error.problem.history = [turn.model_dump() for turn in history]
    error.problem.worked_out = (met and met.problem.worked_out) or _worked_out(state)
    return error


def _sections(state: VesselState) -> dict[str, Any]:
    return {name: getattr(state, name) for name in get_args(SectionName)}


def _findings(design: Design, sections: Iterable[object]) -> Findings:
    written = [section for section in sections if isinstance(section, Section)]
    checks = (check for section in written for check in section.checks)
    return conclude(design, checks, (warning for section in written for warning in section.warnings))
