"""A result as tables, and as a notebook shows it."""

from collections.abc import Iterator
from html import escape
from typing import Any

from carena.headlines import figures_of
from carena.models.base import Model

ROWS_SHOWN = 12
INPUTS = ("design", "hulls")


def _flat(row: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in row.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{name}.")
        elif isinstance(value, tuple):
            yield from ((f"{prefix}{name}.{index}", each) for index, each in enumerate(value))
        elif not isinstance(value, list):
            yield prefix + name, value


def _lists(model: Model, prefix: str = "") -> Iterator[tuple[str, list[Model]]]:
    for name, value in model:
        if isinstance(value, Model) and name not in INPUTS:
            yield from _lists(value, f"{prefix}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], Model):
            yield prefix + name, value


def tables_of(result: Model) -> dict[str, list[dict[str, Any]]]:
    return {path: [dict(_flat(row.model_dump())) for row in rows] for path, rows in _lists(result)}


def _html_table(header: list[str], rows: list[list[Any]]) -> str:
    def cell(value: Any) -> str:
        return escape("" if value is None else f"{value:z.4g}" if isinstance(value, float) else str(value))

    lines = ["".join(f"<th>{escape(name)}</th>" for name in header)]
    lines += ["".join(f"<td>{cell(value)}</td>" for value in row) for row in rows]
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines if line)}</table>"


def notebook_view(result: Model) -> str:
    """Its figures, its failed checks and warnings, and the start of its first table."""
    parts = [f"<h4>{type(result).__name__}</h4>", _html_table([], [list(each) for each in figures_of(result)])]
    if failed := [each for each in getattr(result, "checks", ()) if each.status == "fail"]:
        rows = [[each.label, each.required, each.actual, each.unit, each.remedy] for each in failed]
        parts.append(_html_table(["failed check", "required", "actual", "unit", "remedy"], rows))
    parts += [
        f"<p>Warning: {escape(each.message)} {escape(each.remedy)}</p>" for each in getattr(result, "warnings", ())
    ]
    first = next((rows for path, rows in tables_of(result).items() if path not in ("checks", "warnings")), None)
    if first and not hasattr(result, "verdict"):
        parts.append(_html_table(list(first[0]), [[row.get(name) for name in first[0]] for row in first[:ROWS_SHOWN]]))
        parts += [f"<p>{len(first) - ROWS_SHOWN} more rows are in <code>tables()</code>.</p>"] * (
            len(first) > ROWS_SHOWN
        )
    return "".join(parts)
