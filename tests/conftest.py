import gc
from contextlib import ExitStack

import httpx
import pytest
from hypothesis import settings

from carena.kit.garbage import YOUNG_OBJECTS
from carena_cli.launcher import passing_platform

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The long files first, so that no core is left with one at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("release", "gateway", "verdicts", "cli"))


def pytest_collection_finish():
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS)


@pytest.fixture(scope="session")
def platform():
    """nats-server, the gateway and the five services, each a real process."""
    with pytest.MonkeyPatch.context() as patch, ExitStack() as stack:
        patch.setenv("CARENA_WEBHOOK_NETWORKS", "127.0.0.1/32")  # for the tests' own receivers
        running = stack.enter_context(passing_platform())
        patch.undo()
        yield running


@pytest.fixture(scope="session")
def api(platform):
    with httpx.Client(base_url=platform.url, timeout=300, trust_env=False) as client:
        yield client
