"""The vessel at rest in every state of loading, empty too. It must stand up in each, whatever the rule books."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.geometry.body import axes
from carena.geometry.convex import corners_of
from carena.models.findings import Check, Clause, at_least
from carena.models.stability.criteria import LoadCondition
from carena_stability.condition import Vessel, capsized
from carena_stability.heeling import LEVEL, TRIM
from carena_stability.loading import Stowage
from carena_stability.righting import Righting
from carena_stability.rules import normam

AT_REST = Clause(rule="Carena", clause="at rest")
EMPTY = [
    LoadCondition(name="empty departure", passengers=0, cargo=0),
    LoadCondition(name="empty arrival", passengers=0, cargo=0, consumables=0.1, sewage=0),
]


@dataclass(frozen=True)
class Rest:
    condition: LoadCondition
    curve: Righting
    heel_deg: float | None  # None where it capsizes

    @property
    def name(self) -> str:
        return self.condition.name

    @property
    def trim_deg(self) -> float:
        return float(np.degrees(self.curve.upright[TRIM]))

    def height_m(self, points: Floats) -> float:
        """Of the highest of the points, above the water."""
        row = self.curve.row(self.heel_deg or 0)
        up = np.array(axes(float(np.radians(self.curve.side * (self.heel_deg or 0))), row[TRIM])[2])
        return float((points @ up).max() - row[LEVEL])


def rests(vessel: Vessel, stowage: Stowage) -> list[Rest]:
    distinct = {stowage.shares(each): each for each in reversed([*normam.CONDITIONS, *EMPTY])}
    found = []
    for each in [*map(stowage.rename_for_payload, reversed(distinct.values())), *stowage.own_conditions]:
        curve = Righting(vessel.envelope.body, stowage.loading(each), vessel.exposure.water.rho, end_deg=45, step_deg=5)
        found.append(Rest(each, curve, curve.equilibrium_deg()))
    return found


def on_arrival(found: list[Rest], stowage: Stowage) -> Rest:
    """With the whole payload."""
    return next(each for each in found if stowage.shares(each.condition) == stowage.shares(normam.FULL_ARRIVAL))


def checks(vessel: Vessel, found: list[Rest]) -> Iterator[Check]:
    def freeboard(rest: Rest) -> Check:
        if rest.heel_deg is None:
            return capsized(asks.DECK_ABOVE_WATER, AT_REST).within(rest.name)
        clear_m = rest.curve.clearance_m(vessel.envelope.deck_points(rest.curve.upright[LEVEL]), rest.heel_deg)
        return at_least(asks.DECK_ABOVE_WATER, clear_m, 0, unit="m", clause=AT_REST, case=rest.name)

    tender = min(found, key=lambda rest: rest.curve.gm_m)
    yield at_least(asks.POSITIVE_GM, tender.curve.gm_m, 0, unit="m", clause=AT_REST, case=tender.name)
    yield min(map(freeboard, found), key=lambda check: -np.inf if check.margin is None else check.margin)
    if bridge := vessel.envelope.bridge:
        clear_m, name = min(
            (rest.curve.clearance_m(corners_of(bridge), rest.heel_deg or 0), rest.name) for rest in found
        )
        yield at_least(asks.WET_DECK_ABOVE_WATER, clear_m, 0, unit="m", clause=AT_REST, case=name)
