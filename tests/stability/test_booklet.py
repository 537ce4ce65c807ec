"""The stability booklet's tables against the full calculation."""

import numpy as np
import pytest
from pytest import approx

import carena
from carena import calc
from carena_gateway.reports.extras import extra_requests
from carena_stability.booklet.by_hand import worked_example
from carena_stability.steps import booklet
from tests.gateway.test_random_designs import plausible

# Its transoms lift clear between one condition and the next, so its KM is far from straight in the trim.
FAST_CATAMARAN = {
    "name": "coastal catamaran",
    "hull": {
        "kind": "catamaran",
        "demihull": {"kind": "round_bilge", "length_m": 35, "beam_m": 2.8, "depth_m": 3.6},
        "centreline_spacing_m": 7.2,
    },
    "mission": {"vessel_type": "passenger_ferry", "service_area": "coastal", "speed_kn": 28, "passengers": 250},
    "structure": {"material": "aluminium_5083"},
    "propulsion": {"drive": "waterjet"},
}


def booklet_of(design):
    return booklet(extra_requests(carena.run(design), "stability")["booklet"][1])


@pytest.fixture(scope="module")
def tables():
    return booklet_of(FAST_CATAMARAN)


def test_every_condition_s_gm_follows_from_the_tables_to_a_centimetre(tables):
    by_hand = [worked_example(each, tables.trims, np.ptp(tables.perpendiculars_m)) for each in tables.conditions]
    assert [each.gm_m for each in by_hand] == approx([each.properties.gm_m for each in tables.conditions], abs=0.01)


def test_every_limiting_kg_has_its_least_gm(tables):
    assert all(each.least_gm_m > 0 for each in tables.limiting_kg)


def test_a_box_s_least_gm_is_its_km_less_the_limiting_kg():
    box, fresh = {"kind": "box", "length_m": 20, "beam_m": 6, "depth_m": 3}, {"density_kg_m3": 1000}
    (limit,) = calc("stability/limiting-kg", hull=box, water=fresh, displacements_t=[120], rules=["imo_is_2008"]).limits
    assert limit.least_gm_m == approx(1 / 2 + 6**2 / 12 - limit.kg_m)


def test_a_trial_kg_at_which_the_vessel_goes_end_over_end_only_fails():
    assert all(each.governing for each in booklet_of(plausible(96)).limiting_kg)
