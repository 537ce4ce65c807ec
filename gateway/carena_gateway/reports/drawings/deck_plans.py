"""Each deck from above, and the hull below them."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.geometry.convex import faces_of
from carena.models.base import Region
from carena.models.compartments import Compartment
from carena.models.structure.arrangement import Space
from carena_gateway.reports.drawings import profile
from carena_gateway.reports.drawings.running_gear import outline_of, running_gear
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import View
from carena_gateway.reports.words import Words

NAMES = {
    "toilet": ["WC"],
    "wheelchair": ["wheelchair", "♿"],
    "wheelhouse": ["helm"],
    "cabin": ["cabin"],
    "standing": ["standing"],
    "working_deck": ["working deck"],
    "stairs": ["stairs"],
    "cargo": ["cargo"],
}
ONE_PLAN_M, TREAD_M = 1.5, 0.26  # floors closer than the first are drawn together


def _covers(box: Region, x_m: float, y_m: float) -> bool:
    return box.x_m[0] < x_m < box.x_m[1] and box.y_m[0] < y_m < box.y_m[1]


def _stairs(view: View, space: Space, layer: str) -> None:
    view.box(layer, space.x_m, space.y_m)
    lengthwise = np.ptp(space.x_m) >= np.ptp(space.y_m)
    run, width = (space.x_m, space.y_m) if lengthwise else (space.y_m, space.x_m)
    for at in np.arange(*run, TREAD_M)[1:]:
        view.line(layer, [(at, end) if lengthwise else (end, at) for end in width])


def _space(view: View, space: Space) -> None:
    if space.kind == "seats":
        xs, ys = np.linspace(*space.x_m, space.rows + 1), np.linspace(*space.y_m, space.across + 1)
        for x_m in xs[:-1]:
            for y0, y1 in zip(ys + 0.02, ys[1:] - 0.02, strict=False):
                view.box("fittings", (x_m + 0.04, x_m + 0.5), (y0, y1))
                view.line("fittings", [(x_m + 0.13, y0), (x_m + 0.13, y1)])
    elif space.kind == "stairs":
        _stairs(view, space, "lines")
    elif space.kind == "door":
        view.box("doors", space.x_m, space.y_m)
    elif space.kind not in ("aisle", "cross_aisle", "spare"):
        view.box("lines" if space.kind in ("toilet", "cabin") else "grid", space.x_m, space.y_m)


@dataclass(frozen=True)
class DeckPlans:
    vessel: Vessel
    words: Words

    @cached_property
    def levels_m(self) -> list[float]:
        """The floor of each plan, from the main deck up."""
        found, deck = [self.vessel.layout.deck_height_m], self.vessel.deck
        floors = [*(each.z_m[0] for each in deck.deckhouses), *(each.level_m for each in deck.decks)]
        for z_m in sorted([*floors, *(each.floor_m or 0 for each in deck.spaces if each.kind != "wheelhouse")]):
            on_a_roof = any(abs(z_m - house.z_m[1]) < 0.01 for house in deck.deckhouses)
            found += [z_m] * (z_m - found[-1] >= (0.3 if on_a_roof else ONE_PLAN_M))
        return found

    def _plan_of(self, z_m: float | None) -> int:
        return 0 if z_m is None else max(int(np.searchsorted(self.levels_m, z_m + 0.01)) - 1, 0)

    def _name(self, view: View, texts: list[str], x_m: tuple[float, float], y_m: tuple[float, float]) -> None:
        if not view.name(texts, x_m, y_m):
            mesh, middle = self.vessel.mesh, (sum(x_m) / 2, sum(y_m) / 2)
            view.point_out(texts[0], middle, *((mesh.high[1], 1) if middle[1] >= mesh.middle[1] else (mesh.low[1], -1)))

    def _centreline(self, view: View) -> None:
        mesh = self.vessel.mesh
        view.line(
            "centreline", [(mesh.low[0] - view.mm(3), mesh.middle[1]), (mesh.high[0] + view.mm(3), mesh.middle[1])]
        )
        view.label(self.words("CL"), (mesh.high[0] + view.mm(4), mesh.middle[1]), "left")

    def _deck_edge(self, view: View, layer: str) -> None:
        """A catamaran's hulls show only beyond its bridge deck."""
        vessel, edge, slack_m = self.vessel, self.vessel.lines.plan, 0.005 * self.vessel.mesh.extents[0]
        cross, bridge = vessel.scantlings and vessel.scantlings.cross_structure, vessel.layout.bridge_deck
        if not (ends := bridge.x_m if bridge else cross.x_m if cross else None):
            view.line(layer, edge)
            return
        fore_m = max([ends[-1], *(house.x_m[1] for house in vessel.layout.deckhouses)])
        view.shape(layer, edge[edge[:, 0] <= fore_m + slack_m])
        for hull in vessel.lines.hull_plans:
            view.line(layer, hull[hull[:, 0] >= fore_m - slack_m])

    def _floors(self, view: View, index: int) -> None:
        vessel = self.vessel
        self._deck_edge(view, "grid" if index else "outline")
        for house in vessel.layout.deckhouses:
            if self._plan_of(house.z_m[0]) == index:
                floor = min(faces_of(house), key=lambda face: face[:, 2].max())
                view.shape("outline" if house.enclosed else "lines", floor[:, :2])
            elif abs(house.z_m[1] - self.levels_m[index]) < 0.3 and index:
                view.shape("lines", max(faces_of(house), key=lambda face: face[:, 2].min())[:, :2])
        for own in (each for each in vessel.deck.decks if each.id != "main" and self._plan_of(each.level_m) == index):
            view.shape("lines", own.outline_m)
        for side in (side for each in vessel.deck.bulwarks if not index for side in vessel.edges(each.x_m)):
            inboard = np.clip(vessel.mesh.middle[1] - side[:, 1], -0.1, 0.1)
            view.line("lines", np.column_stack([side[:, 0], side[:, 1] + inboard]))

    def deck(self, index: int, scale: float) -> View:
        """With what stands on the roofs above it, if they have no plan of their own."""
        view, vessel, words, level_m = View(scale), self.vessel, self.words, self.levels_m[index]
        self._floors(view, index)
        self._centreline(view)
        own = [each for each in vessel.deck.spaces if self._plan_of(each.floor_m) == index]
        for space in own:
            _space(view, space)
        for space in (each for each in vessel.deck.spaces if each.kind == "stairs"):
            if self._plan_of(space.floor_m) == index - 1 and level_m - (space.floor_m or 0) < 4:
                _stairs(view, space, "fittings")
                own.append(space)
        named = set[str]()
        for fixture in (
            each for each in vessel.fixtures if each.kind != "engine" and self._plan_of(each.z_m[0]) == index
        ):
            overhead = any(level_m + 0.3 < house.z_m[1] <= fixture.z_m[0] + 0.01 for house in vessel.deck.deckhouses)
            view.box("grid" if overhead else "gear", fixture.x_m, fixture.y_m)
            if fixture.name not in named and len(named) < 20:
                self._name(view, [words.name(fixture.name)], fixture.x_m, fixture.y_m)
                named.add(fixture.name)
        for space in [each for each in own if each.kind in NAMES][:40]:
            self._name(view, list(map(words, NAMES[space.kind])), space.x_m, space.y_m)
        if door := next((each for each in own if each.kind == "door"), None):
            self._name(view, [words("door")], door.x_m, door.y_m)
        for house in (each for each in vessel.layout.deckhouses if self._plan_of(each.z_m[0]) == index):
            view.point_out(words.name(house.name), (house.middle[0], house.y_m[1]), vessel.mesh.high[1])
        seats = sum(each.rows * each.across for each in own if each.kind == "seats")
        height = f"{words.number(level_m - vessel.mesh.low[2], 2)} m"
        title = f"{words('Deck at')} {height}" if index else f"{words('Main deck')}, {height}"
        view.title(title + f", {seats} {words('seats')}" * bool(seats))
        return view

    def subdivision(self, scale: float, flooded: Collection[str] = ()) -> View:
        view, vessel, layout, middle_m = View(scale), self.vessel, self.vessel.layout, self.vessel.mesh.middle[1]
        for tank in layout.tanks:
            view.shape("tanks", self._within_hull(tank.x_m, tank.y_m), profile.TANK_TINTS[tank.contents])
        for each in (each for each in layout.compartments if each.id in flooded and each.within == "hull"):
            for box in each.boxes:
                view.tint(profile.FLOODED, self._within_hull(box.x_m, box.y_m, each.centre_m[1]))
        for outline in vessel.lines.hull_plans:
            view.line("outline", outline)
        for x_m in layout.bulkheads_x_m:
            starboard_m, port_m = (each[0, 1] for each in vessel.edges((x_m, x_m), 1))
            inner_m = 2 * vessel.lines.hull_y_m - port_m
            spans = (
                ((starboard_m, 2 * middle_m - inner_m), (inner_m, port_m))
                if vessel.spacing_m
                else ((starboard_m, port_m),)
            )
            for span in spans:
                view.line("structure", [(x_m, y_m) for y_m in span])
        for part in (each for each in layout.partitions if each.kind != "flat" and not each.of_tank):
            view.line("structure", list(zip(part.x_m, part.y_m, strict=True)))
        if layout.bridge_deck:
            inner_m = vessel.spacing_m - vessel.mesh.extents[1] / 2
            view.box("grid", layout.bridge_deck.x_m, (middle_m - inner_m, middle_m + inner_m))
        self._centreline(view)
        return view

    def _within_hull(
        self, x_m: tuple[float, float], y_m: tuple[float, float], near_m: float | None = None
    ) -> np.ndarray:
        """Of a catamaran, within the hull that lies nearer."""
        vessel, middle_m = self.vessel, self.vessel.mesh.middle[1]
        stations_m, port_m = vessel.edges(x_m, 12)[1][:, :2].T
        sides = np.array([2 * vessel.lines.hull_y_m - port_m, port_m])
        if vessel.spacing_m and (sum(y_m) / 2 if near_m is None else near_m) < middle_m:
            sides = 2 * middle_m - sides
        low, high = (np.column_stack([stations_m, np.clip(each, *y_m)]) for each in sides)
        return np.vstack([low, high[::-1]])

    def name_compartments(self, view: View) -> None:
        """Tanks first, as they have least room. What lies under another compartment is named in the profile."""
        named: list[Compartment] = []
        for each in sorted(self.vessel.layout.compartments, key=lambda each: (each.use != "tank", -each.centre_m[2])):
            (x_m, y_m), names = (
                profile.compartment_box(self.vessel, each, 1),
                profile.compartment_names(self.words, each),
            )
            above = (box for other in named for box in other.boxes if box.z_m[0] > each.centre_m[2])
            if each.use == "tank":
                self._name(view, names[1:], tuple(x_m), tuple(y_m))
            elif each.within == "bridge_deck":
                view.name(names[1:], x_m, y_m)
            elif each.within == "hull" and not any(_covers(box, *each.centre_m[:2]) for box in above):
                named.append(each)
                if not view.name(names, x_m, y_m):
                    self._name(view, names[1:], tuple(x_m), tuple(y_m))

    def below_deck(self, scale: float) -> View:
        view, vessel = self.subdivision(scale), self.vessel
        for solid in running_gear(vessel):
            view.shape("machinery", outline_of(solid.points[:, :2]), profile.ENGINE)
        for engine in (each for each in vessel.fixtures if each.kind == "engine"):
            view.box("machinery", engine.x_m, engine.y_m, profile.ENGINE)
            view.name([self.words("engine")], engine.x_m, engine.y_m)
            view.taken.append((engine.x_m[0], engine.y_m[0], engine.x_m[1], engine.y_m[1]))
        if cross := vessel.scantlings and vessel.scantlings.cross_structure:
            half_m, across_m = (
                cross.profile.width_mm / 2000,
                vessel.mesh.middle[1] + np.array([-0.5, 0.5]) * cross.length_m,
            )
            for x_m in cross.x_m:
                view.box("grid", (x_m - half_m, x_m + half_m), tuple(across_m))
        self.name_compartments(view)
        aft_m, (starboard_m, port_m) = view.bounds[0][0], (vessel.mesh.low[1], vessel.mesh.high[1])
        beam = self.words.number(float(port_m - starboard_m), 2)
        view.dimension(self.words("B"), beam, [(aft_m, starboard_m), (aft_m, port_m)], aft_m - view.mm(2), upright=True)
        view.title(self.words("Below deck, with the bulkheads dashed"))
        return view
