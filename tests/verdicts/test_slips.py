import pytest

from carena import calc
from tests.verdicts.boats import CATAMARAN, RIVER_BOAT, run, subjects
from validation.examples import example

CRANE = {"name": "crane", "mass_kg": 200, "lcg_m": 9, "vcg_m": 3}
TANK = {"name": "fuel", "contents": "fuel", "x_m": [8, 12], "y_m": [-1.5, 1.5], "z_m": [0, 1.5], "density_kg_m3": 0.84}


@pytest.mark.parametrize(
    ("changes", "code", "subject"),
    [
        ({"economics": {"discount_rate": 10}}, "input.rate_as_percent", "economics.discount_rate"),
        (
            {"economics": {"loan": {"share": 0.8, "years": 10, "rate": 7}}},
            "input.rate_as_percent",
            "economics.loan.rate",
        ),
        ({"arrangement": {"tanks": [TANK]}}, "input.unusual_value", "arrangement.tanks.0.density_kg_m3"),
        ({"propulsion": {"bollard_pull_n": 15}}, "input.unusual_value", "propulsion.bollard_pull_n"),
        ({"weights": [CRANE | {"vcg_m": -9}]}, "structure.off_the_vessel", "weights.0.vcg_m (crane)"),
        ({"weights": [CRANE | {"lcg_m": 105}]}, "structure.off_the_vessel", "weights.0.lcg_m (crane)"),
        ({"weights": [CRANE | {"lcg_m": -3}]}, "structure.off_the_vessel", "weights.0.lcg_m (crane)"),
        (
            {"arrangement": {"openings": [{"name": "sill", "x_m": 5, "y_m": 1, "z_m": 1.8}]}},
            "structure.opening_below_deck",
            "arrangement.openings.0.z_m (sill)",
        ),
    ],
)
def test_a_slip_is_warned_of_by_its_field(changes, code, subject):
    assert subjects(run(RIVER_BOAT, **changes), code) == [subject]


def test_a_single_operation_is_reviewed_too():
    result = calc("economics/appraise", cash_flows=[-100, 121], discount_rate=7)
    assert subjects(result, "input.rate_as_percent") == ["discount_rate"]


def test_a_catamaran_s_single_shaft_stands_in_one_hull():
    result = run(CATAMARAN, propulsion={"shafts": 1})
    engine = next(item for item in result.mass.weights if item.name == result.particulars.engine_name)
    assert (engine.tcg_m, subjects(result, "structure.odd_shaft")) == (-2, ["propulsion.shafts"])


@pytest.mark.parametrize("name", ["capibaribe-ferry", "manaus-catamaran", "aluminium-launch", "steel-tug"])
def test_the_examples_have_no_slip_and_no_idle_input(name):
    doubts = [each for each in run(example(name)).warnings if "input" in each.code or "off_the" in each.code]
    assert doubts == []
