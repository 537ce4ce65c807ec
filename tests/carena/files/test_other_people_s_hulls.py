import pytest

from carena import calc, run
from tests.meshes import uploaded
from tests.references import hull_file


@pytest.mark.parametrize(
    ("name", "bow", "waterline_m", "volume_m3", "band"),
    [
        ("dtmb5415.stl", "+x", 6.15, 8386.47, 0.003),
        ("blueboat_catamaran.stl", "+x", -0.176, 0.0215367, 0.003),
        ("barge.obj", "+x", 4, 15797.3, 0.003),
        ("wigley_open_inverted.stl", "+x", 0, 0.0027689, 0.003),
        ("kvlcc2_half_cracked.stl", "+x", 20.8, 311_570, 0.005),
        ("tug35_half.stl", "-x", 3.5, 606.8, 0.003),
        ("planing25_half.stl", "-x", 1.2, 90.33, 0.003),
        ("npl_half.iges", "-x", 0, 99.25, 0.003),
        ("koala.glb", "+x", 8, 26_555, 0.005),
        ("hull_30fr.gf", "+x", 6, 6363, 0.01),
    ],
)
def test_volume_matches_the_independent_figure(name, bow, waterline_m, volume_m3, band):
    (row,) = calc("stability/hydrostatics", hull=uploaded(hull_file(name), bow=bow), drafts_m=[waterline_m]).rows
    assert row.volume_m3 == pytest.approx(volume_m3, rel=band)
    wetted_m2 = {"dtmb5415.stl": 2985.38, "tug35_half.stl": 389.1, "wigley_open_inverted.stl": 0.148735}.get(name)
    assert wetted_m2 is None or row.wetted_area_m2 == pytest.approx(wetted_m2, rel=band)


def test_a_heavy_planing_hull_whose_engines_keep_growing_is_trimmed_again_and_settles():
    hull = uploaded(hull_file("planing25_half.stl"), bow="-x")
    mission = {"vessel_type": "patrol", "service_area": "coastal", "speed_kn": 20, "passengers": 6}
    found = run({"name": "patrol", "hull": hull, "mission": mission, "structure": {"material": "aluminium_5083"}})
    assert abs(found.particulars.trim_deg) < 1
