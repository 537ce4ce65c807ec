"""Vehicle decks. No class formula was read whole, so every need here is unverified. Loads in kN, sizes in m."""

from collections.abc import Sequence
from math import log, pi, sqrt
from typing import NamedTuple

from carena.constants import GRAVITY_M_S2
from carena.models.layout import Fixture
from carena.models.structure.materials import Material
from carena_structure.arrangement.decks.deck_cargo import HEAVIEST_CAR_T
from carena_structure.scantlings.rules.book import Need, Spot
from carena_structure.scantlings.rules.dnv_2015 import material_factor

CLAUSE = "wheel load"
# Round figures for road vehicles: the heavier axle bears 60 %, and the law allows it 11.5 t.
WHEEL_SHARE, HEAVIEST_WHEEL_T, TRACK_M = 0.3, 5.75, 1.8
# A long clamped plate's greatest moment over the load, by the print's sides over the spacing.
MOMENTS = (
    (0.25, 0.25, 0.162),
    (0.5, 0.25, 0.159),
    (0.5, 0.5, 0.142),
    (0.75, 0.5, 0.132),
    (1, 0.5, 0.111),
    (1, 1, 0.077),
)


class Wheel(NamedTuple):
    load_kn: float
    across_m: float  # its print, across the stiffeners and along them
    along_m: float


def heaviest_wheel_n(fixtures: Sequence[Fixture], cargo_t: float) -> float | None:
    """Any place may hold the heaviest car. A cargo that cars do not make up may be one lorry."""
    if not (places := sum(each.kind == "vehicle" for each in fixtures)):
        return None
    vehicle_t = cargo_t if cargo_t > places * HEAVIEST_CAR_T else HEAVIEST_CAR_T
    return 1000 * GRAVITY_M_S2 * min(WHEEL_SHARE * vehicle_t, HEAVIEST_WHEEL_T)


def usual_print_m(load_kn: float) -> tuple[float, float]:
    """A square that gives a car's tyre 250 kPa and a lorry's 800."""
    side_m = 0.25 * (load_kn / 50) ** 0.25
    return side_m, side_m


def elastic_mm(wheel: Wheel, spacing_m: float, allowed_mpa: float) -> float:
    """By the largest tabulated print that lies within the wheel's. Under a smaller one the moment grows as a log."""
    u, v = wheel.across_m / spacing_m, wheel.along_m / spacing_m
    small = MOMENTS[0][2] + 1.3 / (4 * pi) * max(log(0.5 / (u + v)), 0)
    moment = min((m for across, along, m in MOMENTS if across <= u and along <= v), default=small)
    return sqrt(6000 * moment * wheel.load_kn / allowed_mpa)


def plastic_mm(wheel: Wheel, spacing_m: float, material: Material) -> float:
    """Germanischer Lloyd's formula as recalled, which accepts some permanent set."""
    r = min(wheel.across_m * wheel.along_m / (2.5 * spacing_m**2), 1)
    c = 2 - sqrt(r * (5.2 - 7.2 * r)) if r <= 0.3 else 1.2 - 0.517 * r
    return c * sqrt(wheel.load_kn / material_factor(material))


def moment_kn_m(wheel: Wheel, span_m: float) -> float:
    """With fixed ends, and the wheel at mid-span."""
    return wheel.load_kn * (3 * span_m**2 - min(wheel.along_m, span_m) ** 2) / (24 * span_m)


def plating(wheel: Wheel, spot: Spot, material: Material) -> Need:
    if material.is_metal:
        return Need("thickness", plastic_mm(wheel, spot.spacing_m, material), CLAUSE, unverified=True)
    return Need("thickness", elastic_mm(wheel, spot.spacing_m, 0.5 * material.strength_mpa), CLAUSE, unverified=True)


def stiffener(wheel: Wheel, spot: Spot, material: Material) -> tuple[Need, Need]:
    """A span wider than the track takes a share of the axle's other wheel."""
    wheels = 1 + max(1 - TRACK_M / spot.span_m, 0)
    weakest_mpa = min(material.tensile_mpa, material.compressive_mpa)
    allowed_mpa = 160 * material_factor(material) if material.is_metal else 0.5 * weakest_mpa
    modulus_cm3 = 1000 * wheels * moment_kn_m(wheel, spot.span_m) / allowed_mpa
    web_cm2 = 10 * wheels * wheel.load_kn / ((0.66 if material.is_metal else 0.5) * material.shear_mpa)
    return Need("section modulus", modulus_cm3, CLAUSE, None, True), Need("web area", web_cm2, CLAUSE, None, True)
