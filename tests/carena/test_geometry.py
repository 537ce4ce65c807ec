from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.geometry.body import body_of, prepare
from carena.geometry.boxes import box_of, less, solid_in
from carena.geometry.clipping import clip
from carena.geometry.convex import volume_moments
from carena.geometry.flotation import immersion
from carena.geometry.mesh import Mesh
from carena.geometry.sampling import breadths
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull, Catamaran, ChineHull, OffsetsHull, WigleyHull

CHINE = ChineHull(length_m=12, beam_m=3, depth_m=1.6, chine_flat_m=0.1, sheer_bow_m=0.3, keel_rise_stern_m=0.1)
WEDGE = OffsetsHull(stations_m=[0, 6, 10], waterlines_m=[0, 1, 2], half_breadths_m=[[0, 0, 1], [0, 1, 2], [0, 0, 0]])
HULLS = [
    BoxHull(length_m=4, beam_m=2, depth_m=1),
    WigleyHull(length_m=10, beam_m=1, draft_m=0.6, depth_m=1),
    WEDGE,
    CHINE,
    Catamaran(demihull=CHINE, centreline_spacing_m=5),
]


@pytest.mark.parametrize("hull", HULLS, ids=lambda hull: hull.kind)
def test_every_kind_is_closed_and_faces_outward(hull):
    mesh = hull_mesh(hull)
    edges = Counter((a, b) for face in mesh.faces.tolist() for a, b in zip(face, face[1:] + face[:1], strict=True))
    assert all(edges[b, a] == count for (a, b), count in edges.items())
    assert mesh.volume_m3 > 0
    assert Mesh.from_bytes(mesh.to_bytes()).id == mesh.id


def test_offsets_hold_the_trapezoid_rule_s_volume():
    assert hull_mesh(WEDGE).volume_m3 == pytest.approx(2 * (6 * (0.5 + 2) / 2 + 4 * 2 / 2))


def test_chine_hull_has_its_stated_deadrise():
    hull = ChineHull(length_m=12, beam_m=3, depth_m=1.6, deadrise_transom_deg=20)
    (breadth,) = breadths(hull_mesh(hull).triangles, np.array([0.0]), np.array([0.2]))
    assert breadth == pytest.approx(2 * 0.2 / np.tan(np.radians(20)))


@given(st.floats(-3.1, 3.1), st.floats(-0.3, 0.3), st.floats(-0.2, 0.4))
def test_the_tree_cuts_as_plain_clipping_does(heel, trim, height):
    mesh = hull_mesh(CHINE)
    up = np.array([np.sin(trim), np.sin(heel) * np.cos(trim), np.cos(heel) * np.cos(trim)])
    level = float(mesh.middle @ up + height)
    under = immersion(body_of(mesh), level, heel=heel, trim=trim)
    whole_piece = immersion(prepare([(clip(mesh.triangles, up, level, True), 1)]), 100)
    assert under.volume_m3 == pytest.approx(whole_piece.volume_m3, rel=1e-10)
    assert under.buoyancy_centre == pytest.approx(whole_piece.buoyancy_centre, abs=1e-9)


def test_a_space_round_a_tank_has_the_moments_of_its_pieces():
    triangles, bay = hull_mesh(CHINE).triangles, box_of(((2, 6), (-2, 2), (0, 2)))
    pieces = less([bay], [box_of(((3, 4), (0.2, 1.45), (0.3, 1)))])  # the tank's corner is outside the hull
    whole = solid_in(triangles, pieces)
    assert volume_moments(whole) == pytest.approx(sum(volume_moments(solid_in(triangles, [each])) for each in pieces))
    under = [immersion(prepare([(solid_in(triangles, [each]), 1) for each in pieces]), 0.7, heel=0.3)]
    under.append(immersion(prepare([(whole, 1)]), 0.7, heel=0.3))
    assert under[1].buoyancy_centre == pytest.approx(under[0].buoyancy_centre)
    assert under[1].transverse_inertia_m4 == pytest.approx(under[0].transverse_inertia_m4)


@pytest.mark.parametrize("draft_m", [0.25, 1])
def test_a_plane_through_corners_and_edges_cuts_a_box_exactly(draft_m):
    """At its deck, and heeled until the water stands at one edge of its bottom; in one leaf, and in many."""
    box = hull_mesh(BoxHull(length_m=4, beam_m=2, depth_m=1)).triangles
    slices = [(solid_in(box, [box_of(((x_m, x_m + 0.5), (-1, 1), (0, 1)))]), 1) for x_m in np.arange(0, 4, 0.5)]
    heel = np.arctan(draft_m / 2)
    for body in (prepare([(box, 1)]), prepare(slices)):
        level, wedge = immersion(body, draft_m), immersion(body, np.sin(heel), heel=heel)
        assert (level.volume_m3, level.waterplane_area_m2) == pytest.approx((8 * draft_m, 8))
        assert (level.transverse_inertia_m4, level.longitudinal_inertia_m4) == pytest.approx((8 / 3, 32 / 3))
        assert (wedge.volume_m3, *wedge.buoyancy_centre) == pytest.approx((4 * draft_m, 2, -1 / 3, draft_m / 3))
