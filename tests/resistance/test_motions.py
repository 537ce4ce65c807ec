"""Motions beside exact solutions, a formula sheet's worked cases, towing tanks and physical limits."""

import csv

import numpy as np
import pytest
from pytest import approx
from scipy.special import expi

import carena
from carena import calc
from carena.constants import KNOT_M_S
from carena.errors import InputError
from carena.models.resistance.curve import Underway
from carena.models.resistance.motions import MotionsSpec
from carena_resistance.craft import craft_of
from carena_resistance.motions import comfort, spectra
from carena_resistance.motions.contours import wetted_sections
from carena_resistance.motions.regular_waves import Seaboat, lift_damping
from carena_resistance.motions.sections import Sections, wave_terms
from carena_resistance.motions.strip_theory import StripHull, Waves
from tests.references import DATA, hull_file
from validation import motions as tanks
from validation.examples import merged

WIGLEY_SPEED = 0.3 * (9.81 * 3) ** 0.5
CATAMARAN = {
    "kind": "catamaran",
    "demihull": {"kind": "demihull", "length_m": 28, "beam_m": 2.2, "depth_m": 3},
    "centreline_spacing_m": 6.4,
}
FERRY = {
    "name": "ferry",
    "hull": CATAMARAN,
    "mission": {"speed_kn": 22, "passengers": 120, "service_area": "sheltered"},
    "structure": {"material": "aluminium_5083"},
}
HULLS = {
    "catamaran": {"hull": CATAMARAN, "load": {"mass_t": 60, "lcg_m": 12.2, "vcg_m": 2.8}},
    "tug": {"hull": {"kind": "workboat", "length_m": 24, "beam_m": 8, "depth_m": 4}, "draft_m": 2.9},
    "barge": {"hull": {"kind": "box", "length_m": 30, "beam_m": 8, "depth_m": 3}, "draft_m": 1.2},
    "particulars": {"particulars": {"length_m": 30, "beam_m": 6, "draft_m": 1.6, "volume_m3": 140}},
}


def semicircle(panels=64):
    return Sections(np.exp(1j * np.linspace(-np.pi / 2, 0, panels + 1))[None])


def test_the_wave_term_is_the_exponential_integral():
    z = np.array([-1 + 0.5j, -0.01 - 0.02j, -0.1 + 13j, -13.9 + 0.1j, -3 - 15j, -80 + 5j])
    assert wave_terms(z, np.log(-z), 1.0)[0] == approx(-np.exp(z) * expi(-z), abs=2e-6)
    assert wave_terms(z, np.log(-z), 1.0)[0][0] == approx(-0.8386 + 0.0901j, abs=1e-4)


def test_ursell_s_semicircle_with_no_irregular_frequency():
    lines = (DATA / "semicircle_exact.csv").read_text(encoding="utf-8").splitlines()[1:]
    exact = [(float(row["kr"]), float(row["a33"]), float(row["b33"])) for row in csv.DictReader(lines)]
    for k, added, damping in [*exact, (1.82, 0.7056, 0.1468)]:
        (found,) = semicircle().coefficients(semicircle().potential(k), 1) / (np.pi / 2)
        assert (found.real, -found.imag) == approx((added, damping), rel=0.01), k


@pytest.mark.parametrize("k", [0.2, 0.8, 1.82])
def test_damping_is_the_energy_of_the_radiated_waves(k):
    """The far wave's amplitude follows from the same potential, by Haskind's relation."""
    section = Sections(np.concatenate([np.linspace(0, 1, 21) - 0.6j, 1 + 1j * np.linspace(-0.6, 0, 13)[1:]])[None])
    phi, (y, z), n = section.potential(k), (section.centres.real, section.centres.imag), section.normals_m
    incident, slope = (
        np.exp(k * z) * np.cos(k * y),
        k * np.exp(k * z) * (n.imag * np.cos(k * y) - n.real * np.sin(k * y)),
    )
    amplitude = k * abs(2 * (incident * n.imag - phi * slope).sum())
    assert -section.coefficients(phi, 1)[0].imag == approx(amplitude**2 / k**2, rel=0.03)


def sheet_hull(cut_m=0):
    craft = craft_of(Underway(hull=tanks.wigley("III", cut_m=cut_m)["hull"], water=tanks.TANK, draft_m=0.1875))
    x_m, sections = wetted_sections(craft.offsets, 0 * craft.offsets.x_m)
    return StripHull(x_m - 1.5, sections, -0.0175, 1000)


@pytest.mark.parametrize(
    ("cut_m", "added_mass", "damping", "exciting"),
    [
        (0, [30.03, -9.19, 9.19, 11.39], [259.6, 48.9, -48.9, 109.6], [2041, 2255]),
        (0.6, [25.58, -13.22, 4.24, 6.75], [253.1, 32.7, -55.0, 92.8], [2296, 1816]),
    ],
)
def test_the_sheet_s_coefficients_of_wigley_iii_whole_and_with_a_transom(cut_m, added_mass, damping, exciting):
    forces = sheet_hull(cut_m).forces(Waves(np.sqrt([2 * np.pi * 9.81 / 3.75]), 180, WIGLEY_SPEED))
    assert forces.added_mass.ravel() == approx(added_mass, rel=0.02)
    assert forces.damping.ravel() == approx(damping, rel=0.02)
    assert abs(forces.exciting[0]) == approx(exciting, rel=0.02)


def test_the_sheet_s_response_of_wigley_iii():
    (point,) = tanks.points(tanks.wigley("III"), 3, 0.3, [1.25])
    assert (point.encounter_rad_s, point.heave_rao, point.pitch_rao) == approx((6.781, 1.382, 1.627), rel=0.02)
    assert (point.heave_phase_deg, point.pitch_phase_deg) == approx((346, 225), abs=1.5)


def test_the_sheet_s_whole_case():
    sea, fore = (
        {"wave_height_m": 1, "peak_period_s": 5, "heading_deg": 180},
        {"name": "fore", "x_m": 27, "y_m": 0, "z_m": 3},
    )
    options = {
        "seas": [sea],
        "places": [fore],
        "duration_h": 1,
        "reflection": False,
        "wet_deck": {"x_m": 27, "y_m": 0, "z_m": 3.375},
    }
    (found,) = calc(
        "resistance/motions", **tanks.wigley("III", 10), speed_kn=10**0.5 * WIGLEY_SPEED / KNOT_M_S, **options
    ).seas
    assert (found.heave_m, found.pitch_deg, found.added_resistance_n) == approx((0.273, 2.96, 3980), rel=0.03)
    for place, expected in ((found.places[-1], (1.30, 0.13, 39.5)), (found.places[0], (3.85, 0.52, 114))):
        assert (9.81 * place.vertical_g, place.sick_share, place.sickness_dose) == approx(expected, rel=0.03)
    assert found.wet_deck_contact_chance == approx(0.196, rel=0.1)


@pytest.mark.parametrize(("peakedness", "at_peak", "mean_period"), [(1, 0.07125, 0.772), (3.3, 0.15455, 0.834)])
def test_the_spectra(peakedness, at_peak, mean_period):
    sea, omega = spectra.Sea(1, 5, peakedness, 180), np.linspace(0.2, 60, 60_000)
    m0, m1 = (np.trapezoid(sea.spectrum(omega) * omega**n, omega) for n in (0, 1))
    assert sea.spectrum(np.array(2 * np.pi / 5)) == approx(at_peak, rel=1e-3)
    assert (4 * m0**0.5, 2 * np.pi * m0 / m1 / 5) == approx((1, mean_period), rel=2e-3)
    assert 4 * spectra.energies_m2(sea, spectra.frequencies_for([sea])).sum() ** 0.5 == approx(1, rel=0.01)


def test_young_and_verhagen_s_wind_seas():
    assert spectra.wind_sea(21.9444, 53_890, 7)[0] == approx(1.6371, rel=1e-3)
    assert spectra.wind_sea(15, 5000, 100) == approx((0.529, 3.00), rel=3e-3)
    assert spectra.wind_sea(15, 5000, 3) == approx((0.476, 2.87), rel=3e-3)


def test_the_sheet_s_sickness_slamming_and_roll():
    cases = [(0.5, 0.167), (1, 0.167), (1, 0.3), (1, 0.5)]
    assert [100 * comfort.sickness_incidence(a, 2 * np.pi * hz) for a, hz in cases] == approx(
        [7.6, 24.9, 13.2, 1.7], abs=0.06
    )
    hertz = np.array([0.05, 0.1, 0.16, 0.25, 0.315, 0.4, 0.5, 1])
    assert comfort.sickness_weighting(2 * np.pi * hertz) == approx(
        [0.157, 0.695, 1.006, 0.854, 0.619, 0.384, 0.224, 0.024], abs=1e-3
    )
    assert comfort.slam_chance(1, 0.5**2, 1.2**2, 30) == approx(0.0559, rel=2e-3)
    assert lift_damping(20, 1.2, -0.6, 5, 1025) == approx(17_860, rel=1e-3)


@pytest.mark.parametrize("name", HULLS)
def test_a_hull_follows_long_waves_and_ignores_short_ones(name):
    ahead, short = calc("resistance/motions", **HULLS[name], speed_kn=0, wave_lengths_m=[3000, 1.5]).points
    assert (ahead.heave_rao, ahead.pitch_rao) == approx((1, 1), abs=0.04)
    assert ahead.pitch_phase_deg == approx(270, abs=5)
    assert max(short.heave_rao, short.pitch_rao) < 0.03
    (abeam,) = calc("resistance/motions", **HULLS[name], speed_kn=0, wave_lengths_m=[3000], heading_deg=90).points
    assert abeam.heave_rao == approx(1, abs=0.02)
    assert abeam.added_resistance_n_m2 == approx(0, abs=1e-6)
    assert 0.6 < abeam.roll_rao < 1.2


def test_a_hull_s_place_in_its_file_changes_no_motion():
    request = tanks.wigley("III", 10)
    hull, load = request["hull"], request["load"]
    moved = {"stations_m": [x - 40 for x in hull["stations_m"]], "waterlines_m": [z + 5 for z in hull["waterlines_m"]]}
    there = request | {"hull": hull | moved, "load": load | {"lcg_m": load["lcg_m"] - 40, "vcg_m": load["vcg_m"] + 5}}
    a, b = (
        calc("resistance/motions", **each, speed_kn=8, seas=[{"wave_height_m": 1.5}]).seas[1]
        for each in (request, there)
    )
    assert (b.pitch_deg, b.slam_chance, b.deck_wetness_chance) == approx(
        (a.pitch_deg, a.slam_chance, a.deck_wetness_chance), rel=1e-3
    )


# The rms errors of the formula sheet's own strip theory. Another discretisation moves them by about 0.015.
SHEET = {
    ("Wigley I", 0.2): (0.10, 0.31), ("Wigley I", 0.3): (0.16, 0.65), ("Wigley I", 0.4): (0.37, 0.72),
    ("Wigley II", 0.2): (0.08, 0.29), ("Wigley III", 0): (0.05, 0.08), ("Wigley III", 0.2): (0.08, 0.18),
    ("Wigley III", 0.3): (0.19, 0.39), ("Wigley III", 0.4): (0.26, 0.60), ("Delft 372", 0.3): (0.21, 0.14),
    ("Delft 372", 0.45): (0.18, 0.11), ("Delft 372", 0.6): (0.33, 0.25), ("Delft 372", 0.75): (0.35, 0.20),
}  # fmt: skip


def test_the_tanks_are_met_about_as_well_as_by_the_sheet():
    found = {(name, froude): errors for name, froude, *errors, _, _ in (*tanks.wigley_scores(), *tanks.delft_scores())}
    assert {key: found[key] for key, most in SHEET.items() if max(np.subtract(found[key], most)) > 0.02} == {}
    assert max(tanks.from_capytaine()) < 0.05
    assert all(own == approx(measured, rel=0.3) for _, own, measured in tanks.roll_peaks())


def test_dtmb_5512():
    hull_file("dtmb5415.stl")
    assert all(heave < 0.07 and (pitch or 0) < 0.06 for _, _, heave, pitch, *_ in tanks.dtmb_scores())


def test_what_is_past_the_evidence_is_warned_of():
    def codes(**request):
        return {each.code for each in calc("resistance/motions", **request).warnings}

    assert codes(**HULLS["catamaran"], speed_kn=20) == set()
    assert "motions.following_sea" in codes(**HULLS["catamaran"], speed_kn=20, heading_deg=20)
    assert "motions.beyond_the_tests" in codes(**HULLS["catamaran"], speed_kn=34)
    assert codes(**HULLS["tug"], speed_kn=9, heading_deg=90) == {"motions.assumed_roll_damping"}
    assert codes(**HULLS["catamaran"], speed_kn=20, roll_damping=0.1) == {"resistance.unused_input"}
    with pytest.raises(InputError, match="add up"):
        codes(**HULLS["tug"], speed_kn=9, seas=[{"wave_height_m": 1, "share": 0.7}] * 2)


def test_a_planing_hull_has_savitsky_and_brown_s_accelerations():
    boat = {
        "hull": {"kind": "chine", "length_m": 11, "beam_m": 3.2, "depth_m": 1.6},
        "load": {"mass_t": 6, "lcg_m": 4, "vcg_m": 1},
    }
    found = calc("resistance/motions", **boat, speed_kn=32, seas=[{"wave_height_m": 0.8, "heading_deg": 180}])
    (point,) = calc(
        "resistance/curve", **boat, speeds_kn=[32], method="savitsky", planing={"wave_height_m": 0.8}
    ).points
    assert (found.seas[0].impact_g, found.seas[0].added_resistance_n) == (
        approx(point.impact_g),
        approx(point.seaway_n),
    )
    assert "motions.planing" in {each.code for each in found.warnings}


def test_a_head_sea_adds_resistance_to_a_displacement_hull():
    (point,) = calc("resistance/curve", **HULLS["tug"], speeds_kn=[9], planing={"wave_height_m": 1}).points
    (sea,) = calc(
        "resistance/motions", **HULLS["tug"], speed_kn=9, seas=[{"wave_height_m": 1, "heading_deg": 180}]
    ).seas
    assert point.seaway_n == approx(sea.added_resistance_n, rel=0.05)
    assert 0.03 < point.seaway_n / point.total_n < 0.5
    assert 0 < sea.lost_speed_kn < 2


def test_a_slower_boat_keeps_to_its_limits_in_higher_waves():
    slowest, *_, fastest = calc("resistance/motions", **HULLS["catamaran"], speed_kn=24, envelope=True).envelope
    assert (
        slowest.wave_heights_m.get("nordforsk.bow_acceleration", 99)
        > fastest.wave_heights_m["nordforsk.bow_acceleration"]
    )
    assert fastest.power_limit_m == 0


def test_waves_cost_fuel_and_stated_ones_cost_power():
    calm, usual, rough = (
        carena.run(merged(FERRY, {"mission": {"seas": seas}}))
        for seas in ([{"wave_height_m": 0.01}], [], [{"wave_height_m": 2.5, "heading_deg": 180}])
    )
    assert calm.propulsion.fuel_per_trip_l < usual.propulsion.fuel_per_trip_l < rough.propulsion.fuel_per_trip_l
    assert rough.propulsion.allowances.sea_margin == approx(rough.resistance.wave_shares[0], abs=1e-3)
    assert rough.particulars.installed_power_kw > calm.particulars.installed_power_kw
    assert usual.motions.added_resistance_n == approx(
        usual.resistance.wave_shares[0] * usual.resistance.service.total_n, rel=0.02
    )
    assert 0.2 < usual.motions.pitch_radius_m / 28 < 0.3
    assert 0.28 < usual.motions.roll_radius_m / 8.6 < 0.45
    assert (usual.motions.checks, bool(usual.motions.figures)) == ([], True)
    assert carena.run(merged(FERRY, {"mission": {"service_area": None}})).motions is None


def test_limits_are_checks_where_they_are_asked_for_and_the_wet_deck_s_answers_to_its_clearance():
    def check(depth_m):
        changes = {"hull": {"demihull": {"depth_m": depth_m}}, "mission": {"seas": [{"wave_height_m": 1.2}]}}
        run = carena.run(merged(FERRY, changes | {"resistance": {"motions": {"limits": ["nordforsk"]}}}))
        return next(each for each in run.checks if each.code == "nordforsk.wet_deck_slamming")

    assert (check(2).status, check(4.2).status) == ("fail", "pass")


def test_each_leg_has_its_own_seas_for_its_share_of_the_time():
    legs = [
        {"distance_km": 30},
        {"distance_km": 10, "seas": [{"wind_m_s": 15, "fetch_km": 5, "depth_m": 3, "share": 0.4}]},
    ]
    run = carena.run(merged(FERRY, {"mission": {"service_area": None, "route": {"legs": legs}}}))
    assert (run.resistance.wave_shares[0], run.resistance.wave_shares[1] > 0) == (0, True)
    assert sum(each.share for each in run.motions.seas) == approx(0.25 * 0.4)
    assert run.motions.seas[0].wave_height_m == approx(0.476, rel=3e-3)


def test_a_catamaran_s_gm_is_that_of_its_hydrostatics():
    boat = Seaboat(craft_of(Underway(**HULLS["catamaran"])), 0, MotionsSpec())
    assert boat.gm_m == approx(calc("stability/gz", **HULLS["catamaran"], properties=True).properties.gm_m, rel=0.02)
