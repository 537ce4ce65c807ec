"""A drawing as lines and labels in metres, for a figure or for a DXF file."""

import io
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from carena.arrays import Floats
from carena_gateway.reports.words import Words
from carena_gateway.spreadsheets import xml_safe

Layer = Literal["outline", "lines", "grid", "waterline", "structure", "fittings", "tanks", "doors", "gear"]
# Colour, weight and dashes on paper, and the colour's number in CAD.
PENS: dict[Layer, tuple[str, float, str, int]] = {
    "outline": ("#1d2b36", 1.1, "solid", 7),
    "lines": ("#1d2b36", 0.5, "solid", 7),
    "grid": ("#c5ced5", 0.4, "solid", 8),
    "waterline": ("#14679a", 0.9, "solid", 5),
    "structure": ("#c2492d", 0.7, "dashed", 1),
    "fittings": ("#55707f", 0.5, "solid", 4),
    "tanks": ("#2f7d4f", 0.7, "solid", 3),
    "doors": ("#c2492d", 1.0, "solid", 1),
    "gear": ("#9a6a14", 0.6, "solid", 30),
}


@dataclass
class Sheet:
    origin: tuple[float, float] = (0, 0)  # of the view that is being drawn
    aspect: float = 0.8  # width over height of the paper that it must fit
    strokes: list[tuple[Layer, Floats]] = field(default_factory=list)
    labels: list[tuple[str, float, float, str]] = field(default_factory=list)  # text, place and alignment

    def line(self, layer: Layer, points: Any) -> None:
        if len(points) > 1:
            self.strokes.append((layer, np.array(points, dtype=float) + self.origin))

    def box(self, layer: Layer, across: tuple[float, float], up: tuple[float, float]) -> None:
        self.line(layer, [(across[i], up[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))])

    def label(self, text: str, across: float, up: float, align: Literal["left", "center", "right"] = "center") -> None:
        self.labels.append((xml_safe(text), across + self.origin[0], up + self.origin[1], align))

    def scale_bar(self, words: Words) -> None:
        """Under all that is drawn."""
        self.origin, (low, high) = (0, 0), self.bounds
        step = next((each for each in (100, 20, 10, 5, 2, 1, 0.5, 0.2) if 5 * each <= 0.6 * (high - low)[0]), 0.1)
        size = max((high - low)[0], self.aspect * (high - low)[1])
        up, tick = low[1] - 0.04 * size, 0.006 * size
        self.line("lines", [(low[0], up), (low[0] + 5 * step, up)])
        for i in range(6):
            self.line("lines", [(low[0] + i * step, up), (low[0] + i * step, up + tick)])
            if i in (0, 5) or step > 0.05 * size:
                self.label(words.plain(i * step) + " m" * (i == 5), low[0] + i * step, up - 3 * tick)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        points = np.vstack([*(points for _, points in self.strokes), *([each[1:3]] for each in self.labels)])
        return points.min(axis=0), points.max(axis=0)

    @property
    def height_cm(self) -> float:
        low, high = self.bounds
        return float(np.clip(17 * (high - low)[1] / (high - low)[0] + 0.6, 4, 21))


def draw(figure: Any, _words: Words, sheet: Sheet) -> None:
    from matplotlib.collections import LineCollection

    axes, (low, high) = figure.add_axes((0, 0, 1, 1), aspect="equal"), sheet.bounds
    axes.set_axis_off()
    for layer, (colour, weight, dashes, _) in PENS.items():
        lines = [points for own, points in sheet.strokes if own == layer]
        axes.add_collection(
            LineCollection(lines, colors=colour, linewidths=weight, linestyles=dashes, zorder=layer != "grid")
        )
    for text, across, up, align in sheet.labels:
        axes.text(across, up, text, ha=align, va="center", fontsize=6.5)
    margin = 0.018 * (high - low).max()
    axes.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin))


def to_dxf(sheet: Sheet) -> bytes:
    """At full size, in metres, with a layer for each pen."""
    from ezdxf.enums import TextEntityAlignment
    from ezdxf.filemanagement import new
    from ezdxf.units import M

    document, (low, high) = new("R2010", units=M), sheet.bounds
    space = document.modelspace()
    document.layers.add("text")
    document.linetypes.add("DASHED", pattern=[0.3, 0.2, -0.1])
    for layer, pen in PENS.items():
        document.layers.add(layer, color=pen[3], linetype="DASHED" if pen[2] == "dashed" else "Continuous")
    for layer, points in sheet.strokes:
        space.add_lwpolyline(points.tolist(), dxfattribs={"layer": layer})
    for text, across, up, align in sheet.labels:
        entity = space.add_text(" ".join(text.split()), height=0.01 * (high - low)[0], dxfattribs={"layer": "text"})
        entity.set_placement((across, up), align=TextEntityAlignment[f"MIDDLE_{align.upper()}"])
    document.set_modelspace_vport(float((high - low).max()), tuple((low + high) / 2))
    document.write(file := io.StringIO())
    return file.getvalue().encode()
