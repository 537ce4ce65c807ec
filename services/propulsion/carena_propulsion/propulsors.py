"""What a propeller or a waterjet needs to give a thrust, and how it works behind a hull."""

from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.models.propulsion.machinery import Boat, MatchRequest, Waterjet
from carena.models.propulsion.open_water import Propeller
from carena_propulsion.open_water import curves, zero_thrust_j
from carena_propulsion.series import judged_share

TRANSMISSION = {"shaft": 0.96, "stern_drive": 0.94, "outboard": 0.95, "waterjet": 0.97, "azimuth": 0.95}  # customary
FAST = (0.03, 0.05, 1.0)  # w, t and η_R of a fast craft's exposed propellers
BOW_DEDUCTION = 0.1  # more, for a forward drive, whose race runs along the hull; a round estimate
JET = (0.08, 0.0, 1.0)
_SHARES = np.linspace(0, 1, 1000)


@dataclass(frozen=True)
class Factors:
    w: float
    t: float
    eta_r: float
    eta_t: float
    angle_deg: float
    jet_length_m: float | None = None  # of the hull, where t is a waterjet's and is not stated

    def thrust_deduction(self, speed_kn: Floats) -> Floats:
        """A jet's is nil once its transom runs dry, and large below that: MARIN's tests of a 112 m catamaran."""
        if self.jet_length_m is None:
            return self.t + 0 * speed_kn
        return np.asarray(0.6 / (1 + (speed_kn * KNOT_M_S / np.sqrt(GRAVITY_M_S2 * self.jet_length_m) / 0.235) ** 8))


def single_screw(
    boat: Boat, D: float, C_V: float, *, S: float, lcb: float = 0, stern: float = 0, area_ratio: float = 0.55
) -> tuple[float, float, float]:
    """Holtrop & Mennen (1982), for a propeller behind a skeg."""
    L, B, T, C_B, C_P = (
        boat.length_m,
        boat.beam_m,
        boat.draft_m,
        min(boat.block_coefficient, 0.8),
        min(boat.prismatic_coefficient, 0.8),
    )
    c8 = B * S / (L * D * T) if B / T < 5 else S * (7 * B / T - 25) / (L * D * (B / T - 3))
    c9, C_P1 = c8 if c8 < 28 else 32 - 16 / (c8 - 24), 1.45 * C_P - 0.315 - 0.0225 * lcb
    c10 = B / L if L / B > 5.2 else 0.25 - 0.003328402 / (B / L - 0.134615385)
    c11 = T / D if T / D < 2 else 0.0833333 * (T / D) ** 3 + 1.33333
    w = c9 * C_V * L / T * (0.0661875 + 1.21756 * c11 * C_V / (1 - C_P1)) + 0.24558 * (B / (L * (1 - C_P1))) ** 0.5
    w += -0.09726 / (0.95 - C_P) + 0.11434 / (0.95 - C_B) + 0.75 * stern * C_V + 0.002 * stern
    t = 0.001979 * L / (B * (1 - C_P1)) + 1.0585 * c10 - 0.00524 - 0.1418 * D**2 / (B * T) + 0.0015 * stern
    return w, t, 0.9922 - 0.05908 * area_ratio + 0.07424 * (C_P - 0.0225 * lcb)


def holtrop_factors(boat: Boat, diameter_m: float, shafts: int, C_V: float) -> tuple[float, float, float]:
    """Holtrop & Mennen's twin screws, single screw or open stern; at P/D 1, with the LCB amidships."""
    C_B, size = min(boat.block_coefficient, 0.9), diameter_m / (boat.beam_m * boat.draft_m) ** 0.5
    if shafts == 1 and C_B > 0.5:
        wetted_m2 = boat.length_m * (1.7 * boat.draft_m + C_B * boat.beam_m)  # Mumford
        return single_screw(boat, diameter_m, C_V, S=wetted_m2)
    if shafts == 1:
        return 0.3 * C_B + 10 * C_V * C_B - 0.1, 0.10, 0.98
    return (
        0.3095 * C_B + 10 * C_V * C_B - 0.23 * size,
        0.325 * C_B - 0.1885 * size,
        0.9737 + 0.111 * min(boat.prismatic_coefficient, 1) - 0.06325,
    )


def roriz_factors(C_B: float) -> tuple[float, float, float]:
    """Roriz (2018), equation 20, with the thrust deduction and rotative efficiency of its table 59."""
    w = min(1.7489 * C_B**2 - 1.8612 * C_B + 0.7272, 0.5)
    return w, 0.8 * w, 1.03


def factors_of(r: MatchRequest, diameter_m: float) -> Factors:
    v = r.service_speed_kn * KNOT_M_S
    C_V = 1.2 * 0.075 / (np.log10(max(v * r.boat.length_m / r.water.nu, 1e5)) - 2) ** 2 + 0.0004
    fast = np.clip((v / np.sqrt(GRAVITY_M_S2 * r.boat.length_m) - 0.4) / 0.3, 0, 1)
    slow = np.clip(holtrop_factors(r.boat, diameter_m, r.shafts, C_V), 0, [0.5, 0.35, 1.1])
    estimated = JET if r.drive == "waterjet" else fast * np.array(FAST) + (1 - fast) * slow
    if r.wake_formula == "roriz" and r.drive != "waterjet":
        estimated = roriz_factors(r.boat.block_coefficient)
    if r.double_ended:  # the mean of both ends, the forward one being in no wake
        estimated = (estimated[0] / 2, estimated[1] + BOW_DEDUCTION / 2, estimated[2])
    stated = (r.wake_fraction, r.thrust_deduction, r.rotative_efficiency)
    w, t, eta_r = (float(guess if own is None else own) for own, guess in zip(stated, estimated, strict=True))
    angle_deg = 8 * (r.drive == "shaft") if r.shaft_angle_deg is None else r.shaft_angle_deg
    by_speed_m = r.boat.length_m if r.drive == "waterjet" and r.thrust_deduction is None else None
    return Factors(w, t, eta_r, r.transmission_efficiency or TRANSMISSION[r.drive], angle_deg, by_speed_m)


class Screw:
    def __init__(self, propeller: Propeller, rho: float) -> None:
        self.propeller, self._rho = propeller, rho
        if propeller.table:
            rows = np.array(sorted((row.j, row.kt, row.kq) for row in propeller.table)).T
            self.j = np.linspace(rows[0, 0], rows[0, -1], 1000)
            self.kt, self.kq = (np.interp(self.j, rows[0], values) for values in rows[1:])
        else:
            self.j = zero_thrust_j(propeller) * _SHARES
            self.kt, self.kq = curves(propeller, self.j)
        self._loading = np.maximum.accumulate(self.j / np.sqrt(np.maximum(self.kt, 1e-9)))

    @property
    def has_bollard(self) -> bool:
        """Whether its curves reach down to J = 0."""
        return bool(self.j[0] == 0 and (self.propeller.table or self.propeller.series != "gawn_burrill"))

    def blades_thrust_n(self, thrust_n: Floats, advance_m_s: Floats) -> Floats:
        """What is left of the thrust when a nozzle's share is taken off."""
        if self.propeller.table or self.propeller.series != "ka_19a":
            return thrust_n * (1 if self.propeller.table else judged_share(self.propeller.series))
        j = np.atleast_1d(self.advance_ratio(thrust_n, advance_m_s))
        kt, nozzle_kt = curves(self.propeller, j, ("KT", "KTN"))
        return thrust_n * (1 - nozzle_kt / np.maximum(kt, 1e-3)).reshape(np.shape(thrust_n))

    def advance_ratio(self, thrust_n: Floats, advance_m_s: Floats) -> Floats:
        return np.interp(advance_m_s * self.propeller.diameter_m * np.sqrt(self._rho / thrust_n), self._loading, self.j)

    def demand(self, thrust_n: Floats, advance_m_s: Floats) -> tuple[Floats, Floats]:
        """Open-water power in kW, and rpm."""
        j, D = self.advance_ratio(thrust_n, advance_m_s), self.propeller.diameter_m
        n = np.sqrt(thrust_n / (self._rho * D**4 * np.maximum(np.interp(j, self.j, self.kt), 1e-9)))
        return 2 * np.pi * np.interp(j, self.j, self.kq) * self._rho * n**3 * D**5 / 1000, 60 * n


def jet_power_kw(jet: Waterjet, nozzle_m2: float, thrust_n: Floats, inlet_m_s: Floats, rho: float) -> Floats:
    """Momentum theory, with the nozzle at the waterline."""
    jet_m_s = inlet_m_s / 2 + np.sqrt(inlet_m_s**2 / 4 + thrust_n / (rho * nozzle_m2))
    head = ((1 + jet.nozzle_loss) * jet_m_s**2 - (1 - jet.inlet_loss) * inlet_m_s**2) / 2
    return rho * nozzle_m2 * jet_m_s * head / jet.pump_efficiency / 1000
