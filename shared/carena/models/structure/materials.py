"""What a hull is built of."""

from typing import Annotated, Literal

from pydantic import Field

from carena.models.base import Model, Positive, Text
from carena.models.findings import Result

RuleBook = Literal["abs_hsc", "iso_12215_2008", "gerr", "dnv_2015"]
Fibre = Literal["glass", "carbon"]
CoreFamily = Literal["balsa", "pvc_1", "pvc_2", "linear_pvc", "san"]
Fabric = Literal["mat", "woven_roving", "multiaxial", "unidirectional"]
Stress = Annotated[float, Field(strict=True, ge=1, le=1e6)]
Density = Annotated[float, Field(strict=True, ge=10, le=20_000)]


class Ply(Model):
    fabric: Fabric
    glass_g_m2: float = Field(strict=True, ge=100, le=5000)


class Laminate(Model):
    """E-glass in polyester, or carbon in epoxy. A stated property replaces the one that ISO 12215-5, annex C, gives."""

    kind: Literal["frp"] = "frp"
    name: Text
    plies: list[Ply] = Field(
        [Ply(fabric="mat", glass_g_m2=450), Ply(fabric="woven_roving", glass_g_m2=800)],
        min_length=1,
        max_length=40,
        description="Laid in this order, and repeated until the part is thick enough.",
    )
    glass_fraction: float | None = Field(None, strict=True, ge=0.2, le=0.75, description="By mass; else by the plies.")
    fibre: Fibre = Field("glass", description="For carbon, `glass_g_m2` and `glass_fraction` are the carbon's.")
    core: Text | None = Field(None, description="A core's name. With one, the plating is a sandwich of these skins.")
    vacuum_bag: bool = False
    tested: bool = Field(False, description="Untested, the annex's properties are multiplied by 0.8.")
    flexural_mpa: Stress | None = None
    tensile_mpa: Stress | None = None
    compressive_mpa: Stress | None = None
    shear_mpa: Stress | None = None
    modulus_mpa: Stress | None = None
    flexural_modulus_mpa: Stress | None = None
    density_kg_m3: Density | None = None


class Metal(Model):
    kind: Literal["steel", "aluminium"]
    name: Text
    yield_mpa: Stress
    tensile_mpa: Stress
    welded_yield_mpa: Stress | None = Field(None, description="Needed for aluminium. Take the rule book's own value.")
    welded_tensile_mpa: Stress | None = None
    modulus_mpa: Stress | None = None
    density_kg_m3: Density | None = None


class Plywood(Model):
    """The strengths are typical of marine plywood along its face grain, and unverified."""

    kind: Literal["plywood"] = "plywood"
    name: Text
    flexural_mpa: Stress = 40
    tensile_mpa: Stress = 30
    shear_mpa: Stress = 8
    modulus_mpa: Stress = 7000
    density_kg_m3: Density = 650


class Core(Model):
    """A sandwich's core, or the former inside a hat stiffener, where it carries no load."""

    kind: Literal["core"] = "core"
    name: Text
    density_kg_m3: Density
    family: CoreFamily | None = Field(None, description="Of ISO 12215-5, annex D. A sandwich's core needs one.")


class StructuralCore(Model):
    """A sandwich's core as a rule book sees it."""

    name: str
    density_kg_m3: float
    shear_mpa: float
    design_shear_mpa: float
    shear_modulus_mpa: float
    modulus_mpa: float


OwnMaterial = Annotated[Laminate | Metal | Plywood | Core, Field(discriminator="kind")]


class MaterialChoice(Model):
    rule: RuleBook = Field("abs_hsc", description="If left out, a design's stated type or area of service chooses it.")
    material: Text = Field(
        "frp",
        description="frp, frp_abs_basic, frp_sandwich, carbon, carbon_sandwich, plywood, aluminium_5083, "
        "aluminium_5086, aluminium_6061, aluminium_6082, steel_a, steel_ah32, steel_ah36, "
        "or a name from `materials`.",
    )
    materials: list[OwnMaterial] = Field([], max_length=20, description="Your own, by name.")


class Material(Model):
    """A material as a rule book sees it. A metal's strengths are the welded ones."""

    name: str
    kind: Literal["frp", "steel", "aluminium", "plywood"]
    density_kg_m3: float
    modulus_mpa: float
    flexural_modulus_mpa: float
    strength_mpa: float = Field(description="A metal's yield; otherwise the flexural strength.")
    tensile_mpa: float
    compressive_mpa: float
    shear_mpa: float
    unwelded_yield_mpa: float | None = None
    glass_fraction: float | None = None
    plies: tuple[Ply, ...] = ()
    unverified: bool = False
    fibre: Fibre | None = None
    core: StructuralCore | None = None

    @property
    def is_metal(self) -> bool:
        return self.kind in ("steel", "aluminium")


class MaterialResult(Result):
    material: Material


Shape = Literal["hat", "tee", "angle", "flat_bar", "tube", "i_beam"]
Millimetres = Annotated[float, Field(strict=True, ge=0.1, le=5000)]


class Layup(Model):
    """A sandwich panel's skins and core."""

    outer_mm: Millimetres
    core_mm: Millimetres
    inner_mm: Millimetres

    @property
    def label(self) -> str:
        return f"{self.outer_mm:.3g} + {self.core_mm:.3g} + {self.inner_mm:.3g}"


class Profile(Model):
    """A stiffener's section. A hat's height and width are its core's; the others' are over all."""

    shape: Shape
    height_mm: Millimetres
    width_mm: float = Field(0, strict=True, ge=0, le=5000, description="Of the flange or crown; none for a flat bar.")
    thickness_mm: Millimetres
    flange_mm: Millimetres | None = Field(None, description="Of a tee, an angle or an I-beam; as the web if left out.")

    @property
    def label(self) -> str:
        sizes = (self.height_mm, self.width_mm, self.thickness_mm, self.flange_mm)
        return f"{self.shape.replace('_', ' ')} " + "×".join(f"{size:.4g}" for size in sizes if size)


class ProfileRequest(Model):
    profile: Profile
    plate_width_mm: float = Field(0, strict=True, ge=0, le=10_000, description="Of the attached plating.")
    plate_thickness_mm: Positive | None = None


class ProfileResult(Result):
    area_cm2: float = Field(description="Without the plating.")
    web_area_cm2: float
    inertia_cm4: float
    modulus_cm3: float = Field(description="The lesser of the two.")
