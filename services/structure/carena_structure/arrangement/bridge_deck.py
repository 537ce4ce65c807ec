"""A catamaran's bridge deck, where the design states none."""

from collections.abc import Sequence

from carena.models.compartments import BridgeDeck
from carena.models.design import Design
from carena.models.layout import Deckhouse
from carena_structure.hull_strips import STRIPS, Strips

# Carena's own figures: the depth grows with the gap that it spans, and leaves most of the hull's depth as clearance.
LEAST_DEPTH_M, DEPTH_PER_GAP, MOST_OF_DEPTH = 0.1, 0.16, 0.22
LENGTH_SHARE = 0.85


def usual_span_m(lines: Strips, houses: Sequence[Deckhouse]) -> tuple[float, float]:
    """From the stern, under every house."""
    return lines.aft_m, min(max([lines.at(LENGTH_SHARE), *(house.x_m[1] for house in houses)]), lines.at(1))


def bridge_deck_of(lines: Strips, design: Design, houses: Sequence[Deckhouse]) -> BridgeDeck | None:
    """None where beams under an open deck are stated or are the rule's way, or where the hull's file has its own."""
    if design.arrangement.bridge_deck or lines.hulls == 1:
        return design.arrangement.bridge_deck
    across_m = lines.cuts[STRIPS // 2][:, :, 0] - lines.mesh.middle[1]
    if design.structure.rule == "gerr" or design.structure.cross_beam or (across_m[:, 0] * across_m[:, 1] <= 0).any():
        return None
    gap_m = lines.spacing_m - lines.hull_beam_m
    depth_m = min(LEAST_DEPTH_M + DEPTH_PER_GAP * gap_m, MOST_OF_DEPTH * (lines.deck_m - lines.base_m))
    return BridgeDeck(x_m=usual_span_m(lines, houses), z_m=(lines.deck_m - depth_m, lines.deck_m))
