import asyncio
from itertools import count

import pytest

from carena.errors import CalculationError
from carena.models.design import Design
from carena.operations import propulsion, stability
from carena_gateway.runs.spiral import MOST_TURNS, run_design, silent
from carena_library.running import call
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


def test_a_hull_that_is_nearly_under_water_says_so():
    async def awash(operation, request):
        answer = await call(operation, request)
        if operation is not stability.FLOATING_STEP:
            return answer
        form = answer.hydrostatics.model_copy(update={"block_coefficient": 1.74, "prismatic_coefficient": 2.06})
        return answer.model_copy(update={"hydrostatics": form})

    with pytest.raises(CalculationError, match="deck is awash"):
        asyncio.run(run_design(Design.model_validate(example("manaus-catamaran")), awash, silent))
