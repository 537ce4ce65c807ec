"""What must hold on any design. RANDOM_DESIGNS=100 runs the long form."""

import os
import random
from itertools import pairwise

import pytest
from pytest import approx

import carena
from carena import calc
from carena.errors import CalculationError
from carena.models.stability.criteria import CriteriaSpec
from tests.gateway.test_random_designs import plausible
from validation.examples import merged

SEEDS = range(int(os.getenv("RANDOM_DESIGNS", "5")))
BOOKS = ["normam_area_1", "normam_area_2", "imo_is_2008", "hsc", "es_trin"]


def furnished(seed):
    """A random design with several items in each of its unordered lists."""
    design, chance = plausible(100 + seed), random.Random(seed)
    hull = design["hull"].get("demihull", design["hull"])
    length, beam, depth = hull["length_m"], hull["beam_m"], hull["depth_m"]
    y_m = design["hull"].get("centreline_spacing_m", 0) / 2
    half_m = 0.35 * beam + y_m

    def place():
        return chance.uniform(0.3, 0.6) * length, chance.uniform(-0.1, 0.1) * beam, chance.uniform(0.5, 1.2) * depth

    def tank(name, contents, aft, side):
        box = {"x_m": [aft * length, (aft + 0.05) * length], "z_m": [0.3 * depth, 0.7 * depth]}
        across = sorted([side * (y_m + 0.02 * beam), side * (y_m + 0.2 * beam)])
        return box | {"name": name, "contents": contents, "density_kg_m3": 990, "y_m": across}

    def house(name, use, x_m, level):
        z_m = [depth + 2.1 * level, depth + 2.1 * (level + 1)]
        return {"name": name, "use": use, "x_m": [each * length for each in x_m], "y_m": [-half_m, half_m], "z_m": z_m}

    weights = [dict(zip(("lcg_m", "tcg_m", "vcg_m"), place(), strict=True), name=n, mass_kg=5 * length) for n in "abc"]
    houses = [
        house("lower", "passengers", (0.1, 0.6), 0),
        house("upper", "passengers", (0.2, 0.45), 1),
        house("bridge", "wheelhouse", (0.45, 0.6), 1),
    ]
    tanks = [
        tank(f"{kind} {side}", kind, x, side) for kind, x in (("fuel", 0.42), ("ballast", 0.5)) for side in (1, -1)
    ]
    vents = [{"name": name, "x_m": place()[0], "y_m": half_m, "z_m": depth + up} for name, up in (("a", 1), ("b", 0.7))]
    limits = [{"name": each, "quantity": each, "required": 0.2} for each in ("gm_m", "freeboard_m")]
    conditions = [{"name": "few", "passengers": 0.3}, {"name": "low", "consumables": 0.4}]
    return merged(
        design,
        {
            "weights": weights,
            "structure": {"bulkheads_x_m": [share * length for share in (0.15, 0.4, 0.62, 0.85)]},
            "arrangement": {"deckhouses": houses, "tanks": tanks, "openings": vents},
            "stability": {"rules": chance.sample(BOOKS, 2), "limits": limits, "conditions": conditions},
            "economics": {"prices": [{"code": "engine", "price": 80}, {"code": "seat", "price": 20}]},
        },
    )


def scrambled(value, chance, key=None):
    """Every list of things in another order, and every item under one name."""
    if isinstance(value, dict):
        return {name: "same" if name == "name" else scrambled(each, chance, name) for name, each in value.items()}
    if isinstance(value, list) and (isinstance(value[0], dict) or key in ("rules", "bulkheads_x_m")):
        return [scrambled(each, chance) for each in (value[::-1] if chance.random() < 0.7 else value[1:] + value[:1])]
    return value


def figures(run):
    checks = sorted((each.code, each.status, round(each.margin or 0, 5)) for each in run.checks)
    return [each for each in dict(run.particulars).values() if isinstance(each, float | int)] + [
        run.economics.build_cost
    ], checks


def designed(document):
    try:
        return carena.run(document)
    except CalculationError as error:
        pytest.skip(f"refused: {str(error)[:40]}")


@pytest.mark.parametrize("seed", SEEDS)
def test_neither_the_order_of_a_list_nor_a_name_changes_a_figure(seed):
    (numbers, checks), other = figures(designed(furnished(seed))), scrambled(furnished(seed), random.Random(seed))
    assert figures(carena.run(other)) == (approx(numbers, rel=1e-8), checks)


def fixed_vessel(seed):
    run = designed(plausible(200 + seed))
    layout = run.mass.layout
    return {
        "hull": run.design.hull,
        "water": run.design.water,
        "weights": run.mass.weights,
        "passengers": run.design.mission.passengers,
        "speed_kn": run.route.service_speed_kn,
        **{name: getattr(layout, name) for name in ("tanks", "openings", "deckhouses", "crowding_lever_m")},
    }, layout


@pytest.mark.parametrize("seed", SEEDS)
def test_raising_a_weight_never_adds_to_gm(seed):
    (vessel, _), chance = fixed_vessel(seed), random.Random(seed)
    before = calc("stability/criteria", **vessel).conditions
    for item in chance.sample(vessel["weights"], 4):
        raised = item.model_copy(update={"vcg_m": item.vcg_m + chance.uniform(0.1, 2)})
        weights = [raised if each is item else each for each in vessel["weights"]]
        after = calc("stability/criteria", **vessel | {"weights": weights}).conditions
        assert max(b.properties.gm_m - a.properties.gm_m for a, b in zip(before, after, strict=True)) < 1e-9


def failures(result):
    return {check.code for check in result.checks if check.status == "fail"}


@pytest.mark.parametrize("seed", SEEDS)
def test_more_wind_or_higher_waves_never_turn_a_fail_into_a_pass(seed):
    (vessel, layout), usual = fixed_vessel(seed), CriteriaSpec().constants
    verdicts = []
    for factor in (0.5, 1, 2, 4):
        wind = {name: factor * getattr(usual, name) for name in ("wind_km_h", "weather_pressure_pa", "hsc_wind_m_s")}
        found = [calc("stability/criteria", **vessel, rules=[rule], constants=wind) for rule in BOOKS]
        damage = {"wave_height_m": factor, "stages": []}
        found.append(
            calc("stability/damage", **vessel, constants=wind, bulkheads_x_m=layout.bulkheads_x_m, damage=damage)
        )
        verdicts.append([each.verdict == "fail" for each in found])
    assert all(list(book) == sorted(book) for book in zip(*verdicts, strict=True))


@pytest.mark.parametrize("seed", SEEDS)
def test_higher_waves_never_pass_a_structure_that_failed(seed):
    run = designed(plausible(200 + seed))
    members, built = run.structure.scantlings.members, run.structure.scantlings
    stated = {
        role: {m.area: m.profile for m in members if m.role == role} for role in ("stringers", "frames", "girders")
    }
    stated["plating_mm"] = {m.area: m.thickness_mm for m in members if m.role == "plating"}
    request = {"hull": run.design.hull, "mass_t": built.design_mass_t, "speed_kn": run.route.service_speed_kn} | stated
    request |= {name: getattr(run.design.structure, name) for name in ("rule", "material", "cross_beam_material")}
    request |= {"cross_beam": built.cross_structure and built.cross_structure.profile}
    failing = [failures(calc("structure/scantlings", **request, wave_height_m=h)) for h in (0.3, 1, 2.5, 6)]
    assert all(lower <= higher for lower, higher in pairwise(failing))
