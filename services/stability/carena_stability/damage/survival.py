"""One damage in one condition, by lost buoyancy, and by added weight while the water comes in."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.errors import CalculationError
from carena.geometry.body import Body, prepare
from carena.geometry.compartments import solid_of_compartment
from carena.geometry.envelope import Envelope
from carena.geometry.flotation import immersion
from carena.models.compartments import Compartment
from carena.models.findings import Check, failed
from carena.models.stability.damage import DamageSpec, Fate
from carena_stability.condition import CAPSIZES, Condition
from carena_stability.heeling import LEVEL, TRIM, Liquid
from carena_stability.loading import Loading
from carena_stability.righting import Righting
from carena_stability.rules import hsc

END_DEG, STAGE_END_DEG, STEP_DEG = 60, 30, 5


@dataclass(frozen=True, eq=False)
class Space:
    """A compartment that may flood."""

    envelope: Envelope
    compartment: Compartment
    permeability: float

    @cached_property
    def triangles(self) -> Floats:
        return solid_of_compartment(self.envelope, self.compartment)

    @cached_property
    def body(self) -> Body:
        return prepare([(self.triangles, 1)])


def permeability_of(compartment: Compartment, spec: DamageSpec) -> float:
    by_use = spec.machinery_permeability if compartment.use == "machinery" else spec.permeability
    return by_use if compartment.permeability is None else compartment.permeability


@dataclass(frozen=True)
class Afloat:
    curve: Righting
    heel_deg: float
    freeboard_m: float


class Breach:
    """The vessel with some compartments open to the sea."""

    def __init__(self, spaces: Sequence[Space], spec: DamageSpec) -> None:
        self.spaces, self._spec, self._envelope = spaces, spec, spaces[0].envelope
        self._lost_tanks = frozenset(
            int(each.compartment.id[1:]) - 1 for each in spaces if each.compartment.use == "tank"
        )

    @cached_property
    def _body(self) -> Body:
        return prepare([(self._envelope.triangles, 1), *((each.triangles, -each.permeability) for each in self.spaces)])

    def _openings(self, c: Condition, *, weathertight: bool) -> Floats:
        """Those through which more could flood: not a door to a house, nor a vent of an engine room that is open."""
        rooms = [each.compartment for each in self.spaces if each.compartment.use == "machinery"]
        open_m = [box.y_m for room in rooms for box in room.boxes]
        return np.reshape(
            [
                (each.x_m, each.y_m, each.z_m)
                for each in c.vessel.both_sides
                if each.leads_to != "house"
                and (weathertight or not each.weathertight)
                and not (each.leads_to == "engine_room" and any(low <= each.y_m <= high for low, high in open_m))
            ],
            (-1, 3),
        )

    def judge(self, c: Condition, enough: hsc.Stage = hsc.LEAST_STAGE) -> tuple[Fate, Afloat | None, list[Check]]:
        """A stage of flooding that surely keeps `enough` gives no checks."""
        loading = c.without_tanks(self._lost_tanks)
        places, unprotected = (
            c.vessel.embarkation if len(c.vessel.embarkation) else c.deck,
            self._openings(c, weathertight=False),
        )
        try:
            curve = Righting(self._body, loading, c.rho, end_deg=END_DEG, step_deg=STEP_DEG, tolerance_deg=0.003)
            if (heel_deg := curve.equilibrium_deg()) is None:
                return "capsizes", None, [failed(asks.SURVIVAL, CAPSIZES, clause=hsc.SURVIVAL)]
            afloat = Afloat(curve, heel_deg, curve.clearance_m(places, heel_deg))
            checks = [
                *hsc.final_waterline(
                    curve, heel_deg, afloat.freeboard_m, self._openings(c, weathertight=True), self._spec
                ),
                *hsc.residual_stability(c, curve, heel_deg, unprotected, self._spec.constants),
                *self._stages(c, loading, afloat, unprotected, enough),
            ]
        except CalculationError:  # too little buoyancy is left, or it goes down by one end
            return "sinks", None, [failed(asks.SURVIVAL, "The vessel sinks.", clause=hsc.SURVIVAL)]
        return "floats", afloat, checks

    def _stages(
        self, c: Condition, loading: Loading, final: Afloat, openings: Floats, enough: hsc.Stage
    ) -> Iterator[Check]:
        row, heel, floodwater = final.curve.row(final.heel_deg), np.radians(final.curve.side * final.heel_deg), []
        for space in self.spaces:
            with suppress(CalculationError):  # the space stays clear of the water
                floodwater.append(
                    (space, immersion(space.body, row[LEVEL], heel=float(heel), trim=row[TRIM]).volume_m3)
                )
        near = c.curve.upright
        for stage in filter(None, self._spec.stages):
            liquids = [
                Liquid(space.body, stage * volume_m3, stage * volume_m3 * space.permeability * c.rho / 1000)
                for space, volume_m3 in floodwater
            ]
            flooding = Righting(
                self._envelope.body,
                loading.with_liquids(liquids),
                c.rho,
                end_deg=STAGE_END_DEG,
                step_deg=STEP_DEG,
                tolerance_deg=0.05,
                near=near,
            )
            near = flooding.upright
            if not hsc.surely_keeps(flooding, openings, enough):
                yield from hsc.intermediate(flooding, openings)
