import asyncio

import pytest

from carena.errors import AbandonedError
from carena.kit.calculator import Calculator
from tests.faults import run_with_faults


@pytest.mark.parametrize("nodes", [1, 3])
def test_no_run_is_lost_doubled_or_changed_by_kills(tmp_path, nodes):
    kills = run_with_faults(tmp_path, 7 + nodes, nodes)
    assert {"nats-0", "gateway", "stability"} <= set(kills)


@pytest.mark.parametrize(
    ("code", "words"), [(b"import os; os._exit(9)", "crashed its process"), (b"while True: pass", "deadline")]
)
def test_a_crash_or_an_endless_loop_costs_one_job(code, words):
    async def jobs():
        calculator = Calculator(deadline_s=60 if b"exit" in code else 1)
        with pytest.raises(AbandonedError, match=words):
            await calculator.run("builtins:exec", code)
        answer = await calculator.run("builtins:bytes", b"still here", timed=False)
        await calculator.close()
        return answer

    assert asyncio.run(jobs()) == b"still here"
