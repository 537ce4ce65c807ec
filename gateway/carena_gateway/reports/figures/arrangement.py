"""The general arrangement: the profile, each deck from the top down, and the hull below them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.geometry.convex import corners_of, faces_of
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import envelope
from carena.geometry.shapes import hull_mesh
from carena.models.base import Region, Span
from carena.models.hull import Catamaran
from carena.models.layout import Deckhouse, Fixture, Layout
from carena.models.outcome import DesignOutcome
from carena.models.structure.arrangement import Space
from carena_gateway.reports.figures.drawings import silhouette
from carena_gateway.reports.figures.sheets import Layer, Sheet
from carena_gateway.reports.words import Words

MARKS = {
    "toilet": "WC",
    "wheelchair": "♿",
    "wheelhouse": "helm",
    "cabin": "cabin",
    "standing": "standing",
    "working_deck": "working deck",
}
NAMED_FIXTURES = ("winch", "ramp", "cargo", "other")
ONE_PLAN_M = 1.5  # floors closer than this are drawn together
TREAD_M, LETTER = 0.26, 0.008  # the second is a letter's width, as a share of the hull's length
CAR = np.array([(0, 0.1), (0, 0.6), (0.1, 0.62), (0.2, 1), (0.6, 1), (0.74, 0.62), (1, 0.52), (1, 0.1), (0, 0.1)])
RING = np.array([np.cos(turn := np.linspace(0, 2 * np.pi, 17)), np.sin(turn)]).T


def _closed(corners: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    return [*corners, corners[0]]


def _side_view(house: Deckhouse) -> Floats:
    """The aft and forward ends at its floor and at its top, (x, z) from the aft foot over the roof."""
    x_m, _, z_m = corners_of(house).T
    top = x_m[z_m > z_m.max() - 1e-6]
    return np.array([(x_m.min(), z_m.min()), (top.min(), z_m.max()), (top.max(), z_m.max()), (x_m.max(), z_m.min())])


def _ends_at(view: Floats, z_m: float) -> Span:
    return float(np.interp(z_m, view[:2, 1], view[:2, 0])), float(np.interp(z_m, view[:1:-1, 1], view[:1:-1, 0]))


@dataclass(frozen=True)
class Drawing:
    words: Words
    run: DesignOutcome
    mesh: Mesh
    layout: Layout
    sheet: Sheet

    @property
    def spaces(self) -> list[Space]:
        return self.run.structure.arrangement.spaces

    @property
    def fixtures(self) -> list[Fixture]:
        """Those of the decks, and the engines."""
        return list(dict.fromkeys([*self.run.structure.arrangement.fixtures, *self.layout.fixtures]))

    @property
    def gap_m(self) -> float:
        return 0.035 * float(self.mesh.extents[0])

    def sheer(self, x_m: Span, count: int = 40) -> Floats:
        inset_m = 1e-4 * self.mesh.extents[0]
        aft_m, fore_m = np.clip(x_m, self.mesh.low[0] + inset_m, self.mesh.high[0] - inset_m)
        stations_m = np.linspace(aft_m, fore_m, count)
        return np.column_stack([stations_m, envelope(self.mesh, stations_m)[1][:, 2]])

    def name(self, text: str, x_m: Span, y_m: Span) -> None:
        """Where it fits."""
        if len(text) * LETTER * self.mesh.extents[0] <= 1.15 * (x_m[1] - x_m[0]):
            self.sheet.label(text, sum(x_m) / 2, sum(y_m) / 2)

    def house_in_profile(self, house: Deckhouse) -> None:
        """What lies below the deck is drawn faint."""
        view, sheet, top_m = _side_view(house), self.sheet, house.z_m[1]
        feet_m = np.clip(self.sheer(house.x_m, 2)[:, 1], house.z_m[0], top_m)
        aft, fore = ((_ends_at(view, z_m)[end], z_m) for end, z_m in enumerate(feet_m))
        sheet.line("grid", [aft, view[0], view[3], fore])
        if not house.enclosed:
            sheet.box("lines", _ends_at(view, top_m), (top_m - 0.06, top_m))
            for x_m in np.linspace(*_ends_at(view, top_m), round(house.length_m / 2.5) + 2):
                sheet.line("lines", [(x_m, house.z_m[0]), (x_m, top_m)])
            return
        sheet.line("outline", [aft, view[1], view[2], fore])
        sill_m, head_m = max(top_m - (0.8 if house.use == "crew" else 1.05), feet_m.max() + 0.1), top_m - 0.3
        (low_aft, low_fore), (high_aft, high_fore) = _ends_at(view, sill_m), _ends_at(view, head_m)
        edges_m = np.linspace(high_aft + 0.1, high_fore - 0.1, max(round(house.length_m / 1.2), 1) + 1)
        doors = [each.x_m for each in self.side_doors() if house.z_m[0] - 0.3 <= (each.floor_m or 0) < top_m - 0.3]
        for x0, x1 in zip(edges_m + 0.07, edges_m[1:] - 0.07, strict=False) if sill_m < head_m else ():
            if house.use == "crew":
                sheet.line("fittings", ((x0 + x1) / 2, (sill_m + head_m) / 2) + 0.17 * RING)
            elif not any(x0 < door[1] and door[0] < x1 for door in doors):
                low = (x0 + (low_aft - high_aft) * (x0 < edges_m[1]), x1 + (low_fore - high_fore) * (x1 > edges_m[-2]))
                sheet.line("fittings", _closed([(low[0], sill_m), (low[1], sill_m), (x1, head_m), (x0, head_m)]))
        for x_m in doors:
            if house.x_m[0] <= x_m[0] <= house.x_m[1]:
                sheet.box("doors", x_m, (feet_m.min() + 0.1, min(house.z_m[0] + 1.95, top_m - 0.1)))

    def side_doors(self) -> Iterator[Space]:
        return (each for each in self.spaces if each.kind == "door" and np.ptp(each.x_m) > np.ptp(each.y_m))

    def fixture_in_profile(self, fixture: Fixture) -> None:
        corner, size = np.array([fixture.x_m[0], fixture.z_m[0]]), np.array([fixture.length_m, np.ptp(fixture.z_m)])
        if fixture.kind == "vehicle" and size[1] < 2:
            self.sheet.line("gear", corner + size * CAR)
            for share in (0.2, 0.8):
                self.sheet.line("gear", corner + size * (share, 0.2) + 0.2 * size[1] * RING)
            return
        self.sheet.box("gear", fixture.x_m, fixture.z_m)
        if fixture.kind == "winch":
            self.sheet.line("gear", corner + size / 2 + 0.4 * size.min() * RING)

    def tank(self, tank: Region, axis: int) -> None:
        """Cut off at the hull's outline, in x and the other axis."""
        x_m, span = self.sheer(tank.x_m, 9)[:, 0], tank.y_m if axis == 1 else tank.z_m
        low, high = (np.column_stack([x_m, np.clip(each[:, axis], *span)]) for each in envelope(self.mesh, x_m))
        self.sheet.line("tanks", [*low, *high[::-1], low[0]])

    def profile(self) -> None:
        sheet, layout, floating = self.sheet, self.layout, self.run.floating
        (aft, _, _), (fore, _, _), gap_m = self.mesh.low, self.mesh.high, self.gap_m
        top_m = max([layout.top_m, *(each.z_m[1] for each in self.fixtures)])
        sheet.label(self.words("Profile"), aft, top_m + gap_m / 2, "left")
        sheet.line("outline", silhouette(self.mesh, 2))
        sheet.line("waterline", [(aft - gap_m / 3, floating.draft_aft_m), (fore + gap_m / 3, floating.draft_fore_m)])
        for house in layout.deckhouses:
            self.house_in_profile(house)
        for bulwark in self.run.structure.arrangement.bulwarks:
            foot = self.sheer(bulwark.x_m)
            sheet.line("lines", [foot[0], *(foot + np.array([0, bulwark.height_m])), foot[-1]])
        for deck in (each for each in self.run.structure.arrangement.decks if each.house_id):
            x_m = [x for x, _ in deck.outline_m]
            houses = [each.x_m for each in layout.deckhouses if each.enclosed and abs(each.z_m[0] - deck.level_m) < 0.3]
            end_m = min([max(x_m), *(each[0] for each in houses)])
            if end_m > min(x_m) + 0.3:
                sheet.box("fittings", (min(x_m), end_m), (deck.level_m + 0.5, deck.level_m + 1))
                sheet.line("fittings", [(min(x_m), deck.level_m), (min(x_m), deck.level_m + 1)])
        for fixture in self.fixtures:
            self.fixture_in_profile(fixture)
        walls_m = np.sort(layout.bulkheads_x_m)
        for x_m, low, high in zip(walls_m, *envelope(self.mesh, walls_m), strict=True):
            sheet.line("structure", [(x_m, low[2]), (x_m, high[2])])
        for part in (each for each in layout.partitions if each.kind != "longitudinal" and not each.of_tank):
            sheet.line("structure", list(zip(part.x_m, part.z_m, strict=True)))
        if layout.bridge_deck:
            sheet.box("lines", layout.bridge_deck.x_m, layout.bridge_deck.z_m)
        for tank in layout.tanks:
            self.tank(tank, 2)

    def hulls(self) -> list[Floats]:
        if not isinstance(self.run.design.hull, Catamaran):
            return [silhouette(self.mesh, 1)]
        port = silhouette(Mesh(self.mesh.vertices, self.mesh.faces[: len(self.mesh.faces) // 2]), 1)
        return [port, port * [1, -1] + [0, 2 * self.mesh.middle[1]]]

    def deck_edge(self, layer: Layer) -> None:
        """A catamaran's hulls show only beyond its bridge deck."""
        cross, bridge = self.run.structure.scantlings.cross_structure, self.layout.bridge_deck
        edge, ends = silhouette(self.mesh, 1), bridge.x_m if bridge else cross.x_m if cross else None
        if not ends:
            self.sheet.line(layer, edge)
            return
        fore_m = max([ends[-1], *(house.x_m[1] for house in self.layout.deckhouses)])
        self.sheet.line(layer, _closed(edge[edge[:, 0] <= fore_m + 0.005 * self.mesh.extents[0]].tolist()))
        for hull in self.hulls():
            self.sheet.line(layer, hull[hull[:, 0] >= fore_m - 0.005 * self.mesh.extents[0]])

    def space(self, space: Space) -> None:
        sheet = self.sheet
        if space.kind == "seats":
            xs, ys = np.linspace(*space.x_m, space.rows + 1), np.linspace(*space.y_m, space.across + 1)
            for x_m in xs[:-1]:
                for y0, y1 in zip(ys + 0.02, ys[1:] - 0.02, strict=False):
                    sheet.box("fittings", (x_m + 0.04, x_m + 0.5), (y0, y1))
                    sheet.line("fittings", [(x_m + 0.13, y0), (x_m + 0.13, y1)])
        elif space.kind == "stairs":
            self.stairs(space, "lines")
        elif space.kind == "door":
            sheet.box("doors", space.x_m, space.y_m)
        elif space.kind not in ("aisle", "cross_aisle", "spare"):
            walled = space.kind in ("toilet", "cabin")
            sheet.box("lines" if walled else "grid", space.x_m, space.y_m)
            if space.kind in MARKS:
                x_m = (space.x_m[0], sum(space.x_m) / 2 + 0.5) if space.kind == "working_deck" else space.x_m
                self.name(self.words(MARKS[space.kind]), x_m, space.y_m)

    def stairs(self, space: Space, layer: Layer) -> None:
        self.sheet.box(layer, space.x_m, space.y_m)
        lengthwise = np.ptp(space.x_m) >= np.ptp(space.y_m)
        run, width = (space.x_m, space.y_m) if lengthwise else (space.y_m, space.x_m)
        for at in np.arange(*run, TREAD_M)[1:]:
            self.sheet.line(layer, [(at, end) if lengthwise else (end, at) for end in width])

    def levels(self) -> list[float]:
        """The floor of each plan, from the main deck up."""
        found, deck = [self.layout.deck_height_m], self.run.structure.arrangement
        floors = [*(each.z_m[0] for each in deck.deckhouses), *(each.level_m for each in deck.decks)]
        for z_m in sorted([*floors, *(each.floor_m or 0 for each in deck.spaces if each.kind != "wheelhouse")]):
            on_a_roof = any(abs(z_m - house.z_m[1]) < 0.01 for house in deck.deckhouses)
            found += [z_m] * (z_m - found[-1] >= (0.3 if on_a_roof else ONE_PLAN_M))
        return found

    def deck(self, index: int) -> None:
        """With what stands on the roofs above it, if they have no plan of their own."""
        sheet, levels = self.sheet, self.levels()
        level_m, deck = levels[index], self.run.structure.arrangement

        def plan_of(z_m: float) -> int:
            return max(int(np.searchsorted(levels, z_m + 0.01)) - 1, 0)

        self.deck_edge("grid" if index else "outline")
        for house in self.layout.deckhouses:
            if plan_of(house.z_m[0]) == index:
                floor = min(faces_of(house), key=lambda face: face[:, 2].max())
                sheet.line("outline" if house.enclosed else "lines", _closed(floor[:, :2].tolist()))
            elif abs(house.z_m[1] - level_m) < 0.3 and index:
                sheet.line("lines", _closed(max(faces_of(house), key=lambda face: face[:, 2].min())[:, :2].tolist()))
        for own in (each for each in deck.decks if each.id != "main" and plan_of(each.level_m) == index):
            sheet.line("lines", _closed(own.outline_m))
        for bulwark in () if index else deck.bulwarks:
            for side in np.array(envelope(self.mesh, self.sheer(bulwark.x_m)[:, 0]))[:, :, :2]:
                inboard = np.clip(self.mesh.middle[1] - side[:, 1], -0.1, 0.1)
                sheet.line("lines", np.column_stack([side[:, 0], side[:, 1] + inboard]))
        for space in self.spaces:
            own_plan = plan_of(space.floor_m or 0)
            if own_plan == index:
                self.space(space)
            elif space.kind == "stairs" and own_plan == index - 1 and level_m - (space.floor_m or 0) < 4:
                self.stairs(space, "fittings")
        for fixture in self.fixtures:
            overhead = any(level_m + 0.3 < house.z_m[1] <= fixture.z_m[0] + 0.01 for house in deck.deckhouses)
            if fixture.kind != "engine" and plan_of(fixture.z_m[0]) == index:
                sheet.box("grid" if overhead else "gear", fixture.x_m, fixture.y_m)
                if fixture.kind in NAMED_FIXTURES:
                    self.name(self.words(fixture.name), fixture.x_m, fixture.y_m)

    def below_deck(self) -> None:
        sheet, layout, hull = self.sheet, self.layout, self.run.design.hull
        for outline in self.hulls():
            sheet.line("outline", outline)
        spacing_m, walls_m = (
            hull.centreline_spacing_m if isinstance(hull, Catamaran) else 0,
            np.sort(layout.bulkheads_x_m),
        )
        for x_m, (_, y0, _), (_, y1, _) in zip(walls_m, *envelope(self.mesh, walls_m), strict=True):
            for span in ((y0, -spacing_m - y0), (spacing_m - y1, y1)) if spacing_m else ((y0, y1),):
                sheet.line("structure", [(x_m, y_m) for y_m in span])
        for part in (each for each in layout.partitions if each.kind == "longitudinal" and not each.of_tank):
            sheet.line("structure", list(zip(part.x_m, part.y_m, strict=True)))
        engines = [each for each in self.fixtures if each.kind == "engine"]
        for engine in engines:
            sheet.box("gear", engine.x_m, engine.y_m)
        for tank in layout.tanks:
            self.tank(tank, 1)
        if layout.bridge_deck:
            inner_m = spacing_m - self.mesh.extents[1] / 2
            sheet.box("grid", layout.bridge_deck.x_m, (self.mesh.middle[1] - inner_m, self.mesh.middle[1] + inner_m))
        if cross := self.run.structure.scantlings.cross_structure:
            half_m, reach_m = cross.profile.width_mm / 2000, cross.length_m / 2
            for x_m in cross.x_m:
                sheet.box(
                    "grid", (x_m - half_m, x_m + half_m), (self.mesh.middle[1] - reach_m, self.mesh.middle[1] + reach_m)
                )
        self.compartment_names(spacing_m)

    def compartment_names(self, spacing_m: float) -> None:
        """Each by its id, which the damage cases cite. One that lies under another is named in the profile."""
        sheet, named = self.sheet, list[tuple[float, float]]()
        if not self.layout.compartments:
            for y_m in {-spacing_m / 2, spacing_m / 2}:
                sheet.label(self.words("engines"), sum(self.layout.engine_room_x_m) / 2, self.mesh.middle[1] + y_m)
        plan = sheet.origin
        for each in sorted(
            self.layout.compartments, key=lambda each: (each.within != "hull", not each.tank_id, -each.centre_m[2])
        ):
            x_m, y_m, z_m = each.centre_m
            hidden = any(abs(x_m - x) < 0.8 * self.gap_m and abs(y_m - y) < 0.45 * self.gap_m for x, y in named)
            if each.within != "house" and not hidden:
                sheet.label(each.id, x_m, y_m)
                named.append((x_m, y_m))
            elif y_m >= self.mesh.middle[1] - 0.01:
                sheet.origin = (0, 0)
                sheet.label(each.id, x_m, z_m)
                sheet.origin = plan


def general_arrangement(words: Words, run: DesignOutcome) -> Sheet:
    mesh, sheet = hull_mesh(run.design.hull), Sheet()
    drawing = Drawing(words, run, mesh, run.mass.layout, sheet)
    (aft_m, starboard_m, foot_m), port_m, gap_m = mesh.low, mesh.high[1], drawing.gap_m
    drawing.profile()

    def next_view(title: str, foot_m: float) -> float:
        sheet.origin = (0, foot_m - 1.6 * gap_m - port_m)
        sheet.label(title, aft_m, port_m + gap_m / 2, "left")
        return float(sheet.origin[1] + starboard_m)

    for index, level_m in reversed(list(enumerate(drawing.levels()))):
        foot_m = next_view(f"{words('Deck at')} {words.number(level_m - mesh.low[2], 2)} m", foot_m)
        drawing.deck(index)
    next_view(words("Below deck, with bulkheads dashed and tanks in green"), foot_m)
    drawing.below_deck()
    sheet.scale_bar(words)
    return sheet
