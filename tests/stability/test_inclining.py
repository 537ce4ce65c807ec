"""A box, whose heel under a moment is known exactly from the wall-sided formula."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import carena
from carena import calc
from carena.errors import InputError

BOX = {"kind": "box", "length_m": 20, "beam_m": 6, "depth_m": 3}
DRAFT_M, KG_M, MASS_T, WEIGHT_KG = 1.2, 2.1, 144, 1000
BM_M = 6**2 / 12 / DRAFT_M
GM_M = DRAFT_M / 2 + BM_M - KG_M


def heel_deg(moment_t_m):
    return math.degrees(math.atan(brentq(lambda t: t * (GM_M + BM_M * t**2 / 2) - moment_t_m / MASS_T, -1, 1)))


def inclined(sign=1, **changes):
    steps, moves, moment_t_m = [2.5, 2.5, -2.5, -2.5, -2.5, -2.5, 2.5, 2.5], [], 0
    for distance_m in steps:
        moment_t_m += distance_m * WEIGHT_KG / 1000
        moves.append({"mass_kg": WEIGHT_KG, "distance_m": distance_m, "heel_deg": sign * heel_deg(moment_t_m)})
    request = {
        "hull": BOX,
        "water": {"kind": "fresh", "density_kg_m3": 1000},
        "drafts": [{"x_m": x_m, "draft_m": DRAFT_M} for x_m in (1, 19)],
        "moves": moves,
        "surplus": [{"name": "test weights", "mass_kg": 4000, "lcg_m": 12, "vcg_m": 3.5}],
    }
    return calc("stability/inclining", **request | changes)


def test_the_lightship_is_what_was_inclined_less_the_surplus():
    found = inclined()
    light = found.lightship
    assert (found.as_inclined.vcg_m, found.warnings) == (approx(KG_M, abs=1e-3), [])
    assert (light.mass_t, light.lcg_m, light.tcg_m, light.vcg_m) == approx(
        (140, (1440 - 48) / 140, 0, (144 * KG_M - 14) / 140), abs=1e-3
    )


def test_a_slack_tank_s_free_surface_is_not_taken_for_a_high_centre():
    tank = {"name": "slack", "contents": "ballast", "density_kg_m3": 1000, "fill": 0.5}
    found = inclined(tanks=[tank | {"x_m": [8, 12], "y_m": [-1.5, 1.5], "z_m": [0, 1]}])
    assert (found.as_inclined.vcg_m, found.lightship.mass_t) == approx((KG_M - 9 / MASS_T, 134), abs=1e-3)


def test_heels_read_to_the_wrong_side_are_refused():
    with pytest.raises(InputError, match="heel towards"):
        inclined(sign=-1)


def test_a_measured_lightship_replaces_the_estimate():
    measured = {"mass_t": 60, "lcg_m": 9.6, "tcg_m": 0.02, "vcg_m": 2.2}
    design = {"name": "barge", "hull": BOX, "mission": {"speed_kn": 5}, "structure": {"lightship": measured}}
    light = carena.run(design).mass.lightship
    assert {name: getattr(light, name) for name in measured} == approx(measured, abs=1e-6)
