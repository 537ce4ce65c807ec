"""Heave and pitch by the strip theory of Salvesen, Tuck and Faltinsen (1970), with its transom terms.

x is forward from G, heave is up and pitch is bow down. A catamaran is two hulls that do not disturb each other.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena_resistance.motions.sections import Complexes, Sections

TABLE_STEP = 0.22  # in ln ω, between the frequencies at which the sections are solved
SHORTEST, LONGEST = 12, 1e-4  # ω²/g times the half beam; the potentials are held beyond
LEAST_ENCOUNTER = 0.2  # of the wave's own frequency; in a following sea the theory fails as it passes nil


@dataclass(frozen=True)
class Waves:
    """Regular waves of unit amplitude, as they are met."""

    frequencies: Floats
    heading_deg: float
    speed_m_s: float

    @cached_property
    def k(self) -> Floats:
        return self.frequencies**2 / G

    @cached_property
    def k_along(self) -> Floats:
        return np.asarray(self.k * np.cos(np.radians(self.heading_deg)))

    @cached_property
    def k_across(self) -> Floats:
        return np.asarray(self.k * np.sin(np.radians(self.heading_deg)))

    @cached_property
    def encounter(self) -> Floats:
        return np.maximum(np.abs(self.frequencies - self.k_along * self.speed_m_s), LEAST_ENCOUNTER * self.frequencies)


@dataclass(frozen=True)
class Forces:
    """Of one hull. The matrices are (frequencies, 2, 2), heave first."""

    added_mass: Floats
    damping: Floats
    stiffness: Floats
    exciting: Complexes
    lost: Floats  # (frequencies, stations): b − U·da/dx
    surface: Complexes  # (frequencies, stations): the wave, as each section feels it


class StripHull:
    """One hull's wetted sections. `rise_m` is the height of G over the water."""

    def __init__(self, x_m: Floats, sections: Sections, rise_m: float, rho: float) -> None:
        self.x_m, self.sections, self.rise_m, self.rho = x_m, sections, rise_m, rho
        self.widths_m = np.convolve(np.diff(x_m), [0.5, 0.5])  # the trapezoidal rule's weights
        self.beams_m = 2 * sections.nodes[:, -1].real
        self._solved: dict[int, Complexes] = {}
        strips_m2 = 2 * sections.centres.real * sections.normals_m.real
        self.volume_m3 = float(strips_m2.sum(axis=1) @ self.widths_m)
        self.z_b_m = float((strips_m2 * sections.centres.imag).sum(axis=1) @ self.widths_m) / self.volume_m3

    def _potentials(self, omega: Floats) -> Complexes:
        """Cubic in ln ω between the solved frequencies; (frequencies, stations, panels)."""
        least, most = np.sqrt(2 * G / self.beams_m.max() * np.array([LONGEST, SHORTEST]))
        place = np.log(np.clip(omega, least, most) / most) / TABLE_STEP
        first, t = np.floor(place).astype(int) - 1, place - np.floor(place)
        nodes, rows = np.unique(first[:, None] + np.arange(4), return_inverse=True)
        for node in (node for node in nodes.tolist() if node not in self._solved):
            self._solved[node] = self.sections.potential((most * np.exp(TABLE_STEP * node)) ** 2 / G)
        weights = np.zeros((len(omega), len(nodes)))
        cubic = [-t * (t - 1) * (t - 2) / 6, (t * t - 1) * (t - 2) / 2, -t * (t + 1) * (t - 2) / 2, t * (t * t - 1) / 6]
        np.put_along_axis(weights, rows.reshape(-1, 4), np.transpose(cubic), axis=1)
        return np.tensordot(weights, [self._solved[node] for node in nodes.tolist()], 1)

    @cached_property
    def stiffness(self) -> Floats:
        area, moment, inertia = (self.beams_m * self.widths_m) @ (self.x_m[:, None] ** np.arange(3))
        return (
            self.rho * G * np.array([[area, -moment], [-moment, inertia + self.volume_m3 * (self.z_b_m - self.rise_m)]])
        )

    def forces(self, waves: Waves) -> Forces:
        x, dx, w, U, rho = self.x_m, self.widths_m, waves.encounter, waves.speed_m_s, self.rho
        centres, normals, phi = self.sections.centres, self.sections.normals_m, self._potentials(w)
        c = self.sections.coefficients(phi, rho)
        a, b, q = c.real, np.maximum(-c.imag * w[:, None], 0), U / w**2
        (a0, a1, a2), (b0, b1, b2) = (((each * dx) @ (x[:, None] ** np.arange(3))).T for each in (a, b))
        x_A, a_A, b_A = x[0], a[:, 0], b[:, 0]
        added_mass = [
            [a0 - q * b_A, -a1 - q * b0 + q * x_A * b_A - q * U * a_A],
            [-a1 + q * b0 + q * x_A * b_A, a2 + q * U * a0 - q * x_A**2 * b_A + q * U * x_A * a_A],
        ]
        damping = [
            [b0 + U * a_A, -b1 + U * a0 - U * x_A * a_A - q * U * b_A],
            [-b1 - U * a0 - U * x_A * a_A, b2 + q * U * b0 + U * x_A**2 * a_A + q * U * x_A * b_A],
        ]
        decay, across = (
            np.exp(np.multiply.outer(waves.k, centres.imag)),
            np.multiply.outer(waves.k_across, centres.real),
        )
        upward, sideways = normals.imag * decay * np.cos(across), normals.real * decay * np.sin(across)
        along, sine = np.exp(-1j * np.outer(waves.k_along, x)), np.sin(np.radians(waves.heading_deg))
        f = -2 * rho * G * upward.sum(axis=-1) * along
        h = 2 * rho * (waves.frequencies * w)[:, None] * (phi * (upward - sine * sideways)).sum(axis=-1) * along
        # A long wave's push along the hull acts at the centre of buoyancy, and balances that term of the stiffness.
        push = 1j * rho * G * waves.k_along * self.volume_m3 * (self.z_b_m - self.rise_m)
        push *= np.exp(-((waves.k * np.ptp(x) / 2) ** 2))
        exciting = [
            (f + h) @ dx + U * h[:, 0] / (1j * w),
            push - (f + h) @ (x * dx) - U * (h @ dx + x_A * h[:, 0]) / (1j * w),
        ]
        return Forces(
            added_mass=np.transpose(added_mass, (2, 0, 1)),
            damping=np.transpose(damping, (2, 0, 1)),
            stiffness=self.stiffness,
            exciting=np.transpose(exciting),
            lost=b - U * np.gradient(a, x, axis=1),
            surface=f / (rho * G * np.maximum(self.beams_m, 0.02 * self.beams_m.max())),
        )

    def added_resistance(self, waves: Waves, forces: Forces, heave: Complexes, pitch: Complexes) -> Floats:
        """Gerritsma and Beukelman (1972): the energy that the sections radiate."""
        w, pitch = waves.encounter[:, None], pitch[:, None]
        speed = 1j * w * (heave[:, None] - self.x_m * pitch) + waves.speed_m_s * pitch
        speed -= 1j * waves.frequencies[:, None] * forces.surface
        return np.asarray(-waves.k_along / (2 * waves.encounter) * ((forces.lost * np.abs(speed) ** 2) @ self.widths_m))
