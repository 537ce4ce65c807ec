"""What a rule book is asked, and how it answers."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from carena.models.findings import Caution, outside
from carena.models.structure.materials import Material, Profile
from carena.models.structure.scantlings import Role, RuleOptions, Zone

UNITS = {
    "thickness": "mm", "height": "mm", "width": "mm", "section modulus": "cm³", "inertia": "cm⁴", "web area": "cm²",
}  # fmt: skip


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
    deck_load_kpa: float = 0
    options: RuleOptions = RuleOptions()  # noqa: RUF009

    @property
    def hulls(self) -> int:
        return 2 if self.spacing_m else 1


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
    girder_use: float = 0  # the hull girder's required modulus over its actual one


class Need(NamedTuple):
    quantity: str
    value: float
    clause: str
    pressure_kpa: float | None = None
    unverified: bool = False


class CrossLoads(NamedTuple):
    """On a catamaran's cross beams together, with the stresses allowed."""

    bending_n_m: float
    torsion_n_m: float
    shear_n: float
    allowed_mpa: tuple[float, float, float]  # in the same order
    rule: str
    clause: str
    unverified: bool = False


class Book(Protocol):
    """A rule book is a module with these names."""

    RULE: str

    def scope(self, craft: Craft, material: Material, /) -> Iterator[Caution]: ...

    def acceleration_g(self, craft: Craft, /) -> float | None: ...

    def plating(self, craft: Craft, spot: Spot, material: Material, /) -> Iterator[Need]: ...

    def stiffener(self, craft: Craft, spot: Spot, material: Material, /) -> Iterator[Need]: ...

    def attached_mm(self, spot: Spot, material: Material, plate_mm: float, /) -> float: ...

    def standard_profile(self, craft: Craft, spot: Spot, material: Material, /) -> Profile | None:
        """Where the book prescribes the section itself."""

    def hull_girder(self, craft: Craft, material: Material, /) -> tuple[float, float] | None:
        """Least modulus in cm²·m and inertia in cm²·m², where the book has them."""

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
