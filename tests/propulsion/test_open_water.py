import pytest

from tests.in_process import calc


@pytest.mark.parametrize(
    ("j", "pitch", "area", "blades", "kt", "kq"),
    [
        (0, 1.0, 0.70, 4, 0.454739, 0.0675384),
        (0.5, 1.0, 0.70, 4, 0.271033, 0.0434326),
        (0.5, 1.0, 0.50, 3, 0.245062, 0.0386264),
        (0.6, 0.9, 0.55, 4, 0.176763, 0.0273048),
        (0.3, 1.2, 0.85, 5, 0.482236, 0.0868155),
        (1.0, 1.4, 1.05, 5, 0.242059, 0.0575620),
        (0.2, 0.6, 0.30, 2, 0.157446, 0.0146091),
    ],
)
def test_wageningen_b_check_values(j, pitch, area, blades, kt, kq):
    request = {"blades": blades, "area_ratio": area, "pitch_ratio": pitch, "advance_ratios": [j]}
    (point,) = calc("propulsion/open-water", series="wageningen_b", **request).points
    assert (point.kt, point.kq) == pytest.approx((kt, kq), abs=1e-6)
