import pytest

from tests.in_process import calc
from tests.references import reference

BOXES = reference("stability_cases.json")["cases"][:4]


@pytest.mark.parametrize("case", BOXES, ids=lambda case: case["name"])
def test_gz_of_boxes_matches_exact_sections(case):
    points = calc("stability/gz", **case["request"]).points
    assert [point.gz_m for point in points] == pytest.approx(case["gz_m"], abs=1e-4)


def test_wigley_hydrostatics_match_the_closed_form():
    hull = {"kind": "wigley", "length_m": 100, "beam_m": 10, "draft_m": 6.25, "depth_m": 10}
    (row,) = calc("stability/hydrostatics", hull=hull, drafts_m=[6.25]).rows
    assert row.volume_m3 == pytest.approx(4 / 9 * 100 * 10 * 6.25, rel=3e-4)
    assert row.kb_m == pytest.approx(5 / 8 * 6.25, rel=3e-4)
    assert row.bmt_m == pytest.approx(3 / 35 * 10**2 / 6.25, rel=3e-4)
    assert row.wetted_area_m2 == pytest.approx(0.1487906 * 100**2, rel=3e-4)
