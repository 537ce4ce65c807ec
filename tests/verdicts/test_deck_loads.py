"""Decks that release 0.1 sized for less than stood on them."""

import pytest

import carena


def members(run, area):
    return {each.role: each for each in run.structure.scantlings.members if each.area == area}


def cargo_barge(**structure):
    hull, mission = {"kind": "box", "length_m": 15, "beam_m": 6, "depth_m": 2.4}, {"speed_kn": 5, "cargo_t": 90}
    return carena.run(
        {"name": "barge", "hull": hull, "water": {"kind": "fresh"}, "mission": mission, "structure": structure}
    )


@pytest.mark.parametrize(
    ("material", "beam_m", "passengers", "x_m", "half_m"),
    [("aluminium_5083", 6.5, 110, [2, 14], 2), ("frp", 6.2, 80, [3, 13], 1.8)],
)
def test_a_roof_under_passengers_takes_at_least_5_kpa(material, beam_m, passengers, x_m, half_m):
    plan = {"x_m": x_m, "y_m": [-half_m, half_m]}
    run = carena.run(
        {
            "name": "two decks",
            "hull": {"kind": "round_bilge", "length_m": 20, "beam_m": beam_m, "depth_m": 2.2},
            "water": {"kind": "fresh"},
            "mission": {"speed_kn": 9, "passengers": passengers},
            "structure": {"material": material, "rule": "iso_12215_2008"},
            "arrangement": {"deckhouses": [plan | {"z_m": [2.2, 4.2]}, plan | {"z_m": [4.2, 6.2], "enclosed": False}]},
        }
    )
    roof = members(run, "house_top")
    assert set(roof) == {"plating", "stringers", "frames", "girders", "pillars"}
    assert min(each.pressure_kpa for each in roof.values()) >= 5


@pytest.mark.parametrize(
    ("rule", "material", "least_kpa"),
    [("iso_12215_2008", "aluminium_5083", 9.8), ("abs_hsc", "aluminium_5083", 19.48), ("gerr", "frp", 9.8)],
)
def test_cargo_on_deck_loads_the_deck(rule, material, least_kpa):
    assert members(cargo_barge(rule=rule, material=material), "deck")["frames"].pressure_kpa >= least_kpa


def test_a_stated_load_under_the_cargo_s_is_not_believed():
    run = cargo_barge(rule="iso_12215_2008", material="aluminium_5083", deck_load_kpa=6)
    assert members(run, "deck")["frames"].pressure_kpa >= 9.8
    assert "structure.deck_load_understated" in [each.code for each in run.structure.warnings]


def test_gerr_s_deck_is_heavier_for_a_heavier_load():
    light, heavy = (cargo_barge(rule="gerr", material="frp", deck_load_kpa=kpa) for kpa in (None, 60))
    assert heavy.structure.scantlings.mass_kg > light.structure.scantlings.mass_kg
