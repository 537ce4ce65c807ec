"""The beams that join a catamaran's hulls."""

import numpy as np

from carena.checks import structure as asks
from carena.errors import CalculationError
from carena.models.findings import Check, at_most
from carena.models.structure.materials import Material
from carena.models.structure.scantlings import CrossStructure, ScantlingSpec
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.profiles import Sections, stock
from carena_structure.scantlings.rules.book import CrossLoads

SPACING_M = 2
STRESSES = (asks.CROSS_BENDING, asks.CROSS_TORSION, asks.CROSS_SHEAR)


def cross_structure(
    lines: Strips, end_m: float, loads: CrossLoads, material: Material, spec: ScantlingSpec
) -> tuple[CrossStructure, list[Check]]:
    """The beams share bending and shear equally, with no help from the plating.

    Torsion pitches one hull against the other. Each beam then carries a force in proportion to its distance from the
    middle one, and bends in an S across the gap.
    """
    count = spec.cross_beams or max(round((end_m - lines.aft_m) / SPACING_M) + 1, 3)
    x_m = np.linspace(lines.at(0.02), end_m, count)
    arms_m = x_m - x_m.mean()
    twist_n = loads.torsion_n_m * arms_m.max() / (arms_m @ arms_m)
    sections = Sections((spec.cross_beam,)) if spec.cross_beam else stock(material, "tube")
    offered = sections.on_plating(0, 0)
    stresses_mpa = np.array(
        [
            loads.bending_n_m / count / offered["section modulus"],
            twist_n * (lines.spacing_m - lines.hull_beam_m) / 2 / offered["section modulus"],
            max(loads.shear_n / count, twist_n) / (100 * offered["web area"]),
        ]
    )
    fits = (loads.allowed_mpa >= stresses_mpa.T).all(axis=1)
    if not spec.cross_beam and not fits.any():
        raise CalculationError(
            f"No stock tube of {material.name} is strong enough; use more cross_beams, or metal ones."
        )
    chosen = int(fits.argmax())
    structure = CrossStructure(
        material=material.name,
        profile=sections.profiles[chosen],
        x_m=x_m.round(3).tolist(),
        length_m=lines.spacing_m,
        bending_n_m=loads.bending_n_m,
        torsion_n_m=loads.torsion_n_m,
        shear_n=loads.shear_n,
        mass_kg=count * lines.spacing_m * sections.area_cm2[chosen] / 1e4 * material.density_kg_m3,
    )
    return structure, [
        at_most(criterion, stress, allowed, unit="MPa", clause=loads.clause)
        for criterion, stress, allowed in zip(STRESSES, stresses_mpa[:, chosen], loads.allowed_mpa, strict=True)
        if stress
    ]
