"""Gerr, The Elements of Boat Strength (2000): single-skin FRP, metric. A catamaran is sized as one of its hulls."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache

from carena.checks import structure as asks
from carena.constants import GRAVITY_M_S2
from carena.errors import InputError
from carena.models.findings import Caution, Check, Clause, at_least
from carena.models.structure.materials import Material, Profile
from carena_structure.scantlings.materials import thicknesses_mm
from carena_structure.scantlings.rules import iso_12215
from carena_structure.scantlings.rules.book import (
    FLOOR_KPA,
    PARTITIONS,
    Craft,
    CrossLoads,
    Need,
    Spot,
    beyond,
    not_covered,
)

RULE, CODE, GIRDER_CLAUSE = "Gerr, The Elements of Boat Strength", "gerr", ""
STRINGERS_A_SIDE = 5

attached_mm = iso_12215.attached_mm


def scope(c: Craft, _material: Material) -> Iterator[Caution]:
    yield from beyond("length", c.length_m, (3, 37), "m")
    yield from beyond("speed", c.speed_kn, (None, 45), "kn")
    if c.hulls > 1:
        yield not_covered("catamaran")


def acceleration_g(_craft: Craft) -> None:
    return None


def scantling_number(c: Craft) -> float:
    """Formulas 1-1 to 1-3."""
    length = (c.length_m + c.waterline_length_m) / 2 if c.length_m > 1.08 * c.waterline_length_m else c.length_m
    beam = (c.beam_m + c.waterline_beam_m) / 2 if c.beam_m > 1.12 * c.waterline_beam_m else c.beam_m
    return length * beam * c.depth_m / 28.32


def basic_mm(c: Craft) -> float:
    """Formula 4-1."""
    return 6.35 * scantling_number(c) ** (1 / 3)


def _borne(c: Craft, spot: Spot) -> tuple[float, str] | None:
    """Gerr has no pressures, so loads and heads are met by ISO 12215-5's formulas. His own deck carries people."""
    least_kpa = FLOOR_KPA if spot.zone in ("deck", "wet_deck") else 0
    return max((each for each in iso_12215.borne(c, spot) if each[0] > least_kpa), default=None)


def _with_iso(own: Iterable[Need], under_load: Iterable[Need], kpa: float) -> Iterator[Need]:
    """Whichever governs shows the pressure that the member was checked for."""
    yield from (need._replace(pressure_kpa=kpa) for need in own)
    yield from (need._replace(clause=f"ISO 12215-5, {need.clause}") for need in under_load)


def plating(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    own, load = _laminate(c, spot, material), _borne(c, spot)
    return _with_iso(own, [iso_12215.plate_under(*load, spot, material)], load[0]) if load else own


def _laminate(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    """The whole side takes the lower topsides' laminate. The chine's is as the Manaus study quotes it."""
    if spot.zone in PARTITIONS and material.kind == "plywood":
        yield Need("thickness", 11.43 * scantling_number(c) ** 0.3, "5, plywood bulkhead")
        return
    if material.kind != "frp" or material.core or material.fibre == "carbon":
        raise InputError(
            f"Gerr's rule is built in for single-skin glass FRP alone; "
            f"size {material.name} to abs_hsc or iso_12215_2008."
        )
    displacement_length = c.mass_kg / c.hulls / 1016.05 / (0.01 * c.waterline_length_m / 0.3048) ** 3
    heavy = max(0.89 + displacement_length / c.options.gerr_heavy_hull_ratio, 1)
    fast = 1 + 0.01 * max(c.speed_kn - 10, 0)
    factor, clause = {
        "bottom": (1.15 * fast, "4-2, 4-4"), "chine": (1.15 * max(1.35, fast), "4, chine and keel"),
        "side": (1, "4-1"), "transom": (1, "4-1"),
    }.get(spot.zone, (0.85, "4, deck"))  # fmt: skip
    on_hull = factor >= 1
    yield Need("thickness", basic_mm(c) * factor * (heavy if on_hull else 1), clause, unverified=on_hull and heavy > 1)


def stiffener(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    own, load = _hat_at(c, spot), _borne(c, spot)
    return _with_iso(own, iso_12215.stiffener_under(*load, spot, material), load[0]) if load else iter(own)


def _hat_at(c: Craft, spot: Spot) -> tuple[Need, ...]:
    return _hat(scantling_number(c), spot.zone == "bottom", spot.under_engines and spot.role == "stringers")


@lru_cache(maxsize=64)
def _hat(sn: float, on_bottom: bool, engines: bool) -> tuple[Need, ...]:
    """Hats on a foam core. The bottom takes the engine stringer's section, and all else the hull stringer's."""
    if on_bottom:
        width, clause = 78.7 * sn**0.3, "5, engine stringer"
        height, laminate = width * (1.5 if engines else 1), 4.6 * sn**0.4 * (1.4 if engines else 1)
    else:
        width, clause = 79.2 * sn**0.28, "5, hull stringer"
        height, laminate = width / 2, 4.32 * sn**0.38
    return Need("height", height, clause), Need("width", width, clause), Need("thickness", laminate, clause)


def standard_profile(c: Craft, spot: Spot, material: Material) -> Profile:
    return _in_whole_plies(_hat_at(c, spot), material)


@lru_cache(maxsize=64)
def _in_whole_plies(hat: tuple[Need, ...], material: Material) -> Profile:
    height, width, laminate = (need.value for need in hat)
    whole_plies = next((t for t in thicknesses_mm(material) if t >= laminate), laminate)
    return Profile(shape="hat", height_mm=math.ceil(height), width_mm=math.ceil(width), thickness_mm=whole_plies)


def least_frames(c: Craft) -> float:
    """Formula 5-5: bulkheads and ring frames."""
    return 1.15 * c.length_m**0.7


def counts(c: Craft, stringers_a_side: int, frames: int) -> Iterator[Check]:
    yield at_least(
        asks.STRINGER_COUNT,
        stringers_a_side,
        STRINGERS_A_SIDE,
        unit="",
        clause=Clause(book=CODE, rule=RULE, clause="5-1"),
    )
    yield at_least(
        asks.FRAME_COUNT, frames, round(least_frames(c)), unit="", clause=Clause(book=CODE, rule=RULE, clause="5-5")
    )


def girder_moment_kn_m(_craft: Craft, _material: Material) -> float:
    return 0


def hull_girder(_craft: Craft, _material: Material) -> None:
    return None


def cross_loads(c: Craft, material: Material) -> CrossLoads:
    """The weight spread over the beam and held up by the hulls. The beams are unwelded, and no torsion is counted."""
    beam, weight_n = c.spacing_m + c.beam_m, c.mass_kg * GRAVITY_M_S2
    allowed = (material.unwelded_yield_mpa or material.tensile_mpa) / c.options.gerr_cross_beam_safety
    bending = weight_n * beam / 8 * (1 - 2 * c.beam_m / beam)
    clause = Clause(book="manaus", rule="Manaus study (2017)", clause="4.4.4")
    return CrossLoads(bending, 0, weight_n / 2, (allowed, allowed, allowed / 3**0.5), clause)
