"""Other people's programs, and release 0.1, which `make test-outside` installs apart from Carena."""

from pathlib import Path

import pytest

OUTSIDE = Path(__file__).parents[2] / ".outside"


def outside(path):
    if not (OUTSIDE / "installed").exists():
        pytest.skip("run `make test-outside`")
    return OUTSIDE / path
