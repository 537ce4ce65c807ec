"""One load condition, with all that the rule books ask of it."""

from collections.abc import Callable, Iterator, Sequence, Set
from functools import cache, cached_property
from typing import TypeVar

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.geometry.body import body_of
from carena.geometry.envelope import envelope_of
from carena.geometry.flotation import immersion
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.base import Point
from carena.models.findings import Caution, Check, Clause, Criterion, at_least, at_most, failed, not_assessed
from carena.models.layout import Crowd
from carena.models.stability.criteria import ConditionResult, CriteriaSpec, Exposure, HeelingLever, Loaded
from carena.models.stability.gz import GzProperties
from carena.models.weights import Load
from carena_stability import hydrostatics
from carena_stability.gz import coordinates, unprotected, with_flooding_edge
from carena_stability.heeling import GRAVITY, GZ, LEVEL, TRIM
from carena_stability.loading import RULE_PERSON_KG, Loading, Stowage
from carena_stability.righting import Lever, Righting
from carena_stability.windage import drawn_view, side_view

CAPSIZES = "The vessel capsizes."
NO_SPEED = "No speed was given."
PLANING_FROUDE = 0.9  # past it a monohull banks into a turn
Place = TypeVar("Place", bound=Point)


def steady(lever_m: float) -> Lever:
    return lambda heel_deg: lever_m + 0 * heel_deg


def with_cosine(lever_m: float) -> Lever:
    return lambda heel_deg: lever_m * np.cos(np.radians(heel_deg))


def plus_lever(lever: Lever, lever_m: float) -> Lever:
    return lambda heel_deg: lever(heel_deg) + lever_m


def _on_both_sides(mesh: Mesh, points: Sequence[Place]) -> list[Place]:
    return [*points, *(each.model_copy(update={"y_m": float(2 * mesh.middle[1] - each.y_m)}) for each in points)]


class Vessel:
    """What stays the same from one condition to the next."""

    def __init__(self, exposure: Exposure, spec: CriteriaSpec) -> None:
        self.exposure, self.spec, self.mesh = exposure, spec, (mesh := hull_mesh(exposure.hull))
        self.envelope, self.hull_view = envelope_of(mesh, exposure.bridge_deck, exposure.deckhouses), side_view(mesh)
        aboard = [*(exposure.deckhouses or mesh.parts.superstructure), *exposure.fixtures, *mesh.parts.gear]
        profile_m = spec.windage_profile_m
        self.wind_view = (
            drawn_view(profile_m) if profile_m else side_view(mesh, aboard, exposure.bulwarks or mesh.parts.bulwarks)
        )
        self.both_sides, self.embarkation = (
            _on_both_sides(mesh, with_flooding_edge(mesh, exposure.openings)),
            coordinates(_on_both_sides(mesh, exposure.embarkation)),
        )
        self.openings = unprotected(self.both_sides)
        half_beam = Crowd(
            lever_m=mesh.extents[1] / 2 if exposure.crowding_lever_m is None else exposure.crowding_lever_m
        )
        self.crowds = np.array([(abs(each.lever_m), each.rise_m) for each in exposure.crowds or [half_beam]])
        self.speed_m_s = exposure.speed_kn and exposure.speed_kn * KNOT_M_S
        self.person_kg = max(exposure.person_kg, RULE_PERSON_KG) if spec.rules else exposure.person_kg

    def stow(self, loaded: Loaded) -> Stowage:
        return Stowage(self.mesh, loaded, self.spec.free_surface, self.person_kg)


class Condition:
    def __init__(
        self, vessel: Vessel, name: str, without_tanks: Callable[[Set[int]], Loading], passenger_share: float = 1
    ) -> None:
        mesh, body, exposure, loading = vessel.mesh, vessel.envelope.body, vessel.exposure, without_tanks(frozenset())
        self.vessel, self.name, self.mass_t, self.rho = vessel, name, loading.mass_t, exposure.water.rho
        self.constants, self.passenger_share = vessel.spec.constants, passenger_share
        self.without_tanks = cache(without_tanks)
        self.curve = Righting(body, loading, self.rho, end_deg=90)
        if self.curve.gz_m(self.curve.end_deg) > 0:  # no criterion looks past the vanishing angle
            self.curve = Righting(body, loading, self.rho)
        self.under = immersion(body_of(mesh), self.curve.upright[LEVEL], trim=self.curve.upright[TRIM])
        self.form = hydrostatics.row(mesh, self.under, self.rho)
        self.deck = vessel.envelope.deck_points(self.form.draft_m)
        self.windage_m2, self.windage_height_m = vessel.wind_view.part(self.under, above=True)
        # The rules measure from the keel, which is at z = 0 only for a built-in hull.
        self.keel_m = float(mesh.low[2])
        self.draft_m, self.kg_m = self.form.draft_m - self.keel_m, float(self.curve.upright[GRAVITY + 2]) - self.keel_m
        self.wind_arm_m = self.windage_height_m - self.keel_m - self.draft_m / 2
        self.crowd = passenger_share * exposure.passengers
        self.lightest = self  # of the vessel's conditions
        self.multihull = hydrostatics.is_multihull(self.form)
        self.levers: list[HeelingLever] = []
        self.warnings: list[Caution] = []

    def crowding(self, *, persons: float | None = None, cosine: bool = True) -> Lever:
        """At each heel, the worst of the ways to gather. People who climb to an upper deck do more harm as it heels."""
        share = (self.crowd if persons is None else persons) * self.vessel.person_kg / 1000 / self.mass_t
        arms_m, rises_m = self.vessel.crowds.T

        def lever(heel_deg: Floats) -> Floats:
            heel = np.radians(heel_deg)[..., None]
            return np.asarray(share * (arms_m * (np.cos(heel) if cosine else 1) + rises_m * np.sin(heel)).max(axis=-1))

        return lever

    @cached_property
    def properties(self) -> GzProperties:
        return self.curve.properties(self.deck, self.vessel.openings)

    @property
    def list_deg(self) -> float | None:
        heel_deg = self.properties.equilibrium_deg
        return heel_deg and self.curve.side * heel_deg

    def _under_at_deg(self, points: Floats) -> float:
        """The end of the curve, where none goes under before it."""
        return self.curve.end_deg if (heel_deg := self.curve.immersion_deg(points)) is None else heel_deg

    @cached_property
    def flooding_deg(self) -> float:
        return self._under_at_deg(self.vessel.openings)

    @cached_property
    def deck_deg(self) -> float:
        return self._under_at_deg(self.deck)

    @cached_property
    def freeboard_m(self) -> float:
        return self.curve.clearance_m(self.deck, self.curve.equilibrium_deg() or 0)

    @property
    def turning_m(self) -> float:
        """V²·(KG − d/2)/Lwl, which each rule scales. Inward heel, from a very low G, is not counted."""
        return (self.vessel.speed_m_s or 0) ** 2 * max(self.kg_m - self.draft_m / 2, 0) / self.form.waterline_length_m

    @property
    def froude_number(self) -> float:
        return (self.vessel.speed_m_s or 0) / (GRAVITY_M_S2 * self.form.waterline_length_m) ** 0.5

    def heel_under(self, cause: str, clause: Clause, lever: Lever, area_end_deg: float | None = None) -> float | None:
        """The heel under a lever, which is kept for the plot. None where the vessel capsizes."""
        heel_deg = self.curve.equilibrium_deg(lever)
        self.levers.append(
            HeelingLever(
                name=cause,
                rule=clause.rule,
                levers_m=np.round(lever(self._drawn_deg), 4).tolist(),
                equilibrium_deg=heel_deg,
                area_end_deg=area_end_deg,
            )
        )
        return heel_deg

    def check_heel(self, asked: Criterion, cause: str, lever: Lever, most_deg: float, clause: Clause) -> Check:
        if (heel_deg := self.heel_under(cause, clause, lever)) is None:
            return capsized(asked, clause)
        return at_most(asked, heel_deg, most_deg, unit="deg", clause=clause)

    def check_flooding_angle(self, least_deg: float, clause: Clause) -> Iterator[Check]:
        if self.vessel.both_sides:
            yield at_least(asks.FLOODING_ANGLE, self.flooding_deg, least_deg, unit="deg", clause=clause)
        else:
            yield not_assessed(asks.FLOODING_ANGLE, "No openings were given.", clause=clause)

    @property
    def _drawn_deg(self) -> Floats:
        return self.curve.heels_deg[self.curve.heels_deg <= 90]

    def result(self) -> ConditionResult:
        lcg_m, tcg_m, vcg_m = self.curve.upright[GRAVITY:]
        return ConditionResult(
            name=self.name,
            load=Load(mass_t=self.mass_t, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m),
            draft_m=self.form.draft_m,
            trim_deg=np.degrees(self.under.trim),
            freeboard_m=self.freeboard_m,
            draft_above_keel_m=self.draft_m,
            kg_m=self.kg_m,
            tcg_m=tcg_m - self.vessel.mesh.middle[1],
            list_deg=self.list_deg,
            windage_area_m2=self.windage_m2,
            windage_height_m=self.windage_height_m,
            properties=self.properties,
            heels_deg=self.curve.heels_deg.tolist(),
            gz_m=np.round(self.curve.rows[:, GZ], 5).tolist(),
            levers=self.levers,
        )


def capsized(asked: Criterion, clause: Clause) -> Check:
    return failed(asked, CAPSIZES, clause=clause)
