"""ABS High-Speed Craft, part 3, chapter 2, for craft under 61 m. Pressures in kN/m², stresses in N/mm²."""

from collections.abc import Iterator
from math import radians, sin, sqrt, tan
from typing import Literal, NamedTuple

from carena.models.findings import Caution, Clause
from carena.models.structure.materials import Material
from carena.solvers import between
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

RULE, CODE, GIRDER_CLAUSE = "ABS High-Speed Craft", "abs", "3-2-1/1.1"

SLOWEST = 2.36  # knots over the root of the length
FRP_SHARE = 0.33  # of a laminate's strength, in plating
MILD_STEEL_MPA = 245
AREA_FACTOR = ((0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1), (1, 0.86, 0.76, 0.47, 0.37, 0.235, 0.2))
LEAST_AREA_FACTOR = ((0.25, 0.5, 0.75, 1, 1.25), (0.85, 0.75, 0.6, 0.5, 0.4))
K_V = ((0.4, 0.5, 1), (0.8, 1, 2))
F_V = ((0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.555, 0.9, 1), (0.25, 0.39, 0.52, 0.66, 0.8, 0.92, 1, 1, 0.5))
F_I = ((0, 0.2, 0.7, 0.8), (0.5, 0.4, 0.4, 1))
ASPECTS = (1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.001)
K = (0.308, 0.348, 0.383, 0.412, 0.436, 0.454, 0.468, 0.479, 0.487, 0.493, 0.497, 0.5)
K1 = (0.014, 0.017, 0.019, 0.021, 0.024, 0.024, 0.025, 0.026, 0.027, 0.027, 0.028, 0.028)
# Table 4: plating and stiffeners, at 12.2 m and at 30.5 m.
HOUSE = {
    "house_front": ((24.1, 37.9), (24.1, 24.1)),
    "house_side": ((10.3, 13.8), (10.3, 10.3)),
    "house_top": ((6.9, 8.6), (6.9, 8.6)),
}
# Factor on √(L·q), addition and floor of the least thickness.
LEAST = {
    "steel": {"bottom": (0.44, 2, 3.5), "side": (0.40, 2, 3), "deck": (0.40, 1, 3), "inner": (0.35, 1, 3)},
    "aluminium": {"bottom": (0.70, 1, 4), "side": (0.62, 1, 3.5), "deck": (0.62, 1, 3.5), "inner": (0.52, 1, 3.5)},
}
LEAST_ROW: dict[str, str] = {"transom": "side", "bridge_end": "side", "wet_deck": "deck", "bulwark": "inner"}
LEAST_ROW |= dict.fromkeys(PARTITIONS, "inner")

Kind = Literal[
    "bottom slam", "side slam", "bottom sea", "side sea", "deck", "floor", "wet deck", "bulkhead", "tank", "house"
]
# Allowed stress over strength: metal plating, longitudinals and transverses; FRP longitudinals and transverses.
ALLOWED: dict[Kind, tuple[float, ...]] = {
    "bottom slam": (0.90, 0.65, 0.80, 0.33, 0.33),
    "side slam": (0.90, 0.60, 0.80, 0.40, 0.33),
    "bottom sea": (0.55, 0.50, 0.60, 0.40, 0.33),
    "side sea": (0.55, 0.50, 0.60, 0.40, 0.33),
    "deck": (0.60, 0.33, 0.75, 0.40, 0.33),
    "floor": (0.60, 0.40, 0.75, 0.40, 0.33),
    "tank": (0.60, 0.60, 0.60, 0.33, 0.33),
    "wet deck": (0.90, 0.75, 0.75, 0.40, 0.33),
    "bulkhead": (0.95, 0.85, 0.85, 0.50, 0.50),
    "house": (0.60, 0.70, 0.70, 0.33, 0.33),
}


class Load(NamedTuple):
    kind: Kind
    kpa: float
    clause: str
    unverified: bool = False


def scope(c: Craft, material: Material) -> Iterator[Caution]:
    yield from beyond("length", c.waterline_length_m, (None, 61), "m")
    yield from beyond("speed", c.speed_kn, (SLOWEST * sqrt(c.waterline_length_m), None), "kn")
    if material.kind == "plywood":
        yield not_covered(material.name)


def _wave_m(c: Craft) -> float:
    return max(c.wave_height_m, c.options.wave_height_floor * c.waterline_length_m / 12)


def _draft_m(c: Craft) -> float:
    return max(c.draft_m, 0.04 * c.waterline_length_m)


def _deadrise(c: Craft) -> float:
    return min(max(c.deadrise_deg, 10), 30)


def acceleration_g(c: Craft) -> float:
    """3-2-2/1.1 and 3.1."""
    b, length = c.hulls * c.waterline_beam_m, c.waterline_length_m
    n = (
        0.0078
        * (12 * _wave_m(c) / b + 1)
        * c.options.running_trim_deg
        * (50 - _deadrise(c))
        * (c.speed_kn * b) ** 2
        / c.mass_kg
    )
    return max(min(n, 1.39 + 0.256 * c.speed_kn / sqrt(length), 7 if c.options.search_and_rescue else 6), length < 24)


def slamming_kpa(c: Craft, acceleration: float, area_factor: float) -> float:
    return 0.1 * c.mass_kg / (c.waterline_length_m * c.hulls * c.waterline_beam_m) * (1 + acceleration) * area_factor


def side_share(side_deg: float, bottom_deg: float) -> float:
    return (70 - min(side_deg, 55)) / (70 - bottom_deg)


def _area_factor(c: Craft, spot: Spot) -> float:
    s, span = spot.spacing_m, spot.span_m
    area_m2 = min(s * span, 2.5 * s**2) if spot.role == "plating" else max(s * span, 0.33 * span**2)
    least = between(s, *LEAST_AREA_FACTOR) if c.waterline_length_m <= 24 else 0.4
    return max(between(1e4 * area_m2 / (6.95 * c.mass_kg / _draft_m(c)), *AREA_FACTOR), least)


def wet_deck_kpa(c: Craft, spot: Spot) -> float:
    """3-2-2/3.5: slamming, which dies out as the clearance passes the wave height."""
    h = _wave_m(c)
    impact_m_s, clear = 4 * h / sqrt(c.waterline_length_m) + 1, max(1 - 0.85 * (spot.z_m - c.draft_m) / h, 0)
    return 3 * _area_factor(c, spot) * between(spot.x, *F_I) * c.speed_kn * impact_m_s * clear


def _house_kpa(c: Craft, zone: str, role: str) -> float:
    return between(c.waterline_length_m, (12.2, 30.5), HOUSE[zone][role != "plating"])


def _heaving(c: Craft, spot: Spot) -> float:
    return 1 + 0.5 * acceleration_g(c) * between(spot.x, *K_V)


def loads(c: Craft, spot: Spot) -> Iterator[Load]:
    """3-2-2. The book's text for bulwarks and a bridge deck's ends was not read, so they take a house's loads."""
    length, duty = c.waterline_length_m, spot.duty
    match spot.zone:
        case "bottom" | "chine" | "side" | "transom":
            yield from _shell_loads(c, spot)
        case "deck" | "wet_deck":
            yield Load("deck", 0.20 * length + 7.6, "3-2-2/table 3")
        case "house_front" | "house_side" | "house_top":
            yield Load("house", _house_kpa(c, spot.zone, spot.role), "3-2-2/table 4")
        case "bulwark" | "bridge_end":
            like = "house_side" if spot.zone == "bulwark" else "house_front"
            yield Load("house", _house_kpa(c, like, spot.role), "3-2-2/table 4", unverified=True)
    if spot.zone in ("wet_deck", "bridge_end"):
        yield Load("wet deck", wet_deck_kpa(c, spot), "3-2-2/3.5")
    if duty.floor:
        forward = spot.zone == "house_top" and spot.x > 0.75
        kpa = FLOOR_KPA if spot.zone == "sole" else 0.20 * length + 7.6 if forward else 0.10 * length + 6.1
        yield Load("floor", kpa, "3-2-2/table 3")
    if duty.load_kpa:
        yield Load("floor" if duty.floor else "deck", duty.load_kpa * _heaving(c, spot), "3-2-2/table 3")
    if duty.flood_m is not None:
        yield Load("bulkhead", 9.8 * max(duty.flood_m - spot.z_m, 0), "3-2-2/9.3", unverified=True)
    if duty.tank_top_m is not None:
        sloshing_kpa = 10.05 * _heaving(c, spot) * (duty.tank_top_m - spot.z_m)
        yield Load("tank", max(9.8 * (duty.overflow_m - spot.z_m), sloshing_kpa, 0), "3-2-2/9.1", unverified=True)


def _shell_loads(c: Craft, spot: Spot) -> Iterator[Load]:
    length, d, plate = c.waterline_length_m, _draft_m(c), spot.role == "plating"
    n_cg, f_d = acceleration_g(c), _area_factor(c, spot)
    n_xx, head_m, bow = n_cg * between(spot.x, *K_V), 0.64 * (0.0172 * length + 3.653) + d, spot.x >= 0.875
    match spot.zone:
        case "bottom" | "chine":
            f_v = between(spot.x, *F_V) if c.options.graded_slamming else 1
            yield Load("bottom slam", slamming_kpa(c, n_cg, f_d) * f_v, "3-2-2/1.1.2", f_v < 1)
            yield Load("bottom sea", 9.8 * head_m, "3-2-2/1.1.3")
        case "side" | "transom":
            if spot.zone == "side" and (spot.z_m < length / 12 or bow):
                yield Load(
                    "side slam", slamming_kpa(c, n_xx, f_d) * side_share(spot.deadrise_deg, _deadrise(c)), "3-2-2/1.3.1"
                )
            top_m = max(0.083 * length + d, c.depth_m + 1.22) if length < 30 else head_m
            floor_m = length * (0.05 if spot.z_m <= length / 15 or bow else 0.033)
            yield Load("side sea", 9.8 * max(top_m - spot.z_m, floor_m), "3-2-2/1.3.2")
            if bow:
                long_m, flare = max(length, 30), tan(radians(max(90 - spot.deadrise_deg, 0)))
                impact = (0.22 + 0.15 * flare) * (
                    0.4 * c.speed_kn * sin(radians(c.entry_deg)) + 0.6 * sqrt(long_m)
                ) ** 2
                yield Load("side slam", 0.28 * (3.25 if plate else 1) * 0.0125 * long_m * 9.8 * impact, "3-2-2/1.3.3")


def _yield_mpa(material: Material) -> float:
    return min(material.strength_mpa, 0.7 * material.tensile_mpa)


def _aluminium_yield_mpa(material: Material) -> float:
    return min(material.unwelded_yield_mpa or material.strength_mpa, 0.7 * material.tensile_mpa)


def thickness_mm(spacing_mm: float, kpa: float, k: float, allowed_mpa: float, curvature: float = 1) -> float:
    return spacing_mm * curvature * sqrt(kpa * k / (1000 * allowed_mpa))


def plating(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    """3-2-3. Panels are taken as flat."""
    s, aspect, length = 1000 * spot.spacing_m, spot.span_m / spot.spacing_m, c.waterline_length_m
    k, acting = between(aspect, ASPECTS, K), list(loads(c, spot))
    most_kpa, row = max(load.kpa for load in acting), LEAST_ROW.get(spot.zone, spot.zone)
    if spot.duty.floor:
        row = "inner"
    if material.is_metal:
        for load in acting:
            share = 1 if load.kind == "bottom slam" and abs(spot.x - 0.5) > 0.2 + 1e-9 else ALLOWED[load.kind][0]
            t = thickness_mm(s, load.kpa, k, share * _yield_mpa(material))
            yield Need("thickness", t, f"3-2-3/1.3.1, {load.clause}", load.kpa, load.unverified)
        steel = material.kind == "steel"
        yield Need("thickness", s * (0.010 if steel else 0.012), "3-2-3/1.3.2", most_kpa, is_least=True)
        if row in LEAST[material.kind]:
            strong = steel and material.strength_mpa > MILD_STEEL_MPA
            q = max(MILD_STEEL_MPA / material.strength_mpa, c.options.high_strength_steel_floor) if strong else 1
            factor, addition, floor = LEAST[material.kind][row]
            t = factor * sqrt(length * (q if steel else 115 / _aluminium_yield_mpa(material))) + addition
            yield Need("thickness", max(t, floor), "3-2-3/1.3.3", most_kpa, strong, is_least=True)
        return
    # The FRP constants are those of ABS's guide for yachts, not confirmed in this book.
    for load in acting:
        allowed = material.strength_mpa * (0.5 if load.kind == "bulkhead" else FRP_SHARE)
        yield Need("thickness", thickness_mm(s, load.kpa, k, allowed), "3-2-3/5, strength", load.kpa, True)
    k2 = {"side": 0.015, "house_front": 0.025}.get(row, 0.010)
    stiff = s * (most_kpa * between(aspect, ASPECTS, K1) / (1000 * k2 * material.flexural_modulus_mpa)) ** (1 / 3)
    yield Need("thickness", stiff, "3-2-3/5, stiffness", most_kpa, True)
    if material.kind == "frp" and row in ("bottom", "side", "deck"):
        least = (1.1 if row == "bottom" else 1) * (3.2 + 0.26 * length) * sqrt(170 / material.strength_mpa)
        yield Need("thickness", least, "3-2-3/5, minimum", most_kpa, True, is_least=True)
    if spot.girder_use:
        buckling = s / 2.5 * sqrt(0.6 * material.compressive_mpa / material.modulus_mpa * spot.girder_use)
        yield Need("thickness", buckling, "3-2-3/5, buckling", most_kpa, True, is_least=True)


def modulus_cm3(kpa: float, spacing_m: float, span_m: float, allowed_mpa: float) -> float:
    return 83.3 * kpa * spacing_m * span_m**2 / allowed_mpa


def inertia_cm4(kpa: float, spacing_m: float, span_m: float, k4: float, modulus_mpa: float) -> float:
    return 260 * kpa * spacing_m * span_m**3 / (k4 * modulus_mpa)


def stiffener(c: Craft, spot: Spot, material: Material) -> Iterator[Need]:
    """3-2-4."""
    primary, metal, sizes = spot.role != "stringers", material.is_metal, (spot.spacing_m, spot.span_m)
    strength = _yield_mpa(material) if metal else material.tensile_mpa
    stiffness = {"steel": (0.0015, 0.0011), "aluminium": (0.0021, 0.0018)}.get(material.kind, (0.005, 0.004))
    for load in loads(c, spot):
        allowed, doubtful = strength * ALLOWED[load.kind][(1 if metal else 3) + primary], load.unverified or not metal
        clause = f"3-2-4/1.3, {load.clause}"
        yield Need("section modulus", modulus_cm3(load.kpa, *sizes, allowed), clause, load.kpa, load.unverified)
        if load.kind not in ("bulkhead", "house") or not metal:
            on_hull = metal or (primary and load.kind not in ("bulkhead", "house"))
            k4 = stiffness[load.kind in ("deck", "floor")] if on_hull else 0.010
            yield Need("inertia", inertia_cm4(load.kpa, *sizes, k4, material.modulus_mpa), clause, load.kpa, doubtful)
        if not metal:
            web_cm2 = 7.5 * load.kpa * spot.spacing_m * spot.span_m / (0.4 * material.shear_mpa)
            yield Need("web area", web_cm2, clause, load.kpa, True)


def attached_mm(spot: Spot, material: Material, plate_mm: float) -> float:
    """The book's widths are for aluminium; FRP takes ISO's 20 t."""
    if not material.is_metal:
        return min(1000 * spot.spacing_m, 20 * plate_mm)
    return min(1000 * spot.spacing_m, 60 * plate_mm if spot.role == "stringers" else min(330 * spot.span_m, 750))


def standard_profile(_craft: Craft, _spot: Spot, _material: Material) -> None:
    return None


def length_factor(length_m: float) -> float:
    """C1."""
    return 0.044 * length_m + 3.75


def speed_factor(speed_kn: float, length_m: float) -> float:
    """K3, before it is held within 1 and 1.3."""
    return 0.70 + 0.30 * speed_kn / (2.36 * sqrt(length_m))


def hull_girder(c: Craft, material: Material) -> tuple[float, float]:
    """3-2-1/1.1. A catamaran's breadth is the sum of its hulls' at the waterline, which is unverified."""
    length, beam = c.waterline_length_m, 2 * c.waterline_beam_m if c.spacing_m else c.beam_m
    if material.kind == "aluminium":
        sigma = _aluminium_yield_mpa(material)
        service, k, q = 0.9, 13.33, max(0.9 + 115 / sigma, 635 / (sigma + material.tensile_mpa))
    elif material.kind == "steel":
        service, k, q = 1, 40, 0.72 if material.strength_mpa >= 355 else 0.78 if material.strength_mpa >= 315 else 1
        q *= max(235 / material.strength_mpa, 1)
    else:
        # The book's 1.8 is for its basic laminate. A stiffer one bends no more than the book lets steel and aluminium.
        k = max(1.8, 40 * material.modulus_mpa / 206_000)
        service, q = 0.8, 400 / (0.75 * min(material.tensile_mpa, material.compressive_mpa))
    block, k3 = (
        max(c.block_coefficient, between(length, (35, 61), (0.45, 0.6))),
        min(max(speed_factor(c.speed_kn, length), 1), 1.3),
    )
    modulus = length_factor(length) * 0.01 * length**2 * beam * (block + 0.7) * k3 * service * q
    return modulus, length * modulus / (q * service * k)


def girder_moment_kn_m(c: Craft, material: Material) -> float:
    """What stresses the least modulus in mild steel to 175 N/mm². It is the same whatever the hull is built of."""
    mild = material.model_copy(update={"kind": "steel", "strength_mpa": 235})
    return 17.5 * hull_girder(c, mild)[0]


def cross_loads(c: Craft, material: Material) -> CrossLoads:
    """3-2-1/3.3 and 3.5.3."""
    mass_t, o, metal = c.mass_kg / 1000, c.options, material.is_metal
    load = c.mass_kg * max(1 + acceleration_g(c), between(mass_t, (180, 400, 1200), (3, 2, 1)))
    sigma = _yield_mpa(material) if metal else material.tensile_mpa
    allowed = (
        (0.66 * sigma, 0.75 * sigma, 0.38 * sigma)
        if metal
        else (o.cross_bending_share * sigma, o.cross_torsion_share * sigma, o.cross_shear_share * material.shear_mpa)
    )
    clause = Clause(book=CODE, rule=RULE, clause="3-2-1/3.3", unverified=not metal)
    return CrossLoads(2.5 * load * c.spacing_m, 1.25 * load * c.waterline_length_m, 2.5 * load, allowed, clause)
