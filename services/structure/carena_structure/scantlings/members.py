"""One field's plating and stiffeners: sized from stock, or checked as stated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.errors import CalculationError
from carena.models.structure.materials import Material, Profile, Shape
from carena.models.structure.scantlings import Role, ScantlingsRequest
from carena_structure.scantlings.materials import thicknesses_mm
from carena_structure.scantlings.panels import LONGEST_FRAME_M, Field, pieces
from carena_structure.scantlings.profiles import Sections, area_m2, core_m2, stock
from carena_structure.scantlings.rules.book import Book, Craft, Need, Spot

CANTILEVER = 6**0.5  # the span of a fixed beam with the same moment, in lengths of a bulwark's stay
BULWARK_PARTS = {"frames": "stays", "girders": "cap"}
DEEPER = 1.25  # a member's height over that of those it carries, which pass through it


@dataclass(frozen=True)
class Sized:
    field: Field
    spot: Spot
    material: Material
    extent: float  # m² of plating, m of stiffener
    stated: bool
    need: Need  # the one that governs
    actual: float
    thickness_mm: float
    profile: Profile | None = None
    core_kg_m3: float = 0
    local_mm: float | None = None  # what its own loads need, where the hull girder needs more

    @property
    def name(self) -> str:
        role = self.spot.role
        return f"{self.field.name} {BULWARK_PARTS.get(role, role) if self.field.zone == 'bulwark' else role}"

    @property
    def solid_kg(self) -> float:
        return (
            self.extent
            * self.material.density_kg_m3
            * (area_m2(self.profile) if self.profile else self.thickness_mm / 1000)
        )

    @property
    def core_m3(self) -> float:
        return self.extent * core_m2(self.profile) if self.profile and self.material.kind == "frp" else 0

    @property
    def mass_kg(self) -> float:
        return self.solid_kg + self.core_m3 * self.core_kg_m3


@dataclass(frozen=True)
class Sizer:
    book: Book
    craft: Craft
    spec: ScantlingsRequest
    stringer_spacing_m: float
    frame_spacing_m: float
    core_kg_m3: float
    engine_share: float  # of the length, from aft

    def bays(self, field: Field) -> int:
        """Panels across one strip."""
        free = self.spec.rule == "gerr" and field.zone not in ("bottom", "side")
        return pieces(field.girth_m, self.spec.options.gerr_deck_spacing_m if free else self.stringer_spacing_m)

    def _span_m(self, field: Field) -> float:
        if not field.edged:
            return self.frame_spacing_m
        return field.length_m / pieces(field.length_m, LONGEST_FRAME_M if field.upright else self.frame_spacing_m)

    def _spots(
        self, field: Field, role: Role, spacing_m: float, span_m: float, girder_use: float = 0
    ) -> Iterator[Spot]:
        engines = field.area == ("bottom_aft" if self.engine_share < 0.3 else "bottom_mid")
        # The lowest panel is loaded at its middle, a stringer at its own height, and the others a third up.
        across_m = field.girth_m / self.bays(field)
        rise_m = {"plating": across_m / 2, "stringers": across_m}.get(role, field.girth_m / 3)
        rise_m = self._span_m(field) / 3 if field.upright else rise_m * (field.zone == "side")
        for x, foot_m, deadrise_deg in field.places:
            z_m = foot_m + rise_m
            wet_share = self._wet_share(field, role, foot_m) if field.zone in ("side", "transom") else 0
            yield Spot(
                field.zone, role, spacing_m, span_m, x, z_m, deadrise_deg, engines, girder_use, wet_share, field.duty
            )

    def _wet_share(self, field: Field, role: Role, foot_m: float) -> float:
        """Of the band of a side or a transom that loads its lowest member."""
        across_m = field.girth_m / self.bays(field)
        bands_m = {"plating": (0, across_m), "stringers": (across_m / 2, across_m)}
        from_m, height_m = (0, self._span_m(field)) if field.upright else bands_m.get(role, (0, field.girth_m))
        return min(max((self.craft.draft_m - foot_m - from_m) / height_m, 0), 1)

    def plate(self, field: Field, material: Material, *, least_mm: float = 0, girder_use: float = 0) -> Sized:
        short_m, long_m = sorted((field.girth_m / self.bays(field), self._span_m(field)))
        spots = list(self._spots(field, "plating", short_m, long_m, girder_use))
        need = max(
            (need for spot in spots for need in self.book.plating(self.craft, spot, material)),
            key=lambda each: each.value,
        )
        need = need._replace(value=need.value + self.spec.corrosion_allowance_mm * material.is_metal)
        stated = field.stated_in(self.spec.plating_mm)
        t = stated or next((t for t in thicknesses_mm(material) if t >= max(need.value, least_mm)), None)
        if t is None:
            raise CalculationError(
                f"No stock of {material.name} is thick enough for the {field.name}. "
                "Use closer stringers or a stronger material."
            )
        return Sized(field, spots[0], material, field.area_m2, bool(stated), need, t, t)

    def _framing(self, field: Field) -> dict[Role, tuple[float, float, float]]:
        """Each role's spacing, span and whole length."""
        bays, span_m = self.bays(field), self._span_m(field)
        run_m = field.area_m2 / field.girth_m  # stiffeners die out where the strip narrows
        frames_m = field.area_m2 / span_m - field.edged * field.area_m2 / field.length_m
        if field.zone == "bulwark":
            return {
                "stringers": (field.girth_m / bays, span_m, run_m * (bays - 1)),
                "frames": (span_m, CANTILEVER * field.girth_m, frames_m),
                "girders": (field.girth_m, span_m, run_m),
            }
        spans = pieces(field.girth_m, LONGEST_FRAME_M) if frames_m > 1e-6 else 1
        return {
            "stringers": (field.girth_m / bays, span_m, run_m * (bays - spans)),
            "frames": (span_m, field.girth_m / spans, frames_m),
            "girders": (field.girth_m / spans, min(field.girder_span_m, field.length_m), run_m * (spans - 1)),
        }

    def stiffeners(self, plate: Sized, material: Material) -> Iterator[Sized]:
        field, carried_mm = plate.field, 0.0
        if field.zone == "chine":
            return
        for role, (spacing_m, span_m, extent_m) in self._framing(field).items():
            if extent_m > 1e-6:
                spots = list(self._spots(field, role, spacing_m, span_m))
                yield (sized := self._stiffener(plate, material, spots, extent_m, carried_mm))
                carried_mm = sized.profile.height_mm if sized.profile and field.zone != "bulwark" else 0

    def _stiffener(
        self, plate: Sized, material: Material, spots: list[Spot], extent_m: float, carried_mm: float
    ) -> Sized:
        field, spot = plate.field, spots[0]
        needs = _greatest(need for each in spots for need in self.book.stiffener(self.craft, each, material))
        stated: Profile | None = field.stated_in(getattr(self.spec, spot.role))
        # Plating of another material counts in the ratio of the moduli.
        width_mm = self.book.attached_mm(spot, plate.material, plate.thickness_mm) * min(
            plate.material.modulus_mpa / material.modulus_mpa, 1
        )
        fixed, plating_mm = (
            stated or self.book.standard_profile(self.craft, spot, material),
            (width_mm, plate.thickness_mm),
        )
        choice = choose(_alone(fixed), needs, plating_mm) if fixed else None
        if choice is None or not (stated or choice.fits):
            shape: Shape | None = "hat" if fixed else self.spec.stiffener_shape
            choice = choose(stock(material, shape), needs, plating_mm, DEEPER * carried_mm)
            if not choice.fits:
                raise CalculationError(
                    f"No stock section of {material.name} is strong enough for the {field.name} {spot.role}. "
                    "Use closer frames or bulkheads, or a stronger material."
                )
        profile, need, actual, _ = choice
        return Sized(
            field, spot, material, extent_m, bool(stated), need, actual, profile.thickness_mm, profile, self.core_kg_m3
        )


class Choice(NamedTuple):
    profile: Profile
    need: Need  # the one that governs
    actual: float
    fits: bool


@lru_cache(maxsize=256)
def _alone(profile: Profile) -> Sections:
    return Sections((profile,))


_on_plating = lru_cache(maxsize=256)(Sections.on_plating)


@lru_cache(maxsize=4096)
def choose(
    sections: Sections, needs: tuple[Need, ...], plating_mm: tuple[float, float] = (0, 0), least_height_mm: float = 0
) -> Choice:
    """The first section that meets the needs, on plating of this width and thickness; else the first of all."""
    offered = _on_plating(sections, *plating_mm)
    ratios: Floats = np.array([offered[need.quantity] / max(need.value, 1e-9) for need in needs])
    fits = (ratios.min(axis=0) >= 1) & (offered["height"] >= least_height_mm)
    chosen = int(fits.argmax())
    need = needs[ratios[:, chosen].argmin()]
    return Choice(sections.profiles[chosen], need, float(offered[need.quantity][chosen]), bool(fits[chosen]))


def _greatest(needs: Iterable[Need]) -> tuple[Need, ...]:
    """Of each quantity."""
    return tuple({need.quantity: need for need in sorted(needs, key=lambda each: each.value)}.values())
