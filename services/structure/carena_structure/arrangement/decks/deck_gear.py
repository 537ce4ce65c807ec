"""Winches, funnels, masts, ramps, liferafts and bulwarks, each in the first clear place that suits it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from carena.models.layout import Bulwark, Deckhouse, Fixture
from carena.models.structure.arrangement import ArrangementRequest
from carena_structure.arrangement.decks.deck_cargo import RAMP_M, WALKWAY_M
from carena_structure.arrangement.decks.floors import (
    SLACK_M,
    Floor,
    Patch,
    Rectangle,
    Span,
    approach,
    around,
    deck_edge,
    extent,
    gaps,
    grown,
    level_stretch,
    meets,
    middle,
    overlaps,
    roof_of,
    stands_at,
    tidy,
)
from carena_structure.arrangement.safety_outfit import liferafts
from carena_structure.hull_strips import Strips

NARROW_M = 5
WORKING = ("tug", "fishing", "workboat", "patrol")
WITH_BULWARKS = ("tug", "fishing", "workboat", "cargo", "car_ferry")


@dataclass
class Site:
    lines: Strips
    r: ArrangementRequest
    houses: Sequence[Deckhouse]
    spaces: Sequence[Patch]
    fixtures: list[Fixture]

    def is_clear(self, fixture: Fixture) -> bool:
        kept = [approach(each) if each.kind == "door" else each for each in self.spaces if each.kind != "working_deck"]
        taken: list[tuple[Rectangle, Span]] = [
            *((each, each.z_m) for each in (*self.houses, *self.fixtures)),
            *((each, (each.floor_m, each.floor_m + (4 if each.kind == "stairs" else 1.9))) for each in kept),
        ]
        helms = (each for each in self.spaces if each.kind == "wheelhouse" and fixture.kind == "liferaft")
        for helm in helms:  # its view ahead
            view = helm._replace(x_m=(helm.x_m[1], self.lines.at(1)), y_m=around(middle(helm.y_m), 1.1))
            taken.append((view, (helm.floor_m + 0.8, helm.floor_m + 10)))
        low = self.r.highest_m is None or fixture.z_m[1] <= self.r.highest_m + SLACK_M
        return low and not any(meets(fixture.z_m, z_m) and overlaps(fixture, each) for each, z_m in taken)

    def put(self, options: Iterable[list[Fixture]]) -> bool:
        """The first group that is clear."""
        self.fixtures += (found := next((group for group in options if all(map(self.is_clear, group))), []))
        return bool(found)


def _fixture(kind: Any, x_m: Span, y_m: Span, floor_m: float, height_m: float, **fields: Any) -> Fixture:
    z_m = tidy((floor_m, floor_m + height_m))
    return Fixture(name=kind.replace("_", " "), kind=kind, x_m=tidy(x_m), y_m=tidy(y_m), z_m=z_m, **fields)


def working_deck(
    lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], taken: Sequence[Patch]
) -> list[Patch]:
    """The clear deck aft."""
    deck = deck_edge(lines).between((lines.at(0.04), lines.at(0.6)))
    spans = [each.x_m for each in taken] + [house.x_m for house in houses if stands_at(house, deck.z_m)]
    clear = gaps(deck.x_m, [grown(span, 0.1) for span in spans])
    if r.vessel_type not in WORKING or not clear or extent(x_m := max(clear, key=extent)) < 1.5:
        return []
    y_m = grown(deck.across(x_m), -0.25)
    return [Patch("working_deck", x_m, y_m, lines.floor_m(*x_m)).tidied()] if extent(y_m) > 1 else []


def _towing_gear(site: Site) -> None:
    lines, y_m = site.lines, float(site.lines.mesh.middle[1])
    size_m = round(float(np.clip(0.085 * lines.length_m, 0.7, 2.6)), 3)
    for deck in (each for each in site.spaces if each.kind == "working_deck"):
        x_m = (deck.x_m[1] - WALKWAY_M - size_m, deck.x_m[1] - WALKWAY_M)
        hook_m = (x_m[0] - 0.3 - size_m / 2, x_m[0] - 0.3)
        if x_m[0] > deck.x_m[0]:
            site.put([[_fixture("winch", x_m, around(y_m, size_m), deck.floor_m, 0.65 * size_m)]])
        if site.r.vessel_type == "tug" and hook_m[0] > deck.x_m[0]:
            site.put([[_fixture("tow_hook", hook_m, around(y_m, size_m / 2), deck.floor_m, 0.5 * size_m)]])


def _funnels(site: Site) -> None:
    """A pair, so that the helm sees aft between them."""
    for roof in (roof_of(house) for house in site.houses if house.use == "crew"):
        x_m = (roof.x_m[0] + 0.1, roof.x_m[0] + 0.1 + round(0.04 * site.lines.length_m, 3))
        (starboard_m, port_m), width_m = grown(roof.across(x_m), -0.1), 0.6 * extent(x_m)
        sides = ((starboard_m, starboard_m + width_m), (port_m - width_m, port_m))
        if not meets(*sides):
            site.put([[_fixture("funnel", x_m, y_m, roof.z_m, 1.8) for y_m in sides]])


def _mast(site: Site) -> None:
    """Under an air-draft limit it folds, unless its top is stated."""
    r, house = site.r, max(site.houses, key=lambda house: (house.use == "wheelhouse", house.z_m[1]))
    roof, usual_m = roof_of(house), round(float(np.clip(0.09 * site.lines.length_m, 0.8, 3)), 3)
    height_m = usual_m * (r.highest_m is None) if r.mast_top_m is None else r.mast_top_m - roof.z_m
    x_m = around(max(middle(roof.x_m), roof.x_m[1] - 2), 0.12)
    if height_m > 0.1:
        site.put([[_fixture("mast", x_m, around(middle(roof.y_m), 0.12), roof.z_m, height_m)]])


def place_ramp(site: Site) -> None:
    """At the bow, unless a house stands in the way."""
    lines, lanes = site.lines, [each for each in site.spaces if each.kind == "vehicles"]
    if lanes:
        x_m = (lines.at(1) - RAMP_M, lines.at(1))
        y_m = around(float(lines.mesh.middle[1]), min(1.4 * extent(lanes[0].y_m), float(lines.mesh.extents[1])))
        if not any(house.x_m[0] > lanes[0].x_m[0] for house in site.houses):
            site.put([[_fixture("ramp", x_m, y_m, float(lines.deck_z_m[lines.strip(x_m[0]) :].max()), 0.25)]])


def _raft_places(site: Site, persons: int, pair: bool) -> Iterator[list[Fixture]]:
    """Along the edges of the lowest roof, then of the deck. A narrow monohull keeps them low if it can."""
    lines, thick_m = site.lines, round(0.5 * (persons / 10) ** 0.25, 2)
    floors: list[Floor] = sorted((roof_of(house) for house in site.houses if house.enclosed), key=lambda e: e.z_m)
    deck, narrow = deck_edge(lines).between(level_stretch(lines)), lines.hulls == 1 and lines.mesh.extents[1] < NARROW_M
    sizes_m = ((1.8 * thick_m, thick_m), (thick_m, 1.8 * thick_m))  # fore and aft, or else athwartships
    for (long_m, wide_m), floor in product(sizes_m, [deck, *floors] if narrow else [*floors, deck]):
        starts_m = np.arange(floor.x_m[0] + 0.05, floor.x_m[1] - long_m, max(0.3, lines.length_m / 100)).tolist()
        for aft_m in sorted(starts_m, key=lambda x_m: round(abs(x_m - lines.at(0.35)), 4)):
            starboard_m, port_m = grown(floor.across(x_m := (aft_m, aft_m + long_m)), -0.05)
            sides = [(starboard_m, starboard_m + wide_m), (port_m - wide_m, port_m)]
            if port_m - starboard_m >= (1 + pair) * wide_m:
                for spans in [sides] if pair else [[around((starboard_m + port_m) / 2, wide_m)], sides[1:]]:
                    yield [_fixture("liferaft", x_m, y_m, floor.z_m, thick_m, persons=persons) for y_m in spans]


def place_gear(site: Site) -> list[Fixture]:
    """Stated houses get no gear but liferafts and a ramp: whoever drew them may have weighed the rest."""
    place_ramp(site)
    if site.r.deckhouses is None and site.r.vessel_type in ("tug", "fishing"):
        _towing_gear(site)
        _funnels(site)
    if site.houses and (site.r.deckhouses is None or site.r.mast_top_m is not None):
        _mast(site)
    rafts = liferafts(site.r.service_area, site.r.passengers + site.r.crew)
    for index in range(0, len(rafts), 2):
        if not site.put(_raft_places(site, rafts[index], pair=len(rafts) > 1)):
            break
    return site.fixtures


def usual_bulwarks(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Bulwark]:
    """All round a working deck, and round the bow of a sea-going monohull ferry."""
    height_m = round(float(np.interp(lines.length_m, (8, 24), (0.4, 1.0))), 3)
    if r.deckhouses is not None:
        return []
    if r.vessel_type in WITH_BULWARKS and lines.hulls == 1:
        return [
            Bulwark(
                x_m=tidy((lines.aft_m, lines.at(1) - RAMP_M * (r.vessel_type == "car_ferry" and lines.length_m > 5))),
                height_m=height_m,
            )
        ]
    fore_m = max(house.x_m[1] for house in houses)
    at_sea = r.service_area in ("coastal", "open_sea") and lines.hulls == 1 and fore_m < lines.at(0.98)
    if at_sea and r.passengers and any(house.use == "wheelhouse" for house in houses):
        return [Bulwark(x_m=tidy((fore_m, lines.at(1))), height_m=height_m)]
    return []
