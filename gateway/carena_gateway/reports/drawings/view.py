"""One view of a drawing: lines, tints and labels in metres at full size, lettered for a scale."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from carena.arrays import Floats
from carena_gateway.reports.drawings.lettering import cut_to, width_of
from carena_gateway.spreadsheets import xml_safe

TEXT_MM, TITLE_MM, LONGEST_LABEL = 2.5, 3.6, 42  # font sizes; the last is in font sizes
INK, SEA, RUST, GREEN, GREY = "#1d2b36", "#14679a", "#c2492d", "#2f7d4f", "#55707f"
Pair = tuple[float, float]
Align = Literal["left", "center", "right"]


class Pen(NamedTuple):
    colour: str
    width_mm: float
    cad_colour: int
    dashes_mm: tuple[float, ...] = ()


PENS = {
    "grid": Pen("#b9c4cc", 0.13, 8),
    "centreline": Pen(GREY, 0.15, 8, (6, 1, 1, 1)),
    "outline": Pen(INK, 0.45, 7),
    "lines": Pen(INK, 0.22, 7),
    "stations": Pen(INK, 0.22, 7),
    "waterlines": Pen(SEA, 0.2, 4),
    "buttocks": Pen(GREEN, 0.2, 3),
    "chines": Pen(RUST, 0.3, 1),
    "sheer": Pen(INK, 0.35, 7),
    "waterline": Pen(SEA, 0.35, 5),
    "structure": Pen(RUST, 0.3, 1, (2, 1)),
    "stiffeners": Pen(INK, 0.3, 7),
    "frames": Pen(SEA, 0.22, 5),
    "fittings": Pen(GREY, 0.18, 4),
    "windows": Pen(GREY, 0.18, 4),
    "tanks": Pen(GREEN, 0.25, 3),
    "doors": Pen(RUST, 0.3, 1),
    "gear": Pen("#9a6a14", 0.22, 30),
    "machinery": Pen("#7a4f9a", 0.25, 6),
    "openings": Pen(RUST, 0.25, 1),
    "leaders": Pen(GREY, 0.13, 8),
    "dimensions": Pen(INK, 0.13, 7),
    "tables": Pen(GREY, 0.13, 8),
    "sheet": Pen(INK, 0.35, 7),
}


@dataclass(frozen=True)
class Label:
    text: str
    at: Pair  # the middle of its height
    size_m: float
    align: Align = "center"
    turned: bool = False  # it reads upwards
    layer: str = "text"

    @cached_property
    def box(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        length_m, half_m, (x, y) = width_of(self.text) * self.size_m, 0.58 * self.size_m, self.at
        back_m = length_m * {"left": 0, "center": 0.5, "right": 1}[self.align]
        if self.turned:
            return x - half_m, y - back_m, x + half_m, y - back_m + length_m
        return x - back_m, y - half_m, x - back_m + length_m, y + half_m


class Dimension(NamedTuple):
    ends: Floats  # the two points that are measured, and one on the dimension's line
    upright: bool
    name: str


@dataclass
class View:
    scale: float  # metres of the vessel to a metre of paper
    strokes: list[tuple[str, Floats]] = field(default_factory=list)
    tints: list[tuple[str, list[Floats]]] = field(default_factory=list)  # a colour, and rings that may hold holes
    labels: list[Label] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    taken: list[tuple[float, float, float, float]] = field(default_factory=list)  # boxes that labels keep out of

    def mm(self, on_paper: float) -> float:
        return on_paper * self.scale / 1000

    def line(self, layer: str, points: Any) -> None:
        if len(points) > 1:
            self.strokes.append((layer, np.array(points, dtype=float)))

    def tint(self, colour: str, *rings: Any) -> None:
        self.tints.append((colour, [np.array(ring, dtype=float) for ring in rings if len(ring) > 2]))

    def shape(self, layer: str, corners: Any, tint: str | None = None) -> None:
        if len(corners):
            self.line(layer, [*corners, corners[0]])
        if tint:
            self.tint(tint, corners)

    def box(self, layer: str, across: Sequence[float], up: Sequence[float], tint: str | None = None) -> None:
        self.shape(layer, [(across[i], up[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))], tint)

    def ring(self, layer: str, centre: Any, radius_m: float, tint: str | None = None) -> None:
        turn = np.linspace(0, 2 * np.pi, 20, endpoint=False)
        self.shape(layer, centre + radius_m * np.column_stack([np.cos(turn), np.sin(turn)]), tint)

    def _label(self, text: str, at: Any, size_mm: float = TEXT_MM, **more: Any) -> Label:
        return Label(xml_safe(text), (float(at[0]), float(at[1])), self.mm(size_mm), **more)

    def label(self, text: str, at: Any, align: Align = "center", size_mm: float = TEXT_MM, **more: Any) -> None:
        self.labels.append(self._label(text, at, size_mm, align=align, **more))

    def is_free(self, label: Label) -> bool:
        (left, bottom, right, top), gap = label.box, self.mm(0.3)
        return not any(
            left < box[2] + 2 * gap and box[0] < right + 2 * gap and bottom < box[3] + gap and box[1] < top + gap
            for box in (*self.taken, *(each.box for each in self.labels))
        )

    def place(self, text: str, places: Iterable[Any], **more: Any) -> Label | None:
        """At the first of these places that no other label takes."""
        label = next(filter(self.is_free, (self._label(text, at, **more) for at in places)), None)
        self.labels += [label] if label else []
        return label

    def name(self, texts: Sequence[str], across: Sequence[float] | Floats, up: Sequence[float] | Floats) -> bool:
        """Within a box, by the first of these texts that fits it."""
        (width_m, height_m), size_m = (abs(b - a) for a, b in (across, up)), self.mm(TEXT_MM)
        for text, turned in ((text, turned) for text in texts for turned in (False, True)):
            length_m, room = (width_of(text) + 0.3) * size_m, (height_m, width_m) if turned else (width_m, height_m)
            if length_m <= room[0] and size_m <= room[1] and not (turned and len(text) < 3):
                shifts = [
                    (a * (room[0] - length_m), b * (room[1] - size_m))
                    for b in (0, 0.25, -0.25, 0.42)
                    for a in (0, 0.4, -0.4)
                ]
                middle = np.array([sum(across), sum(up)]) / 2
                if self.place(text, (middle + shift[:: -1 if turned else 1] for shift in shifts), turned=turned):
                    return True
        return False

    def point_out(self, text: str, point: Any, clear_m: float, way: int = 1) -> None:
        """With a leader, in the nearest free row over a height, or under it for a `way` of -1."""
        text = cut_to(text, LONGEST_LABEL)
        half_m = (width_of(text) / 2 + 0.4) * self.mm(TEXT_MM)
        places = (
            (point[0] + aside * half_m, clear_m + way * self.mm(2.5 + 3.8 * row))
            for row in range(40)
            for aside in (0, 0.9, -0.9)
        )
        if label := self.place(text, places):
            left, bottom, right, top = label.box
            self.line("leaders", [point, (np.clip(point[0], left, right), bottom if way > 0 else top)])

    def dimension(self, name: str, value: str, ends: Any, at_m: float, *, upright: bool = False) -> None:
        """Between two points, on a level line at that height or an upright one at that place."""
        points, tick = np.array(ends, dtype=float), np.array([self.mm(0.9)] * 2)
        feet = points.copy()
        feet[:, 0 if upright else 1] = at_m
        self.line("dimensions", feet)
        for point, foot in zip(points, feet, strict=True):
            self.line("dimensions", [point, foot])
            self.line("dimensions", [foot - tick, foot + tick])
        beside = np.array([-self.mm(2), 0] if upright else [0, self.mm(2)])
        along = (feet[1] - feet[0]) * np.array([[0], [0.25], [-0.25], [0.4]])
        self.place(f"{name} {value}".strip(), feet.mean(axis=0) + beside + along, turned=upright, layer="dimensions")
        self.dimensions.append(Dimension(np.vstack([points, feet[:1]]), upright, name))

    def title(self, text: str) -> None:
        """Over all that is drawn."""
        low, high = self.bounds
        self.label(text, (low[0], high[1] + self.mm(4)), "left", TITLE_MM)

    def add(self, other: "View", shift: Any = (0, 0)) -> None:
        step = np.array(shift, dtype=float)
        self.strokes += [(layer, points + step) for layer, points in other.strokes]
        self.tints += [(colour, [ring + step for ring in rings]) for colour, rings in other.tints]
        self.labels += [replace(each, at=(each.at[0] + step[0], each.at[1] + step[1])) for each in other.labels]
        self.dimensions += [each._replace(ends=each.ends + step) for each in other.dimensions]

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        boxes = np.reshape([each.box for each in self.labels], (-1, 2))
        rings = (ring for _, rings in self.tints for ring in rings)
        points = np.vstack([boxes, *(points for _, points in self.strokes), *rings])
        return points.min(axis=0), points.max(axis=0)

    @property
    def size_mm(self) -> Floats:
        return np.asarray(np.diff(self.bounds, axis=0)[0] / self.mm(1))


def stacked(views: Sequence[View], gap_mm: float) -> View:
    """One under another, each keeping its x."""
    whole, foot_m = View(views[0].scale), views[0].bounds[1][1]
    for view in views:
        low, high = view.bounds
        whole.add(view, (0, foot_m - high[1]))
        foot_m -= high[1] - low[1] + view.mm(gap_mm)
    return whole


def abreast(views: Sequence[View], left_m: float, gap_mm: float) -> View:
    """Side by side, with their tops level."""
    whole = View(views[0].scale)
    for view in views:
        low, high = view.bounds
        whole.add(view, (left_m - low[0], -high[1]))
        left_m += high[0] - low[0] + view.mm(gap_mm)
    return whole


def table(scale: float, rows: Sequence[Sequence[str]], left_aligned: Iterable[int] = ()) -> View:
    """Its first row is the heading."""
    view, lefts = View(scale), set(left_aligned)
    widths_mm = [max(map(width_of, column)) * TEXT_MM + 2.4 for column in zip(*rows, strict=True)]
    edges_m, pitch_m = view.mm(1) * np.cumsum([0, *widths_mm]), view.mm(4)
    for number, row in enumerate(rows):
        for index, text in ((index, text) for index, text in enumerate(row) if text):
            x_m = edges_m[index] + view.mm(1.2) if index in lefts else edges_m[index + 1] - view.mm(1.2)
            view.label(text, (x_m, -(number + 0.5) * pitch_m), "left" if index in lefts else "right")
    for y_m in (0, -pitch_m, -len(rows) * pitch_m):
        view.line("tables", [(0, y_m), (edges_m[-1], y_m)])
    for x_m in edges_m:
        view.line("tables", [(x_m, 0), (x_m, -len(rows) * pitch_m)])
    return view
