"""The lines plan: profile, half-breadths, body plan and offsets."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.geometry.outlines import perpendiculars_m
from carena.geometry.shapes import hull_mesh
from carena.models.hull import Hull
from carena.rounding import round_step, round_values
from carena_gateway.reports.drawings.hull_lines import HullLines, crossings, lines_of
from carena_gateway.reports.drawings.sheet import Drawing, Titles, on_sheets
from carena_gateway.reports.drawings.view import View, abreast, table
from carena_gateway.reports.words import Words

STATIONS, MOST_WATERLINES, MOST_BUTTOCKS = (0, 1, 2, 3, 4, 5, 6, 7, 8, 8.5, 9, 9.5, 10), 9, 5
SIDE, ABOVE, END = [0, 2], [0, 1], [1, 2]  # the axes that each view shows


@dataclass(frozen=True)
class LinesPlan:
    words: Words
    lines: HullLines
    draft_m: float

    @cached_property
    def ends_m(self) -> tuple[float, float]:
        return perpendiculars_m(self.lines.mesh, self.draft_m)

    @cached_property
    def stations(self) -> dict[float, tuple[float, list[Floats]]]:
        places_m = np.interp(STATIONS, (0, 10), self.ends_m) + 1e-4 * (np.array(STATIONS) == 0)
        return {number: (x_m, self.lines.cut(0, x_m)) for number, x_m in zip(STATIONS, places_m, strict=True)}

    def _cuts(self, axis: int, from_m: float, most: int) -> dict[float, list[Floats]]:
        reach_m = self.lines.mesh.high[axis] - from_m
        steps_m = round_values(0, reach_m, round_step(reach_m / most))
        return {each: self.lines.cut(axis, from_m + each) for each in steps_m if 0 < each < 0.98 * reach_m}

    @cached_property
    def waterlines(self) -> dict[float, list[Floats]]:
        """By their height above the keel."""
        return self._cuts(2, self.lines.mesh.low[2], MOST_WATERLINES)

    @cached_property
    def buttocks(self) -> dict[float, list[Floats]]:
        """By their distance outboard of the hull's own centreline."""
        return self._cuts(1, self.lines.hull_y_m, MOST_BUTTOCKS)

    @cached_property
    def curves(self) -> list[tuple[str, Floats]]:
        families = {
            "stations": [curve for _, cut in self.stations.values() for curve in cut],
            "waterlines": [curve for cut in self.waterlines.values() for curve in cut],
            "buttocks": [curve for cut in self.buttocks.values() for curve in cut],
            "waterline": self.lines.cut(2, self.draft_m),
            "chines": self.lines.chines,
            "sheer": self.lines.sheer,
        }
        return [(layer, curve) for layer, own in families.items() for curve in own]

    def _draw(self, view: View, axes: list[int], *layers: str) -> None:
        for layer, curve in (each for each in self.curves if each[0] in layers):
            view.line(layer, curve[:, axes])

    def _named(self, kind: str, at_m: float) -> str:
        return f"{self.words(kind)} {1000 * at_m:.0f}"

    def _size(
        self, view: View, name: str, ends: list[tuple[float, float]], at_m: float, *, upright: bool = False
    ) -> None:
        length_m = abs(ends[1][upright] - ends[0][upright])
        view.dimension(self.words(name), self.words.number(float(length_m), 3), ends, at_m, upright=upright)

    def _station_grid(self, view: View, foot_m: float, top_m: float) -> None:
        for number, (x_m, _) in self.stations.items():
            view.line("centreline" if number in (0, 10) else "grid", [(x_m, foot_m - view.mm(1)), (x_m, top_m)])
            mark = {0.0: f" {self.words('AP')}", 10.0: f" {self.words('FP')}"}.get(number, "")
            view.place(self.words.plain(number) + mark, [(x_m, foot_m - view.mm(3))])

    def _named_lines(self, view: View, kind: str, places_m: dict[str, float]) -> None:
        """Level lines of the grid, named at the end that has room."""
        aft_m, fore_m = self.lines.mesh.low[0] - view.mm(1), self.lines.mesh.high[0] + view.mm(1)
        for text, at_m in places_m.items():
            view.line(kind, [(aft_m, at_m), (fore_m, at_m)])
            if not view.place(text, [(aft_m - view.mm(1), at_m)], align="right"):
                view.place(text, [(fore_m + view.mm(1), at_m)], align="left")

    def _name_curves(self, view: View, kind: str, cuts: dict[float, list[Floats]], axes: list[int]) -> None:
        """On each curve, towards the bow, where they part."""
        for at_m, cut in cuts.items():
            along_m = np.interp([8.75, 8.25, 9.25, 7.5, 6.5, 0.5, 1.5, 2.5, 5.5, 3.5], (0, 10), self.ends_m)
            found = (crossings(cut, 0, x_m) for x_m in along_m)
            view.place(
                self._named(kind, at_m), (each[each[:, 1].argmax(), axes] for each in found if len(each)), size_mm=2
            )

    def profile(self, scale: float) -> View:
        view, ((aft, _, keel), (fore, _, top)) = View(scale), (self.lines.mesh.low, self.lines.mesh.high)
        self._station_grid(view, keel, top)
        self._named_lines(view, "waterline", {self.words("DWL"): self.draft_m})
        self._named_lines(
            view, "grid", {self.words("base"): keel} | {self._named("WL", z): keel + z for z in self.waterlines}
        )
        view.line("outline", self.lines.profile)
        self._draw(view, SIDE, "buttocks", "chines", "sheer")
        self._name_curves(view, "BTK", self.buttocks, SIDE)
        self._size(view, "LBP", [(x_m, keel - view.mm(5)) for x_m in self.ends_m], keel - view.mm(10))
        self._size(view, "LOA", [(aft, top), (fore, top)], top + view.mm(4))
        view.title(self.words("Sheer plan"))
        return view

    def half_breadths(self, scale: float) -> View:
        view, mesh, own_m = View(scale), self.lines.mesh, self.lines.hull_y_m
        self._station_grid(view, mesh.middle[1], mesh.high[1])
        centres = {self.words("CL"): mesh.middle[1]} | (
            {self.words("hull CL"): own_m} if own_m != mesh.middle[1] else {}
        )
        self._named_lines(view, "centreline", centres)
        self._named_lines(view, "grid", {self._named("BTK", y): own_m + y for y in self.buttocks})
        view.line("outline", np.maximum(self.lines.hull_plans[0], [-np.inf, mesh.middle[1]]))
        self._draw(view, ABOVE, "waterlines", "waterline", "chines", "sheer")
        self._name_curves(view, "WL", self.waterlines, ABOVE)
        view.title(self.words("Half-breadths"))
        return view

    def body_plan(self, scale: float) -> View:
        view, mesh, middle_m = View(scale), self.lines.mesh, self.lines.mesh.middle[1]
        half_m, keel, top, own_m = mesh.extents[1] / 2, mesh.low[2], mesh.high[2], self.lines.hull_y_m - middle_m
        reach_m = half_m + view.mm(2)
        for y_m in {0, own_m, -own_m}:
            view.line("centreline", [(y_m, keel - view.mm(2)), (y_m, top)])
        for y_m in (side * (own_m + each) for each in self.buttocks for side in (-1, 1)):
            view.line("grid", [(y_m, keel), (y_m, top)])
        levels = {self.words("DWL"): self.draft_m} | {self._named("WL", z): keel + z for z in (0, *self.waterlines)}
        for text, z_m in levels.items():
            view.line("waterline" if z_m == self.draft_m else "grid", [(-reach_m, z_m), (reach_m, z_m)])
            view.place(text, [(reach_m + view.mm(1), z_m)], align="left")
        for number, (_, cut) in ((number, each) for number, each in self.stations.items() if each[1]):
            for side in (-1, 1) if number == 5 else (np.sign(number - 5),):
                curves = [(curve[:, END] - [middle_m, 0]) * [side, 1] for curve in cut]
                for curve in curves:
                    view.line("stations", curve)
                points = np.vstack(curves)
                view.point_out(self.words.plain(number), points[(points[:, 1] + 0.2 * abs(points[:, 0])).argmax()], top)
        amidships = np.vstack(self.stations[5][1] or [mesh.vertices])
        self._size(view, "B", [(-half_m, keel), (half_m, keel)], keel - view.mm(13 if own_m else 7))
        if own_m:
            self._size(view, "centreline spacing", [(-own_m, keel), (own_m, keel)], keel - view.mm(7))
        for name, z_m, out_mm in (("T", self.draft_m, 4), ("D", amidships[:, 2].max(), 10)):
            self._size(view, name, [(-reach_m, keel), (-reach_m, z_m)], -reach_m - view.mm(out_mm), upright=True)
        view.title(self.words("Body plan: aft to the left, forward to the right"))
        return view

    def _offset_rows(self) -> Iterator[list[str]]:
        keel_m, own_m, words = self.lines.mesh.low[2], self.lines.hull_y_m, self.words
        outer = [curve for curve in self.lines.chines if curve[:, 1].mean() > own_m]
        chine = sorted(outer, key=lambda curve: -np.trapezoid(curve[:, 1] - own_m, curve[:, 0]))[:1]
        edges = {"chine": chine, "sheer": self.lines.sheer} if chine else {"sheer": self.lines.sheer}
        yield [
            words("station"),
            "x",
            *(self._named("WL", z_m) for z_m in self.waterlines),
            f"{words('keel')} z",
            *(f"{words(name)} {axis}" for name in edges for axis in "yz"),
        ]
        for number, (x_m, cut) in self.stations.items():
            figures = [
                x_m,
                *(crossings(cut, 2, keel_m + z_m)[:, 1].max(initial=-np.inf) - own_m for z_m in self.waterlines),
            ]
            figures.append(min((curve[:, 2].min() - keel_m for curve in cut), default=np.inf))
            for points in (crossings(curves, 0, x_m) for curves in edges.values()):
                figures += list(points[points[:, 1].argmax(), 1:] - [own_m, keel_m]) if len(points) else [np.inf] * 2
            yield [words.plain(number), *(f"{1000 * each:z.0f}" if np.isfinite(each) else "" for each in figures)]

    def offsets(self, scale: float) -> View:
        view = table(scale, list(self._offset_rows()))
        view.title(self.words("Offsets in mm: half-breadths, and heights above the base"))
        return view

    def views(self, scale: float) -> list[View]:
        profile = self.profile(scale)
        below = abreast([self.body_plan(scale), self.offsets(scale)], 0, 8)
        centred = View(scale)
        centred.add(below, (np.mean(profile.bounds, axis=0)[0] - np.mean(below.bounds, axis=0)[0], 0))
        return [profile, self.half_breadths(scale), centred]


def lines_plan(titles: Titles, hull: Hull, draft_m: float) -> Drawing:
    plan, title = LinesPlan(titles.words, lines_of(hull_mesh(hull)), draft_m), titles.words("Lines plan")
    return Drawing(title, on_sheets(title, titles, plan.views, plan.lines.mesh.extents[0]), plan.curves)
