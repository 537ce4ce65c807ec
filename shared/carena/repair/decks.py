"""Finds the weather deck of a closed body, and the houses and bulwarks that are of one piece with it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from carena.arrays import Floats
from carena.models.layout import Bulwark
from carena.repair.log import Log
from carena.repair.solids import space_above
from carena.repair.survey import Survey, runs

FLAT = 0.45  # the steepest slope of a deck
SIDE_DECK = 0.02  # the narrowest, of the beam; less is a rubbing strake
CAP_RAIL = 0.05  # the widest top of a bulwark, of the beam
FLUSH = 0.04  # of the beam: a superstructure is set in no further (Load Line Convention, regulation 3(10))
END = 0.03  # of the length
CABIN_M = 1.5  # a full-width block lower than this is a raised deck
TALL = 1.0  # of the depth: a full-width block at the stern that is higher is a cabin
BRIDGE_M = 1.2  # the most that a bridge deck stands above its hulls
BULWARK = 0.48  # of the height from the keel; higher sides are those of an open boat
BULWARK_M = 2.0


def least_house_m(hull: Survey) -> float:
    """What is lower is a coaming or a hatch."""
    return min(0.2 * hull.depth_m, 1.0)


class _Shelf(NamedTuple):
    """The deck beside one side at one station. Breadths are measured inward from the extreme beam."""

    side_m: float = np.nan
    rim_m: float = np.nan  # the highest point outboard of it
    outer_m: float = np.nan
    outer_z_m: float = np.nan
    inner_m: float = np.nan
    inner_z_m: float = np.nan


def _shelf(top_m: Floats, tunnel_m: float, hull: Survey) -> _Shelf:
    """`top_m` runs from one side to the other, and `tunnel_m` is the underside's height on the centreplane."""
    count, step_m = len(top_m), hull.beam_m / len(top_m)
    highest = int(top_m[: count // 2 + 1].argmax())
    if not np.isfinite(top_m[highest]):
        return _Shelf()
    start, stop = next(run for run in runs(np.isfinite(top_m)) if run[0] <= highest < run[1])
    top_m = top_m[start:stop]
    wide = [(a, b) for a, b in runs(abs(np.diff(top_m)) < FLAT * step_m) if b - a + 1 >= SIDE_DECK * count]
    if not wide:
        return _Shelf(start * step_m, top_m.max())
    a, b = wide[0]
    for c, d in wide[1:]:
        rise_m = top_m[c] - top_m[b]
        cap_rail = b < CAP_RAIL * count and rise_m < -0.05 * hull.depth_m
        bridge = b == wide[0][1] and 0 < rise_m < BRIDGE_M and top_m[b] - 0.25 * hull.depth_m < tunnel_m < np.inf
        if not (cap_rail or bridge):
            break
        a, b = c, d
    return _Shelf(
        start * step_m, top_m[: a + 1].max(), (start + a + 0.5) * step_m, top_m[a], (start + b + 0.5) * step_m, top_m[b]
    )


@dataclass(frozen=True)
class Deck:
    hull: Survey
    side_m: Floats  # the fields of _Shelf, each (2, stations): starboard, then port
    rim_m: Floats
    outer_m: Floats
    outer_z_m: Floats
    inner_m: Floats
    inner_z_m: Floats

    def space(
        self, start: int, stop: int, in_m: Floats, z_m: Floats, longer: tuple[bool, bool], crown_m: float = 0
    ) -> Manifold:
        """Above a floor between two lines. At an end that is `longer` it reaches the next station."""
        hull, step_m = self.hull, self.hull.length_m / len(self.hull.x_m)
        floor = np.column_stack([hull.x_m, hull.low[1] + in_m[0], z_m[0], hull.high[1] - in_m[1], z_m[1]])[start:stop]
        aft, fore = (np.array([(1.0 if each else 0.01) * step_m, 0, 0, 0, 0]) for each in longer)
        return space_above(np.vstack([floor[0] - aft, floor, floor[-1] + fore]), hull.high[2] + hull.depth_m, crown_m)


def deck_of(hull: Survey) -> Deck:
    tunnel_m = hull.bottom_m[:, hull.bottom_m.shape[1] // 2]
    shelves = [
        [_shelf(row, under_m, hull) for row, under_m in zip(top_m, tunnel_m, strict=True)]
        for top_m in (hull.top_m, hull.top_m[:, ::-1])
    ]
    return Deck(hull, *np.array(shelves).transpose(2, 0, 1))


def _steps(level_m: Floats, hull: Survey) -> list[tuple[int, int, float]]:
    """The stations before and after each break in a line along the hull, and how much it rises there."""
    rises_m, steep_m = np.diff(level_m), FLAT * hull.length_m / len(level_m)
    found = [(a, b, level_m[b] - level_m[a]) for sign in (1, -1) for a, b in runs(sign * rises_m > steep_m)]
    return sorted(step for step in found if abs(step[2]) > least_house_m(hull))


def _full_width(deck: Deck, housed: np.ndarray, log: Log) -> np.ndarray:
    """The stations of a cabin with no side decks: the sheer steps up, and down again before the bow."""
    hull, flush, count = deck.hull, np.zeros(len(housed), dtype=bool), len(housed)
    sheer_m = hull.bridged(deck.rim_m.min(axis=0))
    steps = [step for step in _steps(sheer_m, hull) if step[0] > END * count and step[1] < (1 - END) * count]
    for aft, _, rise_m in steps:
        if rise_m < 0 or flush[aft + 1]:
            continue
        fore = next(
            (b for a, b, fall_m in steps if a > aft and fall_m < 0 and sheer_m[b] < sheer_m[aft] + rise_m / 2), 0
        )
        tall = fore and sheer_m[aft:fore].max() - max(sheer_m[aft], sheer_m[fore]) > CABIN_M
        if fore and fore - aft < 0.8 * count and (tall or housed[aft] or housed[fore]):
            flush[aft + 1 : fore] = True
    if steps and -steps[0][2] > max(CABIN_M, TALL * hull.depth_m) and steps[0][1] < 0.85 * count:
        flush[: steps[0][1]] = True  # too tall for a poop
    for aft, fore, rise_m in steps:
        if abs(rise_m) > max(CABIN_M, 0.6 * hull.depth_m) and not flush[aft : fore + 1].any():
            log.doubt("raised_deck", f"x = {hull.x_m[aft]:.2f} m")
    return flush


def house_spaces(deck: Deck, log: Log) -> Iterator[Manifold]:
    """The space that each house or mast stands in."""
    hull, least_m, count = deck.hull, least_house_m(deck.hull), len(deck.hull.x_m)
    roof_m, level_m = hull.top_m.max(axis=1), deck.inner_z_m.min(axis=0)
    housed = roof_m > np.maximum(deck.rim_m.min(axis=0), level_m) + 0.25 * least_m
    flush = _full_width(deck, housed, log)
    # A wall may stand on one side of the hull, with the deck on the other.
    on_side = flush | (deck.inner_z_m > level_m + least_m)
    floor_m = np.where(on_side, hull.bridged(np.where(flush, np.nan, level_m)), deck.inner_z_m)
    in_m = np.where(on_side, -0.01 * hull.beam_m, deck.inner_m - hull.beam_m / len(hull.y_m))
    clear_m = np.maximum(floor_m.max(axis=0), hull.bridged(np.where(flush, np.nan, deck.rim_m.min(axis=0))))
    for start, stop in runs((housed | flush) & (in_m.sum(axis=0) < hull.beam_m)):
        height_m = (roof_m - clear_m)[start:stop].max()
        aft, fore = (
            not 0 <= beyond < count or roof_m[beyond] < clear_m[last] + 0.5 * height_m
            for beyond, last in ((start - 1, start), (stop, stop - 1))
        )
        bow, stern = stop > (1 - END) * count, start < END * count
        set_in = np.median((in_m - deck.side_m)[:, start:stop]) > FLUSH * hull.beam_m
        all_round = set_in and start > 0 and stop < count and height_m > CABIN_M
        forecastle = bow and not all_round and (stern or not set_in)
        if height_m > least_m and ((aft and start > 0) or (fore and stop < count)) and not forecastle:
            # Each station takes in its neighbours' breadth, so that no sliver of a wall is left between them.
            wide_m = np.pad(in_m[:, start:stop], [(0, 0), (start + 1, count - stop + 1)], mode="edge")
            wide_m = np.minimum.reduce([wide_m[:, :-2], wide_m[:, 1:-1], wide_m[:, 2:]])
            open_deck = [(i, wide_m[:, i]) for i in (start - 3, stop + 2) if 0 <= i < count]
            crown_m = max((_crown_m(hull, i, sides_m) for i, sides_m in open_deck), default=0)
            yield deck.space(start, stop, wide_m, floor_m, (aft, fore), crown_m)
        elif forecastle and height_m > CABIN_M:
            log.doubt("raised_deck", f"x = {hull.x_m[start]:.2f} m")


def _crown_m(hull: Survey, station: int, in_m: Floats) -> float:
    """The camber between two lines at a station of open deck, which carries on under a house."""
    y_m = np.linspace(hull.low[1] + in_m[0], hull.high[1] - in_m[1], 3)
    one_m, middle_m, other_m = np.interp(y_m, hull.y_m, np.nan_to_num(hull.top_m[station], neginf=-1e9))
    crown_m = float(middle_m - (one_m + other_m) / 2)
    return crown_m if 1e-4 < crown_m / (y_m[2] - y_m[0]) < 0.05 else 0


def is_bulwark(height_m: float, rim_m: float, hull: Survey, open_boat: bool | None, log: Log) -> bool:
    """Whether sides that stand so high above a floor are bulwarks. If not, the floor is an open boat's sole."""
    share = height_m / (rim_m - hull.low[2])
    if open_boat is None and 0.42 < share < BULWARK:
        log.doubt("high_bulwark")
    return (share < BULWARK and height_m < BULWARK_M) if open_boat is None else not open_boat


def bulwark_spaces(deck: Deck, open_boat: bool | None, log: Log) -> Iterator[tuple[Bulwark, list[Manifold]]]:
    hull, count = deck.hull, len(deck.hull.x_m)
    rim_m, least_m = deck.rim_m.min(axis=0), min(0.08 * hull.depth_m, 0.4)
    between = (hull.y_m > hull.low[1] + deck.outer_m[0, :, None]) & (hull.y_m < hull.high[1] - deck.outer_m[1, :, None])
    floor_m = np.where(between & hull.covered, hull.top_m, np.inf).min(axis=1)
    walled = (deck.rim_m - deck.outer_z_m).min(axis=0) > least_m
    z_m = np.array([hull.bridged(np.where(walled, side, np.nan)) for side in deck.outer_z_m])
    in_m = np.array([hull.bridged(np.where(walled, side, np.nan)) for side in deck.outer_m]) + 0.005 * hull.beam_m
    outside_m = np.full(count, -0.01 * hull.beam_m)
    for start, stop in runs(walled | np.isnan(deck.outer_z_m).any(axis=0)):
        if len(seen := start + np.flatnonzero(walled[start:stop])) < max(0.05 * count, 0.5 * (stop - start)):
            continue
        thick_m = np.median((deck.outer_m - deck.side_m)[:, seen])
        deep_m, top_m = float(np.quantile((rim_m - floor_m)[seen], 0.35)), float(np.median(rim_m[seen]))
        if thick_m > 2 * CAP_RAIL * hull.beam_m or not is_bulwark(deep_m, top_m, hull, open_boat, log):
            continue
        first, last = int(seen[0]), int(seen[-1]) + 1
        spaces = [
            deck.space(first, last, np.array([outside_m, hull.beam_m - in_m[0]]), z_m[[0, 0]], (False, False)),
            deck.space(first, last, np.array([hull.beam_m - in_m[1], outside_m]), z_m[[1, 1]], (False, False)),
        ]
        # Round the bow and across the stern, the bulwark fills the whole breadth.
        for a, b in ((0, first + 1), (last - 1, count)):
            if b - a < 0.08 * count and np.nanmax(rim_m[a:b]) < rim_m[first if a == 0 else a] + 2 * least_m:
                spaces.append(deck.space(a, b, np.array([outside_m, outside_m]), z_m, (True, True)))
                first, last = min(first, a), max(last, b)
        half_m = hull.length_m / count / 2
        x_m = (round(hull.x_m[first] - half_m, 4), round(hull.x_m[last - 1] + half_m, 4))
        yield Bulwark(x_m=x_m, height_m=round(float(np.median((rim_m - z_m.min(axis=0))[seen])), 4)), spaces
