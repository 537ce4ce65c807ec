"""The midship section: between frames to the left, and at a frame to the right."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.geometry.convex import solid_of
from carena.geometry.outlines import X, polylines, section, station
from carena.geometry.shapes import bare_mesh
from carena.models.structure.materials import Profile
from carena.models.structure.scantlings import Member, ScantlingsResult
from carena_gateway.reports.drawings.hull_lines import crossings
from carena_gateway.reports.drawings.sheet import Drawing, Titles, on_sheets
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import View
from carena_gateway.reports.words import Words, sentence

FRAME_TINT, ROW_MM = "#dcebf5", 8.5


@dataclass(frozen=True)
class Strip:
    """Plating on the right-hand side, from the centreplane. Its stiffeners stand to the left of its way."""

    members: dict[str, Member]  # by role
    line: Floats
    stringers_m: list[float] | None = None  # along it; at their spacing if None
    upright: bool = False  # its stiffeners run up it, and not along the vessel
    floor_m: float | None = None  # on which its pillars stand

    @property
    def girth_m(self) -> Floats:
        return np.append(0, np.cumsum(np.hypot(*np.diff(self.line, axis=0).T)))

    def at(self, along_m: float) -> tuple[Floats, Floats]:
        """A point, and the axes along the plating and away from it."""
        index = int(np.clip(np.searchsorted(self.girth_m, along_m) - 1, 0, len(self.line) - 2))
        way = (self.line[index + 1] - self.line[index]) / np.diff(self.girth_m)[index]
        return self.line[index] + (along_m - self.girth_m[index]) * way, np.array([way, (-way[1], way[0])])

    def spaced_m(self, spacing_m: float) -> list[float]:
        """Even places that leave out its supported ends."""
        own_m, (starts, ends) = self.girth_m[-1], self.line[[0, -1], 0] < 0.01
        whole_m = own_m * (2 if starts or ends else 1)  # at the centreplane it goes on to the other side
        places_m = np.linspace(0, whole_m, max(round(whole_m / spacing_m), 2) + 1)[1:-1] - starts * own_m
        return places_m[(places_m > -1e-9) & (places_m < own_m + 1e-9)].tolist()


def _shape(profile: Profile) -> Floats:
    w, h = profile.width_mm / 2000, profile.height_mm / 1000
    shapes = {
        "flat_bar": [(0, 0), (0, h)],
        "tee": [(0, 0), (0, h), (-w, h), (w, h)],
        "angle": [(0, 0), (0, h), (2 * w, h)],
        "i_beam": [(-w, 0), (w, 0), (0, 0), (0, h), (-w, h), (w, h)],
    }
    return np.array(shapes.get(profile.shape, [(-w, 0), (-w, h), (w, h), (w, 0)]))


@dataclass
class Section:
    vessel: Vessel
    built: ScantlingsResult
    words: Words
    notes: list[tuple[Member | str, str, Floats]] = field(default_factory=list)  # with its size, and where it points

    def _members(self, zone: str, y_m: float = 0, z_m: float = 0) -> dict[str, Member]:
        """Of the zone's plating that lies nearest."""
        place = np.array([self.built.midship.x_m, self.vessel.mesh.middle[1] + y_m, z_m])
        own = [each for each in self.built.members if each.area.rstrip("0123456789").rstrip("_") == zone]
        nearest = min(
            own, key=lambda each: np.linalg.norm((place - (each.centre_m or place)) * [0.1, 0.1, 1]), default=None
        )
        return {each.role: each for each in own if nearest and each.area == nearest.area}

    def _shell(self) -> Iterator[Strip]:
        """The section is cut at the keel and wherever its zone changes."""
        mesh, midship = bare_mesh(self.vessel.design.hull), self.built.midship
        cut = station(mesh, midship.x_m) - [mesh.middle[1], 0]
        marks = np.reshape([(each.y_m - mesh.middle[1], each.z_m) for each in midship.stringers], (-1, 2))
        for end in (0, 1):  # what crosses the centreplane stops there
            over = (cut[:, end, 0] < 0) & (cut[:, 1 - end, 0] > 0)
            a, b = cut[over, end], cut[over, 1 - end]
            cut[over, end] = a + (b - a) * (a[:, :1] / (a[:, :1] - b[:, :1]))
        cut = cut[(cut[:, :, 0] > -1e-9).all(axis=1)]
        ways = np.diff(cut, axis=1)[:, 0]
        zones = np.where(
            -ways[:, 0] > abs(ways[:, 1]), "deck", np.where(ways[:, 0] > abs(ways[:, 1]) * 0.84, "bottom", "side")
        )
        for zone in ("bottom", "side", "deck"):
            members = self._members(f"{zone}_mid") or self._members(zone)
            for line in map(np.array, polylines(cut[zones == zone], 1e-3)):
                if len(line) > 1 and np.ptp(line, axis=0).max() > 0.01:
                    strip = Strip(members, line, floor_m=float(mesh.low[2]))
                    along_m = np.linspace(0, strip.girth_m[-1], 400)
                    points = np.transpose([np.interp(along_m, strip.girth_m, each) for each in line.T])
                    away_m = np.linalg.norm(points - marks[:, None], axis=2)
                    on_it = away_m.min(axis=1, initial=np.inf) < 0.03
                    yield replace(strip, stringers_m=along_m[away_m.argmin(axis=1)[on_it]].tolist())

    def _built_on(self) -> Iterator[Strip]:
        vessel, x_m, middle_m = self.vessel, self.built.midship.x_m, self.vessel.mesh.middle[1]
        cut = station(vessel.mesh, x_m).reshape(-1, 2) - [middle_m, 0]
        edge = cut[(cut[:, 0] + 3 * cut[:, 1]).argmax()]

        def breadth_m(z_m: float) -> tuple[float, float]:
            y_m = crossings(vessel.lines.cut(0, x_m), 2, z_m)[:, 1] - middle_m
            return (y_m.min() if vessel.spacing_m else 0, y_m.max()) if len(y_m) else (0, 0)

        if (bridge := vessel.layout.bridge_deck) and bridge.x_m[0] <= x_m <= bridge.x_m[1]:
            low_m, high_m = bridge.z_m
            inner_m = [max(breadth_m(z_m)[0], 0.01) for z_m in (low_m, min(high_m, edge[1]) - 0.01)]
            yield Strip(self._members("wet_deck"), np.array([(0, low_m), (inner_m[0], low_m)]))
            yield Strip(self._members("bridge_deck"), np.array([(inner_m[1], high_m), (0, high_m)]))
        for part in (each for each in vessel.layout.partitions if each.x_m[0] < x_m < each.x_m[1] and not each.of_tank):
            (y0, y1), (z0, z1) = np.subtract(part.y_m, middle_m), part.z_m
            if part.kind == "flat" and y1 > 0 and np.ptp(span := np.clip(breadth_m(z0), y0, y1)) > 0.05:
                line = np.array([(span[1], z0), (span[0], z0)])
                yield Strip(self._members("flat", y1, z0), line)
            elif part.kind == "longitudinal" and y0 > -0.01:
                yield Strip(
                    self._members("longitudinal_bulkhead", y0, z0), np.array([(y0, z0), (y0, z1)]), upright=True
                )
        for house in vessel.layout.deckhouses:
            if (
                len(own := section(solid_of(house), X, x_m).reshape(-1, 3))
                and (half_m := own[:, 1].max() - middle_m) > 0
            ):
                foot_m, top_m = max(house.z_m[0], edge[1]), own[:, 2].max()
                if house.enclosed and top_m > foot_m:
                    wall = np.array([(half_m, foot_m), (half_m, top_m)])
                    yield Strip(self._members("house_side", 0, (foot_m + top_m) / 2), wall, upright=True)
                roof = np.array([(half_m, top_m), (0, top_m)])
                yield Strip(self._members("house_top", 0, top_m), roof, floor_m=house.z_m[0])
        for bulwark in (each for each in vessel.deck.bulwarks if each.x_m[0] <= x_m <= each.x_m[1]):
            yield Strip(self._members("bulwark", 0, edge[1]), np.array([edge, (edge[0], edge[1] + bulwark.height_m)]))

    def _note(self, member: Member, point: Any) -> None:
        words, made = self.words, member.profile
        layers_mm = list(member.sandwich.model_dump().values()) if member.sandwich else [member.thickness_mm or 0]
        size = (
            words.name(made.label) if made else " + ".join(words.number(float(each), 1) for each in layers_mm) + " mm"
        )
        if made and not (member.role == "girders" and member.area.startswith("bulwark")):
            size += f" @ {1000 * member.spacing_m:.0f}"
        if all(member is not noted for noted, *_ in self.notes):
            self.notes.append((member, size, np.array(point)))

    def _web(self, view: View, strip: Strip, member: Member, side: int) -> None:
        """A frame or an upright stiffener, seen from its face."""
        from manifold3d import CrossSection, JoinType

        depth_m = (member.profile.height_mm if member.profile else 0) / 1000
        along_m = np.union1d(strip.girth_m[1:] - 1e-6, strip.girth_m[:-1] + 1e-6)
        inner = [point + depth_m * axes[1] for point, axes in map(strip.at, along_m)]
        band = CrossSection([np.vstack([strip.line, inner[::-1]])]).offset(1e-4, JoinType.Miter)
        for ring in band.to_polygons():
            view.shape("frames", np.maximum(ring, [0, -np.inf]) * [side, 1], FRAME_TINT)
        point, axes = strip.at(0.62 * strip.girth_m[-1])
        self._note(member, (point + 0.7 * depth_m * axes[1]) * [side, 1])

    def _strip(self, view: View, strip: Strip) -> None:
        members, whole_m, mirror = strip.members, strip.girth_m[-1], np.array([-1, 1])
        for side in ([1, 1], mirror):
            view.line("outline", strip.line * side)
        if "plating" in members:
            self._note(members["plating"], strip.at(0.4 * whole_m)[0] * mirror)
        if strip.upright and "stringers" in members:
            self._web(view, strip, members["stringers"], 1)
        elif "frames" in members:
            self._web(view, strip, members["frames"], 1)
        for role in ("stringers", "girders"):
            if not (member := members.get(role)) or not member.profile or strip.upright:
                continue
            places_m = strip.spaced_m(member.spacing_m)
            if role == "stringers" and strip.stringers_m is not None:
                places_m = strip.stringers_m
            elif member.area.startswith("bulwark") and role == "girders":
                places_m = [whole_m]
            for point, axes in map(strip.at, places_m):
                shape = point + _shape(member.profile) @ axes
                for side in (mirror, [1, 1]) if role == "stringers" else ([1, 1], mirror):
                    view.line("stiffeners", shape * side)
                    self._note(member, (point + member.profile.height_mm / 1500 * axes[1]) * side)
                if (
                    role == "girders"
                    and (pillar := members.get("pillars"))
                    and pillar.profile
                    and strip.floor_m is not None
                ):
                    half_m, top_m = pillar.profile.height_mm / 2000, shape[:, 1].min()
                    view.box("frames", (point[0] - half_m, point[0] + half_m), (strip.floor_m, top_m), FRAME_TINT)
                    self._note(pillar, (point[0] + half_m, (strip.floor_m + top_m) / 2))

    def _write_notes(self, view: View) -> None:
        """In a column to each side, in the order of their heights."""
        low, high = view.bounds
        for side in (-1, 1):
            own = sorted((each for each in self.notes if (each[2][0] >= 0) == (side > 0)), key=lambda each: each[2][1])
            heights_m, pitch_m = np.array([each[2][1] for each in own]), view.mm(ROW_MM)
            steps_m = pitch_m * np.arange(len(own))
            rising_m = np.maximum.accumulate(heights_m - steps_m) + steps_m
            falling_m = np.minimum.accumulate((heights_m - steps_m)[::-1])[::-1] + steps_m
            x_m = high[0] + view.mm(14) if side > 0 else low[0] - view.mm(14)
            for (member, size, point), z_m in zip(own, (rising_m + falling_m) / 2, strict=True):
                name = (
                    member
                    if isinstance(member, str)
                    else member.name or f"{member.area.replace('_', ' ')} {member.role}"
                )
                view.line("leaders", [point, (x_m - side * view.mm(4), z_m), (x_m - side * view.mm(1), z_m)])
                view.ring("leaders", point, view.mm(0.3))
                for text, up_mm in ((sentence(self.words.name(name)), 1.7), (size, -1.7)):
                    view.label(text, (x_m, z_m + view.mm(up_mm)), "left" if side > 0 else "right")

    def views(self, scale: float) -> list[View]:
        view, vessel, words, built = View(scale), self.vessel, self.words, self.built
        self.notes.clear()
        strips = [*self._shell(), *self._built_on()]
        for strip in sorted(strips, key=lambda each: -each.girth_m[-1]):
            self._strip(view, strip)
        keel_m, half_m, deck_m = vessel.mesh.low[2], view.bounds[1][0], vessel.deck_m(built.midship.x_m)
        for strake in (self._members(zone).get("plating") for zone in ("keel", "chine")):
            if strake:
                self._note(strake, (-vessel.spacing_m / 2 - 1e-3, keel_m))
        if cross := built.cross_structure:
            foot_m = vessel.layout.deck_height_m - cross.profile.height_mm / 1000
            view.box("stiffeners", (0, cross.length_m / 2), (foot_m, vessel.layout.deck_height_m))
            self.notes.append(
                (
                    "cross beams",
                    f"{len(cross.x_m)} × {words.name(cross.profile.label)}",
                    np.array([cross.length_m / 3, foot_m]),
                )
            )
        top_m, water_m = view.bounds[1][1], vessel.water_m(built.midship.x_m)
        view.line("centreline", [(0, keel_m - view.mm(3)), (0, top_m + view.mm(3))])
        view.line("waterline", [(-half_m - view.mm(2), water_m), (half_m + view.mm(2), water_m)])
        view.label(words("DWL"), (view.mm(6), water_m + view.mm(2)))
        view.label(words("between frames"), (-half_m / 2, top_m + view.mm(4)))
        view.place(words("at a frame"), [(half_m / 2, top_m + view.mm(up)) for up in (4, 8)])
        ends = [(-half_m, keel_m), (half_m, keel_m)]
        view.dimension(words("B"), words.number(float(2 * half_m), 3), ends, keel_m - view.mm(9))
        ends = [(-half_m, keel_m), (-half_m, deck_m)]
        view.dimension(words("D"), words.number(deck_m - keel_m, 3), ends, -half_m - view.mm(5), upright=True)
        self._write_notes(view)
        material = words.name(built.members[0].material)
        view.title(f"x = {words.number(built.midship.x_m, 2)} m; {material}; {words('sizes and spacings in mm')}")
        return [view]


def midship_section(titles: Titles, vessel: Vessel, built: ScantlingsResult) -> Drawing:
    title = titles.words("Midship section")
    return Drawing(title, on_sheets(title, titles, Section(vessel, built, titles.words).views, vessel.mesh.extents[1]))
