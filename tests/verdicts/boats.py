"""Small designs on which the faults of release 0.1 were seen, and ways to read a result."""

import carena
from validation.examples import merged

RIVER_BOAT = {
    "name": "river boat",
    "hull": {"kind": "round_bilge", "length_m": 20, "beam_m": 5.5, "depth_m": 2.2},
    "water": {"kind": "fresh"},
    "mission": {"speed_kn": 9, "passengers": 40},
    "structure": {"material": "steel_a"},
}
CATAMARAN = {
    "name": "catamaran",
    "hull": {
        "kind": "catamaran",
        "centreline_spacing_m": 4,
        "demihull": {"kind": "chine", "length_m": 16, "beam_m": 1.6, "depth_m": 1.8},
    },
    "water": {"kind": "fresh"},
    "mission": {"speed_kn": 12, "passengers": 40},
    "structure": {"material": "aluminium_5083"},
}


def run(base, /, **changes):
    return carena.run(merged(base, changes))


def checks(result, key, case=None):
    return [each for each in result.checks if key in (each.key, each.code) and case in (None, each.case)]


def check(result, key, case=None):
    """Its worst case."""
    return min(checks(result, key, case), key=lambda each: -1e9 if each.margin is None else each.margin)


def subjects(result, code):
    return [each.subject for each in result.warnings if each.code == code]
