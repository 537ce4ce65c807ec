import asyncio
import math
from itertools import count

import pytest
from pytest import approx

import carena
from carena.errors import CalculationError
from carena.models.design import Design
from carena.operations import propulsion, stability
from carena_gateway.runs import spiral
from carena_gateway.runs.spiral import MOST_TURNS, run_design, silent
from carena_library.running import call
from tests.gateway.test_random_designs import in_service, plausible
from validation.examples import example


def test_a_spiral_that_does_not_settle_says_so_with_its_history():
    turns = count()

    async def restless(operation, request):
        section = await call(operation, request)
        if operation is not propulsion.STEP:
            return section
        first, *rest = section.equipment
        changed = first.model_copy(update={"unit_mass_kg": first.unit_mass_kg + 100 * (next(turns) % 2)})
        return section.model_copy(update={"equipment": [changed, *rest]})

    with pytest.raises(CalculationError, match="did not settle") as raised:
        asyncio.run(run_design(Design(**example("manaus-catamaran")), restless, silent))
    assert len(raised.value.problem.history) == MOST_TURNS


@pytest.mark.parametrize(("make", "seed"), [(plausible, 16), (plausible, 62), (in_service, 14), (in_service, 21)])
def test_rough_turns_lead_to_the_vessel_that_whole_turns_find(make, seed, monkeypatch):
    """Each of these lies near the step to another engine."""
    quick = carena.run(make(seed))
    monkeypatch.setattr(spiral, "ROUGH_MASS_CHANGE", math.inf)
    monkeypatch.setattr(spiral, "_is_same_vessel", lambda *_: False)
    whole = carena.run(make(seed))
    assert quick.particulars.displacement_t == approx(whole.particulars.displacement_t, rel=spiral.SETTLED_MASS_CHANGE)
    assert (quick.propulsion.engine, quick.verdict) == (whole.propulsion.engine, whole.verdict)


def test_a_fuel_tank_that_would_alternate_between_two_berths_keeps_the_larger_size():
    no_flaps = {"planing": {"flaps": {"chord_m": 0.3, "deflection_deg": 0}}}
    short_shaft = {"drive_train": {"shaft_length_m": 3}}
    run = carena.run(in_service(79, 1.008) | {"resistance": no_flaps, "propulsion": short_shaft})
    fuel, tank = (
        next(each for each in held if each.contents == "fuel")
        for held in (run.propulsion.liquids, run.mass.layout.tanks)
    )
    assert 0.9 < tank.fill == approx(fuel.volume_m3 / fuel.tank_m3, rel=2e-3) and tank.fill < 0.99
    aboard_kg = sum(item.mass_kg for item in run.mass.weights if item.group == "fuel")
    assert aboard_kg == approx(fuel.volume_m3 * fuel.density_kg_m3, rel=0.01)


def test_a_hull_that_is_nearly_under_water_says_so():
    async def awash(operation, request):
        answer = await call(operation, request)
        if operation is not stability.FLOATING_STEP:
            return answer
        form = answer.hydrostatics.model_copy(update={"block_coefficient": 1.74, "prismatic_coefficient": 2.06})
        return answer.model_copy(update={"hydrostatics": form})

    with pytest.raises(CalculationError, match="deck is awash"):
        asyncio.run(run_design(Design.model_validate(example("manaus-catamaran")), awash, silent))
