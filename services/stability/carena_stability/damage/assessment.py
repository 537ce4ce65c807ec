"""Every damage case of one subdivision, and the worst of each criterion."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from carena.checks import stability as asks
from carena.geometry.boxes import around, spans_of
from carena.geometry.compartments import Division, divide, sunken_rooms
from carena.models.compartments import Compartment, Subdivision
from carena.models.findings import Check, verdict_of
from carena.models.stability.damage import Cause, DamageCase, DamageRequest, DamageResult, DamageSpec
from carena_stability.condition import Condition
from carena_stability.criteria import conditions_of, vessel_of
from carena_stability.damage.reach import Opened, Threats, breaches
from carena_stability.damage.survival import Breach, Space, permeability_of
from carena_stability.heeling import GZ, LEVEL, TRIM
from carena_stability.righting import UPRIGHT_M
from carena_stability.rules import hsc


@dataclass(frozen=True)
class Case:
    name: str
    causes: list[Cause]
    x_m: tuple[float, float]
    both_hulls: bool
    breach: Breach


class Trial:
    """A vessel in the conditions that damage is tried in, ready for any subdivision."""

    def __init__(self, conditions: Sequence[Condition], spec: DamageSpec) -> None:
        self.deepest, self.spec = (deepest := max(conditions, key=lambda each: each.mass_t)), spec
        tenderest = min(conditions, key=lambda each: each.curve.gm_m)
        self.conditions = list(conditions if spec.all_conditions else dict.fromkeys([deepest, tenderest]))
        self.envelope, form = deepest.vessel.envelope, deepest.form
        self.extents = hsc.damage_extents(deepest.under.volume_m3, form.waterline_length_m, spec.constants)
        together = form.waterline_beam_m - form.coefficient_beam_m < spec.constants.obstacle_width_m
        self.threats = Threats(self.envelope.mesh, deepest.under, self.extents, spec.constants, together)
        # Subdivisions share most of their compartments, and so most of their cases.
        self._spaces: dict[object, Space] = {}
        self._passes: dict[tuple[Space, ...], bool] = {}

    def _space(self, each: Compartment) -> Space:
        """The same object for the same part of the vessel, whatever it is called."""
        key = (tuple(map(spans_of, each.boxes)), each.use, each.within, each.permeability, each.tank_id)
        return self._spaces.setdefault(key, Space(self.envelope, each, permeability_of(each, self.spec)))

    def _mirror_images(self, compartments: Sequence[Compartment], division: Division) -> list[int] | None:
        """Each compartment's twin on the other side, if the vessel and its loads are the same on both."""
        if any(abs(each.curve.upright[GZ]) > UPRIGHT_M for each in self.conditions):
            return None
        middle_m, rows = self.envelope.mesh.middle[1], []
        for each in compartments:
            tank = division.tanks[int(each.id[1:]) - 1] if each.use == "tank" else None
            liquid = (hash(tank.contents) % 997, tank.fill, tank.density_kg_m3) if tank else (0, 0, 0)
            x_m, y_m, z_m = each.centre_m
            rows.append(
                (
                    y_m - middle_m,
                    x_m,
                    z_m,
                    each.volume_m3,
                    permeability_of(each, self.spec),
                    *liquid,
                )
            )
        table = np.array(rows)
        alike = np.isclose(table[:, None], table * [-1, *[1] * 7], rtol=1e-6, atol=1e-6).all(axis=2)
        return alike.argmax(axis=1).tolist() if alike.any(axis=1).all() else None

    def _openings(self, division: Division, compartments: Sequence[Compartment]) -> dict[Opened, list[Cause]]:
        """Of two damages that mirror each other, the one to starboard stands for both."""
        mesh, parts = self.envelope.mesh, division.subdivision
        rooms = [*parts.compartments, *sunken_rooms(mesh, division.houses)]
        floors_m = sorted({*(flat.z_m for flat in parts.flats or ()), *(room.z_m[0] for room in rooms)})
        walled = bool(parts.longitudinal_bulkheads or parts.compartments or any(not t.separate for t in division.tanks))
        found = breaches(self.threats, compartments, floors_m, walled)

        def to_port(opened: Opened) -> tuple[float, list[int]]:
            moment = sum((compartments[i].centre_m[1] - mesh.middle[1]) * compartments[i].volume_m3 for i in opened)
            return round(moment, 6), sorted(opened)

        if twins := self._mirror_images(compartments, division):
            images = {opened: frozenset(twins[index] for index in opened) for opened in found}
            found = {
                o: causes for o, causes in found.items() if images[o] not in found or to_port(o) <= to_port(images[o])
            }
        return found

    def cases(self, division: Division, compartments: Sequence[Compartment]) -> list[Case]:
        """From aft to fore."""
        spaces = [Space(self.envelope, each, permeability_of(each, self.spec)) for each in compartments]
        found, walls_m = self._openings(division, compartments), division.walls_m(self.envelope.mesh)
        cases = []
        for opened, causes in found.items():
            name, x_m, both = _name([compartments[i] for i in sorted(opened)], compartments, walls_m, self.threats)
            cases.append(Case(name, causes, x_m, both, Breach([spaces[i] for i in sorted(opened)], self.spec)))
        return sorted(cases, key=lambda case: (case.x_m, case.both_hulls, case.name))

    def survives(self, division: Division) -> bool:
        """The largest floodings come first, as one failure settles it."""
        compartments = divide(self.envelope, division)
        spaces = [self._space(each) for each in compartments]
        floodings = [tuple(spaces[i] for i in sorted(opened)) for opened in self._openings(division, compartments)]
        if any(self._passes.get(each) is False for each in floodings):
            return False
        floodings.sort(key=lambda each: -sum(space.compartment.volume_m3 * space.permeability for space in each))
        for flooded in (each for each in floodings if each not in self._passes):
            breach = Breach(flooded, self.spec)
            self._passes[flooded] = all(verdict_of(breach.judge(c)[2]) == "pass" for c in self.conditions)
            if not self._passes[flooded]:
                return False
        return True

    def _results(self, cases: Sequence[Case]) -> Iterator[tuple[DamageCase, list[Check]]]:
        """Only the worst stage of flooding is reported, so one that passes and beats an earlier one is not solved."""
        least = dict.fromkeys((asks.FLOODING_RANGE.key, asks.FLOODING_GZ.key), math.inf)
        for case, condition in product(cases, self.conditions):
            fate, afloat, checks = case.breach.judge(condition, hsc.Stage(*map(max, least.values(), hsc.LEAST_STAGE)))
            for check in checks:
                if check.key in least and check.actual is not None:
                    least[check.key] = min(least[check.key], check.actual)
            result = DamageCase(
                name=case.name,
                causes=case.causes,
                condition=condition.name,
                x_m=case.x_m,
                both_hulls=case.both_hulls,
                compartments=[space.compartment.id for space in case.breach.spaces],
                outcome=fate,
                passes=verdict_of(checks) == "pass",
                lost_liquid_t=condition.mass_t - afloat.curve.loading.mass_t if afloat else None,
                heel_deg=afloat and afloat.curve.side * afloat.heel_deg,
                trim_deg=afloat and np.degrees(afloat.curve.row(afloat.heel_deg)[TRIM]),
                level_m=afloat and afloat.curve.row(afloat.heel_deg)[LEVEL],
                freeboard_m=afloat and afloat.freeboard_m,
                heels_deg=afloat.curve.heels_deg.tolist() if afloat else [],
                gz_m=np.round(afloat.curve.rows[:, GZ], 4).tolist() if afloat else [],
            )
            yield result, checks

    def assess(self, division: Division) -> DamageResult:
        compartments = divide(self.envelope, division)
        results, worst, lost = list(self._results(self.cases(division, compartments))), dict[str, Check](), []
        for case, check in ((case, check) for case, checks in results for check in checks):
            if check.margin is None:
                lost.append(check.within(case.condition, case.name))
            elif check.code not in worst or check.margin < (worst[check.code].margin or 0) - 1e-9:
                worst[check.code] = check.within(case.condition, case.name)
        checks = [*worst.values(), *dict.fromkeys(lost)]
        return DamageResult(
            method="lost buoyancy; added weight while flooding",
            source=hsc.RULE,
            verdict=verdict_of(checks),
            checks=checks,
            extents=self.extents,
            compartments=compartments,
            cases=[case for case, _ in results],
        )


def _name(
    opened: Sequence[Compartment], compartments: Sequence[Compartment], walls_m: Sequence[float], threats: Threats
) -> tuple[str, tuple[float, float], bool]:
    """The bays that are open, "×2" for both hulls, and the compartments unless they are simply all that is there."""
    aft_m, fore_m = around([box for each in opened for box in each.boxes]).x_m
    first, last = (
        max(bisect_right(walls_m, aft_m + 1e-9), 1),
        min(bisect_left(walls_m, fore_m - 1e-9), len(walls_m) - 1),
    )
    middle_m = threats.mesh.middle[1]
    both = threats.twin and len({each.centre_m[1] > middle_m for each in opened if each.within == "hull"}) == 2
    whole = [
        each
        for each in compartments
        if each.within == "hull"
        and each.use != "tank"
        and walls_m[first - 1] < each.centre_m[0] < walls_m[last]
        and (both or not threats.twin or each.centre_m[1] < middle_m)
    ]
    name = (f"{first}" if first == last else f"{first}–{last}") + " ×2" * both
    if [each.id for each in whole] != [each.id for each in opened]:
        name += f" ({' '.join(each.id for each in opened)})"
    return name, (walls_m[first - 1], walls_m[last]), both


def assess(request: DamageRequest) -> DamageResult:
    vessel = vessel_of(request, request)
    stowage = vessel.stow(request)
    conditions = [condition for condition, _ in conditions_of(vessel, stowage)]
    parts = Subdivision(**request.part(Subdivision))
    division = Division(request.bulkheads_x_m, parts, request.tanks, request.deckhouses, request.engine_room_x_m)
    result = Trial(conditions, request.damage).assess(division)
    return result.model_copy(update={"warnings": list(stowage.doubts())})
