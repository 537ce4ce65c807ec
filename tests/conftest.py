import httpx
import pytest
from hypothesis import settings

from carena_cli.launcher import passing_platform

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def platform():
    """nats-server, the gateway and the five services, each a real process."""
    with passing_platform() as running:
        yield running


@pytest.fixture(scope="session")
def api(platform):
    with httpx.Client(base_url=platform.url, timeout=300, trust_env=False) as client:
        yield client
