"""A whole vessel's response to regular waves, at one speed."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.geometry.hull_form import smooth_step
from carena.models.resistance.motions import MotionsSpec
from carena_resistance.attitude import running_attitude
from carena_resistance.craft import Craft
from carena_resistance.motions.contours import wetted_sections
from carena_resistance.motions.sections import Complexes
from carena_resistance.motions.strip_theory import StripHull, Waves
from carena_resistance.unified import lift_share

RUNNING_FROUDE = (0.46, 0.54)  # between them the sections pass from the waterline at rest to the running one
PITCH_RADIUS, ROLL_RADIUS = 0.25, 0.41  # of the length, and of a catamaran's beam as on Delft 372
BARE_DAMPING, CHINE_DAMPING = 0.05, 0.12  # of the critical, at rest; recalled, not verified
BLUFF_DEG = 30  # a finer entrance reflects less, as the square of its sine
Attitude = tuple[float | None, float | None]  # a stated sinkage and trim

# π²·I₁²/(π²·I₁² + K₁²) of STAwave-2, against its argument.
_REFLECTED = (
    (0, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.25, 1.5, 2, 3),
    (0, 0.0044, 0.0237, 0.0793, 0.1931, 0.3640, 0.5530, 0.7135, 0.8969, 0.9721, 0.9920, 0.9992, 1),
)


@dataclass(frozen=True)
class Response:
    """For a unit amplitude. Roll lifts the port side, and sway is to port."""

    waves: Waves
    heave: Complexes
    pitch: Complexes
    roll: Complexes
    sway: Complexes
    added_resistance_n: Floats

    def vertical(self, x_m: Floats, y_m: Floats) -> Complexes:
        """(points, frequencies), as are the next two."""
        return np.asarray(self.heave - np.outer(x_m, self.pitch) + np.outer(y_m, self.roll))

    def relative(self, x_m: Floats, y_m: Floats) -> Complexes:
        phase = np.outer(x_m, self.waves.k_along) + np.outer(y_m, self.waves.k_across)
        return np.asarray(self.vertical(x_m, y_m) - np.exp(-1j * phase))

    def lateral_acceleration(self, z_m: Floats) -> Complexes:
        """As it is felt, with gravity's part."""
        return np.asarray(-(self.waves.encounter**2) * (self.sway - np.outer(z_m, self.roll)) + G * self.roll)


class Seaboat:
    def __init__(self, craft: Craft, speed_m_s: float, spec: MotionsSpec, attitude: Attitude = (None, None)) -> None:
        self.craft, self.speed_m_s, self._spec, c = craft, speed_m_s, spec, craft
        self.froude = speed_m_s / math.sqrt(G * c.L)
        self.lift_share = float(lift_share(c, np.array([speed_m_s]))[0])
        self.x_g_m, self.beam_m = c.aft_m + c.lcg_m, c.B + (c.spacing_m or 0)
        self.pitch_radius_m = spec.pitch_radius_m or PITCH_RADIUS * c.L
        self.roll_radius_m = spec.roll_radius_m or ROLL_RADIUS * self.beam_m
        self._sinkage_m, self._trim = self._attitude(*attitude)
        x_m, sections = wetted_sections(c.offsets, self.sunk_m(c.offsets.x_m))
        self.hull = StripHull(x_m - self.x_g_m, sections, c.rise_m - float(self.sunk_m(self.x_g_m)), c.water.rho)

    def _attitude(self, sinkage_m: float | None, trim_deg: float | None) -> tuple[float, float]:
        """A planing hull keeps its waterline at rest, as its accelerations come from Savitsky and Brown."""
        share = float(smooth_step(self.froude, *RUNNING_FROUDE)) * (1 - self.lift_share)
        own = share * np.ravel(running_attitude(self.craft, np.array([self.speed_m_s]))) if share else (0, 0)
        return float(own[0] if sinkage_m is None else sinkage_m), float(
            own[1] if trim_deg is None else math.radians(trim_deg)
        )

    def sunk_m(self, x_m: Floats | float) -> Floats:
        """How far a station lies below its place at rest."""
        return np.asarray(self._sinkage_m - self._trim * (x_m - self.craft.aft_m - self.craft.L / 2))

    @cached_property
    def gm_m(self) -> float:
        hull, arm_m = self.hull, (self.craft.spacing_m or 0) / 2
        inertia_m4 = (hull.beams_m**3 / 12 + hull.beams_m * arm_m**2) @ hull.widths_m
        return float(inertia_m4 / hull.volume_m3 + hull.z_b_m - hull.rise_m)

    @cached_property
    def roll_period_s(self) -> float | None:
        """The IS Code's, for a monohull."""
        c = self.craft
        if c.spacing_m or self.gm_m <= 0:
            return None
        return 2 * (0.373 + 0.023 * c.B / c.T - 0.043 * c.L / 100) * c.B / math.sqrt(self.gm_m)

    @cached_property
    def roll_damping(self) -> float | None:
        if self.roll_period_s is None:
            return None
        c, critical = (
            self.craft,
            self.craft.water.rho * G * self.craft.volume * self.gm_m * self.roll_period_s / math.pi,
        )
        lift = lift_damping(c.L, c.T, -self.hull.rise_m, self.speed_m_s, c.water.rho)
        return self._spec.roll_damping or min(
            BARE_DAMPING + c.hard_chine * (CHINE_DAMPING - BARE_DAMPING) + lift / critical, 1
        )

    def _monohull_roll(self, waves: Waves) -> Complexes:
        if self.roll_period_s is None or self.roll_damping is None:
            return np.zeros(len(waves.k), complex)
        c, tuning = self.craft, waves.encounter * self.roll_period_s / (2 * np.pi)
        slope = min(max(0.73 + 0.6 * self.hull.rise_m / c.T, 0.5), 1) * waves.k_across * self._felt(waves)
        return np.asarray(-1j * slope / (1 - tuning**2 + 2j * self.roll_damping * tuning))

    def _felt(self, waves: Waves) -> Floats:
        """The share of a wave that is left when it is averaged over the hull."""
        spread = (waves.k_along * 0.7 * self.craft.L) ** 2 + (waves.k_across * self.beam_m) ** 2
        return np.asarray(np.exp(-spread / 24))

    def _reflection_n(self, waves: Waves) -> Floats:
        """The second term of STAwave-2."""
        c, ahead = self.craft, max(-math.cos(math.radians(waves.heading_deg)), 0)
        by_speed = 0.692 * (self.speed_m_s / math.sqrt(G * c.T)) ** 0.769 + 1.81 * min(c.C_B, 1) ** 6.95
        bluff = min(math.sin(math.radians(c.i_E or BLUFF_DEG)) / math.sin(math.radians(BLUFF_DEG)), 1) ** 2
        return np.asarray(
            0.5 * c.water.rho * G * c.B * by_speed * bluff * ahead * np.interp(1.5 * waves.k * c.T, *_REFLECTED)
        )

    def response(self, frequencies: Floats, heading_deg: float, *, reflection: bool = True) -> Response:
        c, waves = self.craft, Waves(frequencies, heading_deg, self.speed_m_s)
        # What the sections displace at the running attitude, so that they swing about a balance of their own.
        forces, mass_kg, w = self.hull.forces(waves), c.water.rho * self.hull.volume_m3, waves.encounter[:, None, None]
        inertia = mass_kg * np.diag([1, self.pitch_radius_m**2])
        water = -(w**2) * forces.added_mass + 1j * w * forces.damping
        alone = np.linalg.solve(water - w**2 * inertia + forces.stiffness, forces.exciting[..., None])[..., 0]
        added_n = np.maximum(self.hull.added_resistance(waves, forces, *alone.T), 0) + reflection * self._reflection_n(
            waves
        )
        heave, pitch = alone.T * np.cos(waves.k_across * (arm_m := (c.spacing_m or 0) / 2))
        if arm_m:
            righting = mass_kg * (G * self.gm_m - waves.encounter**2 * self.roll_radius_m**2)
            roll = (
                -1j
                * arm_m
                * np.sin(waves.k_across * arm_m)
                * forces.exciting[:, 0]
                / (righting + arm_m**2 * water[:, 0, 0])
            )
        else:
            roll = self._monohull_roll(waves)
        sway = -1j * waves.k_across / waves.k * np.exp(-waves.k * c.T / 2) * self._felt(waves)
        return Response(waves, heave, pitch, roll, np.asarray(sway, complex), c.hulls * added_n)


def lift_damping(length_m: float, draft_m: float, g_below_water_m: float, speed_m_s: float, rho: float) -> float:
    """Ikeda's, in N·m·s, for sections that are not full."""
    l0, lR, OG = 0.3 * draft_m, 0.5 * draft_m, g_below_water_m
    slope = 2 * math.pi * draft_m / length_m
    return max(0.5 * rho * speed_m_s * length_m * draft_m * slope * (l0 * lR - 1.4 * OG * l0 + 0.7 * OG**2), 0)
