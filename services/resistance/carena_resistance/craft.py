"""A vessel at rest as the methods see it, measured from its hull or taken from stated particulars."""

from dataclasses import dataclass

import numpy as np

from carena.errors import CalculationError, InputError
from carena.geometry.appendages import appendage_areas
from carena.geometry.body import body_of
from carena.geometry.clipping import clip
from carena.geometry.flotation import float_freely, immersion
from carena.geometry.form import form_at
from carena.geometry.outlines import Y, station
from carena.geometry.sampling import breadths, section_areas
from carena.geometry.shapes import bare_mesh
from carena.models.hull import Hull
from carena.models.resistance.curve import HullParticulars, Underway
from carena.models.water import Water
from carena_resistance.offsets import Offsets, offsets_of, transom_x_m


@dataclass(frozen=True)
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
    hard_chine: float  # 1 for straight V sections, falling to 0 for round ones
    spacing_m: float | None
    deepest_m: float
    A_BT: float = 0
    h_B: float = 0
    offsets: Offsets | None = None
    skeg_m2: float = 0  # the wetted area that skegs add, over all hulls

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
    craft = _stated(request.particulars, request.water) if request.particulars else _measured(request.hull, request)
    if request.water.depth_m and request.water.depth_m <= craft.deepest_m:
        raise CalculationError(
            f"The hull draws {craft.deepest_m:.2f} m and is aground in {request.water.depth_m:g} m of water."
        )
    return craft


def _stated(p: HullParticulars, water: Water) -> Craft:
    L, B, T = p.length_m, p.beam_m, p.draft_m
    if not 0.1 <= (C_B := p.volume_m3 / (L * B * T)) <= 1.001:
        raise InputError(
            f"These particulars give a block coefficient of {C_B:.2f}; check them.", pointer="/particulars"
        )
    C_M = p.midship_coefficient or 1 / (1 + abs(1 - C_B) ** 3.5)  # Jensen
    C_WP = p.waterplane_coefficient or (1 + 2 * C_B) / 3  # Schneekluth
    shape = 0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * C_WP  # Holtrop & Mennen
    lcb_m = p.lcb_m or L / 2
    return Craft(
        water=water, L=L, B=B, T=T, T_F=p.draft_fore_m or T, volume=p.volume_m3, lcb_m=lcb_m, C_M=C_M, C_WP=C_WP,
        S=p.wetted_area_m2 or L * (2 * T + B) * C_M**0.5 * shape + 2.38 * p.bulb_area_m2 / C_B,
        A_T=p.transom_area_m2, i_E=p.entrance_half_angle_deg, lcg_m=lcb_m, vcg_m=T if p.vcg_m is None else p.vcg_m,
        chine_beam_m=p.chine_beam_m or B, deadrise_deg=p.deadrise_deg, hard_chine=float(p.deadrise_deg is not None),
        spacing_m=p.centreline_spacing_m, deepest_m=T, A_BT=p.bulb_area_m2, h_B=p.bulb_height_m,
    )  # fmt: skip


def _measured(hull: Hull | None, request: Underway) -> Craft:
    assert hull is not None
    mesh, load = bare_mesh(hull), request.load
    under = (
        float_freely(body_of(mesh), load, request.water.rho) if load else immersion(body_of(mesh), request.draft_m or 0)
    )
    if under.waterplane_area_m2 <= 0:
        raise CalculationError("At this draft the hull is wholly under water.", pointer="/draft_m")
    form = form_at(mesh, under)
    # Two hulls show as a gap on the centreline, whether they came as a catamaran or as one mesh.
    hulls = 2 if form.hulls_beam_m < 0.9 * form.beam_m else 1
    triangles = clip(mesh.triangles, -Y, -mesh.middle[1], True) if hulls == 2 else mesh.triangles.copy()
    triangles[:, :, 2] = triangles @ under.up - under.level_m
    L, B, volume = form.length_m, form.hulls_beam_m / hulls, under.volume_m3 / hulls
    offsets = offsets_of(triangles)
    wet = clip(mesh.triangles, under.up, under.level_m, True)
    largest_m2, A_T = form.areas_m2.max() / hulls, section_areas(wet, np.array([transom_x_m(wet)]))[0] / hulls
    amidships = offsets.keel_m[len(offsets.x_m) // 2]
    T = float(max(-amidships, 0.5 * form.immersed_depth_m))
    shoulder_m = breadths(triangles, np.array([form.aft_m + 0.9 * L]), np.array([-1e-6 * T]))[0, 0]

    outline = station(mesh, form.aft_m + 0.25 * L)
    centre_m = mesh.middle[1] + (form.beam_m - B) / 2
    y, z = (outline.reshape(-1, 2)[outline.reshape(-1, 2)[:, 0] >= centre_m - 1e-6 * B] - [centre_m, 0]).T
    # The chine is the point furthest outside the line from the keel to the deck edge.
    chine = int(np.argmax(y * np.ptp(z) - z * y.max()))
    rise_m, half_m = z[chine] - z.min(), max(y[chine], 0.05 * B)
    bottom = (z <= z[chine]) & (y <= half_m)
    bulge = np.max(z.min() + rise_m * y[bottom] / half_m - z[bottom], initial=0) / half_m
    return Craft(
        water=request.water, L=L, B=B, T=T, T_F=T - L / 2 * float(np.tan(under.trim)), volume=volume,
        lcb_m=float(under.buoyancy_centre[0] - form.aft_m), C_M=largest_m2 / (B * T),
        C_WP=under.waterplane_area_m2 / hulls / (L * B), S=under.wetted_area_m2 / hulls - A_T, A_T=A_T,
        i_E=float(np.degrees(np.arctan(max(shoulder_m, 1e-3 * B) / (0.2 * L)))),
        lcg_m=float((load.lcg_m if load else under.buoyancy_centre[0]) - form.aft_m),
        vcg_m=float(load.vcg_m - z.min()) if load else T,
        chine_beam_m=float(2 * half_m), deadrise_deg=float(np.degrees(np.arctan(rise_m / half_m))),
        hard_chine=float(np.clip((0.06 - bulge) / 0.03, 0, 1)), spacing_m=form.beam_m - B if hulls == 2 else None,
        deepest_m=float(-offsets.z_m[0]), offsets=offsets, skeg_m2=appendage_areas(hull, under).skeg_m2,
    )  # fmt: skip
