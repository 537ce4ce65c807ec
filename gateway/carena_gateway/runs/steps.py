"""The steps of a design run, and the part of the vessel state that each is sent."""

import asyncio
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from carena.models.base import Model
from carena.models.design import Design
from carena.models.stability.section import StabilitySpec
from carena.models.state import SectionName, VesselState
from carena.operations import economics, propulsion, resistance, stability, structure
from carena.operations.operation import Call, Operation


@dataclass(frozen=True, eq=False)
class Step:
    """A step is sent only what it reads, so that its answer is reused when something else changes."""

    writes: SectionName
    operation: Operation[VesselState, Any]
    reads: tuple[SectionName, ...]
    inputs: tuple[str, ...] = ()  # parts of the design besides its hull, water and mission


_BUILT = ("structure", "arrangement", "weights", "propulsion")
_LAID: tuple[SectionName, ...] = ("route", "subdivision", "mass", "propulsion")
_AFLOAT: tuple[SectionName, ...] = ("route", "mass", "floating", "propulsion")
MASS = Step("mass", structure.MASS_STEP, _LAID, _BUILT)
FLOATING = Step("floating", stability.FLOATING_STEP, ("mass",))
RESISTANCE = Step("resistance", resistance.STEP, ("route", "mass", "propulsion"), ("resistance", "propulsion"))
PROPULSION = Step("propulsion", propulsion.STEP, (*_AFLOAT, "resistance"), ("resistance", "propulsion"))
STRUCTURE = Step("structure", structure.STEP, _LAID, _BUILT)
SUBDIVISION = Step("subdivision", stability.SUBDIVISION_STEP, (*_AFLOAT, "subdivision"), ("stability", "arrangement"))
STABILITY = Step("stability", stability.STEP, (*_AFLOAT, "subdivision"), ("stability",))
MOTIONS = Step("motions", resistance.MOTIONS_STEP, ("route", "mass", "resistance"), ("resistance",))
ECONOMICS = Step("economics", economics.STEP, ("route", "structure", "resistance", "propulsion"), ("economics",))


class _Long(NamedTuple):
    """Long fields of a section. A step that is not among their readers is sent `blank` in their place."""

    section: SectionName
    fields: tuple[str, ...]
    readers: tuple[Step, ...] = ()
    blank: list[Any] | None = []  # noqa: RUF012


_LONG = (
    _Long("propulsion", ("points", "open_water", "checks", "warnings")),
    _Long("propulsion", ("shaft_line", "drive_train"), blank=None),
    _Long("propulsion", ("equipment",), (MASS, STRUCTURE)),
    _Long("resistance", ("checks", "warnings")),
    _Long("resistance", ("points", "run_ups", "legs"), (PROPULSION, MOTIONS)),
    _Long("structure", ("checks", "warnings", "nearest_vessels")),
)
_UNREAD_OF_LAYOUT = ("compartments", "partitions", "decks", "openings", "crowds", "embarkation", "tanks")
_BLANK = {name: field.default for name, field in Design.model_fields.items() if isinstance(field.default, Model | list)}


def _trim_design(design: Design, step: Step) -> Design:
    read = ("hull", "water", "mission", *step.inputs)
    blanks = {name: blank for name, blank in _BLANK.items() if name not in read}
    if step in (MASS, STRUCTURE) and (ratio := design.stability.collision_bulkhead_max_ratio):
        blanks["stability"] = StabilitySpec(collision_bulkhead_max_ratio=ratio)
    return design.model_copy(update=blanks | {"name": "vessel", "defaulted": design.defaulted})


@cache
def _unread(name: SectionName, step: Step) -> dict[str, list[Any] | None]:
    unread = (long for long in _LONG if long.section == name and step not in long.readers)
    return {field: long.blank for long in unread for field in long.fields}


def _trim(name: SectionName, section: Any, step: Step) -> Any:
    if name == "mass" and step not in (STABILITY, SUBDIVISION):  # the others weigh nothing but the fuel
        fuel = [item for item in section.weights if item.group == "fuel"]
        layout = section.layout.model_copy(update={field: [] for field in _UNREAD_OF_LAYOUT})
        return section.model_copy(update={"weights": fuel, "groups": [], "layout": layout})
    return section.model_copy(update=unread) if (unread := _unread(name, step)) else section


def view(state: VesselState, step: Step) -> VesselState:
    read: tuple[SectionName, ...] = ("service", *step.reads)
    return VesselState(
        design=_trim_design(state.design, step),
        tables=state.tables or step is not STABILITY,
        rough=state.rough and step in (RESISTANCE, PROPULSION),
        **{name: _trim(name, section, step) for name in read if (section := getattr(state, name))},
    )


async def advance(state: VesselState, call: Call, step: Step) -> VesselState:
    return state.model_copy(update={step.writes: await call(step.operation, view(state, step))})


async def together(state: VesselState, call: Call, *steps: Step) -> VesselState:
    """The first step's error comes first, whichever service is quicker."""
    answers = await asyncio.gather(*(call(s.operation, view(state, s)) for s in steps), return_exceptions=True)
    for error in (each for each in answers if isinstance(each, BaseException)):
        raise error
    return state.model_copy(update={step.writes: answer for step, answer in zip(steps, answers, strict=True)})
