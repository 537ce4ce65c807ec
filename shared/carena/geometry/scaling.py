"""A hull at other dimensions, and Lackenby's (1950) shift of its sections."""

import numpy as np

from carena.arrays import Floats
from carena.errors import CalculationError
from carena.geometry.body import prepare
from carena.geometry.flotation import immersion
from carena.geometry.form import form_at
from carena.geometry.mesh import Mesh
from carena.geometry.moved_parts import place_parts
from carena.models.hull import ScaledHull


def scaled_mesh(hull: ScaledHull, base: Mesh) -> Mesh:
    stated = (hull.length_m, hull.beam_m, hull.depth_m)
    scale = [(new or old) / old for new, old in zip(stated, base.extents, strict=True)]
    mesh = Mesh(base.vertices * scale, base.faces, place_parts(base.parts, scale))
    return mesh if hull.draft_m is None else _shift_sections(mesh, hull.draft_m, hull.prismatic_coefficient, hull.lcb_m)


def _shift_sections(mesh: Mesh, draft_m: float, prismatic: float | None, lcb_m: float | None) -> Mesh:
    """Each half body's sections move by a·ξ·(1 − ξ) of its length; the ends and the middle stay."""
    form = form_at(mesh, immersion(prepare([(mesh.triangles, 1)]), draft_m))
    half_m = form.length_m / 2
    xi = np.clip((mesh.vertices[:, 0] - form.aft_m) / half_m - 1, -1, 1)

    def moved(amounts: Floats) -> Mesh:
        shift_m = half_m * np.where(xi < 0, amounts[0], amounts[1]) * xi * (1 - abs(xi))
        return Mesh(mesh.vertices + np.outer(shift_m, [1, 0, 0]), mesh.faces, mesh.parts)

    def measured(amounts: Floats) -> Floats:
        shape = moved(amounts)
        under = immersion(prepare([(shape.triangles, 1)]), draft_m)
        largest_m2 = form_at(shape, under).areas_m2.max()
        return np.array([under.volume_m3 / (form.length_m * largest_m2), under.buoyancy_centre[0] / half_m])

    amounts = np.zeros(2)
    now = measured(amounts)
    wanted = np.array([prismatic or now[0], now[1] if lcb_m is None else lcb_m / half_m])
    jacobian = np.column_stack([(measured(step) - now) / 0.1 for step in 0.1 * np.eye(2)])
    for _ in range(30):
        if np.abs(wanted - now).max() < 1e-5:
            return moved(amounts)
        amounts = amounts + np.linalg.lstsq(jacobian, wanted - now)[0]
        if np.abs(amounts).max() >= 1:  # sections would pass one another
            break
        now = measured(amounts)
    raise CalculationError("Shifting its sections cannot give the hull that prismatic coefficient and LCB.")
