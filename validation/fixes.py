"""Seeded designs that fail, and how many of them `fix` mends. `python -m validation.fixes` runs fifty."""

import math
import random
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import count, islice

import carena
from carena.errors import CarenaError


def _sound(chance):
    length_m, twin = round(chance.uniform(11, 26), 1), chance.random() < 0.5
    depth_m = round(0.8 + 0.065 * length_m, 2)
    hull = {"kind": chance.choice(["chine", "round_bilge"]), "length_m": length_m, "depth_m": depth_m}
    hull["beam_m"] = round(length_m / (9 if twin else 3.6), 2)
    spacing_m = round(0.25 * length_m, 2)
    plan_m2, froude = length_m * (hull["beam_m"] + twin * spacing_m), chance.uniform(0.3, 0.7)
    return {
        "hull": {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": spacing_m} if twin else hull,
        "water": {"kind": chance.choice(["fresh", "sea"])},
        "mission": {
            "speed_kn": round(froude * math.sqrt(9.81 * length_m) / 0.5144, 1),
            "passengers": int(0.5 * plan_m2),
            "limits": {},
        },
        "structure": {"material": chance.choice(["frp", "aluminium_5083"])},
        "stability": {"rules": [chance.choice(["normam_area_1", "normam_area_2", "imo_is_2008", "es_trin"])]},
        "arrangement": {},
        "propulsion": {},
        "weights": [],
    }


def _spoil(design, chance):
    hull = design["hull"].get("demihull", design["hull"])
    length_m, beam_m, depth_m = hull["length_m"], hull["beam_m"], hull["depth_m"]
    top_weight = {"name": "crane", "mass_kg": round(11 * length_m**2), "lcg_m": 0.4 * length_m, "vcg_m": depth_m + 4}
    vent = {
        "name": "vent",
        "x_m": 0.3 * length_m,
        "y_m": beam_m / 2 + design["hull"].get("centreline_spacing_m", 0) / 2,
        "z_m": 0.62 * depth_m,
    }
    block, changes = chance.choice(
        [
            (hull, {"beam_m": round(0.72 * beam_m, 2)}),
            (hull, {"depth_m": round(0.62 * depth_m, 2)}),
            (design["mission"], {"passengers": round(2.1 * design["mission"]["passengers"])}),
            (design, {"weights": [top_weight]}),
            (design["structure"], {"plating_mm": {"bottom": 2, "deck": 12}}),
            (design["structure"], {"bulkheads_x_m": [round(0.1 * length_m, 1)]}),
            (
                design["propulsion"],
                {"engine": {"name": "small", "power_kw": 20, "rated_rpm": 2400, "mass_kg": 180, "fuel_g_kwh": 230}},
            ),
            (design["propulsion"], {"max_diameter_m": round(0.018 * length_m, 2)}),
            (design["arrangement"], {"openings": [vent]}),
            (design["mission"]["limits"], {"max_draft_m": round(0.36 * depth_m, 2)}),
            (design["stability"], {"min_freeboard_m": round(0.8 * depth_m, 2)}),
        ]
    )
    block.update(changes)


def spoiled(seed):
    """With one or two faults, which may or may not fail a check."""
    design = {"name": f"design {seed}"} | _sound(chance := random.Random(seed))
    for _ in range(chance.choice([1, 1, 2])):
        _spoil(design, chance)
    return design


def fails(design):
    try:
        return carena.run(design).verdict == "fail"
    except CarenaError:
        return True


def mend(design):
    try:
        run = carena.run({"kind": "fix", "name": design["name"], "design": design})
    except CarenaError as error:
        print(design["name"], error, flush=True)
        return False
    changes = [
        (each.path, each.before, each.after) if each.path.startswith("hull") else each.path for each in run.changes
    ]
    print(design["name"], run.verdict, changes, [each.check.code for each in run.conflicts], flush=True)
    return run.verdict == "pass"


if __name__ == "__main__":
    designs = islice(filter(fails, map(spoiled, count())), wanted := int(sys.argv[1]) if sys.argv[1:] else 50)
    with ProcessPoolExecutor(2) as pool:
        print(f"{sum(pool.map(mend, designs))} of {wanted} mended")
