"""An engine, its gearbox and its propulsor, and what they can do together."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.constants import KNOT_M_S
from carena.models.propulsion.machinery import Engine, Gearbox, MatchRequest
from carena.models.propulsion.open_water import Propeller, WorkingPropeller
from carena.models.resistance.curve import MeasuredPoint
from carena_propulsion.cavitation import burrill_ratio, keller_area_ratio, net_pressure_pa
from carena_propulsion.contra_rotating import MASS_FACTOR
from carena_propulsion.duty import resistance_n, speeds_along
from carena_propulsion.engines import available_kw, rated_torque_n_m
from carena_propulsion.propulsors import Factors, Screw, jet_power_kw

BOLLARD_DEDUCTION = 0.05
IDLE_SHAFT_DRAG = 1.05
# Kamewa's FF37 to FF500: dry mass and water over the impeller's diameter cubed, and rated power over its square.
JET_KG_M3, JET_WATER_SHARE, JET_KW_M2 = 6500, 2.7, 4370
IMPELLER_TO_NOZZLE = 1.25  # a round estimate


def keller_margin(r: MatchRequest) -> float:
    return (0.2 if r.shafts == 1 else 0.1) if r.keller_margin is None else r.keller_margin


def shaft_depth_m(r: MatchRequest, diameter_m: float) -> float:
    """The blades' tips are level with the keel, or as far below it as keeps the whole disc under water."""
    return max(r.boat.draft_m, diameter_m) - diameter_m / 2


def pull_per_thrust(r: MatchRequest, f: Factors) -> float:
    """The vessel's bollard pull over one shaft's thrust."""
    return float(r.shafts * (1 - BOLLARD_DEDUCTION) * np.cos(np.radians(f.angle_deg)))


def thrust_and_advance(f: Factors, speed_kn: Floats, drag_n: Floats, shafts: int) -> tuple[Floats, Floats]:
    cosine = np.cos(np.radians(f.angle_deg))
    return drag_n / ((1 - f.thrust_deduction(speed_kn)) * shafts * cosine), speed_kn * KNOT_M_S * (1 - f.w) * cosine


def _first_overload(values: Floats, load: Floats) -> float | None:
    """The value at which the engine can first give no more."""
    if load[0] > 1:
        return None
    stop = int(np.append(load > 1, True).argmax())
    return float(
        values[-1] if stop == len(load) else np.interp(1, load[stop - 1 : stop + 1], values[stop - 1 : stop + 1])
    )


@dataclass(frozen=True)
class Plant:
    request: MatchRequest
    factors: Factors
    engine: Engine
    gearbox: Gearbox
    screw: Screw | None
    nozzle_m2: float = 0

    def demand(self, speed_kn: Floats, drag_n: Floats, shafts: int | None = None) -> tuple[Floats, Floats, Floats]:
        """Thrust, brake power and engine rpm of each working shaft."""
        r, f = self.request, self.factors
        thrust_n, advance_m_s = thrust_and_advance(f, speed_kn, drag_n, shafts or r.shafts)
        if self.screw:
            power_kw, rpm = self.screw.demand(thrust_n, advance_m_s)
            return thrust_n, power_kw / (f.eta_r * f.eta_t), rpm * self.gearbox.ratio
        brake_kw = jet_power_kw(r.waterjet, self.nozzle_m2, thrust_n, advance_m_s, r.water.rho) / f.eta_t
        return thrust_n, brake_kw, self.engine.rated_rpm * np.cbrt(brake_kw / self.engine.power_kw)

    def top_speed_kn(self, curve: Sequence[MeasuredPoint], *, idle_shafts: int = 0) -> float | None:
        """From rest, so a hump that the engines cannot cross sets it."""
        speeds_kn = speeds_along(curve, self.request.service_speed_kn)
        drags_n = resistance_n(curve, speeds_kn) * (IDLE_SHAFT_DRAG if idle_shafts else 1)
        _, brake_kw, rpm = self.demand(speeds_kn, drags_n, self.request.shafts - idle_shafts)
        return _first_overload(
            speeds_kn, np.maximum(brake_kw / available_kw(self.engine, rpm), rpm / self.engine.rated_rpm)
        )

    def bollard_thrust_n(self) -> float | None:
        """Of one shaft. A fixed pitch meets the engine's torque before its rated speed."""
        r, f, screw = self.request, self.factors, self.screw
        if screw is None:  # momentum theory ignores the pump's cavitation, so only those who need a figure get it
            unit_kw = jet_power_kw(r.waterjet, self.nozzle_m2, np.array(1.0), np.array(0.0), r.water.rho) / f.eta_t
            return float((self.engine.power_kw / unit_kw) ** (2 / 3)) if r.is_towing else None
        if not screw.has_bollard:
            return None
        rho, D, rpm = r.water.rho, screw.propeller.diameter_m, np.linspace(0.05, 1, 200) * self.engine.rated_rpm
        n = rpm / self.gearbox.ratio / 60
        brake_kw = 2 * np.pi * screw.kq[0] * rho * n**3 * D**5 / (1000 * f.eta_r * f.eta_t)
        held = _first_overload(n, brake_kw / available_kw(self.engine, rpm))
        return held and float(screw.kt[0] * rho * held**2 * D**4)

    def bollard_pull_n(self) -> float | None:
        return (thrust_n := self.bollard_thrust_n()) and thrust_n * pull_per_thrust(self.request, self.factors)

    def pressure_pa(self, screw: Screw) -> float:
        return net_pressure_pa(self.request.water, shaft_depth_m(self.request, screw.propeller.diameter_m))

    def working(self, screw: Screw, thrust_n: float, advance_m_s: float) -> WorkingPropeller:
        r, p, pressure_pa = self.request, screw.propeller, self.pressure_pa(screw)
        duty = np.array(thrust_n), np.array(advance_m_s)
        (power_kw, rpm), blades_n = screw.demand(*duty), screw.blades_thrust_n(*duty)
        shape = (rpm / 60, p.diameter_m, p.area_ratio, p.pitch_ratio)
        return WorkingPropeller(
            **p.part(Propeller),
            rpm=rpm,
            j=advance_m_s / (rpm / 60 * p.diameter_m),
            efficiency=thrust_n * advance_m_s / (1000 * power_kw),
            thrust_n=thrust_n,
            torque_n_m=30_000 * power_kw / (np.pi * rpm),
            keller_area_ratio=keller_area_ratio(
                blades_n, p.diameter_m, blades=p.blades, net_pressure_pa=pressure_pa, margin=keller_margin(r)
            ),
            burrill_ratio=burrill_ratio(
                blades_n, advance_m_s, *shape, rho=r.water.rho, pressure_pa=pressure_pa, share=r.back_cavitation
            ),
        )

    @property
    def nozzle_diameter_m(self) -> float:
        return float(np.sqrt(4 / np.pi * self.nozzle_m2))

    @property
    def _jet_size_m3(self) -> float:
        """The cube of an impeller that both feeds the nozzle and takes the engine's power."""
        return float(max(IMPELLER_TO_NOZZLE * self.nozzle_diameter_m, np.sqrt(self.engine.power_kw / JET_KW_M2)) ** 3)

    @property
    def entrained_water_kg(self) -> float:
        return 0 if self.screw else JET_WATER_SHARE * self._jet_size_m3 * self.request.water.rho

    @property
    def propulsor_mass_kg(self) -> float:
        """A dry jet unit; or, in round figures, a bronze propeller, its nozzle and its leg."""
        if self.screw is None:
            return JET_KG_M3 * self._jet_size_m3
        r, p = self.request, self.screw.propeller
        blades_kg = (
            110 * p.area_ratio * p.diameter_m**3 * {"ka_19a": 3, "contra_rotating": MASS_FACTOR}.get(p.series, 1)
        )
        if r.drive == "azimuth":  # its gears, stem and steering go with the propeller's torque
            return blades_kg + 2 * float((rated_torque_n_m(self.engine) * self.gearbox.ratio) ** 0.8)
        if r.drive == "outboard" and r.fuel == "petrol" and not r.battery:  # the engine's mass includes its leg
            return blades_kg
        return blades_kg + {"shaft": 0, "stern_drive": 0.5, "outboard": 0.3}[r.drive] * self.engine.power_kw
