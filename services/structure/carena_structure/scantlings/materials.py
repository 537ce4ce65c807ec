"""Built-in materials and the user's own, as the rule books see them."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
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
    Plywood,
    RuleBook,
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
# What real materials of each kind span: strength and modulus in MPa, density in kg/m³.
PLAUSIBLE = {
    "frp": ((40, 900), (2000, 50_000), (1200, 2100)),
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
    cores = [Core(name="foam", density_kg_m3=88), Core(name="balsa", density_kg_m3=104)]  # the Manaus study's
    return [Laminate(name="frp"), ABS_BASIC, Plywood(name="plywood"), *metals, *cores]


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
    return sorted(found, key=repr)


def core_named(choice: MaterialChoice, name: str) -> Core:
    """The heaviest, where several share the name."""
    cores = (each for each in _named(choice, name, core=True) if isinstance(each, Core))
    return max(cores, key=lambda core: core.density_kg_m3)


def material_named(choice: MaterialChoice, name: str) -> Material:
    """The weakest, where several share the name."""
    return min(map(_properties, _named(choice, name, core=False)), key=lambda material: material.strength_mpa)


def repeated_names(choice: MaterialChoice) -> Iterator[Caution]:
    counts = Counter((each.name, isinstance(each, Core)) for each in choice.materials)
    for name in sorted({name for (name, _), count in counts.items() if count > 1}):
        yield Caution(
            code="structure.repeated_material",
            subject=f"structure.materials.{name}",
            message="Several materials have this name. The weakest is used, or the heaviest core.",
            remedy="Give each material a name of its own.",
        )


def _properties(found: OwnMaterial) -> Material:
    match found:
        case Laminate():
            return _laminate(found)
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


def _laminate(own: Laminate) -> Material:
    """ISO 12215-5, annex C."""
    psi, trust = own.glass_fraction or glass_fraction(own), 1 if own.tested else UNTESTED
    modulus = own.modulus_mpa or trust * (38_000 * psi - 5000)
    return Material(
        name=own.name,
        kind="frp",
        density_kg_m3=own.density_kg_m3 or 3072 / (2.56 - 1.36 * psi),
        modulus_mpa=modulus,
        flexural_modulus_mpa=own.flexural_modulus_mpa or modulus,
        strength_mpa=own.flexural_mpa or trust * (502 * psi**2 + 107),
        tensile_mpa=own.tensile_mpa or trust * (800 * psi**2 - 80 * psi + 37),
        compressive_mpa=own.compressive_mpa or trust * (150 * psi + 72),
        shear_mpa=own.shear_mpa or trust * (80 * psi + 38),
        glass_fraction=psi,
        plies=tuple(own.plies),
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
    strength, modulus, density = PLAUSIBLE[material.kind]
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
