"""Motions in head seas beside towing tanks, and beside a three-dimensional panel code."""

import numpy as np

import carena
from carena.constants import KNOT_M_S
from carena.datafiles import data_rows
from validation.tanks import DTMB, TANK, tabled

WIGLEYS = {"I": (0.3, 1), "II": (0.6, 1), "III": (0.3, 0)}  # beam, and the share of the fuller sections
# Delft 372's measured rise at G in mm and trim by the stern in degrees, where the running attitude is used.
RUNNING = {0.6: (-7.89, 2.09), 0.75: (2.57, 1.35)}


def wigley(name, scale=1, cut_m=0):
    """Journée's, of 3 m times the scale, with G amidships. `cut_m` is cut off its stern."""
    (beam_m, alpha), x_m = WIGLEYS[name], np.linspace(cut_m, 3, 61)
    z_m = np.append(0.1875 * (1 - np.cos(np.linspace(0, np.pi / 2, 25))), 0.375)
    xi, zeta = (x_m[:, None] - 1.5) / 1.5, np.maximum(1 - z_m / 0.1875, 0)
    halves = (1 - zeta**2) * (1 - xi**2) * (1 + 0.2 * xi**2) + alpha * zeta**2 * (1 - zeta**8) * (1 - xi**2) ** 4
    offsets = {"stations_m": x_m, "waterlines_m": z_m, "half_breadths_m": np.maximum(beam_m / 2 * halves, 0)}
    hull = {"kind": "offsets"} | {key: (scale * each).tolist() for key, each in offsets.items()}
    (row,) = carena.calc("stability/hydrostatics", hull=hull, water=TANK, drafts_m=[0.1875 * scale]).rows
    load = {"mass_t": row.displacement_t, "lcg_m": row.lcb_m, "vcg_m": scale * (0.1875 if name == "II" else 0.17)}
    return {"hull": hull, "water": TANK, "load": load, "pitch_radius_m": 0.75 * scale}


def delft(kg_m=0.34, pitch_radius_m=0.782):
    hull = next(test for test in tabled() if test.hull == "Delft 372").request["hull"]
    return {
        "hull": hull,
        "water": TANK,
        "load": {"mass_t": 0.08707, "lcg_m": 1.41, "vcg_m": kg_m},
        "pitch_radius_m": pitch_radius_m,
    }


def points(request, length_m, froude, ratios, **more):
    speed_kn = froude * (9.81 * length_m) ** 0.5 / KNOT_M_S
    lengths_m = [float(length_m * each) for each in ratios]
    return carena.calc("resistance/motions", **request, **more, speed_kn=speed_kn, wave_lengths_m=lengths_m).points


def _columns(rows, *names):
    return np.array([[float(row[name] or "nan") for name in names] for row in rows]).T


def _score(name, froude, found, heave, pitch):
    """Hull, Fn, the rms errors in heave and pitch, and the heave's peak as computed and measured."""
    own = np.array([(each.heave_rao, each.pitch_rao) for each in found]).T
    errors = np.sqrt(np.nanmean((own - [heave, pitch]) ** 2, axis=1))
    return name, froude, *errors.tolist(), float(own[0].max()), float(np.nanmax(heave))


def _by_speed(rows):
    return {
        froude: [row for row in rows if float(row["fn"]) == froude]
        for froude in sorted({float(row["fn"]) for row in rows})
    }


def wigley_scores():
    rows = data_rows("validation", "wigley_journee_motions.csv")
    for name in WIGLEYS:
        request = wigley(name)
        for froude, own in _by_speed([row for row in rows if row["hull"] == name]).items():
            ratios, heave, pitch = _columns(own, "lambda_over_l", "heave", "pitch_over_2pi_a_per_l")
            yield _score(f"Wigley {name}", froude, points(request, 3, froude, ratios), heave, pitch * ratios)


def delft_scores():
    """From Fn 0.6, at the predicted running attitude and at the measured one."""
    for froude, own in _by_speed(data_rows("validation", "delft372_head_seas.csv")).items():
        ratios, heave, pitch = _columns(own, "lambda_over_l", "heave", "pitch_over_ka")
        yield _score("Delft 372", froude, points(delft(), 3, froude, ratios), heave, pitch)
        if froude in RUNNING:
            rise_mm, trim_deg = RUNNING[froude]
            sunk_m = -rise_mm / 1000 - 0.09 * np.radians(trim_deg)
            found = points(delft(), 3, froude, ratios, running_sinkage_m=float(sunk_m), running_trim_deg=trim_deg)
            yield _score("Delft 372, measured attitude", froude, found, heave, pitch)


def dtmb_scores():
    """The 3.048 m model, as the 142 m ship that the hull's file holds."""
    scale, hull = 142 / 3.048, {"kind": "mesh", "path": str(DTMB)}
    (row,) = carena.calc("stability/hydrostatics", hull=hull, water=TANK, drafts_m=[6.15]).rows
    load = {"mass_t": row.displacement_t, "lcg_m": row.lcb_m, "vcg_m": 0.162 * scale}
    request = {"hull": hull, "water": TANK, "load": load, "pitch_radius_m": 142 / 4}
    for froude, own in _by_speed(data_rows("validation", "dtmb5512_head_seas.csv")).items():
        hertz, measured = _columns(own, "encounter_hz", "rao")
        lag_s, met = froude * (3.048 / 9.81) ** 0.5, 2 * np.pi * hertz
        omega = 2 * met / (1 + np.sqrt(1 + 4 * lag_s * met))
        found, is_heave = (
            points(request, 142, froude, 2 * np.pi * 9.81 / omega**2 / 3.048),
            np.array([r["motion"] == "heave" for r in own]),
        )
        heave, pitch = (np.where(is_heave == wanted, measured, np.nan) for wanted in (True, False))
        name, _, heave_rms, pitch_rms, _, peak = _score(
            "DTMB 5512", froude, found, heave, pitch if not is_heave.all() else 0 * heave
        )
        own_peak = max(each.heave_rao for each, wanted in zip(found, is_heave, strict=True) if wanted)
        yield name, froude, heave_rms, None if is_heave.all() else pitch_rms, own_peak, peak


def roll_peaks():
    """Delft 372 in bow seas at MARIN: Fn, and the greatest roll in degrees a centimetre, computed and measured."""
    rows = [row for row in data_rows("validation", "delft372_marin.csv") if row["heading_deg"] == "225"]
    for froude, own in _by_speed(rows).items():
        ratios, measured = _columns(own, "lambda_over_l", "roll_deg_per_cm")
        found = points(delft(0.278, 0.81), 3, froude, ratios, heading_deg=225, roll_radius_m=0.389)
        yield froude, max(3.6 * each.roll_rao / each.wave_length_m for each in found), float(np.nanmax(measured))


def from_capytaine():
    """The greatest difference in heave and in pitch, for Wigley III at rest."""
    ratios, heave, pitch = _columns(
        data_rows("validation", "wigley3_capytaine.csv"), "lambda_over_l", "heave", "pitch_over_ka"
    )
    own = np.array([(each.heave_rao, each.pitch_rao) for each in points(wigley("III"), 3, 0, ratios)]).T
    return np.abs(own - [heave, pitch]).max(axis=1).tolist()
