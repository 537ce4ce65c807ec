"""A result in a line."""

from collections.abc import Iterator
from typing import Any

from carena.models.base import Model

MOST_FIGURES = 8
FIRST = ("name", "verdict", "displacement_t", "installed_power_kw")


def figures_of(result: Model) -> Iterator[tuple[str, Any]]:
    """Its single values and the lengths of its lists, with a design's particulars."""
    own = dict(result) | dict(getattr(result, "particulars", None) or {} if hasattr(result, "verdict") else {})
    for name in sorted(own, key=lambda each: each not in FIRST):
        if isinstance(value := own[name], float):
            yield name, float(f"{value:.4g}")
        elif isinstance(value, list) and value and isinstance(value[0], Model):
            yield name, f"{len(value)} rows"
        elif isinstance(value, int | str) and name not in ("source", "kind", "converged", "valid_range", "reason"):
            yield name, value


def short_form(result: Model) -> str:
    shown = [f"{name}: {value}" for name, value in figures_of(result)][:MOST_FIGURES]
    return f"<{type(result).__name__} {', '.join(shown)}>"
