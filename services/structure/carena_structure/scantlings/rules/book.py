"""What a rule book is asked, and how it answers."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from carena.checks import structure as asks
from carena.models.findings import Caution, Clause, Criterion, outside
from carena.models.structure.materials import Material, Profile
from carena.models.structure.scantlings import Role, RuleOptions, Zone

Quantity = Literal[
    "thickness", "height", "width", "section modulus", "inertia", "web area",
    "outer skin modulus", "inner skin modulus", "panel inertia", "depth for shear", "core strength", "outer fibre",
    "inner fibre", "buckling stress",
]  # fmt: skip

FLOOR_KPA = 5  # the least for what people walk on: ABS 3-2-2/table 3, and ISO 12215-5, 8.1.7
PARTITIONS: tuple[Zone, ...] = ("bulkhead", "longitudinal_bulkhead", "flat", "sole")  # plated in the bulkhead material


class Measure(NamedTuple):
    criterion: Criterion
    unit: str


MEASURES: dict[Quantity, Measure] = {
    "thickness": Measure(asks.THICKNESS, "mm"),
    "height": Measure(asks.HEIGHT, "mm"),
    "width": Measure(asks.WIDTH, "mm"),
    "section modulus": Measure(asks.SECTION_MODULUS, "cm³"),
    "inertia": Measure(asks.INERTIA, "cm⁴"),
    "web area": Measure(asks.WEB_AREA, "cm²"),
    "outer skin modulus": Measure(asks.OUTER_SKIN, "cm³/cm"),
    "inner skin modulus": Measure(asks.INNER_SKIN, "cm³/cm"),
    "panel inertia": Measure(asks.PANEL_INERTIA, "cm⁴/cm"),
    "depth for shear": Measure(asks.SHEAR_DEPTH, "mm"),
    "core strength": Measure(asks.CORE_STRENGTH, "MPa"),
    "outer fibre": Measure(asks.OUTER_FIBRE, "kg/m²"),
    "inner fibre": Measure(asks.INNER_FIBRE, "kg/m²"),
    "buckling stress": Measure(asks.PANEL_BUCKLING, "MPa"),
}


@dataclass(frozen=True)
class Craft:
    """Beams are those of one hull. Heights are above the keel."""

    length_m: float
    waterline_length_m: float
    beam_m: float
    waterline_beam_m: float
    chine_beam_m: float
    depth_m: float
    draft_m: float
    mass_kg: float
    speed_kn: float
    deadrise_deg: float
    wave_height_m: float
    block_coefficient: float = 0.45
    entry_deg: float = 20
    spacing_m: float = 0  # of a catamaran's centrelines
    options: RuleOptions = RuleOptions()  # noqa: RUF009

    @property
    def hulls(self) -> int:
        return 2 if self.spacing_m else 1


def heave(c: Craft, acceleration_g: float | None) -> float:
    """On a load at rest, after Lloyd's Register: 1.25 in harbour. Where a book has no acceleration, 0.5 g is taken."""
    at_sea_g = 0.5 * (c.wave_height_m > 1) if acceleration_g is None else acceleration_g
    return max(1.25, 1 + at_sea_g)


class Duty(NamedTuple):
    """What a field bears besides the sea and the weather. Levels are above the keel."""

    floor: bool = False  # people walk on it
    load_kpa: float = 0  # what stands on it, at rest
    flood_m: float | None = None  # the level of the water that it must hold back
    tank_top_m: float | None = None  # of a tank that it bounds
    overflow_m: float = 0  # of that tank


class Spot(NamedTuple):
    """A panel or a stiffener at one place."""

    zone: Zone
    role: Role
    spacing_m: float  # a panel's short side
    span_m: float
    x: float = 0.5  # share of the length, from aft
    z_m: float = 0
    deadrise_deg: float = 0
    under_engines: bool = False
    girder_use: float = 0  # the hull girder's required modulus over its actual one; nil in metal
    wet_share: float = 0  # of the area that loads it, below the waterline
    duty: Duty = Duty()
    sandwich: bool = False


class Need(NamedTuple):
    quantity: Quantity
    value: float
    clause: str
    pressure_kpa: float | None = None
    unverified: bool = False
    is_least: bool = False  # a least size, which no load changes


class CrossLoads(NamedTuple):
    """On a catamaran's cross beams together, with the stresses allowed."""

    bending_n_m: float
    torsion_n_m: float
    shear_n: float
    allowed_mpa: tuple[float, float, float]  # in the same order
    clause: Clause


class Book(Protocol):
    """A rule book is a module with these names."""

    RULE: str
    CODE: str  # the first part of its checks' codes
    GIRDER_CLAUSE: str

    def scope(self, craft: Craft, material: Material, /) -> Iterator[Caution]: ...

    def acceleration_g(self, craft: Craft, /) -> float | None: ...

    def plating(self, craft: Craft, spot: Spot, material: Material, /) -> Iterator[Need]: ...

    def stiffener(self, craft: Craft, spot: Spot, material: Material, /) -> Iterator[Need]: ...

    def attached_mm(self, spot: Spot, material: Material, plate_mm: float, /) -> float: ...

    def standard_profile(self, craft: Craft, spot: Spot, material: Material, /) -> Profile | None:
        """Where the book prescribes the section itself. A larger one is taken if the loads need it."""

    def hull_girder(self, craft: Craft, material: Material, /) -> tuple[float, float] | None:
        """Least modulus in cm²·m and inertia in cm²·m², where the book has them."""

    def girder_moment_kn_m(self, craft: Craft, material: Material, /) -> float:
        """The greatest, for the buckling of metal; 0 where the book has none."""

    def cross_loads(self, craft: Craft, material: Material, /) -> CrossLoads: ...


_OUT_OF_SCOPE = {
    "message": "The vessel is outside the scope of the structural rule book.",
    "remedy": "Have the scantlings checked to a rule book for this kind of vessel, or state them.",
}


def beyond(subject: str, value: float, scope: tuple[float | None, float | None], unit: str) -> Iterator[Caution]:
    return outside("structure.scope", value, scope, unit=unit, subject=subject, **_OUT_OF_SCOPE)


def not_covered(subject: str) -> Caution:
    return Caution(
        code="structure.scope", subject=subject, message=_OUT_OF_SCOPE["message"], remedy=_OUT_OF_SCOPE["remedy"]
    )
