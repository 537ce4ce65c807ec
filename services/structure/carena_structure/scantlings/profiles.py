"""Stiffeners' sections with their attached plating, and the stock they are chosen from."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.models.structure.materials import Material, Profile, ProfileRequest, ProfileResult, Shape
from carena_structure.scantlings.materials import thicknesses_mm

HAT_CROWN, HAT_WEB = 20, 30  # most width and height, in thicknesses (ABS, as Roriz quotes it)
HAT_BONDING_MM = 50  # each side
# Generic size series, no mill's catalogue. Webs and flanges are stocky enough not to buckle.
HEIGHTS_MM = (25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 110, 120, 135, 150, 175, 200, 225, 250, 275, 300, 350, 400,
              450, 500, 600, 700, 800, 1000, 1200)  # fmt: skip
SLENDERNESS = {"flat_bar": 12, "tee": 40, "angle": 25, "tube": 35, "i_beam": 40, "hat": HAT_WEB}
WIDTHS = {"flat_bar": (0.0,), "hat": (0.5, 1, 2), "tube": (0.5, 1)}  # in heights
WEB_SLENDERNESS = 200  # of a bridge deck's webs, which are checked for buckling
FLANGE_WIDTHS = (10, 15, 20, 30)  # in thicknesses; an outstand of 15 is the most that does not buckle
LEAST_WEB_MM = {"steel": 4, "aluminium": 3, "plywood": 18, "frp": 2}
USUAL: dict[str, tuple[Shape, ...]] = {
    "frp": ("hat",), "plywood": ("flat_bar",), "aluminium": ("flat_bar", "tee"), "steel": ("flat_bar", "angle", "tee"),
}  # fmt: skip


def _rectangles(p: Profile) -> list[tuple[float, float, float]]:
    """Width, height and foot above the plating of the webs, the top and the bottom."""
    h, w, t, f = p.height_mm, p.width_mm, p.thickness_mm, p.flange_mm or p.thickness_mm
    if p.shape != "flat_bar" and (not w or {"hat": 0, "tube": 2 * t, "i_beam": 2 * f}.get(p.shape, f) >= min(h, w)):
        raise InputError(f"The {p.label} needs a width_mm, and walls thinner than its height and width.")
    match p.shape:
        case "hat":
            return [(2 * t, h, 0), (w + 2 * t, t, h), (2 * HAT_BONDING_MM, t, 0)]
        case "tube":
            return [(2 * t, h, 0), (w - 2 * t, t, h - t), (w - 2 * t, t, 0)]
        case "i_beam":
            return [(t, h - 2 * f, f), (w, f, h - f), (w, f, 0)]
        case "flat_bar":
            return [(t, h, 0), (0, 0, 0), (0, 0, 0)]
    return [(t, h - f, 0), (w, f, h - f), (0, 0, 0)]


@dataclass(frozen=True, eq=False)
class Sections:
    """Many profiles at once."""

    profiles: tuple[Profile, ...]

    @cached_property
    def _parts(self) -> Floats:
        return np.array([_rectangles(profile) for profile in self.profiles], dtype=float).transpose(2, 0, 1)

    @cached_property
    def area_cm2(self) -> Floats:
        return (self._parts[0] * self._parts[1]).sum(axis=1) / 100

    @cached_property
    def _alone(self) -> tuple[Floats, Floats, Floats, dict[str, Floats]]:
        width, height, foot = self._parts
        areas, middles = width * height, foot + height / 2
        sizes = np.array([(p.height_mm, p.width_mm, p.thickness_mm) for p in self.profiles]).T
        named = dict(zip(("height", "width", "thickness"), sizes, strict=True)) | {"web area": areas[:, 0] / 100}
        second = (areas * (middles**2 + height**2 / 12)).sum(axis=1)
        return (areas * middles).sum(axis=1), second, (foot + height).max(axis=1), named

    def on_plating(self, width_mm: float, thickness_mm: float) -> dict[str, Floats]:
        """Every quantity that a rule book may ask for: sizes in mm, the rest in powers of cm."""
        first, second, top, named = self._alone
        plate = width_mm * thickness_mm
        area = 100 * self.area_cm2 + plate
        axis = (first - plate * thickness_mm / 2) / area
        inertia = second + plate * thickness_mm**2 / 3 - area * axis**2
        reach = np.maximum(top - axis, axis + thickness_mm * bool(plate))
        return named | {"inertia": inertia / 1e4, "section modulus": inertia / reach / 1e3}


@lru_cache(maxsize=64)
def stock(material: Material, shape: Shape | None) -> Sections:
    """Lightest first."""
    profiles = []
    for each in (shape,) if shape else USUAL[material.kind]:
        for h in HEIGHTS_MM:
            least_mm = max(h / SLENDERNESS[each], LEAST_WEB_MM[material.kind])
            for t in [t for t in thicknesses_mm(material) if t >= least_mm][: 6 if material.kind == "frp" else 3]:
                widths = [5 * round(share * h / 5) for share in WIDTHS.get(each, (0.5, 0.75))]
                flange = t + (each == "tee") * round(t / 2) if each in ("tee", "angle") else None
                profiles += [
                    Profile(shape=each, height_mm=h, width_mm=w, thickness_mm=t, flange_mm=flange)
                    for w in widths
                    if each == "flat_bar" or (max(3 * t, 25) <= w and (each != "hat" or w <= HAT_CROWN * t))
                ]
    return _lightest_first(profiles)


@lru_cache(maxsize=64)
def webs(material: Material, height_mm: float) -> Sections:
    """I-beams cut from plate to a given height, lightest first."""
    plates = [t for t in thicknesses_mm(material) if t >= max(height_mm / WEB_SLENDERNESS, LEAST_WEB_MM[material.kind])]
    return _lightest_first(
        [
            Profile(shape="i_beam", height_mm=height_mm, width_mm=round(share * f), thickness_mm=t, flange_mm=f)
            for index, t in enumerate(plates[:24])
            for f in plates[index : 2 * index + 9 : 2]
            for share in FLANGE_WIDTHS
            if 4 * f < height_mm
        ]
    )


def _lightest_first(profiles: list[Profile]) -> Sections:
    return Sections(tuple(sorted(profiles, key=area_m2)))


def core_m2(profile: Profile) -> float:
    return profile.height_mm * profile.width_mm / 1e6 if profile.shape == "hat" else 0


def area_m2(profile: Profile) -> float:
    return sum(width * height for width, height, _ in _rectangles(profile)) / 1e6


def describe(request: ProfileRequest) -> ProfileResult:
    if bool(request.plate_width_mm) != bool(request.plate_thickness_mm):
        raise InputError("Give the plating both a width and a thickness, or neither.", pointer="/plate_thickness_mm")
    section = Sections((request.profile,))
    found = section.on_plating(request.plate_width_mm, request.plate_thickness_mm or 0)
    return ProfileResult(
        method="sum of rectangles",
        source="elementary beam theory",
        area_cm2=section.area_cm2[0],
        web_area_cm2=found["web area"][0],
        inertia_cm4=found["inertia"][0],
        modulus_cm3=found["section modulus"][0],
    )
