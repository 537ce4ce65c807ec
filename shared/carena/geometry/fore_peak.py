"""The measures by which a collision bulkhead is placed and checked."""

from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import perpendiculars_m, section

NEAREST, FARTHEST = 0.05, 0.13  # of the rule length, abaft the stem. The second is NORMAM's for barges, recalled.


def rule_length_m(mesh: Mesh, depth_m: float) -> float:
    """96 % of the waterline at 85 % of the depth."""
    aft_m, fore_m = perpendiculars_m(mesh, mesh.low[2] + 0.85 * depth_m)
    return 0.96 * (fore_m - aft_m)


def stem_x_m(mesh: Mesh, under: Immersion) -> float:
    """Where the waterline ends, or the hull if its bow is under water."""
    x_m = section(mesh.triangles, under.up, under.level_m)[:, :, 0]
    return float(x_m.max() if len(x_m) else mesh.high[0])
