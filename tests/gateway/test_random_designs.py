import os
import random

import pytest

from carena.errors import CalculationError, InputError
from tests.in_process import design_run


def plausible(seed):
    chance = random.Random(seed)
    length_m, twin = chance.uniform(8, 35), chance.random() < 0.5
    beam_m = length_m / (chance.uniform(7, 11) if twin else chance.uniform(3, 6))
    hull = {"kind": chance.choice(["chine", "round_bilge"]), "length_m": length_m, "beam_m": beam_m}
    hull["depth_m"] = chance.uniform(0.7, 1.1) + 0.06 * length_m
    return {
        "name": f"design {seed}",
        "hull": {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": 0.27 * length_m} if twin else hull,
        "water": {"depth_m": chance.choice([None, 5])},
        "mission": {"speed_kn": chance.uniform(8, 26), "passengers": int(chance.uniform(0, 0.3) * length_m**2)},
        "stability": {"rules": [chance.choice(["normam_area_2", "imo_is_2008", "hsc", "es_trin"])]},
        "propulsion": {
            "drive": chance.choice(["shaft", "shaft", "stern_drive", "waterjet"]),
            "shafts": chance.choice([1 + twin, 2]),
        },
    }


@pytest.mark.parametrize("seed", range(int(os.getenv("RANDOM_DESIGNS", "12"))))
def test_a_random_design_balances_or_says_why_not(seed):
    try:
        run = design_run(plausible(seed))
    except (CalculationError, InputError) as error:
        assert any(cause in str(error) for cause in ("too small", "No engine", "deadrise")), error
        return
    mass_t = sum(item.mass_kg for item in run.mass.weights) / 1000
    assert run.floating.hydrostatics.displacement_t == pytest.approx(mass_t)
    assert max(condition.load.mass_t for condition in run.stability.conditions) == pytest.approx(mass_t, rel=0.02)
