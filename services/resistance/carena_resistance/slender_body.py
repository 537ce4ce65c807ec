"""Slender-body resistance: thin-ship waves at the running attitude, a transom that runs dry, and viscous drag."""

from functools import partial

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.errors import InputError
from carena.models.resistance.curve import ResistanceOptions
from carena_resistance.attitude import running_attitude
from carena_resistance.craft import Craft
from carena_resistance.friction import form_factor, friction_coefficient
from carena_resistance.linear_attitude import sinkage_m
from carena_resistance.michell import wave_resistance_n
from carena_resistance.offsets import usual_hollow_m
from carena_resistance.parts import Parts, allowance_of, beyond
from carena_resistance.transom import transom_drag_n, transom_share

# The method's two fitted constants. docs/validation.md scores them with each hull left out in turn.
HUMP_DAMPING = 0.385  # share of the thin-ship wave resistance that a real fluid does not make, below the main hump
VISCOUS_INTERFERENCE = 0.186  # added to a catamaran's 1 + k
MOST_SQUATTING = 2  # times its drag at rest: the water behind a wide, shallow transom falls away with the stern
BARELY_WET = 0.2  # of the largest section; a smaller transom has no such limit


def wave_shares(froude: Floats) -> tuple[Floats, Floats]:
    """The share of the waves that outlasts the boundary layer at low speed, and the share that the damping acts on."""
    lasting = 1 / (1 + (0.2 / froude) ** 4)
    return lasting, lasting / (1 + (froude / 0.6) ** 4)


def resistance(craft: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    if not craft.has_lines:
        raise InputError("The slender-body method needs a hull, not only its particulars.")
    water, offsets, at_rest = craft.water, craft.offsets, craft.offsets.at_rest
    sunk_m, (amidships_m, trim) = np.zeros((len(v), len(offsets.x_m))), np.zeros((2, len(v)))
    if options.attitude == "free":
        sunk_m = sinkage_m(at_rest, v, depth_m=water.depth_m, spacing_m=craft.spacing_m)
        amidships_m, trim = running_attitude(craft, v)
    sheets = [offsets.sheet(row) if row.any() else at_rest for row in sunk_m]
    waves_n = partial(wave_resistance_n, rho=water.rho, depth_m=water.depth_m, spacing_m=craft.spacing_m)
    wave_n = [waves_n(sheet, np.array([usual_hollow_m(sheet)]), v[[i]])[0] for i, sheet in enumerate(sheets)]
    running_n = [transom_drag_n(sheet, v[[i]], water.rho)[0] for i, sheet in enumerate(sheets)]
    most_n = MOST_SQUATTING * transom_drag_n(at_rest, v, water.rho)
    most_n += np.exp(-((transom_share(craft) / BARELY_WET) ** 2)) * np.array(running_n)
    q_s, C_F = 0.5 * water.rho * v**2 * craft.hulls * craft.S, friction_coefficient(v * craft.L / water.nu)
    allowance = allowance_of(options)
    lasting, damped = wave_shares(v / np.sqrt(G * craft.L))
    return Parts(
        friction_n=q_s * (C_F + allowance),
        form_n=q_s * C_F * (form_factor(craft) - 1 + VISCOUS_INTERFERENCE * (craft.hulls - 1)),
        wave_correction_n=np.array(wave_n) * (lasting - HUMP_DAMPING * damped - 1),
        wave_n=np.array(wave_n),
        transom_n=craft.hulls * np.minimum(running_n, most_n),
        trim_deg=np.degrees(trim),
        sinkage_m=amidships_m,
        warnings=beyond(
            "slender_body",
            {
                "L/B": (craft.L / craft.B, 5.5, None),
                "B/T": (craft.B / craft.T, None, 3.5),
                "Fn": (v / np.sqrt(G * craft.L), None, 1.2),
            },
        ),
    )
