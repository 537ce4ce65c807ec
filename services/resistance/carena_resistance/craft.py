"""A vessel at rest as the methods see it, measured from its hull or taken from stated particulars."""

import math
from dataclasses import dataclass

import numpy as np

from carena.errors import CalculationError, InputError
from carena.geometry.appendages import appendage_areas
from carena.geometry.body import body_of
from carena.geometry.flotation import Immersion, float_freely, immersion
from carena.geometry.hull_form import HullForm, hull_form
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import bare_mesh
from carena.memo import remembered
from carena.models.resistance.curve import HullParticulars, Underway
from carena.models.water import Water
from carena_resistance.matching_hull import matching_offsets
from carena_resistance.offsets import Offsets, offsets_of


@dataclass(frozen=True, eq=False)
class Craft:
    """One hull, in the papers' symbols. Lengthwise positions are from the waterline's aft end."""

    water: Water
    L: float
    B: float
    T: float
    T_F: float
    volume: float
    lcb_m: float
    C_M: float
    C_WP: float
    S: float
    A_T: float
    i_E: float | None
    lcg_m: float
    vcg_m: float
    chine_beam_m: float
    deadrise_deg: float | None
    hard_chine: float  # 1 for a sharp chine, falling to 0 for an easy bilge
    spacing_m: float | None
    deepest_m: float
    offsets: Offsets
    A_BT: float = 0
    h_B: float = 0
    has_lines: bool = True  # else its offsets are those of a hull made to match its particulars
    trim_at_rest_deg: float = 0
    fins_m2: float = 0  # the wetted area of keels, skegs and rudders in the hull's shape, over all hulls
    aft_m: float = 0  # of the waterline, in the hull's axes, as is the next
    centre_y_m: float = 0
    rise_m: float = 0  # of G over the water
    level_m: float = 0  # the water's plane lies this far from the origin

    def height_m(self, x_m: float, z_m: float) -> float:
        """Of a point over the water at rest."""
        trim = math.radians(self.trim_at_rest_deg)
        return x_m * math.sin(trim) + z_m * math.cos(trim) - self.level_m

    @property
    def hulls(self) -> int:
        return 2 if self.spacing_m else 1

    @property
    def C_B(self) -> float:
        return self.volume / (self.L * self.B * self.T)

    @property
    def C_P(self) -> float:
        return self.C_B / self.C_M

    @property
    def slenderness(self) -> float:
        return self.L / self.volume ** (1 / 3)

    def particulars(self) -> HullParticulars:
        return HullParticulars(
            length_m=self.L,
            beam_m=self.B,
            draft_m=self.T,
            volume_m3=self.volume,
            midship_coefficient=min(max(self.C_M, 0.1), 1.5),
            waterplane_coefficient=min(max(self.C_WP, 0.1), 1),
            wetted_area_m2=self.S,
            transom_area_m2=max(self.A_T, 0),
            chine_beam_m=self.chine_beam_m,
            centreline_spacing_m=self.spacing_m,
        )


def craft_of(request: Underway) -> Craft:
    if request.hull:
        craft = _craft_from_hull(Underway(**request.part(Underway)))
    else:
        assert request.particulars is not None
        craft = _craft_from_particulars(request.particulars, request.water)
    if request.water.depth_m and request.water.depth_m <= craft.deepest_m:
        raise CalculationError(
            f"The hull draws {craft.deepest_m:.2f} m and is aground in {request.water.depth_m:g} m of water."
        )
    return craft


def _craft_from_particulars(p: HullParticulars, water: Water) -> Craft:
    L, B, T = p.length_m, p.beam_m, p.draft_m
    if not 0.1 <= (C_B := p.volume_m3 / (L * B * T)) <= 1.001:
        raise InputError(
            f"These particulars give a block coefficient of {C_B:.2f}; check them.", pointer="/particulars"
        )
    C_M = p.midship_coefficient or 1 / (1 + abs(1 - C_B) ** 3.5)  # Jensen
    C_WP = p.waterplane_coefficient or (1 + 2 * C_B) / 3  # Schneekluth
    shape = 0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * C_WP  # Holtrop & Mennen
    lcb_m, lines = p.lcb_m or L / 2, {"C_M": C_M, "C_WP": C_WP, "A_T": p.transom_area_m2}
    if p.deadrise_deg is not None:  # a planing hull: a V section, which its transom nearly keeps
        vee = p.midship_coefficient or max(1 - B * np.tan(np.radians(p.deadrise_deg)) / (4 * T), 0.5, C_B / 0.85)
        lines = {
            "C_M": vee,
            "C_WP": p.waterplane_coefficient or max(C_WP, 0.8),
            "A_T": p.transom_area_m2 or 0.9 * vee * B * T,
        }
    return Craft(
        water=water, L=L, B=B, T=T, T_F=p.draft_fore_m or T, volume=p.volume_m3, lcb_m=lcb_m, C_M=C_M, C_WP=C_WP,
        S=p.wetted_area_m2 or L * (2 * T + B) * C_M**0.5 * shape + 2.38 * p.bulb_area_m2 / C_B,
        A_T=p.transom_area_m2, i_E=p.entrance_half_angle_deg, lcg_m=lcb_m, vcg_m=T if p.vcg_m is None else p.vcg_m,
        chine_beam_m=p.chine_beam_m or B, deadrise_deg=p.deadrise_deg, hard_chine=float(p.deadrise_deg is not None),
        spacing_m=p.centreline_spacing_m, deepest_m=T, A_BT=p.bulb_area_m2, h_B=p.bulb_height_m,
        offsets=matching_offsets(L, B, T, volume=p.volume_m3, lcb_m=lcb_m, **lines), has_lines=False,
        rise_m=0 if p.vcg_m is None else p.vcg_m - T, level_m=T,
    )  # fmt: skip


def _entrance_deg(form: HullForm) -> float:
    """Half the angle over the foremost tenth of the waterline."""
    shoulder_m = np.interp(form.aft_m + 0.9 * form.length_m, form.x_m, form.breadths_m[:, len(form.z_m) // 2 - 1])
    return float(np.degrees(np.arctan(max(shoulder_m, 1e-3 * form.beam_m) / (0.2 * form.length_m))))


def _loose_fins_m2(mesh: Mesh, under: Immersion) -> float:
    """The wet share of the appendages that the hull's file held as bodies of their own."""
    loose = (each for each in mesh.parts.appendages if not each.in_hull)
    return sum(
        each.wetted_area_m2 * float(np.interp(under.draft_at(each.middle[0]), each.z_m, (0, 1))) for each in loose
    )


@remembered(16)
def _craft_from_hull(request: Underway) -> Craft:
    hull = request.hull
    assert hull is not None
    mesh, load = bare_mesh(hull), request.load
    under = (
        float_freely(body_of(mesh), load, request.water.rho) if load else immersion(body_of(mesh), request.draft_m or 0)
    )
    if under.waterplane_area_m2 <= 0:
        raise CalculationError("At this draft the hull is wholly under water.", pointer="/draft_m")
    form = hull_form(mesh, under)
    offsets, hulls = offsets_of(form.x_m, form.z_m, form.breadths_m), 2 if form.spacing_m else 1
    L, B, lcb_m = form.length_m, form.beam_m, float(under.buoyancy_centre[0] - form.aft_m)
    T, slope = float(max(-offsets.keel_m[len(form.x_m) // 2], -0.5 * offsets.z_m[0])), float(np.tan(under.trim))
    g_m = np.array([load.lcg_m, 0, load.vcg_m]) @ under.up - under.level_m if load else 0.0  # above the water
    return Craft(
        water=request.water,
        L=L,
        B=B,
        T=T,
        T_F=T - L / 2 * slope,
        volume=under.volume_m3 / hulls,
        lcb_m=lcb_m,
        C_M=float((offsets.at_rest.breadths_m @ np.diff(offsets.at_rest.edges_m)).max()) / (B * T),
        C_WP=under.waterplane_area_m2 / hulls / (L * B),
        S=form.wetted_m2,
        A_T=form.transom_m2,
        i_E=_entrance_deg(form),
        lcg_m=load.lcg_m - form.aft_m if load else lcb_m,
        vcg_m=float(g_m - np.interp(form.aft_m + lcb_m, form.x_m, offsets.keel_m)) if load else T,
        chine_beam_m=form.chine.beam_m,
        deadrise_deg=form.chine.deadrise_deg,
        hard_chine=form.chine.sharpness,
        spacing_m=form.spacing_m,
        deepest_m=float(-form.z_m[0]),
        offsets=offsets,
        aft_m=form.aft_m,
        centre_y_m=float(mesh.middle[1]),
        rise_m=float(g_m),
        level_m=under.level_m,
        trim_at_rest_deg=float(np.degrees(under.trim)),
        fins_m2=hulls * form.fins_m2 + appendage_areas(hull, under).skeg_m2 + _loose_fins_m2(mesh, under),
    )
