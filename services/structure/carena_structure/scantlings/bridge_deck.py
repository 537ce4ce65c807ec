"""The plating between a catamaran's hulls: one deck on beams, or a box with a depth."""

from collections.abc import Iterator, Sequence

import numpy as np

from carena.errors import InputError
from carena.models.compartments import BridgeDeck
from carena.models.layout import Deckhouse
from carena.models.structure.scantlings import Zone
from carena_structure.arrangement.bridge_deck import usual_span_m
from carena_structure.hull_strips import DECK, STRIPS, Strips
from carena_structure.scantlings.panels import Field, centre_of_strips, lengths_within_m, place_of
from carena_structure.scantlings.rules.book import Duty


def bridge_span_m(lines: Strips, bridge: BridgeDeck | None, houses: Sequence[Deckhouse]) -> tuple[float, float]:
    """Its aft and fore ends. If it is not given, it reaches under every house."""
    aft_m, fore_m = bridge.x_m if bridge else usual_span_m(lines, houses)
    if fore_m <= lines.at(0.05) or aft_m >= lines.at(0.95):
        raise InputError("The bridge deck does not lie between the hulls.", pointer="/bridge_deck/x_m")
    return max(aft_m, lines.aft_m), min(fore_m, lines.at(1))


def bridge_fields(
    lines: Strips, bridge: BridgeDeck | None, houses: Sequence[Deckhouse], load_kpa: float
) -> Iterator[Field]:
    """The deck runs from hull to hull and out to the houses' corners. Alone, it is also the wet deck."""
    aft_m, fore_m = ends_m = bridge_span_m(lines, bridge, houses)
    lengths_m, outer_m, gap_m = lengths_within_m(lines, *ends_m), lines.half_beam_m, lines.spacing_m - lines.hull_beam_m
    for house in houses:
        under = lengths_within_m(lines, *house.x_m) / lines.dx
        outer_m = np.maximum(outer_m, lines.half_beam_m + under * (house.width_m / 2 - lines.half_beam_m))

    def skin(area: str, zone: Zone, widths_m: np.ndarray, z_m: float, span_m: float, duty: Duty) -> Field:
        areas_m2, places = widths_m * lengths_m, tuple(place_of(lines, x_m, z_m, 0) for x_m in (fore_m, aft_m))
        centre = centre_of_strips(lines, areas_m2, np.full(STRIPS, z_m))
        return Field(area, zone, float(areas_m2.sum()), centre, fore_m - aft_m, span_m, places, duty=duty)

    deck = (np.maximum(2 * outer_m - lines.skins[DECK].width_m, 0), lines.deck_m, gap_m, Duty(load_kpa=load_kpa))
    if not (bridge and bridge.buoyant):
        yield skin("wet_deck", "wet_deck", *deck)
        return
    (foot_m, top_m), flooded = bridge.z_m, Duty(flood_m=round(bridge.z_m[1] - lines.base_m, 6))
    if not lines.base_m < foot_m < lines.deck_m:
        raise InputError("The wet deck should lie between the keel and the main deck.", pointer="/bridge_deck/z_m")
    below_m, halfway_m = lines.gap_m(foot_m + 1e-6), lines.gap_m((foot_m + top_m) / 2)
    yield skin("wet_deck", "wet_deck", below_m, foot_m, max(float(below_m[STRIPS // 2]), gap_m), flooded)
    yield skin("bridge_deck", "deck", *deck)
    for x_m in (fore_m, aft_m):
        width_m, centre = float(np.interp(x_m, lines.x_m, halfway_m)), (lines.mesh.middle[1], (foot_m + top_m) / 2)
        yield Field(
            "bridge_end",
            "bridge_end",
            width_m * (top_m - foot_m),
            (x_m, *centre),
            top_m - foot_m,
            width_m,
            (place_of(lines, x_m, foot_m),),
            upright=True,
            duty=flooded,
        )
