"""Radii of gyration, from the weight list."""

import math
from collections.abc import Sequence

from carena_structure.hull_strips import Strips
from carena_structure.weights.parts import Part, centre_of


def radii_m(parts: Sequence[Part], lines: Strips) -> tuple[float, float]:
    """In pitch and in roll. A part that is listed on the centreplane is spread over the hulls, or across the deck."""
    x_g, y_g, z_g = centre_of(parts)
    in_hulls_m2, on_deck_m2 = lines.spacing_m**2 / 4 + lines.hull_beam_m**2 / 12, lines.mesh.extents[1] ** 2 / 12
    pitch = roll = 0.0
    for part in parts:
        x_m, y_m, z_m = part.place
        spread_m2 = 0 if part.tank_id else in_hulls_m2 if z_m < lines.deck_m - lines.dz else on_deck_m2
        pitch += part.mass_kg * ((x_m - x_g) ** 2 + part.length_m**2 / 12 + (z_m - z_g) ** 2)
        roll += part.mass_kg * (max((y_m - y_g) ** 2, spread_m2) + (z_m - z_g) ** 2)
    mass_kg = sum(part.mass_kg for part in parts)
    return math.sqrt(max(pitch / mass_kg, 1e-4)), math.sqrt(max(roll / mass_kg, 1e-4))
