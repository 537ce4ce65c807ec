"""Things are added to a known hull, in each of the ways that CAD programs save them, and told from it again."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import CrossSection, JoinType, Manifold

from carena.errors import InputError
from carena.files.inputs import notes_on
from carena.geometry.clipping import clip
from carena.geometry.convex import volume_m3
from carena.geometry.mesh import NO_PARTS, Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull, RoundBilgeHull, WigleyHull
from carena.repair.check import check_reading
from carena.repair.log import Log
from carena.repair.solids import mesh_of, solid_of, union
from carena.repair.survey import STATIONS
from tests.carena.files.test_repairs import levers_m, read, stl
from tests.references import DATA

DEPTH_M = 1.7
HULLS = [hull_mesh(form(length_m=12, beam_m=3.4, depth_m=DEPTH_M)) for form in (ChineHull, RoundBilgeHull)]
SHEERED = hull_mesh(ChineHull(length_m=12, beam_m=3.4, depth_m=DEPTH_M, sheer_bow_m=0.5))


def box(x_m, y_m, z_m):
    low, high = np.transpose([x_m, y_m if np.ndim(y_m) else (-y_m, y_m), z_m])
    return Manifold.cube(high - low).translate(low)


def block(*spans):
    """As a mesh, since manifold3d complains of solids that are still alive when Python ends."""
    return mesh_of(box(*spans))


def join(*meshes):
    return mesh_of(union([solid_of(mesh) for mesh in meshes]))


def hollow(mesh, space):
    return mesh_of(solid_of(mesh) - solid_of(space))


def faces(solid, *, without=None):
    """`without` is 1 for no roof, and −1 for no floor."""
    mesh = solid if isinstance(solid, Mesh) else mesh_of(solid)
    upward = mesh.area_vectors[:, 2] / (np.linalg.norm(mesh.area_vectors, axis=1) + 1e-30)
    return mesh.triangles[upward * (without or 0) < 0.9]


def read_all(*things, **options):
    return read(
        stl(np.concatenate([each if isinstance(each, np.ndarray) else faces(each) for each in things])), **options
    )


def displaced_m3(mesh, draft_m):
    return volume_m3(clip(mesh.triangles, np.array([0.0, 0, 1]), float(draft_m), True))


def band(hull, out_m, in_m, z_m):
    """Follows the deck's edge."""
    plan = hull.project().simplify(1e-4)
    ring = plan.offset(out_m, JoinType.Miter) - plan.offset(-in_m, JoinType.Miter)
    return Manifold.extrude(ring, z_m[1] - z_m[0]).translate((0, 0, z_m[0]))


def sheet_bulwark(mesh, height_m):
    deck = mesh.faces[mesh.area_vectors[:, 2] > 0.9 * np.linalg.norm(mesh.area_vectors, axis=1)]
    edges = {(a, b) for face in deck.tolist() for a, b in zip(face, face[1:] + face[:1], strict=True)}
    a, b = mesh.vertices[np.array([edge for edge in edges if edge[::-1] not in edges]).T]
    up = np.array([0, 0, height_m])
    return np.stack([a, b, b + up, a, b + up, a + up], axis=1).reshape(-1, 3, 3)


@settings(max_examples=40, phases=["generate"])
@given(
    st.sampled_from(HULLS),
    st.sets(st.sampled_from(["frames", "rails", "mast", "cockpit"])),
    st.sampled_from([None, "body", "overlapping", "open underneath", "welded"]),
    st.sampled_from([None, "sheet", "solid", "welded"]),
    st.integers(0, 1000),
)
def test_a_fitted_out_hull_gives_its_volume_and_gz_back(bare, added, cabin, bulwark, seed):
    random, hull, things = np.random.default_rng(seed), solid_of(bare), []
    whole, roof_m, wall_m = hull, DEPTH_M + random.uniform(0.8, 2.4), random.uniform(0.4, 1)
    if "cockpit" in added:
        whole -= box((0.6, 3), random.uniform(0.6, 1.1), (random.uniform(0.8, 1.2), 3))
    if "frames" in added:
        things += [(hull ^ box((x, x + 0.05), 3, (-1, 1.6))) - box((0, 12), 1.2, (0.75, 3)) for x in (3.5, 5.5, 7.5)]
    if "rails" in added:
        things += [band(hull, 0.04, 0.03, (1.55, 1.62)), band(hull, -0.1, 0.13, (2.75, 2.78))]
    if "mast" in added:
        things.append(box((8.5, 8.65), 0.07, (random.choice([0.5, 1.7]), 7)))
    house = box((4, 7.5), random.uniform(0.8, 1.2), (DEPTH_M - 0.2 * (cabin != "body"), roof_m))
    if cabin == "welded":
        whole += house
    elif cabin:
        things.append(faces(house, without=-(cabin == "open underneath")))
    plate = band(hull, -0.005, random.uniform(0.02, 0.1), (DEPTH_M - 0.002, DEPTH_M + wall_m))
    if bulwark == "welded":
        whole += plate
    elif bulwark:
        things.append(sheet_bulwark(bare, wall_m) if bulwark == "sheet" else plate)

    mesh, report = read_all(whole, *things)
    assert mesh.volume_m3 == pytest.approx(bare.volume_m3, rel=2e-3)
    assert levers_m(mesh) == pytest.approx(levers_m(bare), abs=3e-3)
    parts = report.parts
    houses = [(*each.x_m, *each.z_m) for each in parts.superstructure]
    assert houses == [pytest.approx((4, 7.5, DEPTH_M, roof_m), abs=0.02)] * bool(cabin)
    assert [each.height_m for each in parts.bulwarks] == pytest.approx([wall_m] * bool(bulwark), abs=0.02)
    assert [each.kind for each in parts.gear] == ["mast"] * ("mast" in added)
    assert {round(point.z_m, 2) for point in parts.flooding_edge} == ({DEPTH_M} if "cockpit" in added else set())
    assert not parts.appendages
    assert not report.warnings


@pytest.mark.parametrize(
    ("name", "draft_m", "displaced", "whole", "found"),
    [
        ("open_boat_with_frames", 0.5, 15, 36, {"flooding_edge"}),
        ("open_boat_sole", 0.5, 12, 24, {"flooding_edge"}),
        ("topsides_and_mast", 1.5, 178.705, 296.115, {"gear"}),
        ("barge_with_bulwark", 1, 120, 180, {"bulwarks"}),
        ("barge_with_deckhouse", 1, 120, 180, {"superstructure"}),
        ("launch_with_cabin", 1, 24.013, 45.497, {"superstructure"}),
        ("launch_with_rudders", 1, 24.013, 45.497, {"appendages"}),
        ("trawler_with_keel", 1, 25.606, 66.016, {"appendages"}),
        ("forecastle_step", 1, 108, 306, set()),
        ("half_hull_keel_siding", 1, 48.3, 96.4, set()),
    ],
)
def test_small_files_of_each_kind(name, draft_m, displaced, whole, found):
    mesh, report = read((DATA / "hulls" / f"{name}.obj").read_bytes(), "hull.obj")
    assert (displaced_m3(mesh, draft_m), mesh.volume_m3) == pytest.approx((displaced, whole), rel=1e-3)
    assert set(report.parts.model_dump(exclude_defaults=True)) == found
    assert Mesh.from_bytes(mesh.to_bytes()).parts == report.parts
    assert any(note.startswith("part: ") for note in notes_on(report)) == bool(found)


@pytest.mark.parametrize(
    ("name", "first_release_id"),
    [
        ("barge_from_corner", "eb4ed9c3eef7"),
        ("launch_origin_at_waterline", "604c18f5a6f1"),
        ("slender_raked_transom", "162a266d0483"),
        ("three_pontoons", "58a79c6b9fcb"),
        ("trimaran_with_floats", "0e8a72ec5a33"),
    ],
)
def test_a_clean_closed_hull_keeps_its_id(name, first_release_id):
    assert read((DATA / "hulls" / f"{name}.obj").read_bytes(), "hull.obj")[1].id.startswith(first_release_id)


BARGE = block((0, 20), 3, (0, 2))
TWINS = [block((0, 20), y_m, (0, 2)) for y_m in ((-4, -2.5), (2.5, 4))]
CABIN = block((5, 14), 2, (1.9, 4.5))


@pytest.mark.parametrize("welded", [False, True])
@pytest.mark.parametrize(
    "bodies",
    [
        [BARGE, block((15, 20), 3, (1.9, 4.2))],
        [BARGE, block((0, 6), 3, (1.9, 2.9)), block((15, 20), 2.95, (1.9, 3))],
        [*TWINS, block((2, 18), 3, (1.4, 2))],
        [*TWINS, block((2, 18), 3.2, (1.9, 2.5))],
        [block((0, 20), 1, (0, 2)), *(block((4, 14), y, (0.5, 1.2)) for y in ((-4.4, -3.8), (3.8, 4.4)))],
        [SHEERED],
        [hull_mesh(WigleyHull(length_m=20, beam_m=2, draft_m=1.25, depth_m=2))],
    ],
    ids=["forecastle", "poop", "bridge deck", "raised bridge deck", "trimaran", "sheer", "wigley"],
)
def test_what_is_really_hull_stays_hull(bodies, welded):
    mesh, _ = read_all(*([join(*bodies)] if welded else bodies))
    assert mesh.volume_m3 == pytest.approx(join(*bodies).volume_m3, rel=1e-5)
    assert mesh.parts == NO_PARTS


@pytest.mark.parametrize("welded", [False, True])
@pytest.mark.parametrize(
    ("hull", "houses"),
    [
        ([BARGE], [block((5, 14), 3, (1.9, 4.5))]),
        ([BARGE], [block((0, 9), 2.4, (1.9, 4.5))]),
        ([BARGE], [block((5, 14), (-1, 3), (1.9, 4.5))]),
        ([BARGE], [block((0, 12), 2.95, (1.9, 4.4))]),
        ([BARGE], [block((0.3, 19.7), 2.5, (1.9, 4.4))]),
        ([BARGE], [CABIN, block((10, 13), 1.2, (4.4, 6.7))]),
        ([BARGE, block((14, 20), 3, (1.9, 3))], [CABIN]),
        ([*TWINS, block((2, 18), 3, (1.4, 2))], [CABIN]),
        ([*TWINS, block((2, 18), 3.2, (1.9, 2.5))], [block((5, 14), 2, (2.4, 4.7))]),
        ([SHEERED], [block((3, 9), 1, (1.5, 3.8))]),
        ([SHEERED], [block((3, 8), 1.55, (1.65, 3.8))]),
    ],
    ids=[
        "full width",
        "at the stern",
        "to one side",
        "wide aft",
        "long",
        "tiers",
        "forecastle",
        "twin",
        "raised twin",
        "sheer",
        "wide",
    ],
)
def test_a_cabin_gives_no_buoyancy(hull, houses, welded):
    mesh, report = read_all(*([join(*hull, *houses)] if welded else hull + houses))
    assert mesh.volume_m3 == pytest.approx(join(*hull).volume_m3, rel=3e-3)
    found = sorted((house.z_m[1], *house.x_m) for house in report.parts.superstructure)
    assert found == [pytest.approx((house.high[2], house.low[0], house.high[0]), abs=0.06) for house in houses]


def test_a_house_keeps_its_rake_and_outline():
    floor = [(5, -2), (12, -2), (14, -1), (14, 1), (12, 2), (5, 2)]
    house = Manifold.extrude(CrossSection([floor]), 2).translate((0, 0, 2)).trim_by_plane((-2, 0, -1), -30 / 5**0.5)
    (found,) = read_all(solid_of(BARGE) + house)[1].parts.superstructure
    assert (found.front_rake_deg, found.aft_rake_deg) == pytest.approx((26.6, 0), abs=0.2)
    assert np.array(sorted(found.outline_m)) == pytest.approx(np.array(sorted(floor)), abs=20 / STATIONS)


@pytest.mark.parametrize("bare", [*HULLS, SHEERED])
@pytest.mark.parametrize("seats", [False, True])
def test_thick_plating_gives_the_outer_hull_and_its_gunwale(bare, seats):
    hull = solid_of(bare)
    inside = hull.translate((-5, 0, -DEPTH_M)).scale((0.99, 0.97, 0.97)).translate((5, 0, DEPTH_M + 0.02))
    boat = hull - inside
    if seats:
        boat += union([hull ^ box((x, x + 0.3), 3, (1.2, 1.25)) for x in (2, 5, 8)])
    mesh, report = read_all(boat)
    assert displaced_m3(mesh, 1.5) == pytest.approx(displaced_m3(bare, 1.5), rel=1e-4)
    assert mesh.volume_m3 == pytest.approx(bare.volume_m3, rel=5e-3)
    edge = report.parts.flooding_edge
    assert len(edge) <= 48
    assert (min(p.z_m for p in edge), max(p.y_m for p in edge)) == pytest.approx((DEPTH_M, 1.67), abs=0.04)


def test_a_boat_of_separate_plates_is_one_hull():
    sides = [block((0, 8), y_m, (0, 1)) for y_m in ((-1.5, -1.46), (1.46, 1.5))]
    ends = [block(x_m, 1.49, (0.01, 1)) for x_m in ((0.001, 0.04), (7.96, 7.999))]
    mesh, _ = read_all(block((0.002, 7.998), 1.48, (0.002, 0.04)), *sides, *ends)
    assert displaced_m3(mesh, 0.5) == pytest.approx(12, rel=5e-3)


def test_a_coaming_is_the_flooding_edge():
    boat = hollow(join(BARGE, block((3, 9), 2.05, (1.9, 2.2))), block((3.05, 8.95), 2, (0.6, 3)))
    assert {point.z_m for point in read_all(boat)[1].parts.flooding_edge} == {2.2}


def test_a_deck_that_only_meets_the_sides_ends_the_hull():
    deck = faces(BARGE)[(faces(BARGE)[:, :, 2] == 2).all(axis=1)]
    mesh, report = read_all(faces(block((0, 20), 3, (0, 3)), without=1), deck)
    assert (mesh.volume_m3, report.parts.bulwarks[0].height_m) == pytest.approx((240, 1))


def test_a_fin_with_no_thickness_is_an_appendage():
    fin = np.array([[[4, 0, 0], [12, 0, 0], [12, 0, -1]], [[4, 0, 0], [12, 0, -1], [4, 0, -1]]])
    (keel,) = read_all(BARGE, fin)[1].parts.appendages
    assert (keel.kind, keel.in_hull, keel.wetted_area_m2) == ("keel", False, pytest.approx(16, rel=0.01))


BULWARKED = hollow(block((0, 20), 3, (0, 3)), block((0.1, 19.9), 2.9, (2, 4)))


@pytest.mark.parametrize(
    ("bodies", "options", "volume", "found"),
    [
        ([BARGE, CABIN], {"superstructure": "hull"}, 330, set()),
        ([join(BARGE, CABIN)], {"superstructure": "hull"}, 330, set()),
        ([join(BARGE, CABIN)], {"superstructure": "ignore"}, 240, set()),
        ([join(BARGE, block((0, 12), 3, (1, 4.2)))], {"deck_m": 2}, 240, {"superstructure"}),
        ([BULWARKED], {}, 240, {"bulwarks"}),
        ([join(BULWARKED, CABIN)], {"deck_m": 2}, 240, {"bulwarks", "superstructure"}),
        ([BULWARKED], {"open_boat": True}, 360, {"flooding_edge"}),
        ([faces(BARGE, without=1)], {"open_boat": True}, 240, {"flooding_edge"}),
        (
            [hollow(block((0, 20), 3, (0, 2)), block((0.1, 19.9), 2.9, (0.9, 4)))],
            {"open_boat": False},
            108,
            {"bulwarks"},
        ),
    ],
)
def test_options_override_the_reading(bodies, options, volume, found):
    mesh, report = read_all(*bodies, **options)
    assert mesh.volume_m3 == pytest.approx(volume, rel=2e-3)
    assert set(report.parts.model_dump(exclude_defaults=True)) == found


def test_a_deck_below_the_keel_is_refused():
    with pytest.raises(InputError, match="deck_m"):
        read_all(BARGE, deck_m=-1)


def test_a_reading_that_disagrees_with_the_file_is_doubted_or_refused():
    check_reading(BARGE, block((0, 17), 3, (0, 2)), log := Log())
    assert [(each.code, each.value) for each in log.warnings] == [("hull.reading", pytest.approx(15, abs=0.5))]
    assert log.warnings[0].subject.startswith("x = 17.08 … 19.92 m")
    with pytest.raises(InputError, match="120 m² of waterplane and the repaired hull 12 m²"):
        check_reading(BARGE, block((0, 2), 3, (0, 2)), Log())


def test_a_mast_does_not_make_an_undecked_hull_look_like_a_half():
    mesh, report = read_all(faces(BARGE, without=1), block((8, 8.2), 0.1, (0.3, 9)))
    assert (mesh.volume_m3, [gear.kind for gear in report.parts.gear]) == (pytest.approx(240), ["mast"])


def test_plating_with_no_transom_floods_at_its_gunwale():
    mesh, report = read_all(box((0, 8), 1.5, (0, 1)) - box((-1, 7.97), 1.47, (0.03, 2)))
    assert mesh.volume_m3 == pytest.approx(24)
    assert {point.z_m for point in report.parts.flooding_edge} == {1}


def test_round_pontoons_pass_the_check():
    tube = Manifold.cylinder(8, 0.3, 0.3, 24).rotate((0, 90, 0))
    assert not read_all(tube.translate((0, -1, 0.3)), tube.translate((0, 1, 0.3)))[1].warnings


def test_the_camber_carries_on_under_a_welded_cabin():
    deck = [(y, 2.2 - 0.2 * (y / 3) ** 2) for y in np.linspace(3, -3, 13)]
    hull = Manifold.extrude(CrossSection([[(-3, 0), (3, 0), *deck]]), 20).rotate((90, 0, 90))
    assert read_all(hull + solid_of(CABIN))[0].volume_m3 == pytest.approx(hull.volume(), rel=5e-4)
