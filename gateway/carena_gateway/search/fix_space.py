"""The designs that a fix may choose from. A trial's score is its distance from the design that was given."""

import math
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from typing import Any, NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.models.design import Design, Fix
from carena.models.outcome import DesignOutcome
from carena.models.stability.hydrostatics import SurfaceRequest
from carena.operations import stability
from carena.operations.operation import Call
from carena.validation import parse
from carena_gateway.changes import changed
from carena_gateway.search.resizing import Document, Sizes, has_own_sizes, one_hull, resize_design
from carena_gateway.search.trials import Choices, Coordinates, Trial, costs_of, if_whole, margins_of, outcome_or_cause

SMALLEST, LARGEST, DEEPEST = 0.6, 1.8, 3  # times the given size
STEP_M = 0.01
OPENINGS_M = 2  # a rise of the openings counts as a share of this


@dataclass(frozen=True)
class Knob:
    """A size that may change."""

    path: str
    size_m: float

    def at(self, x: float) -> float:
        return round(self.size_m + STEP_M * round(self.size_m * math.expm1(x) / STEP_M), 4) if x else self.size_m


class Way(NamedTuple):
    """How far each size goes in a change of several together, as a share."""

    length: float = 0
    beam: float = 0
    depth: float = 0
    centreline_spacing: float = 0
    openings: float = 0


async def sizes_of(design: Design, call: Call) -> Sizes:
    hull = design.hull.model_dump(mode="json")
    one, spacing_m = one_hull(hull), hull.get("centreline_spacing_m", 0)
    if has_own_sizes(one):
        return Sizes(one["length_m"], one["beam_m"], one["depth_m"], spacing_m)
    corners = (await call(stability.SURFACE, SurfaceRequest(hull=one, max_triangles=200_000))).vertices
    length_m, beam_m, depth_m = np.ptp(corners, axis=0).round(3).tolist()
    return Sizes(length_m, beam_m, depth_m, spacing_m)


class FixSpace:
    from_origin = True

    def __init__(self, fix: Fix, sizes: Sizes, run: DesignOutcome | None, call: Call) -> None:
        self.given, self._sizes, self._call = fix.design.model_dump(mode="json"), sizes, call
        self._run = run
        self._deck_m = run.mass.layout.deck_height_m if run else sizes.depth_m
        self._hull = list(self._hull_knobs()) if "hull" in fix.allow else []
        self.knobs = [*self._hull, *(self._layout_knobs() if "layout" in fix.allow else ())]
        self.low, self.high = (np.full(len(self.knobs), math.log(each)) for each in (SMALLEST, LARGEST))

    def _hull_knobs(self) -> Iterator[Knob]:
        one = "hull.demihull" if self._sizes.spacing_m else "hull"
        paths = (f"{one}.length_m", f"{one}.beam_m", f"{one}.depth_m", "hull.centreline_spacing_m")
        return (Knob(path, size_m) for path, size_m in zip(paths, astuple(self._sizes), strict=True) if size_m)

    def _layout_knobs(self) -> Iterator[Knob]:
        """The height of the openings, and the length and height of the largest house if nothing is drawn round it."""
        layout = self.given["arrangement"]
        if layout["openings"]:
            yield Knob("arrangement.openings", OPENINGS_M)
        if (houses := layout["deckhouses"]) and not (layout["spaces"] or layout["decks"]):
            index, house = max(enumerate(houses), key=lambda each: np.ptp(each[1]["x_m"]) * np.ptp(each[1]["y_m"]))
            free = {
                "x_m": not house["outline_m"],
                "z_m": all(each["z_m"][0] < house["z_m"][1] - 0.3 for each in houses),
            }
            for axis in (axis for axis, is_free in free.items() if is_free):
                yield Knob(f"arrangement.deckhouses.{index}.{axis}", round(float(np.ptp(house[axis])), 4))

    def free_the_depth(self, x: Coordinates) -> None:
        """Once it has grown as far as the other sizes may. A hull that is far longer or wider is another vessel."""
        is_held = np.greater_equal(x, self.snap(self.high)) & (self.along(Way(depth=1)) > 0)
        self.high = np.where(is_held, math.log(DEEPEST), self.high)

    def along(self, way: Way) -> Floats:
        """A step of one along it, for the sizes that may change."""
        shares = way._asdict()
        return np.array([shares.get(knob.path.rpartition(".")[2].removesuffix("_m"), 0.0) for knob in self.knobs])

    def snap(self, x: Floats) -> Coordinates:
        within = zip(self.knobs, np.clip(x, self.low, self.high).tolist(), strict=True)
        return tuple(round(math.log(max(knob.at(each), STEP_M) / knob.size_m), 9) + 0.0 for knob, each in within)

    def document(self, x: Coordinates, choices: Choices) -> Document:
        sizes_m = [knob.at(each) for knob, each in zip(self.knobs, x, strict=True)]
        changes = {path: value for move in choices.values() if move for path, value in move.changes.items()}
        new = Sizes(*sizes_m[: len(self._hull)]) if self._hull else self._sizes
        released = changed(resize_design(self.given, self._sizes, self._sizes, 0), changes)
        document = resize_design(released, self._sizes, new, self._deck_m)
        for knob, size_m in list(zip(self.knobs, sizes_m, strict=True))[len(self._hull) :]:
            if more_m := size_m - knob.size_m:
                _grow(document["arrangement"], knob.path.split(".")[1:], more_m)
        return document | {"defaulted": [path for path in self.given["defaulted"] if path not in changes]}

    async def trial(self, x: Coordinates, choices: Choices) -> Trial:
        try:
            design = parse(Design, self.document(x, choices))
        except InputError as error:
            return Trial(x, choices, error=str(error))
        if isinstance(
            run := (not (any(x) or choices) and self._run) or await outcome_or_cause(design, self._call), str
        ):
            return Trial(x, choices, design, error=run)
        distance = sum(map(abs, x)) + sum(move.size for move in choices.values() if move)
        return Trial(x, choices, design, distance, margins_of(run), run.particulars, costs_of(run), whole=if_whole(run))


def _grow(layout: dict[str, Any], path: list[str], more_m: float) -> None:
    """A house grows at both ends, or upwards. What has been handed back to Carena is not there to grow."""
    if path == ["openings"]:
        for each in layout["openings"] or ():
            each["z_m"] = round(each["z_m"] + more_m, 3)
    elif layout["deckhouses"]:
        house, axis = layout["deckhouses"][int(path[1])], path[2]
        below_m = more_m / 2 * (axis == "x_m")
        house[axis] = [round(house[axis][0] - below_m, 3), round(house[axis][1] + more_m - below_m, 3)]
