"""Built-in materials and the user's own, as the rule books see them."""

from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import accumulate, cycle, islice

from carena.datafiles import data_rows
from carena.errors import InputError
from carena.models.findings import Caution, outside
from carena.models.structure.materials import (
    Core,
    Laminate,
    Material,
    MaterialChoice,
    MaterialResult,
    Metal,
    OwnMaterial,
    Ply,
    Plywood,
    RuleBook,
    StructuralCore,
)

UNTESTED = 0.8
OPEN_MOULD = {"mat": 0.30, "woven_roving": 0.48, "multiaxial": 0.50, "unidirectional": 0.55}
VACUUM_BAG = OPEN_MOULD | {"woven_roving": 0.58, "multiaxial": 0.60}
METALS = {"steel": (7850, 206_000), "aluminium": (2660, 69_000)}  # density and modulus
STOCK_MM = {
    "steel": (3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 22, 25, 30, 35, 40, 50),
    "aluminium": (2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50),
    "plywood": (4, 6, 9, 12, 15, 18, 22, 25, 30, 36, 44, 50),
}
MOST_PLIES = 80
GLASS_KG_M3, CARBON_KG_M3 = 2560, 1800
CORE_DENSITIES = {"balsa": (90, 220), "pvc_1": (36, 250), "pvc_2": (33, 250), "linear_pvc": (50, 140), "san": (60, 210)}
# What real materials of each kind span: strength and modulus in MPa, density in kg/m³.
PLAUSIBLE = {
    "frp": ((40, 900), (2000, 50_000), (1200, 2100)),
    "carbon": ((100, 2000), (15_000, 160_000), (1250, 1700)),
    "steel": ((180, 1000), (180_000, 220_000), (7500, 8100)),
    "aluminium": ((50, 400), (65_000, 75_000), (2600, 2850)),
    "plywood": ((10, 110), (2000, 18_000), (350, 900)),
}

ABS_BASIC = Laminate(
    name="frp_abs_basic", glass_fraction=0.35, flexural_mpa=172, tensile_mpa=124, compressive_mpa=117, shear_mpa=62,
    modulus_mpa=6890, flexural_modulus_mpa=7580,
)  # fmt: skip


@cache
def _built_in(rule: RuleBook) -> list[OwnMaterial]:
    book = "abs" if rule == "abs_hsc" else "iso"
    metals = [
        Metal.model_validate(
            {name: row[name] for name in ("name", "kind")}
            | {name: float(row[name]) for name in ("yield_mpa", "tensile_mpa")}
            | {
                f"welded_{name}": float(row[f"{book}_{name}"] or row[f"iso_{name}"])
                for name in ("yield_mpa", "tensile_mpa")
            }
        )
        for row in data_rows("carena_structure", "metals.csv")
    ]
    cores = [
        Core(name="foam", density_kg_m3=88, family="pvc_2"),  # this density and the next are the Manaus study's
        Core(name="balsa", density_kg_m3=104, family="balsa"),
        Core(name="pvc_100", density_kg_m3=100, family="pvc_2"),
    ]
    glass, carbon = ([Ply(fabric="multiaxial", glass_g_m2=g_m2)] for g_m2 in (600, 400))
    infused = [
        Laminate(name="frp_sandwich", plies=glass, vacuum_bag=True, core="pvc_100"),
        Laminate(name="carbon", plies=carbon, vacuum_bag=True, fibre="carbon"),
        Laminate(name="carbon_sandwich", plies=carbon, vacuum_bag=True, fibre="carbon", core="pvc_100"),
    ]
    return [Laminate(name="frp"), ABS_BASIC, *infused, Plywood(name="plywood"), *metals, *cores]


def _named(choice: MaterialChoice, name: str, *, core: bool) -> list[OwnMaterial]:
    """The user's own of that name, in an order that is not the file's; or else the built-in one."""
    own, built_in = (
        [each for each in listed if isinstance(each, Core) == core]
        for listed in (choice.materials, _built_in(choice.rule))
    )
    found = [each for each in own if each.name == name] or [each for each in built_in if each.name == name]
    if not found:
        known = ", ".join(dict.fromkeys(each.name for each in (*built_in, *own)))
        raise InputError(f"There is no {'core' if core else 'material'} {name!r}. There are {known}.")
    return sorted(found, key=repr) if len(found) > 1 else found


def core_named(choice: MaterialChoice, name: str) -> Core:
    """The heaviest, where several share the name."""
    cores = (each for each in _named(choice, name, core=True) if isinstance(each, Core))
    return max(cores, key=lambda core: core.density_kg_m3)


def material_named(choice: MaterialChoice, name: str) -> Material:
    """The weakest, where several share the name."""
    found = (_properties(choice, each) for each in _named(choice, name, core=False))
    return _first_like(min(found, key=lambda material: material.strength_mpa))


@lru_cache(maxsize=256)
def _first_like(material: Material) -> Material:
    """One object for equal materials, so that what is kept for one is found without comparing every property."""
    return material


def structural_core(core: Core) -> StructuralCore:
    """ISO 12215-5, annex D."""
    if core.family is None:
        raise InputError(f"Give the core {core.name!r} a family, as a sandwich needs its strength.")
    rho, (lightest, heaviest) = core.density_kg_m3, CORE_DENSITIES[core.family]
    if not lightest <= rho <= heaviest:
        raise InputError(f"The core {core.name!r} should weigh {lightest} to {heaviest} kg/m³, as {core.family} does.")
    share, shear, shear_modulus, modulus = {
        "balsa": (0.5, 0.0178 * rho - 0.34, 0.868 * rho - 1.43, 30.7 * rho - 1350),
        "pvc_1": (0.55, 0.0024 * rho**1.334, 0.1633 * rho**1.136, 0.1138 * rho**1.449),
        "pvc_2": (0.55, 0.017 * rho - 0.29, 0.33 * rho - 1, 1.2 * rho - 18),
        "linear_pvc": (0.65, 0.014 * rho - 0.33, 0.29 * rho - 5.3, 0.84 * rho - 19),
        "san": (0.65, 0.017 * rho - 2e-5 * rho**2 - 0.613, 0.46 * rho - 20, 0.024 * rho**1.75),
    }[core.family]
    return StructuralCore(
        name=core.name,
        density_kg_m3=rho,
        shear_mpa=shear,
        design_shear_mpa=share * shear,
        shear_modulus_mpa=shear_modulus,
        modulus_mpa=modulus,
    )


def repeated_names(choice: MaterialChoice) -> Iterator[Caution]:
    counts = Counter((each.name, isinstance(each, Core)) for each in choice.materials)
    for name in sorted({name for (name, _), count in counts.items() if count > 1}):
        yield Caution(
            code="structure.repeated_material",
            subject=f"structure.materials.{name}",
            message="Several materials have this name. The weakest is used, or the heaviest core.",
            remedy="Give each material a name of its own.",
        )


def _properties(choice: MaterialChoice, found: OwnMaterial) -> Material:
    match found:
        case Laminate():
            return _laminate(found, structural_core(core_named(choice, found.core)) if found.core else None)
        case Metal():
            return _metal(found)
    assert isinstance(found, Plywood)
    return Material(
        **found.model_dump(exclude={"flexural_mpa"}),
        strength_mpa=found.flexural_mpa,
        compressive_mpa=found.tensile_mpa,
        flexural_modulus_mpa=found.modulus_mpa,
        unverified=found.flexural_mpa == Plywood.model_fields["flexural_mpa"].default,
    )


def glass_fraction(laminate: Laminate) -> float:
    """ISO 12215-5, table C.2."""
    total = sum(ply.glass_g_m2 for ply in laminate.plies)
    if {ply.fabric for ply in laminate.plies} == {"mat", "woven_roving"} and not laminate.vacuum_bag:
        return 0.46 - 0.18 * sum(ply.glass_g_m2 for ply in laminate.plies if ply.fabric == "mat") / total
    fractions = VACUUM_BAG if laminate.vacuum_bag else OPEN_MOULD
    return total / sum(ply.glass_g_m2 / fractions[ply.fabric] for ply in laminate.plies)


def _fibre_fraction(own: Laminate) -> float:
    """By mass. Carbon fills the volume that glass would."""
    if own.glass_fraction or own.fibre == "glass":
        return own.glass_fraction or glass_fraction(own)
    carbon = glass_fraction(own) * CARBON_KG_M3 / GLASS_KG_M3
    return carbon / (carbon + 1 - glass_fraction(own))


def _laminate(own: Laminate, core: StructuralCore | None) -> Material:
    """ISO 12215-5, annex C. Its formulas for cross-plied and quadraxial carbon are recalled."""
    psi, trust = _fibre_fraction(own), 1 if own.tested else UNTESTED
    if own.fibre == "carbon":
        density, modulus, shear = 2160 / (1.8 - 0.6 * psi), 100_000 * psi - 9000, 40 * psi + 31
        tensile, compressive = 990 * psi - 90, 610 * psi - 55
        if all(ply.fabric == "multiaxial" for ply in own.plies):  # quadraxial
            shear, tensile, compressive, modulus = 0.38 * tensile, 0.67 * tensile, 0.67 * compressive, 0.67 * modulus
        flexural = 2.5 * tensile / (1 + tensile / compressive)
    else:
        density, modulus, shear = 3072 / (2.56 - 1.36 * psi), 38_000 * psi - 5000, 80 * psi + 38
        tensile, compressive, flexural = 800 * psi**2 - 80 * psi + 37, 150 * psi + 72, 502 * psi**2 + 107
    modulus = own.modulus_mpa or trust * modulus
    stated = (own.flexural_mpa, own.tensile_mpa, own.compressive_mpa, own.shear_mpa, own.modulus_mpa)
    return Material(
        name=own.name,
        kind="frp",
        density_kg_m3=own.density_kg_m3 or density,
        modulus_mpa=modulus,
        flexural_modulus_mpa=own.flexural_modulus_mpa or modulus,
        strength_mpa=own.flexural_mpa or trust * flexural,
        tensile_mpa=own.tensile_mpa or trust * tensile,
        compressive_mpa=own.compressive_mpa or trust * compressive,
        shear_mpa=own.shear_mpa or trust * shear,
        glass_fraction=psi,
        plies=tuple(own.plies),
        unverified=own.fibre == "carbon" and not all(stated),
        fibre=own.fibre,
        core=core,
    )


def _metal(own: Metal) -> Material:
    if own.kind == "aluminium" and not (own.welded_yield_mpa and own.welded_tensile_mpa):
        raise InputError(f"Welding softens aluminium: give {own.name!r} a welded_yield_mpa and a welded_tensile_mpa.")
    (density, modulus), welded = METALS[own.kind], own.welded_yield_mpa or own.yield_mpa
    return Material(
        name=own.name,
        kind=own.kind,
        density_kg_m3=own.density_kg_m3 or density,
        modulus_mpa=own.modulus_mpa or modulus,
        flexural_modulus_mpa=own.modulus_mpa or modulus,
        strength_mpa=welded,
        tensile_mpa=own.welded_tensile_mpa or own.tensile_mpa,
        compressive_mpa=welded,
        shear_mpa=welded / 3**0.5,
        unwelded_yield_mpa=own.yield_mpa,
    )


def mm_per_kg_of_glass(material: Material) -> float:
    """Thickness that a kilogram of glass a square metre builds."""
    return 1000 / (material.density_kg_m3 * (material.glass_fraction or 1))


@cache
def thicknesses_mm(material: Material) -> tuple[float, ...]:
    """Stock sizes, or one, two, three … plies."""
    if material.kind != "frp":
        return STOCK_MM[material.kind]
    glass_g_m2 = accumulate(ply.glass_g_m2 for ply in islice(cycle(material.plies), MOST_PLIES))
    return tuple(round(glass / 1000 * mm_per_kg_of_glass(material), 2) for glass in glass_g_m2)


def doubts(material: Material) -> Iterator[Caution]:
    strength, modulus, density = PLAUSIBLE["carbon" if material.fibre == "carbon" else material.kind]
    strengths = (material.strength_mpa, material.tensile_mpa, material.compressive_mpa)
    for values, valid_range, unit in (
        (strengths, strength, "MPa"),
        ((material.modulus_mpa, material.flexural_modulus_mpa), modulus, "MPa"),
        ((material.density_kg_m3,), density, "kg/m³"),
    ):
        yield from outside(
            "structure.implausible_material",
            values,
            valid_range,
            unit=unit,
            subject=material.name,
            message="No real material of this kind has this property, so the scantlings may be unsafe.",
            remedy="Give the finished material's tested value, not a bare fibre's, and check its unit.",
        )


def describe(choice: MaterialChoice) -> MaterialResult:
    material = material_named(choice, choice.material)
    return MaterialResult(
        method="tabulated properties",
        source="ISO 12215-5:2008, annexes C and F; ABS High-Speed Craft",
        warnings=[*doubts(material), *repeated_names(choice)],
        material=material,
    )
