"""The repairs, in their order."""

from dataclasses import replace

import numpy as np
from manifold3d import Manifold

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.models.hull_file import HullFileOptions
from carena.models.hull_parts import FoundAppendage, HullParts
from carena.models.layout import Bulwark, Deckhouse, Fixture
from carena.repair import decks, parts, stitching, wells
from carena.repair.check import check_reading
from carena.repair.log import Log
from carena.repair.pieces import is_closed, outward, pieces_of, refuse_holes
from carena.repair.roles import roles_of
from carena.repair.solids import cut_away, mesh_of, side_by_side, solid_of, space_above, union, united
from carena.repair.survey import Survey, survey_of
from carena.repair.topology import area_m2, clean_faces, edges_of, indexed

CRACK = (1e-3, 0.02)  # the widest that is closed: of the length, and of the least extent
LARGEST_M = (1000, 9000)  # a hull longer or further from the origin has wrong units, and its parts cannot be modelled
MOST_PARTS = 40  # of each kind; the largest are listed


def _join_parts(triangles: Floats, half: bool | None, log: Log) -> tuple[Mesh, float]:
    """The whole ship with its seams closed, and the width of a crack in it."""
    mesh = clean_faces(indexed(triangles))
    log.note("dropped_faces", len(triangles) - len(mesh.faces))
    if len(mesh.faces) < 2:
        raise InputError("The file holds no surface that encloses a hull.")
    crack_m = min(CRACK[0] * mesh.extents.max(), CRACK[1] * mesh.extents.min())
    if free := (edges_of(mesh).sharing == 1).sum():
        mesh = stitching.stitch_seams(mesh, crack_m)
        log.note("welded", free - (edges_of(mesh).sharing == 1).sum())
    if half is False:
        return mesh, crack_m
    if sided := stitching.with_flat_keel(mesh, crack_m):
        log.note("closed_keel")
    if (y_m := 0.0 if sided else stitching.centreplane_m(mesh, crack_m, bool(half))) is not None:
        mesh = stitching.mirrored(sided or mesh, y_m, crack_m)
        log.note("mirrored")
    return mesh, crack_m


class _Reading:
    """The hull as it stands, and what has been taken off it."""

    def __init__(self, given: Mesh, crack_m: float, options: HullFileOptions, log: Log) -> None:
        self.options, self.log = options, log
        self.above: list[Manifold] = []
        self.bulwarks: list[Bulwark] = []
        self.appendages: list[FoundAppendage] = []
        self.rims: list[Floats] = []
        closed = is_closed(given)
        pieces = list(pieces_of(given, crack_m, log))
        self.roles = roles = roles_of(pieces)
        for piece in roles["hull"]:
            if piece.surface.low[2] < roles["hull"][0].surface.middle[2] - 0.3 * roles["hull"][0].surface.extents[2]:
                refuse_holes(piece)
        self.caps = [cap for piece in roles["hull"] for cap in piece.caps]
        for code in dict.fromkeys(code for cap in self.caps for code in cap.codes):
            found = [cap for cap in self.caps if code in cap.codes]
            log.note(code, len(found), found[0].centre)
            if code == "closed_port":
                log.doubt("side_opening", "x = {:.2f}, y = {:.2f}, z = {:.2f} m".format(*found[0].centre))
        log.note("dropped_inner", sum(len(piece.surface.faces) for piece in roles["inner"]))
        log.note("dropped_fittings", len(roles["fitting"]))
        bodies = roles["hull"] + roles["house"] * (options.superstructure == "hull" or options.deck_m is not None)
        bodies += [piece for piece in roles["bulwark"] if piece.solid and options.open_boat]
        self.loose = [piece for piece in roles["house"] + roles["bulwark"] if piece not in bodies]
        self.unite([piece.solid for piece in bodies if piece.solid])
        if closed and 1 < len(bodies) == len(pieces) and not any(each.code == "united" for each in log.repairs):
            self.take(outward(given, log))  # in the file's order, on which its id depends

    def take(self, mesh: Mesh) -> None:
        self.hull, self.survey = mesh, survey_of(mesh)

    def unite(self, bodies: list[Mesh]) -> None:
        if whole := united(bodies):
            self.log.note("united", len(bodies))
        self.take(whole or side_by_side(bodies))

    def cut(self, spaces: list[Manifold]) -> Manifold:
        hull, taken = cut_away(self.hull, spaces)
        self.take(hull)
        return taken

    def cut_along(self, x_m: Floats, z_m: Floats) -> Manifold:
        """Takes off all that is above a line in the profile."""
        low, high = self.hull.low - self.hull.extents, self.hull.high + self.hull.extents
        x_m, z_m = np.r_[low[0], x_m, high[0]], np.r_[z_m[0], z_m, z_m[-1]]
        floor = np.column_stack([x_m, np.full_like(x_m, low[1]), z_m, np.full_like(x_m, high[1]), z_m])
        return self.cut([space_above(floor, high[2])])

    def end_at(self, deck_m: float) -> None:
        if deck_m >= self.hull.high[2]:
            return
        rims_m = decks.deck_of(self.survey).rim_m.min(axis=0)
        for body in self.cut_along(self.hull.middle[:1], np.array([deck_m])).decompose():
            surface = mesh_of(body)
            height_m = float(np.nanmedian(rims_m) - deck_m)
            if surface.extents[0] > 0.9 * self.survey.length_m and 1e-3 < height_m < decks.CABIN_M:
                self.bulwarks.append(Bulwark(x_m=(self.hull.low[0], self.hull.high[0]), height_m=round(height_m, 4)))
                body = body.trim_by_plane((0, 0, 1), min(float(np.nanmax(rims_m)), deck_m + decks.CABIN_M) + 1e-6)
            self.above.append(body)

    def find_open_deck(self) -> None:
        """A shell with no deck is an open boat if things stand in it, unless one of them is its weather deck."""
        hull, open_boat = self.survey, self.options.open_boat
        rims = [wells.gunwale(cap, hull) for cap in self.caps if "closed_deck" in cap.codes]
        if not rims or self.options.deck_m is not None:
            self.rims += rims if open_boat else []
            return
        if inner := [piece.surface for piece in self.roles["inner"] + self.roles["fitting"] if piece.roofed]:
            floor = survey_of(side_by_side(inner), self.hull)
            under = floor.covered & hull.covered
            z_m = floor.sheer_m
            height_m = float(np.median(hull.sheer_m - z_m))
            level = abs(z_m - floor.bridged(floor.top_m.max(axis=1))).mean() < 0.1 * hull.depth_m
            if level and under.sum() > 0.8 * hull.covered.sum():
                if height_m < 0.02 * hull.depth_m:
                    return
                if decks.is_bulwark(height_m, float(np.median(hull.sheer_m)), hull, open_boat, self.log):
                    before = self.hull
                    self.cut_along(hull.x_m, z_m)
                    self.bulwarks += parts.bulwark_of(before, self.hull)
                    return
            if (
                under.sum() > 0.3 * hull.covered.sum()
                and np.median(floor.top_m[under]) > hull.low[2] + 0.5 * hull.depth_m
            ):
                self.log.doubt("lower_deck")
        furnished = sum(area_m2(piece.surface) for piece in self.roles["inner"]) > 0.005 * area_m2(self.hull)
        if open_boat or (open_boat is None and furnished):
            self.rims += rims

    def find_deck(self) -> None:
        deck = self.cut_houses(decks.deck_of(self.survey))
        if found := list(decks.bulwark_spaces(deck, self.options.open_boat, self.log)):
            self.bulwarks += [bulwark for bulwark, _ in found]
            self.cut([space for _, spaces in found for space in spaces])
            self.cut_houses(decks.deck_of(self.survey))  # those that the bulwarks hid

    def cut_houses(self, deck: decks.Deck) -> decks.Deck:
        if self.options.superstructure == "hull" or not (spaces := list(decks.house_spaces(deck, self.log))):
            return deck
        self.above.append(self.cut(spaces))
        return decks.deck_of(self.survey)

    def fill_wells(self) -> None:
        for fill in (wells.fill_wells, wells.outer_plating):
            hull, rims = fill(self.hull, self.survey)
            if hull is not self.hull:
                self.take(hull)
                self.rims += rims

    def sort_loose_pieces(self) -> None:
        for piece in self.loose:
            if piece in self.roles["bulwark"]:
                self.bulwarks += parts.bulwark_of(piece.surface, self.hull)
            elif piece.solid:
                self.above.append(_above_deck(piece.solid, self.survey))
        keels = []
        for piece in sorted(self.roles["appendage"], key=lambda piece: -piece.volume_m3)[:MOST_PARTS]:
            if appendage := parts.appendage_of(piece, self.hull, self.survey):
                self.appendages.append(appendage)
                keels += [piece.solid] if appendage.in_hull and piece.solid else []
        if keels:
            self.hull = mesh_of(union([solid_of(each) for each in (self.hull, *keels)]))

    def parts(self) -> HullParts:
        standing = list(parts.houses_and_gear(union(self.above), self.survey)) if self.above else []
        standing.sort(key=lambda each: -each.length_m * (each.z_m[1] - each.z_m[0]))
        if self.options.superstructure == "ignore":
            self.log.note("dropped_superstructure", len(standing))
            standing = []
        self.log.note("closed_well", len(self.rims))
        return HullParts(
            superstructure=[each for each in standing if isinstance(each, Deckhouse)][:MOST_PARTS],
            gear=[each for each in standing if isinstance(each, Fixture)][:MOST_PARTS],
            bulwarks=parts.merged(self.bulwarks),
            appendages=self.appendages,
            flooding_edge=wells.flooding_edge(self.rims),
        )


def _above_deck(body: Mesh, hull: Survey) -> Manifold:
    """Without the foot that it has inside the hull."""
    i, j = hull.cell(np.array([body.low, body.high]))
    deck_m = hull.top_m[i[0] : i[1] + 1, j[0] : j[1] + 1]
    deck_m = deck_m[np.isfinite(deck_m)]
    floor_m = float(np.quantile(deck_m, 0.05)) if len(deck_m) else body.low[2]
    return solid_of(body).trim_by_plane((0, 0, 1), floor_m)


def repair_mesh(triangles: Floats, options: HullFileOptions) -> tuple[Mesh, Log]:
    log = Log()
    given, crack_m = _join_parts(triangles, options.half, log)
    reading = _Reading(given, crack_m, options, log)
    modelled = given.extents.max() < LARGEST_M[0] and max(-given.low.min(), given.high.max()) < LARGEST_M[1]
    if options.deck_m is not None:
        reading.end_at(options.deck_m)
    if modelled:
        reading.find_open_deck()
        if options.deck_m is None:
            reading.find_deck()
    reading.fill_wells()
    if modelled:
        reading.sort_loose_pieces()
    edges_of.cache_clear()
    check_reading(given, reading.hull, log)
    return replace(reading.hull, parts=reading.parts()) if modelled else reading.hull, log
