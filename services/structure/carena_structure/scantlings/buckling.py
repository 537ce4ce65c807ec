"""Buckling of metal plating and stiffeners under the hull girder's loads, after IACS UR S11.5. Stresses in N/mm²."""

from collections.abc import Iterator
from math import sqrt

from carena.models.structure.materials import Material, Profile
from carena_structure.scantlings.profiles import area_m2
from carena_structure.scantlings.rules.book import Need

CLAUSE = "buckling, after IACS UR S11.5"
STIFFENER_MARGIN = 1.1
LEAST_STEEL_MPA = 30
STEEL_WASTAGE_MM = 0.5
NEAR_YIELD = 0.95  # no thickness helps past the yield, where the hull girder's own check fails


def compression_factor(across_m: float, along_m: float) -> float:
    """m, for even compression along the hull. Frames that lie closer than the stringers are angles or tees."""
    return 4 if across_m <= along_m else 1.21 * (1 + (along_m / across_m) ** 2) ** 2


def elastic_needed_mpa(acting_mpa: float, yield_mpa: float) -> float:
    """Johnson's correction for plasticity, inverted."""
    acting_mpa = min(acting_mpa, NEAR_YIELD * yield_mpa)
    return acting_mpa if acting_mpa <= yield_mpa / 2 else yield_mpa**2 / (4 * (yield_mpa - acting_mpa))


def compressed_mm(across_m: float, along_m: float, acting_mpa: float, material: Material) -> float:
    """Net of corrosion."""
    stiffness = 0.9 * compression_factor(across_m, along_m) * material.modulus_mpa
    return 1000 * min(across_m, along_m) * sqrt(elastic_needed_mpa(acting_mpa, material.strength_mpa) / stiffness)


def sheared_mm(short_m: float, long_m: float, flow_n_mm: float, material: Material) -> float:
    """Net of corrosion. The flow is the shear stress times the thickness."""
    k = 0.9 * (5.34 + 4 * (short_m / long_m) ** 2) * material.modulus_mpa / (1000 * short_m) ** 2
    elastic_mm: float = (flow_n_mm / k) ** (1 / 3)
    tau = material.shear_mpa
    if flow_n_mm <= elastic_mm * tau / 2:
        return elastic_mm
    return (flow_n_mm + sqrt(flow_n_mm**2 + tau**3 / k)) / (2 * tau)


def column_cm4(area_cm2: float, span_m: float, acting_mpa: float, material: Material) -> float:
    """The area and the inertia are with the plating."""
    return elastic_needed_mpa(acting_mpa, material.strength_mpa) * area_cm2 * span_m**2 / (0.001 * material.modulus_mpa)


def _acting_mpa(girder_mpa: float, material: Material) -> float:
    return max(girder_mpa, LEAST_STEEL_MPA * (material.kind == "steel"))


def plating(across_m: float, along_m: float, girder_mpa: float, flow_n_mm: float, material: Material) -> Iterator[Need]:
    wastage_mm = STEEL_WASTAGE_MM * (material.kind == "steel")
    if girder_mpa:
        net_mm = compressed_mm(across_m, along_m, _acting_mpa(girder_mpa, material), material)
        yield Need("thickness", net_mm + wastage_mm, CLAUSE, unverified=True)
    if flow_n_mm:
        net_mm = sheared_mm(min(across_m, along_m), max(across_m, along_m), flow_n_mm, material)
        yield Need("thickness", net_mm + wastage_mm, CLAUSE, unverified=True)


def stringer(
    profile: Profile, plating_cm2: float, span_m: float, girder_mpa: float, material: Material
) -> Iterator[Need]:
    """As a column; and its web, or a flat bar's tripping."""
    acting_mpa, area_cm2 = _acting_mpa(girder_mpa, material), plating_cm2 + 1e4 * area_m2(profile)
    column = column_cm4(area_cm2, span_m, STIFFENER_MARGIN * acting_mpa, material)
    yield Need("inertia", column, CLAUSE, unverified=True)
    stiffness = (0.385 if profile.shape == "flat_bar" else 3.8) * material.modulus_mpa
    web_mm = profile.height_mm * sqrt(elastic_needed_mpa(acting_mpa, material.strength_mpa) / stiffness)
    yield Need("thickness", web_mm, CLAUSE, unverified=True)
