"""Stated places that lie where nothing of the vessel is, as from a slip of sign or unit."""

from collections.abc import Iterator

from carena.models.base import Point
from carena.models.design import Design
from carena.models.findings import Caution, outside
from carena.models.layout import Layout
from carena.models.weights import WeightItem
from carena_structure.hull_strips import Strips

OVERHANG = 0.1  # of the length or the beam, for a platform, a ramp or a fender
MOST_WARNINGS = 10


def _places(design: Design) -> Iterator[tuple[str, str | None, dict[str, float]]]:
    """Path, name and coordinates."""
    items: list[tuple[str, WeightItem]] = [(f"weights.{i}", each) for i, each in enumerate(design.weights)]
    for index, condition in enumerate(design.stability.conditions):
        items += [(f"stability.conditions.{index}.extra.{i}", each) for i, each in enumerate(condition.extra)]
    for path, item in items:
        yield path, item.name, {"lcg_m": item.lcg_m, "tcg_m": item.tcg_m, "vcg_m": item.vcg_m}
    spec, towing = design.arrangement, design.stability.towing
    points: dict[str, Point | None] = {f"arrangement.openings.{i}": each for i, each in enumerate(spec.openings or ())}
    points |= {"arrangement.cargo_centre": spec.cargo_centre, "stability.towing.hook": towing.hook if towing else None}
    for path, point in points.items():
        if point:
            yield path, getattr(point, "name", None), point.part(Point)
    for index, house in enumerate(spec.deckhouses or ()):
        for end in (0, 1):
            yield (
                f"arrangement.deckhouses.{index}",
                house.name,
                {axis: getattr(house, axis)[end] for axis in Point.model_fields},
            )


def off_the_vessel(design: Design, lines: Strips, layout: Layout) -> list[Caution]:
    low, high, size = lines.mesh.low, lines.mesh.high, lines.mesh.extents
    bounds = [(low[axis] - OVERHANG * size[axis], high[axis] + OVERHANG * size[axis]) for axis in (0, 1)]
    bounds.append((low[2] - OVERHANG * size[2], layout.top_m + max(size[1] / 2, 3)))  # a mast or a crane stands above
    found = [
        warning
        for path, name, coordinates in _places(design)
        for (field, value), (least, most) in zip(coordinates.items(), bounds, strict=True)
        for warning in outside(
            "structure.off_the_vessel",
            value,
            (float(least), float(most)),
            subject=f"{path}.{field}" + f" ({name})" * bool(name),
            unit="m",
            message="This place lies off the vessel.",
            remedy="Check its sign and unit: x is forward, y to port and z up, in the hull's own axes.",
        )
    ]
    return found[:MOST_WARNINGS]


def low_openings(design: Design, lines: Strips) -> Iterator[Caution]:
    for index, opening in enumerate(design.arrangement.openings or ()):
        yield from outside(
            "structure.opening_below_deck",
            opening.z_m,
            (lines.deck_m, None),
            subject=f"arrangement.openings.{index}.z_m ({opening.name})",
            unit="m",
            message="This opening lies below the deck.",
            remedy="Check that it still fits this hull.",
        )
