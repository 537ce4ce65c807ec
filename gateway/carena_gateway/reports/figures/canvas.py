"""One look for all figures."""

import io
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from carena_gateway.reports.words import Words, sentence
from carena_gateway.spreadsheets import xml_safe

WIDTH_CM = 17.5
INK, SEA, RUST, GREEN, GOLD, PLUM, GREY = "#1d2b36", "#14679a", "#c2492d", "#2f7d4f", "#c9921b", "#7a4f9a", "#8a97a1"
COLOURS = [SEA, RUST, GREEN, GOLD, PLUM, "#3aa6a6", GREY, "#b5567f"]
STYLE: Any = {
    "font.size": 7.5,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "carena",
    "text.color": INK,
    "axes.prop_cycle": f"cycler(color={[colour[1:] for colour in COLOURS]})",
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 8,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "grid.color": "#e3e8ec",
    "grid.linewidth": 0.6,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "legend.edgecolor": "none",
    "legend.framealpha": 0.85,
    "legend.fontsize": 7,
    "legend.columnspacing": 1.2,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
}


def panels(
    figure: Figure, words: Words, columns: int = 1, rows: int = 1, *, left_cm: float = 1.6, legend_cm: float = 0
) -> list[Any]:
    """Axes in a grid. The margins are fixed, as fitting them would double a report's time."""
    height_cm = (figure.get_figheight() * 2.54 - legend_cm) / rows
    found = []
    for index in range(rows * columns):
        row, column = divmod(index, columns)
        foot_cm, whole_cm = legend_cm + (rows - 1 - row) * height_cm + 1.15, rows * height_cm + legend_cm
        width = 1 / columns - (left_cm + 0.35) / WIDTH_CM
        axes = figure.add_axes(
            (column / columns + left_cm / WIDTH_CM, foot_cm / whole_cm, width, (height_cm - 1.75) / whole_cm)
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: words.plain(round(value, 6))))
            axis.set_major_locator(MaxNLocator(4 if columns > 2 and axis is axes.xaxis else 6, steps=[1, 2, 5, 10]))
        found.append(axes)
    return found


def name_axes(
    axes: Any, words: Words, x: str, y: str | None = None, *, x_unit: str | None = None, y_unit: str | None = None
) -> None:
    """By field names."""
    axes.set_xlabel(sentence(words.heading(x, x_unit)))
    if y:
        axes.set_ylabel(sentence(words.heading(y, y_unit)))


def shortened(text: str, most: int = 34) -> str:
    """A leading underscore would hide a label from the legend."""
    return xml_safe(text if len(text) <= most else text[: most - 1] + "…").replace("_", "\u200b_", text.startswith("_"))


def legend_below(figure: Figure, columns: int = 4) -> None:
    entries = {
        label: handle for axes in figure.axes for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="lower center", ncols=columns, borderaxespad=0)


def money_scale(words: Words, largest: float, currency: str) -> tuple[float, str]:
    """A divisor for an axis, and its unit."""
    divisor, word = (1e6, "million") if largest >= 2e6 else (1e3, "thousand")
    return divisor, f"{words(word)} {shortened(currency, 8)}"


def svg_of(draw: Callable[[Figure], None], height_cm: float) -> str:
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the text stays text, and the reader's fonts draw it
        figure = Figure(figsize=(WIDTH_CM / 2.54, height_cm / 2.54))
        draw(figure)
        figure.savefig(
            text := io.StringIO(), format="svg", dpi=150, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    return text.getvalue()[text.getvalue().index("<svg") :]
