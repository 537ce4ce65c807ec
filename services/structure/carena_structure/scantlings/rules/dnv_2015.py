"""Slow steel craft, after DNV's rules for ships under 100 m (part 3, chapter 2, January 2015).

The formulas are those of NTNU's implementation, not of the rule's text, so a result is no class compliance.
Pressures in kN/m², stresses in N/mm².
"""

from collections.abc import Iterator
from math import sqrt
from typing import NamedTuple

from carena.errors import InputError
from carena.models.findings import Caution
from carena.models.structure.materials import Material, Profile
from carena.solvers import between
from carena_structure.scantlings.rules import abs_hsc, iso_12215
from carena_structure.scantlings.rules.book import FLOOR_KPA, PARTITIONS, Craft, Need, Spot, beyond, heave, not_covered

RULE, CODE, GIRDER_CLAUSE = "after DNV 2015", "dnv", "hull girder"

FASTEST = 3  # knots over the root of the length, past which a hull begins to plane and slam. Carena's own
STEELS = ((235, 265, 315, 355, 390), (1, 1.08, 1.28, 1.39, 1.47))
AREAS_UP_TO_M = (3.5, 2.5, 2, 1.5, 0.6)  # the waves that Carena takes for the service areas R1, R2, R3, R4 and RE
COLLISION_FROM = 0.8  # of the length
# The least thickness: a constant, and a factor on the length.
LEAST = {"keel": (7, 0.05), "deck": (5.5, 0.02), "wet_deck": (5.5, 0.02), "bridge_end": (5.5, 0.02)}
LEAST |= dict.fromkeys(("bottom", "side", "transom"), (5, 0.04))
LEAST |= dict.fromkeys(("bulkhead", "longitudinal_bulkhead", "flat"), (5, 0.03))

cross_loads = abs_hsc.cross_loads  # the rule is for monohulls


class Load(NamedTuple):
    kpa: float
    plate_mpa: float
    clause: str
    unverified: bool = False


def scope(c: Craft, material: Material) -> Iterator[Caution]:
    yield from beyond("length", c.waterline_length_m, (None, 100), "m")
    yield from beyond("speed", c.speed_kn, (None, FASTEST * sqrt(c.length_m)), "kn")
    if material.kind != "steel":
        yield not_covered(material.name)
    if c.hulls > 1:
        yield not_covered("catamaran")


def acceleration_g(_craft: Craft) -> None:
    return None


def material_factor(material: Material) -> float:
    """f1. Aluminium's conversion is recalled."""
    if material.kind == "aluminium":
        return (material.strength_mpa + material.tensile_mpa) / 635
    return between(material.strength_mpa, *STEELS) * min(material.strength_mpa / 235, 1)


def rule_length_m(c: Craft) -> float:
    return 0.96 * c.waterline_length_m


def keel_width_m(length_m: float) -> float:
    return 0.8 + 0.005 * length_m


def _restriction(c: Craft) -> int:
    """From 0 in R0 to 5 in enclosed waters."""
    return sum(c.wave_height_m <= most_m for most_m in AREAS_UP_TO_M)


def wave_coefficient(c: Craft) -> float:
    return 0.0792 * rule_length_m(c) * (1 - 0.1 * _restriction(c))


def sea_kpa(c: Craft, spot: Spot) -> float:
    """A bottom is taken at a quarter of the beam, and all else at the side. The rise towards the ends is recalled."""
    length, c_w, block, draft = rule_length_m(c), wave_coefficient(c), c.block_coefficient, c.draft_m
    k_s = between(spot.x, (0, 0.2, 0.7, 1), (3 * block + 2.5 / sqrt(block), 2, 2, 3 * block + 4 / block))
    speed_ratio, above_m = c.speed_kn / sqrt(length), spot.z_m - draft
    p_l = (k_s * c_w + min(draft, c.depth_m - draft, 0.8 * c_w)) * (
        0.8 + 0.15 * speed_ratio if speed_ratio > 1.5 else 1
    )
    y_m = c.beam_m / (4 if spot.zone in ("bottom", "keel") else 2)
    p_dp = p_l + 135 * y_m / (c.beam_m + 75) - 1.2 * max(-above_m, 0)
    if spot.zone in ("deck", "wet_deck", "house_top"):
        return max(0.8 * (p_dp - 4.4 * above_m), FLOOR_KPA)
    return max(p_dp - (10 if above_m < 0 else 4 + 0.2 * k_s) * above_m, 6.25 + 0.025 * length)


def loads(c: Craft, spot: Spot) -> Iterator[Load]:
    """The source has no houses, so their walls and the bulwarks are loaded as the side, and roofs as a deck."""
    duty = spot.duty
    if spot.zone not in PARTITIONS:
        yield Load(sea_kpa(c, spot), 120, "sea pressure", spot.zone not in LEAST or not 0.2 <= spot.x <= 0.7)
    if spot.zone in ("wet_deck", "bridge_end"):
        yield Load(abs_hsc.wet_deck_kpa(c, spot), 160, "ABS 3-2-2/3.5", True)
    if duty.floor or duty.load_kpa:
        yield Load(max(duty.load_kpa * heave(c, None), FLOOR_KPA), 120, "deck load", True)
    if duty.flood_m is not None:
        ordinary = spot.zone == "bulkhead" and spot.x < COLLISION_FROM
        yield Load(10 * max(duty.flood_m - spot.z_m, 0), 220 if ordinary else 160, "flooding")
    if duty.tank_top_m is not None:
        yield Load(10 * max(duty.overflow_m - spot.z_m, 0), 160, "tank", True)


def plating(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    """A house or a bulkhead that is not of metal is sized by ISO 12215-5's formulas, for these pressures."""
    acting = list(loads(c, spot))
    if not material.is_metal:
        yield from (iso_12215.plate_under(each.kpa, f"ISO 12215-5, {each.clause}", spot, material) for each in acting)
        return
    f1, other = material_factor(material), material.kind != "steel"
    k_a = min(max((1.1 - 0.25 * spot.spacing_m / spot.span_m) ** 2, 0.72), 1)
    for load in acting:
        t = 15.8 * k_a * spot.spacing_m * sqrt(load.kpa / (load.plate_mpa * f1))
        yield Need("thickness", t, f"plating, {load.clause}", load.kpa, load.unverified or other)
    if spot.zone in LEAST:
        constant, factor = LEAST[spot.zone]
        least = constant + factor * rule_length_m(c) / (1 if spot.zone == "keel" else sqrt(f1))
        yield Need("thickness", least, "least thickness", max(load.kpa for load in acting), other, is_least=True)


def stiffener(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    """The shell's longitudinals take the stress allowed where the hull girder has no modulus to spare."""
    load, length = max(loads(c, spot)), rule_length_m(c)
    if not material.is_metal:
        yield from iso_12215.stiffener_under(load.kpa, f"ISO 12215-5, {load.clause}", spot, material)
        return
    along, in_hull = spot.role == "stringers", spot.zone in LEAST
    factor = 83 / 95 if along and spot.zone in ("bottom", "side", "deck") else 100 / 160
    modulus = factor * spot.span_m**2 * spot.spacing_m * load.kpa / material_factor(material)
    doubtful = load.unverified or not along or material.kind != "steel"
    yield Need("section modulus", max(modulus, 15 * in_hull), f"stiffeners, {load.clause}", load.kpa, doubtful)
    if in_hull:
        web_mm = 6 + 0.04 * length if (spot.zone, spot.role) == ("bottom", "girders") else 4.5 + 0.01 * length
        yield Need("thickness", web_mm, "least thickness", load.kpa)


def web(profile: Profile) -> Need:
    return Need("thickness", 1.5 + profile.height_mm / (22 if profile.shape == "flat_bar" else 75), "web proportions")


def attached_mm(spot: Spot, material: Material, plate_mm: float) -> float:
    """The source gives none, so it is ISO 12215-5's, and at most a third of the span."""
    return min(iso_12215.attached_mm(spot, material, plate_mm), 330 * spot.span_m)


def standard_profile(_craft: Craft, _spot: Spot, _material: Material) -> None:
    return None


def moments_kn_m(c: Craft) -> tuple[float, float, float]:
    """In still water, and of the waves in sagging and in hogging."""
    length, beam, block = rule_length_m(c), c.hulls * c.beam_m, max(c.block_coefficient, 0.6)
    wave = wave_coefficient(c) * length**2 * beam
    return 0.0052 * length**3 * beam * (block + 0.7), 0.11 * wave * (block + 0.7), 0.19 * wave * block


def girder_moment_kn_m(c: Craft, _material: Material) -> float:
    still, *waves = moments_kn_m(c)
    return still + max(waves)


def hull_girder(c: Craft, material: Material) -> tuple[float, float]:
    """The source asks for no inertia."""
    if not material.is_metal:
        raise InputError(f"The rule after DNV 2015 is for metal; size {material.name} to abs_hsc or iso_12215_2008.")
    length = rule_length_m(c)
    factor = max(7, 5.7 + 0.022 * length) * (1 - 0.05 * _restriction(c))
    least_cm3 = factor * length**2 * c.hulls * c.beam_m * (max(c.block_coefficient, 0.5) + 0.7)
    return max(1000 * girder_moment_kn_m(c, material) / 175, least_cm3) / 100 / material_factor(material), 0
