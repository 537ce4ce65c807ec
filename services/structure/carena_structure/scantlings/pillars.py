"""Pillars under a deck's girders, as pin-ended square tubes. The margins are Carena's own."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import pi

from carena.errors import CalculationError
from carena.models.structure.materials import Material
from carena_structure.scantlings.members import Sized, choose
from carena_structure.scantlings.panels import LONGEST_FRAME_M, pieces
from carena_structure.scantlings.profiles import Sections, stock
from carena_structure.scantlings.rules import iso_12215
from carena_structure.scantlings.rules.book import Craft, Need

EULER_SAFETY, CRUSHING_SAFETY = 3, 2
WEBS = 0.5  # their share of a square tube's section
CLAUSE = "pillars, after Euler"


@lru_cache(maxsize=16)
def _square_tubes(material: Material) -> Sections:
    return Sections(tuple(each for each in stock(material, "tube").profiles if each.width_mm == each.height_mm))


def pillars_under(deck: Sequence[Sized], craft: Craft, material: Material) -> Iterator[Sized]:
    """`deck` is a field's plating and then its stiffeners. Each pillar carries one span of one girder."""
    field, carried = deck[0].field, deck[-1]
    if field.pillars is None:
        return
    number, height_m, above_kpa = field.pillars
    kpa = (carried.need.pressure_kpa or iso_12215.pressure(craft, carried.spot)[0]) + above_kpa
    spacing_m = min(field.girder_span_m, field.length_m)
    force_n = 1000 * kpa * spacing_m * field.girth_m / pieces(field.girth_m, LONGEST_FRAME_M)
    needs = (
        Need("inertia", 100 * EULER_SAFETY * force_n * height_m**2 / (pi**2 * material.modulus_mpa), CLAUSE, kpa, True),
        Need("web area", WEBS * CRUSHING_SAFETY * force_n / (100 * material.compressive_mpa), CLAUSE, kpa, True),
    )
    profile, need, actual, fits = choose(_square_tubes(material), needs)
    if not fits:
        raise CalculationError(f"No stock tube of {material.name} is strong enough to prop the {field.name}.")
    spot = carried.spot._replace(role="pillars", spacing_m=spacing_m, span_m=height_m)
    yield Sized(field, spot, material, number * height_m, False, need, actual, profile.thickness_mm, profile)
