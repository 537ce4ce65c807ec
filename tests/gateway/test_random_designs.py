"""Seeded, plausible designs. RANDOM_DESIGNS=500 runs the long form."""

import math
import os
import random
from typing import get_args

import pytest
from pytest import approx

import carena
from carena.errors import CalculationError
from carena.models.service import ServiceArea

STRUCTURES = [
    ("abs_hsc", "frp"), ("abs_hsc", "aluminium_5083"), ("abs_hsc", "steel_a"), ("iso_12215_2008", "frp"),
    ("iso_12215_2008", "aluminium_5086"), ("iso_12215_2008", "plywood"), ("gerr", "frp"),
]  # fmt: skip
# The type, form and material, and the ranges of length, of length over beam and of the Froude number.
SERVICES = [
    ("passenger_ferry", "demihull", "aluminium_5083", (16, 40), (3, 4), (0.4, 0.9)),
    ("passenger_ferry", "fair_round_bilge", "frp_sandwich", (14, 24), (3.5, 4.5), (0.3, 0.6)),
    ("car_ferry", "workboat", "steel_a", (22, 42), (3, 4), (0.2, 0.3)),
    ("cargo", "workboat", "steel_a", (20, 42), (3.5, 5), (0.2, 0.3)),
    ("tug", "workboat", "steel_a", (16, 32), (2.4, 3.2), (0.3, 0.38)),
    ("patrol", "fair_chine", "aluminium_5083", (10, 24), (3, 4), (0.7, 1.2)),
    ("fishing", "workboat", "steel_a", (14, 30), (3, 3.8), (0.25, 0.35)),
    ("workboat", "fair_chine", "frp", (9, 18), (2.8, 3.6), (0.4, 0.8)),
]
CAUSES = ("too small", "No engine", "No stock")


def plausible(seed, nudge=1.0):
    chance = random.Random(seed)
    (rule, material), twin = chance.choice(STRUCTURES), chance.random() < 0.5
    length_m = chance.uniform(*{"steel_a": (15, 38), "plywood": (7, 15), "frp": (8, 24)}.get(material, (9, 36)))
    kind = chance.choice(["chine", "chine", "round_bilge", "round_bilge", "wigley", "box", "scaled"])
    depth_m = chance.uniform(0.6, 1.0) + 0.065 * length_m
    hull = {"kind": kind, "length_m": length_m, "depth_m": depth_m}
    hull["beam_m"] = length_m / (chance.uniform(7, 11) if twin else chance.uniform(3, 5.5))
    hull |= {
        "wigley": {"draft_m": 0.4 * depth_m},
        "scaled": {"base": hull | {"kind": "round_bilge", "length_m": 20}},
    }.get(kind, {})
    froude = chance.uniform(0.15, 0.3) if kind == "box" else chance.uniform(0.25, 0.55 if material == "steel_a" else 1)
    beam_m = hull["beam_m"] + twin * (spacing_m := chance.uniform(0.22, 0.32) * length_m)
    return {
        "name": f"design {seed}",
        "hull": {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": spacing_m} if twin else hull,
        "water": {"kind": chance.choice(["fresh", "sea"]), "depth_m": chance.choice([None, None, 6])},
        "mission": {
            "speed_kn": nudge * min(froude * math.sqrt(9.81 * length_m) / 0.5144, 30),
            "passengers": int(chance.uniform(0, 0.8) * length_m * beam_m),
            "cargo_t": chance.choice([0, 0, 0.02 * length_m * beam_m]),
            "endurance_h": chance.uniform(3, 14),
        },
        "structure": {
            "rule": rule,
            "material": material,
            "cross_beam_material": "steel_a" if material == "steel_a" else "aluminium_6061",
        },
        "stability": {"rules": [chance.choice(["normam_area_1", "normam_area_2", "imo_is_2008", "hsc", "es_trin"])]},
        "propulsion": {
            "drive": chance.choice(["shaft", "shaft", "stern_drive", "waterjet" if froude > 0.6 else "shaft"]),
            "shafts": chance.choice([1 + twin, 2]),
        },
    }


def in_service(seed, nudge=1.0):
    """A fair hull with a type and an area, which choose its rules and its layout."""
    chance = random.Random(seed)
    vessel_type, kind, material, lengths_m, ratios, froudes = SERVICES[seed // 2 % len(SERVICES)]
    length_m, area = chance.uniform(*lengths_m), chance.choice(get_args(ServiceArea))
    beam_m = length_m / chance.uniform(*ratios)
    depth_m = 0.45 * beam_m if vessel_type in ("tug", "fishing") else chance.uniform(0.7, 1.0) + 0.065 * length_m
    hull = {"kind": kind, "length_m": length_m, "beam_m": beam_m, "depth_m": depth_m}
    if kind == "demihull":
        hull = {
            "kind": "catamaran",
            "demihull": hull | {"beam_m": 0.27 * beam_m},
            "centreline_spacing_m": 0.73 * beam_m,
        }
    load = chance.uniform(0.3, 1) * length_m * beam_m
    return {
        "name": f"design {seed}",
        "hull": hull,
        "water": {"kind": "fresh" if area == "inland" else "sea"},
        "mission": {
            "vessel_type": vessel_type,
            "service_area": area,
            "speed_kn": nudge * chance.uniform(*froudes) * math.sqrt(9.81 * length_m) / 0.5144,
            "passengers": int(load * {"passenger_ferry": 0.8, "car_ferry": 0.15}.get(vessel_type, 0)),
            "cargo_t": load * {"cargo": 0.3, "car_ferry": 0.12, "fishing": 0.1, "workboat": 0.05}.get(vessel_type, 0),
        },
        "structure": {"material": material},
        "propulsion": {"bollard_pull_n": 1500 * load, "drive": "azimuth"} if vessel_type == "tug" else {},
    }


def stock_sizes(run):
    built = run.structure.scantlings
    sections = [(member.thickness_mm, member.profile) for member in built.members]
    return (
        sections,
        built.cross_structure and built.cross_structure.profile,
        [each.code for each in run.propulsion.equipment],
    )


@pytest.mark.parametrize("seed", range(int(os.getenv("RANDOM_DESIGNS", "16"))))
def test_a_random_design_balances_or_says_why_not(seed):
    try:
        run, faster = (carena.run((in_service if seed % 2 else plausible)(seed, nudge)) for nudge in (1, 1.002))
    except CalculationError as error:
        assert any(cause in str(error) for cause in CAUSES), error
        pytest.skip(f"refused: {str(error)[:40]}")
    mass_t, plant, drag = sum(item.mass_kg for item in run.mass.weights) / 1000, run.propulsion, run.resistance.service
    assert run.floating.hydrostatics.displacement_t == approx(mass_t)
    if run.design.stability.rules != ["es_trin"]:  # none of its conditions has the tanks full
        assert run.stability.conditions[0].load.mass_t == approx(mass_t)
    assert drag.total_n < 0.3 * 9810 * mass_t
    assert sum(line.net_mass_kg for line in run.bill_of_materials.all_lines()) == approx(
        1000 * run.mass.lightship.mass_t
    )
    along = math.cos(math.radians(plant.shaft_line.shaft_angle_deg if plant.shaft_line else 0))
    assert run.design.propulsion.shafts * plant.thrust_n * along * (1 - plant.thrust_deduction) == approx(drag.total_n)
    assert sum(value for name, value in drag if name.endswith("_n") and name not in ("total_n", "band_n")) == approx(
        drag.total_n
    )
    assert sum(each.amount for each in run.economics.costs if each.stage == "build") == approx(run.economics.build_cost)
    assert 0.2 < drag.effective_power_kw / plant.service_power_kw < 0.85
    if stock_sizes(faster) == stock_sizes(run):
        for name, share in (("displacement_t", 0.005), ("resistance_n", 0.03), ("service_power_kw", 0.04)):
            assert getattr(faster.particulars, name) == approx(getattr(run.particulars, name), rel=share)
