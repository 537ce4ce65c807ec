"""The balance of a keel-up hull under a crane: F = W − E and F·d = E·GZ, from the hull or from its cross curves."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from carena.arrays import Floats
from carena.errors import CalculationError, InputError
from carena.geometry.body import axes, body_of
from carena.geometry.flotation import Immersion, float_at, float_freely, gravity_centre
from carena.geometry.mesh import Mesh
from carena.models.stability.turnover import CrossCurveRow
from carena.models.weights import Load


class Lifting(Protocol):
    turns_deg: Floats  # at which the balance is reported

    def balance(self, turn_deg: float, force_t: float) -> tuple[float, Floats, Immersion | None]:
        """The moment that turns the hull on, the cranes' shares of the force, and how it floats."""

    def arm_m(self, turn_deg: float) -> float:
        """How far the lug lies outboard of G."""


def left_afloat(load: Load, lugs: Floats, shares_t: Floats) -> Load:
    mass_t = load.mass_t - shares_t.sum()
    lcg_m, tcg_m, vcg_m = (load.mass_t * gravity_centre(load) - shares_t @ lugs) / mass_t
    return Load.model_construct(mass_t=mass_t, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m)


def _lever_rule(lugs: Floats, offsets_m: Floats, force_t: float, moment_t_m: float) -> Floats:
    """Two cranes' shares that give a moment along the ship. A sling cannot push."""
    if len(lugs) == 1:
        return np.array([force_t])
    second_t = np.clip((moment_t_m - force_t * offsets_m[0]) / (offsets_m[1] - offsets_m[0]), 0, force_t)
    return np.array([force_t - second_t, second_t])


class HullLifting:
    """One crane leaves the hull free to trim. Two hold it at the trim that it floated with."""

    turns_deg = np.arange(0.0, 180, 5)

    def __init__(self, mesh: Mesh, load: Load, lugs: Floats, rho: float) -> None:
        self._body, self._load, self._lugs, self._rho = body_of(mesh), load, lugs, rho
        self._gravity, self._side = gravity_centre(load), 1 if lugs[:, 1].mean() >= load.tcg_m else -1
        self._trim = float_freely(self._body, load, rho, heel=np.pi).trim

    def _heel(self, turn_deg: float) -> float:
        return self._side * float(np.radians(180 - turn_deg))

    def arm_m(self, turn_deg: float) -> float:
        return -self._side * float((self._lugs.mean(axis=0) - self._gravity) @ axes(self._heel(turn_deg), 0.0)[1])

    def balance(self, turn_deg: float, force_t: float) -> tuple[float, Floats, Immersion | None]:
        heel, floating_t = self._heel(turn_deg), self._load.mass_t - force_t
        forward, port, _ = np.array(axes(heel, self._trim))
        under = float_at(self._body, 1000 * floating_t / self._rho, heel=heel, trim=self._trim)
        trimming_t_m = floating_t * (self._gravity - under.buoyancy_centre) @ forward
        shares_t = _lever_rule(self._lugs, (self._lugs - self._gravity) @ forward, force_t, trimming_t_m)
        if len(self._lugs) == 1 or shares_t.min() == 0:
            try:
                under = float_freely(self._body, left_afloat(self._load, self._lugs, shares_t), self._rho, heel=heel)
            except CalculationError:
                if force_t < 0.9 * self._load.mass_t:  # near a full lift, the hull only hangs
                    raise
        moment = shares_t @ (self._lugs - self._gravity) @ port - floating_t * under.righting_lever_m(self._gravity)
        return -self._side * float(moment), shares_t, under


class TableLifting:
    """Linear in displacement and in heel."""

    def __init__(self, rows: Sequence[CrossCurveRow], load: Load, lugs: Floats) -> None:
        self._load, self._lugs = load, lugs
        self.turns_deg = np.array(sorted({0.0, *(row.heel_deg for row in rows)}))
        self._curves = [
            np.array(sorted((row.displacement_t, row.kn_m) for row in rows if row.heel_deg == heel_deg)).T
            for heel_deg in self.turns_deg[1:]
        ]
        if not all(curve[0, 0] < load.mass_t <= curve[0, -1] for curve in self._curves):
            raise InputError("At every heel the cross curves should reach the load's mass.", pointer="/cross_curves")
        self.lightest_t = max(curve[0, 0] for curve in self._curves)
        self._side = 1 if lugs[:, 1].mean() >= load.tcg_m else -1

    def arm_m(self, turn_deg: float) -> float:
        theta, (_, y_m, z_m) = np.radians(turn_deg), self._lugs.mean(axis=0)
        return float((self._load.vcg_m - z_m) * np.sin(theta) + abs(y_m - self._load.tcg_m) * np.cos(theta))

    def balance(self, turn_deg: float, force_t: float) -> tuple[float, Floats, Immersion | None]:
        load, theta = self._load, np.radians(turn_deg)
        floating_t = load.mass_t - force_t
        kn_m = np.interp(turn_deg, self.turns_deg, [0, *(np.interp(floating_t, *curve) for curve in self._curves)])
        gz_m = kn_m - load.vcg_m * np.sin(theta) + self._side * load.tcg_m * np.cos(theta)
        shares_t = _lever_rule(self._lugs, self._lugs[:, 0] - load.lcg_m, force_t, 0)
        return force_t * self.arm_m(turn_deg) - floating_t * float(gz_m), shares_t, None
