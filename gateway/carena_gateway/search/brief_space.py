"""The designs that answer one brief with one type of hull."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.checks import arrangement, motions
from carena.checks import operation as asks
from carena.errors import CalculationError, InputError
from carena.models.design import Brief, Design, Ground, Proportions
from carena.models.findings import Check, Clause, at_least, at_most
from carena.models.outcome import DesignOutcome
from carena.models.structure.arrangement import ArrangementRequest, ArrangementResult, DeckSpec
from carena.operations import structure
from carena.operations.operation import Call
from carena.service_basis import service_of
from carena_gateway.changes import variant_of
from carena_gateway.search.objectives import objective_of
from carena_gateway.search.trials import (
    ADVICE,
    Choices,
    Coordinates,
    Margin,
    Tier,
    Trial,
    costs_of,
    if_whole,
    logarithm,
    margins_of,
    outcome_or_cause,
)

# The coordinates: logarithms of the length, beam and depth; the bow's and the stern's fullness; a demihull's beam.
LENGTH, BEAM, DEPTH, BOW, STERN, HULL_BEAM = range(6)
FULLEST = 0.15  # so that a probe is a third of the way there
SMALLEST, LARGEST = 0.55, 2.2  # times the first hull
WIDEST_DEMIHULL = 0.4  # of the beam
MORE_PASSENGERS = 1.25  # that a layout is asked to seat, to learn how much room is left
MOST_TRIM_DEG = 1.5  # by the stern, and half of it by the bow, from departure to arrival
LONGER, MOST_LENGTHENINGS = 0.02, 8
USUAL = Clause(book=ADVICE, rule="Carena", clause="built vessels", unverified=True)


class BriefSpace:
    from_origin = False

    def __init__(self, brief: Brief, base: Design, first: Proportions, ground: Ground, call: Call) -> None:
        self.brief, self.ground, self._base, self._call = brief, ground, base, call
        self._twin, limits = ground.hull_type == "catamaran", brief.mission.limits
        self._tried: dict[tuple[Coordinates, str], Trial] = {}
        self.start = self.coordinates(first)
        self.low, self.high = self.start + math.log(SMALLEST), self.start + math.log(LARGEST)
        self.low[[BOW, STERN]], self.high[[BOW, STERN]] = -FULLEST, FULLEST
        self._free_high = self.high.copy()
        self.high[[LENGTH, BEAM]] = np.minimum(
            self.high[:2], np.log([limits.max_length_m or 1e3, limits.max_beam_m or 1e3])
        )

    def lift_limits(self) -> None:
        """The owner's greatest length and beam become checks like the others, which a design may miss."""
        self.high = self._free_high

    @property
    def options(self) -> dict[str, list[Any]]:
        """The first of each is where the search starts. Each is changes by path, but for a shape's number."""
        return {"shape": list(range(len(self.ground.shapes))), **self.ground.choices}

    def coordinates(self, size: Proportions, bow: float = 0, stern: float = 0) -> Floats:
        sizes = np.log([size.length_m, size.beam_m, size.depth_m, size.hull_beam_m])
        return np.array([*sizes[:3], bow, stern, *sizes[3:][: self._twin]])

    def proportions(self, x: Any) -> Proportions:
        """In steps that a yard would draw."""
        length_m, beam_m, depth_m = np.exp(x[:3]).tolist()
        beam_m = _in_steps(beam_m, 0.05)
        hull_beam_m = _in_steps(min(math.exp(x[HULL_BEAM]), WIDEST_DEMIHULL * beam_m), 0.02) if self._twin else beam_m
        return Proportions(
            length_m=_in_steps(length_m, 0.1), beam_m=beam_m, hull_beam_m=hull_beam_m, depth_m=_in_steps(depth_m, 0.02)
        )

    def snap(self, x: Floats) -> Coordinates:
        x = np.clip(x, self.low, self.high)
        return tuple(self.coordinates(self.proportions(x), round(x[BOW], 2) + 0.0, round(x[STERN], 2) + 0.0).tolist())

    def _design(self, x: Coordinates, choices: Choices) -> Design:
        size, shape = self.proportions(x), self.ground.shapes[choices["shape"]]
        hull: dict[str, Any] = shape.fields | {
            "length_m": size.length_m,
            "beam_m": size.hull_beam_m,
            "depth_m": size.depth_m,
        }
        for name, fullness in (("entrance_ratio", x[BOW]), ("keel_rise_ratio", x[STERN])):
            hull[name] = round(float(np.interp(fullness, (-FULLEST, 0, FULLEST), getattr(shape, name))), 2)
        if self._twin:
            hull = {
                "kind": "catamaran",
                "demihull": hull,
                "centreline_spacing_m": round(size.beam_m - size.hull_beam_m, 2),
            }
        changes = {path: value for topic, own in choices.items() if topic != "shape" for path, value in own.items()}
        return variant_of(self._base, changes | {"hull": hull})

    async def _laid_out(self, design: Design) -> ArrangementResult:
        mission, service = design.mission, service_of(design)
        return await self._call(
            structure.ARRANGEMENT,
            ArrangementRequest(
                **design.arrangement.part(DeckSpec),
                hull=design.hull,
                passengers=min(round(MORE_PASSENGERS * mission.passengers), 100_000),
                crew=mission.crew,
                vessel_type=service.vessel_type,
                service_area=service.service_area if service.is_stated else None,
                endurance_h=mission.endurance_h,
                cargo_t=mission.cargo_t,
            ),
        )

    def _room(self, deck: ArrangementResult) -> float:
        """For more passengers, as a share."""
        return deck.capacity / self.brief.mission.passengers - 1 if self.brief.mission.passengers else 1

    async def _roomy(self, x: Coordinates, choices: Choices) -> tuple[Coordinates, Design, ArrangementResult]:
        """A layout costs a tenth of a design, so a hull grows until its payload fits before it is tried."""
        for left in range(MOST_LENGTHENINGS, -1, -1):
            deck = await self._laid_out(design := self._design(x, choices))
            parked = (
                c.margin / c.required
                for c in deck.checks
                if c.key == arrangement.VEHICLE_PLACES.key and c.margin and c.required
            )
            lacking = max(-min([self._room(deck), *parked]), 0)
            is_slender = (
                math.exp(x[LENGTH] - x[BEAM]) > self.ground.length_to_beam[1] and x[BEAM] < self.high[BEAM] - LONGER
            )
            step = min(max(0.7 * lacking, LONGER), 0.1) * np.eye(len(x))[BEAM if is_slender else LENGTH]
            longer = self.snap(x + step)
            if not (lacking and left) or longer == x:
                break
            x = longer
        return x, design, deck

    def _with_hook(self, design: Design, deck: ArrangementResult) -> Design:
        """A tug is checked for towing from the hook that its layout gives it."""
        hook = next((each for each in deck.fixtures if each.kind == "tow_hook"), None)
        if hook is None or design.stability.towing:
            return design
        x_m, y_m, z_m = (round(each, 2) for each in hook.middle)
        return variant_of(design, {"stability.towing": {"hook": {"x_m": x_m, "y_m": y_m, "z_m": z_m}}})

    def _advice(self, run: DesignOutcome) -> Iterator[Check]:
        p, ground = run.particulars, self.ground
        freeboard_m = p.depth_m - (p.draft_above_keel_m or p.draft_m)
        wanted_m = max(ground.freeboard_ratio * p.length_m, ground.least_freeboard_m)
        if least_m2 := self.brief.search.size_share * ground.plan_area_m2:
            yield at_least(asks.USUAL_SIZE, p.length_m * p.beam_m, least_m2, unit="m²", clause=USUAL)
        if ground.least_depth_to_beam:
            yield at_least(asks.USUAL_DEPTH, p.depth_m / p.beam_m, ground.least_depth_to_beam, unit="", clause=USUAL)
        # A hull that needs more beam than its like need not grow longer than they are for it.
        usual_m = math.sqrt(ground.plan_area_m2 * ground.length_to_beam[0])
        least = min(ground.length_to_beam[0], max(usual_m / p.beam_m, ground.stubbiest))
        yield at_least(asks.LEAST_SLENDERNESS, p.length_m / p.beam_m, least, unit="", clause=USUAL)
        yield at_most(asks.MOST_SLENDERNESS, p.length_m / p.beam_m, ground.length_to_beam[1], unit="", clause=USUAL)
        yield at_least(asks.USUAL_FREEBOARD, freeboard_m, wanted_m, unit="m", clause=USUAL)
        trims_deg = (p.trim_deg, run.stability.arrival_trim_deg or 0)
        yield at_most(
            asks.USUAL_TRIM, max(max(trims_deg), -2 * min(trims_deg)), MOST_TRIM_DEG, unit="deg", clause=USUAL
        )
        if run.motions and self.brief.search.objective == "comfort":
            yield from (each for each in run.motions.figures if each.key == motions.WET_DECK_SLAMMING.key)
        for each in (each for each in run.resistance.warnings if each.code == "resistance.outside_range"):
            low, high = each.valid_range or (None, None)
            compare, limit = (at_least, low) if low is not None and (each.value or 0) < low else (at_most, high)
            yield compare(asks.METHOD_RANGE, each.value or 0, limit or 0, unit="", clause=USUAL, case=each.subject)

    async def trial(self, x: Coordinates, choices: Choices) -> Trial:
        try:
            x, design, deck = await self._roomy(x, choices)
        except (CalculationError, InputError) as error:
            return Trial(x, choices, error=str(error))
        if (key := (x, repr(choices))) not in self._tried:  # several short hulls may be lengthened to the same
            self._tried[key] = await self._judge(x, choices, self._with_hook(design, deck), self._room(deck))
        return self._tried[key]

    async def _judge(self, x: Coordinates, choices: Choices, design: Design, room: float) -> Trial:
        if isinstance(run := await outcome_or_cause(design, self._call), str):
            return Trial(x, choices, design, error=run)
        margins = margins_of(run, self.brief.search.margin, self._advice(run))
        for code, each in margins.items():  # the saloon is only as long as it must be, so its own margin says nothing
            if each.check.key == arrangement.PASSENGER_PLACES.key:
                margins[code] = Margin(each.check, max(room, 0) if each.value >= 0 else each.value, Tier.RULE, True)
        value = await objective_of(run, self.brief.search.objective, self._call)
        built, layout = run.structure.scantlings, run.mass.layout
        figures = {
            "objective": value,
            "capacity": run.structure.arrangement.capacity,
            "structure.frame_spacing_m": built.frame_spacing_m,
            "structure.stringer_spacing_m": built.stringer_spacing_m,
            "arrangement.engine_x_m": layout.engine_x_m or 0,
        }
        # Of two designs that are equal in another objective, the cheaper is the better.
        score = 0.95 * logarithm(value) + 0.05 * logarithm(run.economics.annual_equivalent_cost)
        return Trial(x, choices, design, score, margins, run.particulars, costs_of(run), figures, whole=if_whole(run))


def _in_steps(size_m: float, step_m: float) -> float:
    """Downwards, so that it stays within a limit."""
    return round(step_m * max(math.floor(size_m / step_m + 1e-6), 1), 2)
