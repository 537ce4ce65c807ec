"""What a fix may do besides changing a size: mostly, handing a stated input back to Carena."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from carena.models.design import Design, Fix
from carena.models.hull import Catamaran
from carena.models.outcome import DesignOutcome
from carena_gateway.changes import value_at

SMALL, MIDDLING, LARGE = 0.02, 0.04, 0.15  # each counts as a change of a dimension by this share
FOAM_SHARE = 0.16  # of the length
_MEMBERS = ("plating_mm", "sandwich", "stringers", "frames", "girders")
_DRIVE_TRAIN = (
    "shaft_diameter_mm",
    "bearing_spacing_m",
    "coupling_rating_n_m",
    "mount_rating_n",
    "bolt_diameter_mm",
    "rudder_stock_mm",
    "steering_gear_n_m",
)


class Move(NamedTuple):
    size: float
    changes: dict[str, Any]  # the first is the one that is listed


def _hand_back(design: Design, size: float, *paths: str) -> Iterator[Move]:
    """If the first is stated, all that are."""
    held = {path: value_at(design, path) for path in paths}
    changes: dict[str, Any] = {
        path: {} if isinstance(value, dict) else None for path, value in held.items() if value not in (None, {})
    }
    if paths[0] in changes:
        yield Move(size, changes)


def _of_structure(design: Design, run: DesignOutcome | None) -> Iterator[list[Move]]:
    failed = {check.case for check in run.checks if check.status == "fail"} if run else set()
    weak = [each for each in run.structure.scantlings.members if each.name in failed] if run else []
    for table in _MEMBERS:
        stated, role = design.model_dump(mode="json")["structure"][table], table if table in _MEMBERS[2:] else "plating"
        areas = {each.area for each in weak if each.role == role}
        kept = {
            key: size for key, size in stated.items() if not any(f"{area}_".startswith(f"{key}_") for area in areas)
        }
        only_weak = [Move(SMALL, {f"structure.{table}": kept})] * (0 < len(kept) < len(stated))
        yield [*only_weak, *_hand_back(design, MIDDLING, f"structure.{table}")]
    for name in ("cross_beam", "cross_beams", "frame_spacing_m", "stringer_spacing_m"):
        yield list(_hand_back(design, SMALL, f"structure.{name}"))


def _foam(design: Design, run: DesignOutcome | None) -> list[Move]:
    """Beside the engine room, whose flooding is the worst as a rule; and then in the bow as well."""
    if not (run and design.stability.damage) or design.arrangement.compartments:
        return []
    layout, p = run.mass.layout, run.particulars
    boxes = [box for each in layout.compartments if each.within == "hull" for box in each.boxes]
    aft_m, fore_m = min(box.x_m[0] for box in boxes), max(box.x_m[1] for box in boxes)
    section = {
        "y_m": [round(layout.centreplane_y_m + side * p.beam_m / 2, 2) for side in (-1, 1)],
        "z_m": [round(layout.keel_m + each, 2) for each in (0, p.depth_m)],
    }
    room_m = layout.engine_room_x_m
    spans_m = {
        "foam abaft the engine room": (aft_m, room_m[0]),
        "foam before the engine room": (room_m[1], room_m[1] + FOAM_SHARE * p.length_m),
        "foam in the bow": (max(fore_m - 0.4 * p.length_m, room_m[1] + 2 * FOAM_SHARE * p.length_m), fore_m),
    }
    rooms = [
        {"name": name, "x_m": [round(x_m, 2) for x_m in ends_m], **section, "foam": True}
        for name, ends_m in spans_m.items()
        if ends_m[1] - ends_m[0] > 0.5
    ]
    return [
        Move(size, {"arrangement.compartments": own})
        for size, own in ((2 * MIDDLING, rooms[:-1]), (LARGE, rooms))
        if own
    ]


def _of_layout(design: Design, run: DesignOutcome | None) -> Iterator[list[Move]]:
    yield _foam(design, run)
    furnishing = ("arrangement.spaces", "arrangement.decks", "arrangement.fixtures")
    yield [
        *_hand_back(design, 2 * MIDDLING, *furnishing),
        *_hand_back(design, LARGE, "arrangement.deckhouses", *furnishing),
        *_hand_back(design, 1.5 * LARGE, "arrangement.deckhouses", *furnishing, "arrangement.openings"),
    ]
    yield list(_hand_back(design, MIDDLING, "structure.bulkheads_x_m", "arrangement.flats"))
    for name in ("engine_x_m", "electrics_x_m", "cargo_centre", "sunken_m", "seat_width_m", "seat_pitch_m", "flats"):
        yield list(_hand_back(design, SMALL, f"arrangement.{name}"))
    for name in ("fixtures", "bridge_deck", "passenger_decks"):
        yield list(_hand_back(design, MIDDLING, f"arrangement.{name}"))
    kinds = dict.fromkeys(tank.contents for tank in design.arrangement.tanks if tank.contents != "ballast")
    tanks = design.model_dump(mode="json")["arrangement"]["tanks"]
    yield [
        Move(MIDDLING, {"arrangement.tanks": [each for each in tanks if each["contents"] != kind]}) for kind in kinds
    ]


def _of_machinery(design: Design, run: DesignOutcome | None) -> Iterator[list[Move]]:
    plant, more = design.propulsion, 2 if isinstance(design.hull, Catamaran) or design.propulsion.double_ended else 1
    driven = ("propulsion.propeller", "propulsion.gear_ratio")
    yield [
        *_hand_back(design, SMALL, driven[1]),
        *_hand_back(design, 1.5 * SMALL, driven[0]),
        *_hand_back(design, MIDDLING, "propulsion.engine"),
        *_hand_back(design, 2.5 * SMALL, *driven),
        *_hand_back(design, 2 * MIDDLING, "propulsion.engine", *driven),
    ]
    sizes = [f"drive_train.{name}" for name in _DRIVE_TRAIN]
    for name in (*sizes, "battery.capacity_kwh", "hybrid.engine", "waterjet.nozzle_diameter_m", "trips_per_fill"):
        yield list(_hand_back(design, SMALL, f"propulsion.{name}"))
    yield [Move(LARGE, {"propulsion.shafts": plant.shafts + more})] * (plant.shafts + more <= 4)
    if diameter_m := plant.max_diameter_m:
        yield [Move(s, {"propulsion.max_diameter_m": round(diameter_m * (1 + s), 2)}) for s in (0.05, 0.12, 0.25, 0.5)]
    fitted = (run and run.propulsion.propeller) or plant
    if plant.bollard_pull_n and fitted.series == "wageningen_b" and plant.may_take_nozzles:
        yield [Move(2 * MIDDLING, {"propulsion.series": "ka_19a"})]


def moves_of(fix: Fix, run: DesignOutcome | None) -> dict[str, list[Move]]:
    """By topic. The moves of one topic exclude each other."""
    parts = {
        "hull": _of_structure(fix.design, run),
        "layout": _of_layout(fix.design, run),
        "machinery": _of_machinery(fix.design, run),
    }
    topics = (moves for name in dict.fromkeys(fix.allow) for moves in parts[name] if moves)
    return {f"{next(iter(moves[0].changes))} {index}": moves for index, moves in enumerate(topics)}
