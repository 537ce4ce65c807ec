"""Flat sandwich panels with like skins, to ISO 12215-5:2008, 10.5 and annex D. Sizes in mm, stresses in N/mm²."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.models.structure.materials import Layup, Material, StructuralCore
from carena.solvers import between
from carena_structure.scantlings.materials import MOST_PLIES, mm_per_kg_of_glass, thicknesses_mm
from carena_structure.scantlings.rules.book import Craft, Need, Spot
from carena_structure.scantlings.rules.iso_12215 import category_factor, is_bottom, moment_factor

CLAUSE, LEAST_SKINS, BUCKLING = "10.5, sandwich", "10.6, sandwich", "buckling of a sandwich"
CORES_MM = (10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80)
BOND_KG_M2 = 0.8  # resin in the core's cuts and open cells, a round figure
INNER_SHARE = 0.7
SKIN_PLACES = {"side": 0.9, "transom": 0.9, "wet_deck": 0.9, "bridge_end": 0.9, "deck": 0.7}  # k4
GIRDER_SHARE = 0.35  # of the compressive strength: what ABS's formula for a single skin's buckling stands for


def needs(
    c: Craft, spot: Spot, kpa: float, material: Material, core: StructuralCore, stress_share: float = 0.5
) -> Iterator[Need]:
    """`stress_share` is of the skins' strength."""
    b, r = min(1000 * spot.spacing_m, 330 * c.length_m), spot.span_m / spot.spacing_m
    wrinkling = 0.3 * (material.modulus_mpa * core.modulus_mpa * core.shear_modulus_mpa) ** (1 / 3)
    moment = b**2 * kpa * moment_factor(r) / 6e5
    k3 = 0.028 if r >= 2 else min(max((0.027 * r**2 - 0.029 * r + 0.011) / (r**2 - 1.463 * r + 1.108), 0.014), 0.028)
    k_shc = 0.035 + 0.394 * r - 0.09 * r**2 if r < 2 else between(r, (2, 3, 4), (0.463, 0.493, 0.5))
    yield Need("outer skin modulus", moment / (stress_share * material.tensile_mpa), CLAUSE, kpa)
    yield Need("inner skin modulus", moment / min(stress_share * material.compressive_mpa, wrinkling), CLAUSE, kpa)
    yield Need("panel inertia", b**3 * kpa * k3 / (12e6 * 0.017 * material.modulus_mpa), CLAUSE, kpa)
    yield Need("depth for shear", k_shc * kpa * b / (1000 * core.design_shear_mpa), CLAUSE, kpa)
    if is_bottom(c, spot):
        yield Need("core strength", between(c.length_m, (10, 15), (0.25, 0.40)), CLAUSE, kpa)
    if k4 := 1 if is_bottom(c, spot) else SKIN_PLACES.get(spot.zone, 0.7 * spot.duty.floor):
        k5 = 0.7 if material.fibre == "carbon" else 1 if any(ply.fabric == "mat" for ply in material.plies) else 0.9
        fibre_kg_m2 = category_factor(c) * k4 * k5 * (0.1 * c.waterline_length_m + 0.15)
        yield Need("outer fibre", fibre_kg_m2, LEAST_SKINS, kpa)
        yield Need("inner fibre", INNER_SHARE * fibre_kg_m2, LEAST_SKINS, kpa)
    if spot.girder_use:
        acting_mpa = GIRDER_SHARE * material.compressive_mpa * min(spot.girder_use, 1)
        yield Need("buckling stress", acting_mpa, BUCKLING, kpa, True)


@dataclass(frozen=True, eq=False)
class Panels:
    """Many layups at once."""

    material: Material
    core: StructuralCore
    sizes_mm: Floats  # rows of outer skins, cores and inner skins

    @cached_property
    def offered(self) -> dict[str, Floats]:
        outer, core, inner = self.sizes_mm
        skins, depth, fibre_mm = outer + inner, core + (outer + inner) / 2, mm_per_kg_of_glass(self.material)
        inertia = (outer * inner * depth**2 / skins + (outer**3 + inner**3) / 12) / 1000
        return {
            "outer skin modulus": 10 * inertia / (inner * depth / skins + outer / 2),
            "inner skin modulus": 10 * inertia / (outer * depth / skins + inner / 2),
            "panel inertia": inertia,
            "depth for shear": depth,
            "core strength": np.full_like(core, self.core.design_shear_mpa),
            "outer fibre": outer / fibre_mm,
            "inner fibre": inner / fibre_mm,
        }

    def buckling_mpa(self, short_mm: float) -> Floats:
        """Of the skins: a long, simply supported panel's, lowered by the core's give in shear."""
        (outer, core, inner), offered = self.sizes_mm, self.offered
        bending = 4 * pi**2 * self.material.modulus_mpa * 1000 * offered["panel inertia"] / short_mm**2
        shear = self.core.shear_modulus_mpa * offered["depth for shear"] ** 2 / core
        stress: Floats = 1 / (1 / bending + 1 / shear) / (outer + inner)
        return stress


@lru_cache(maxsize=16)
def stock(material: Material, core: StructuralCore) -> Panels:
    """Whole plies on stock cores, lightest first. The inner skin is no thicker than the outer."""
    skins = thicknesses_mm(material)[: MOST_PLIES // 2 + 2]
    rows = np.array(
        [
            (outer, core_mm, skins[inner])
            for index, outer in enumerate(skins)
            for inner in sorted({round(share * index) for share in (INNER_SHARE, 0.85, 1)})
            for core_mm in CORES_MM
        ]
    )
    masses = rows @ (material.density_kg_m3, core.density_kg_m3, material.density_kg_m3)
    return Panels(material, core, rows[np.argsort(masses, kind="stable")].T)


def alone(material: Material, core: StructuralCore, layup: Layup) -> Panels:
    return Panels(material, core, np.array([[layup.outer_mm], [layup.core_mm], [layup.inner_mm]], dtype=float))


class Choice(NamedTuple):
    layup: Layup
    need: Need  # the one that governs
    actual: float
    fits: bool


def choose(
    panels: Panels, asked: tuple[Need, ...], short_mm: float, *, outer_mm: float = 0, skins_mm: float = 0
) -> Choice:
    """The first that meets the needs with skins this thick; else the first of all. No layup mends a weak core."""
    offered, (outer, _, inner) = panels.offered, panels.sizes_mm
    if any(need.quantity == "buckling stress" for need in asked):
        offered = offered | {"buckling stress": panels.buckling_mpa(short_mm)}
    ratios = np.array([offered[need.quantity] / max(need.value, 1e-9) for need in asked])
    sizable = [need.quantity != "core strength" for need in asked]
    fits = (ratios[sizable].min(axis=0) >= 1) & (outer >= outer_mm) & (outer + inner >= skins_mm - 1e-9)
    chosen = int(fits.argmax())
    need = asked[ratios[:, chosen].argmin()]
    layup = Layup(**dict(zip(("outer_mm", "core_mm", "inner_mm"), panels.sizes_mm[:, chosen].tolist(), strict=True)))
    return Choice(layup, need, float(offered[need.quantity][chosen]), bool(fits[chosen]))
