"""Seeded, plausible designs. RANDOM_DESIGNS=500 runs the long form."""

import math
import os
import random

import pytest
from pytest import approx

import carena
from carena.errors import CalculationError

STRUCTURES = [
    ("abs_hsc", "frp"), ("abs_hsc", "aluminium_5083"), ("abs_hsc", "steel_a"), ("iso_12215_2008", "frp"),
    ("iso_12215_2008", "aluminium_5086"), ("iso_12215_2008", "plywood"), ("gerr", "frp"),
]  # fmt: skip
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
        run, faster = carena.run(plausible(seed)), carena.run(plausible(seed, 1.002))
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
