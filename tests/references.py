"""Outside references: published figures in tests/data, and other people's hull files beside the checkout."""

import json
from pathlib import Path

import pytest

DATA = Path(__file__).parent / "data"
HULLS = Path(__file__).parents[2] / "shared" / "hulls"


def reference(name):
    return json.loads((DATA / name).read_text(encoding="utf-8"))


def hull_file(name):
    if not (HULLS / name).is_file():
        pytest.skip(f"{name} belongs to others and is read from ../shared/hulls, which is absent")
    return HULLS / name
