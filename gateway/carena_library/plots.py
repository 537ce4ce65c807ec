"""The picture that suits a result."""

from collections.abc import Callable
from typing import Any

import matplotlib
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from carena.errors import InputError
from carena.models.base import Model
from carena.models.outcome import DesignOutcome
from carena.models.propulsion.machinery import MatchResult
from carena.models.resistance.wash import WashResult
from carena.models.stability.criteria import CriteriaResult
from carena.models.stability.damage import DamageResult
from carena.models.stability.hydrostatics import HydrostaticsResult
from carena.models.study import StudyOutcome
from carena_gateway.reports.drawings.arrangement import arrangement_views
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import PENS, View, stacked
from carena_gateway.reports.figures import canvas, powering, stability, totals
from carena_gateway.reports.words import Words
from carena_library.views import tables_of

# For a table, the first of these that it has both columns of.
CURVES = (
    ("heel_deg", "gz_m"),
    ("speed_kn", "total_n"),
    ("j", "efficiency"),
    ("displacement_t", "draft_m"),
    ("displacement_t", "kg_m"),
    ("x_m", "length_m"),
    ("year", "cash_flow"),
    ("iteration", "mass_t"),
)


def draw_view(figure: Figure, _words: Words, view: View) -> None:
    """It fills the figure's width."""
    axes, (low, high) = figure.add_axes((0, 0, 1, 1), aspect="equal"), view.bounds
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    points_a_metre = 72 * figure.get_figwidth() / (high - low)[0]
    for colour, ring in ((colour, ring) for colour, rings in view.tints for ring in rings):
        axes.fill(*ring.T, color=colour, linewidth=0)
    for layer, pen in PENS.items():
        lines, width = [points for own, points in view.strokes if own == layer], points_a_metre * view.mm(pen.width_mm)
        axes.add_collection(
            LineCollection(lines, colors=pen.colour, linewidths=width, linestyles="--" if pen.dashes_mm else "-")
        )
    for each in view.labels:
        look = {"ha": each.align, "va": "center", "rotation": 90 * each.turned, "rotation_mode": "anchor"}
        axes.text(*each.at, each.text, look, fontsize=points_a_metre * each.size_m)


def _own_picture(result: Model, words: Words) -> tuple[Callable[..., None], Any, float] | None:
    """What draws it, from what, and how many centimetres high."""
    match result:
        case DesignOutcome():
            scale = 1000 * result.particulars.length_m / 145
            view = stacked(arrangement_views(Vessel.of(result), words, scale), 5)
            return draw_view, view, canvas.WIDTH_CM * float(view.size_mm[1] / view.size_mm[0])
        case StudyOutcome():
            return totals.pareto_front, result, 9
        case HydrostaticsResult():
            return stability.hydrostatics, result.rows, 6
        case CriteriaResult():
            return stability.righting_levers, result.conditions, 1 + 5.2 * ((len(result.conditions) + 1) // 2)
        case DamageResult():
            return stability.damage, result.cases, 8.5
        case MatchResult():
            return powering.machinery, result, 6.5
        case WashResult() if result.pattern:
            return powering.wave_pattern, result.pattern, 8
    return None


def _curve(figure: Figure, words: Words, tables: list[list[dict[str, Any]]]) -> None:
    for rows, (x, y) in ((rows, pair) for rows in tables for pair in CURVES):
        if x in rows[0] and y in rows[0]:
            (axes,) = canvas.panels(figure, words)
            axes.plot([row[x] for row in rows], [row[y] for row in rows])
            canvas.name_axes(axes, words, x, y)
            return
    raise InputError("There is no curve to plot here. Take the figures from tables().")


def plot(result: Model, table: str | None) -> Figure:
    words, tables = Words("en"), tables_of(result)
    if table is not None and table not in tables:
        raise InputError(f"This result has no table {table!r}. It has: {', '.join(tables)}.")
    curves = _curve, [tables[table]] if table else list(tables.values()), 8
    draw, subject, height_cm = (table is None and _own_picture(result, words)) or curves
    with matplotlib.rc_context(canvas.STYLE):
        figure = Figure(figsize=(canvas.WIDTH_CM / 2.54, height_cm / 2.54), dpi=130)
        draw(figure, words, subject)
    return figure
