"""ISO 12215-5:2008 for motor craft. Pressures in kN/m², stresses in N/mm², panels and spans in mm."""

from collections.abc import Iterator
from math import sqrt

from carena.models.findings import Caution
from carena.models.structure.materials import Material
from carena_structure.scantlings.materials import mm_per_kg_of_glass
from carena_structure.scantlings.rules import abs_hsc
from carena_structure.scantlings.rules.book import FLOOR_KPA, PARTITIONS, Craft, Need, Spot, beyond, not_covered

RULE, CODE, GIRDER_CLAUSE = "ISO 12215-5:2008", "iso", ""
LONGEST_M = 24

CATEGORY_FACTOR = {"A": 1.0, "B": 0.8, "C": 0.6, "D": 0.4}
HOUSE_FACTOR = {"house_front": 1, "house_side": 0.5, "house_top": 0.35, "bridge_end": 1, "bulwark": 0.67}
OVERFLOW_M = 2  # the least above a tank's top
ATTACHED = {"frp": 20, "plywood": 15, "aluminium": 60, "steel": 80}  # plate thicknesses

cross_loads = abs_hsc.cross_loads  # this part of the standard has local loads only


def scope(c: Craft, _material: Material) -> Iterator[Caution]:
    yield from beyond("length", c.length_m, (2.5, LONGEST_M), "m")
    yield from beyond("speed", c.speed_kn, (None, 50), "kn")
    if c.hulls > 1:
        yield not_covered("catamaran")


def category_factor(c: Craft) -> float:
    h = c.wave_height_m
    return CATEGORY_FACTOR[c.options.iso_category or ("D" if h <= 0.3 else "C" if h <= 2 else "B" if h <= 4 else "A")]


def _speed_kn(c: Craft) -> float:
    return max(c.speed_kn, 2.36 * sqrt(c.waterline_length_m))


def acceleration_g(c: Craft) -> float:
    """7.3."""
    beam, deadrise, speed = c.hulls * c.chine_beam_m, min(max(c.deadrise_deg, 10), 30), _speed_kn(c)
    n = 0.32 * (c.waterline_length_m / (10 * beam) + 0.084) * (50 - deadrise) * (speed * beam) ** 2 / c.mass_kg
    return min(n, max(0.5 * speed / c.mass_kg**0.17, 3), 7)


def planing_kpa(c: Craft) -> float:
    return (
        0.1
        * c.mass_kg
        * (1 + sqrt(category_factor(c)) * acceleration_g(c))
        / (c.waterline_length_m * c.hulls * c.chine_beam_m)
    )


def is_bottom(c: Craft, spot: Spot) -> bool:
    """All that is below the waterline is bottom. A transom has one size of plate, so its immersed part sets it."""
    if spot.zone == "transom":
        return spot.wet_share > 0 or spot.z_m < c.draft_m
    return spot.zone in ("bottom", "chine") or (spot.zone == "side" and spot.z_m < c.draft_m)


def pressure(c: Craft, spot: Spot) -> tuple[float, str]:
    """The greatest that acts, with its clause."""
    return max([_sea_pressure(c, spot), *borne(c, spot)], key=lambda each: each[0])


def borne(c: Craft, spot: Spot) -> Iterator[tuple[float, str]]:
    """Loads and heads. Every bulkhead takes a collision bulkhead's factor, and a wet deck takes ABS's slamming."""
    duty = spot.duty
    if duty.floor or duty.load_kpa:
        yield max(duty.load_kpa, FLOOR_KPA), "8.1.7" if spot.zone == "house_top" else "8.1.6"
    if duty.flood_m is not None:
        yield 10 * max(duty.flood_m - spot.z_m, 0), "8.3"
    if duty.tank_top_m is not None:
        yield 10 * (max(duty.overflow_m, duty.tank_top_m + OVERFLOW_M) - spot.z_m), "8.3"
    if spot.zone in ("wet_deck", "bridge_end"):
        yield abs_hsc.wet_deck_kpa(c, spot), "ABS 3-2-2/3.5"


def _sea_pressure(c: Craft, spot: Spot) -> tuple[float, str]:
    """Clause 8. The side takes the greater of the two modes in every category, as a planing boat also runs slowly."""
    if spot.zone in PARTITIONS:
        return 0, "8.3"
    m, length, k_dc, b, span = c.mass_kg, c.waterline_length_m, category_factor(c), spot.spacing_m, spot.span_m
    plate, n = spot.role == "plating", min(max(acceleration_g(c), 3), 6)
    area = min(b * span, 2.5 * b**2) if plate else max(b * span, 0.33 * span**2)
    least = 0.25
    if spot.sandwich and spot.zone in ("bottom", "side", "transom"):
        least = 0.5 if k_dc == 1 and is_bottom(c, spot) and spot.x > 0.6 else 0.4
    k_slow, k_fast = (
        min(max(k_r * 0.1 * m**0.15 / area**0.3, least), 1) for k_r in (1.5 - 0.3 * b if plate else 1 - 0.2 * span, 1)
    )
    k_l = min((1 - 0.167 * n) * min(spot.x * c.length_m / length / 0.6, 1) + 0.167 * n, 1)
    slow, fast, deck = 2.4 * m**0.33 + 20, planing_kpa(c), 0.35 * length + 14.6
    bottom = max(slow * k_slow * k_dc * k_l, fast * k_fast * k_l, 0.45 * m**0.33 + 0.9 * length * k_dc)
    if is_bottom(c, spot):
        return bottom, "8.1.2–3"
    if spot.zone in ("side", "transom"):
        k_z = min(max((c.depth_m - spot.z_m) / max(c.depth_m - c.draft_m, 1e-3), 0), 1)
        side = max((deck + k_z * (slow - deck)) * k_slow, (deck + k_z * (0.25 * fast - deck)) * k_fast)
        side = max(side * k_l, 0.9 * length) * k_dc
        return side + spot.wet_share * max(bottom - side, 0), "8.1.4–5"  # a weighted mean across the waterline
    if spot.zone in HOUSE_FACTOR:
        return deck * max(k_slow, k_fast) * k_dc * HOUSE_FACTOR[spot.zone], "8.1.7"
    return max(deck * max(k_slow, k_fast) * k_dc * k_l, FLOOR_KPA), "8.1.6"


def moment_factor(r: float) -> float:
    """k2, by the panel's aspect ratio."""
    return 0.5 if r > 2 else min(max((0.271 * r**2 + 0.910 * r - 0.554) / (r**2 - 0.313 * r + 1.351), 0.308), 0.5)


def plate_under(kpa: float, clause: str, spot: Spot, material: Material) -> Need:
    """Clause 10. Panels are taken as flat."""
    k2, sigma = moment_factor(spot.span_m / spot.spacing_m), material.strength_mpa
    allowed = min(0.6 * material.tensile_mpa, 0.9 * sigma) if material.is_metal else 0.5 * sigma
    return Need("thickness", 1000 * spot.spacing_m * sqrt(kpa * k2 / (1000 * allowed)), f"10, {clause}", kpa)


def plating(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    (kpa, clause), sigma = pressure(c, spot), material.strength_mpa
    yield plate_under(kpa, clause, spot, material)
    size, speed, length = c.mass_kg**0.33, _speed_kn(c) * is_bottom(c, spot), c.waterline_length_m
    hull, deck = {
        "frp": (0.43 * (1.5 + 0.03 * speed + 0.15 * size) * mm_per_kg_of_glass(material), 1.45 + 0.14 * length),
        "aluminium": (sqrt(125 / sigma) * (1 + 0.02 * speed + 0.1 * size), 1.35 + 0.06 * length),
        "steel": (sqrt(240 / sigma) * (1 + 0.015 * speed + 0.08 * size), 1.5 + 0.07 * length),
        "plywood": (sqrt(30 / sigma) * (3 + 0.05 * speed + 0.3 * size), 3.8 + 0.17 * length),
    }[material.kind]
    leasts = {"bottom": hull, "side": hull, "transom": hull, "bridge_end": hull, "deck": deck, "wet_deck": deck}
    if least := deck if spot.duty.floor or spot.zone == "bulwark" else leasts.get(spot.zone):
        yield Need("thickness", least, "10.6", kpa, is_least=True)


def stiffener(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    return stiffener_under(*pressure(c, spot), spot, material)


def stiffener_under(kpa: float, clause: str, spot: Spot, material: Material) -> Iterator[Need]:
    """Clause 11."""
    s, span, sigma = 1000 * spot.spacing_m, 1000 * spot.span_m, material.strength_mpa
    direct, shear = {
        "frp": (0.5 * min(material.tensile_mpa, material.compressive_mpa), 0.5 * material.shear_mpa),
        "aluminium": (0.7 * sigma, 0.4 * sigma),
        "steel": (0.8 * sigma, 0.45 * sigma),
        "plywood": (0.45 * sigma, 0.45 * material.shear_mpa),  # on edge
    }[material.kind]
    yield Need("section modulus", 83.33 * kpa * s * span**2 * 1e-9 / direct, f"11, {clause}", kpa)
    yield Need("web area", 5 * kpa * s * span * 1e-6 / shear, f"11, {clause}", kpa)
    if material.kind == "frp":
        yield Need("inertia", 26 * kpa * s * span**3 * 1e-11 / (0.05 * material.modulus_mpa), f"11, {clause}", kpa)


def attached_mm(spot: Spot, material: Material, plate_mm: float) -> float:
    return min(1000 * spot.spacing_m, ATTACHED[material.kind] * plate_mm)


def standard_profile(_craft: Craft, _spot: Spot, _material: Material) -> None:
    return None


def girder_moment_kn_m(_craft: Craft, _material: Material) -> float:
    return 0


def hull_girder(_craft: Craft, _material: Material) -> None:
    return None
