import asyncio
from itertools import count

import pytest

from carena.errors import CalculationError
from carena.models.design import Design
from carena.operations import propulsion
from carena_gateway.runs.spiral import MOST_TURNS, run_design, silent
from tests.in_process import call, example


def test_a_spiral_that_does_not_settle_says_so_with_its_history():
    turns = count()

    async def restless(operation, request):
        section = await call(operation, request)
        changed = {"engine_name": f"engine {next(turns)}"} if operation is propulsion.STEP else {}
        return section.model_copy(update=changed)

    with pytest.raises(CalculationError, match="did not settle") as raised:
        asyncio.run(run_design(Design(**example("manaus-catamaran")), restless, silent))
    assert len(raised.value.problem.history) == MOST_TURNS
