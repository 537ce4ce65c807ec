"""The beams that join a catamaran's hulls."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.checks import structure as asks
from carena.errors import CalculationError
from carena.models.findings import Check, at_most
from carena.models.structure.materials import Material
from carena.models.structure.scantlings import CrossStructure, ScantlingSpec
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.profiles import Sections, stock, webs
from carena_structure.scantlings.rules.book import CrossLoads

SPACING_M = 2
INSET = 0.02  # of the aftmost beam, as a share of the length
FLUSH_MM = 5  # a beam within this of a box's depth joins both its skins
WIDEST_FLANGE_M = 0.75  # of plating that works with a beam, ABS 3-2-4; closer beams have less
STRESSES = (asks.CROSS_BENDING, asks.CROSS_TORSION, asks.CROSS_SHEAR)


class Box(NamedTuple):
    """A bridge deck with a depth."""

    depth_mm: float
    plating_mm2: float  # of each of its two skins, as far as it works with one beam


def _offered(sections: Sections, box: Box | None, material: Material) -> tuple[Floats, Floats, Floats]:
    """Modulus in cm³, web area in mm², and the shear stress at which an I-beam's web buckles (IACS UR S11.5)."""
    alone = sections.on_plating(0, 0)
    height_mm, webbed = alone["height"], np.array([each.shape == "i_beam" for each in sections.profiles])
    skins_cm3 = (abs(height_mm - box.depth_mm) < FLUSH_MM) * box.plating_mm2 * height_mm / 1000 if box else 0
    buckling_mpa = 0.9 * 5.34 * material.modulus_mpa * (alone["thickness"] / height_mm) ** 2
    return alone["section modulus"] + skins_cm3, 100 * alone["web area"], np.where(webbed, buckling_mpa, np.inf)


def _candidates(material: Material, spec: ScantlingSpec, box: Box | None) -> Iterator[Sections]:
    if spec.cross_beam:
        yield Sections((spec.cross_beam,))
        return
    if box and (deep := webs(material, box.depth_mm)).profiles:
        yield deep
    yield stock(material, "tube")


def cross_structure(
    lines: Strips,
    ends_m: tuple[float, float],
    box: Box | None,
    loads: CrossLoads,
    material: Material,
    spec: ScantlingSpec,
) -> tuple[CrossStructure, list[Check]]:
    """The beams share bending and shear equally. Only those that fill a box's depth get help from its plating.

    Torsion pitches one hull against the other. Each beam then carries a force in proportion to its distance from the
    middle one, and bends in an S across the gap.
    """
    count = spec.cross_beams or max(round((ends_m[1] - ends_m[0]) / SPACING_M + 1e-6) + 1, 3)
    x_m = np.linspace(ends_m[0] + INSET * min(lines.length_m, 10 * (ends_m[1] - ends_m[0])), ends_m[1], count)
    arms_m = x_m - x_m.mean()
    twist_n = loads.torsion_n_m * arms_m.max() / (arms_m @ arms_m)
    if box:
        box = box._replace(plating_mm2=box.plating_mm2 * min((x_m[1] - x_m[0]) / WIDEST_FLANGE_M, 1))
    for sections in _candidates(material, spec, box):
        modulus_cm3, web_mm2, buckling_mpa = _offered(sections, box, material)
        stresses_mpa = np.array(
            [
                loads.bending_n_m / count / modulus_cm3,
                twist_n * (lines.spacing_m - lines.hull_beam_m) / 2 / modulus_cm3,
                max(loads.shear_n / count, twist_n) / web_mm2,
            ]
        )
        allowed_mpa = np.outer(loads.allowed_mpa, np.ones(len(web_mm2)))
        allowed_mpa[2] = np.minimum(allowed_mpa[2], buckling_mpa)
        if (fits := (allowed_mpa >= stresses_mpa).all(axis=0)).any() or spec.cross_beam:
            break
    else:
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
        for criterion, stress, allowed in zip(STRESSES, stresses_mpa[:, chosen], allowed_mpa[:, chosen], strict=True)
        if stress
    ]
