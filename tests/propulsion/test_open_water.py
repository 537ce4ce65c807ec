import pytest

from carena import calc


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


@pytest.mark.parametrize(
    ("shape", "j", "expected"),
    [
        (("ka_19a", 4, 0.7, 1.0, None), 0.4, (0.30682, 0.03844)),
        (("ka_19a", 4, 0.7, 1.4, None), 0.8, (0.31543, 0.06701)),
        (("gawn_burrill", 3, 0.95, 1.4, None), 1.0, (0.238880, 0.055858)),
        (("wageningen_b", 5, 1.05, 1.4, 2e7), 1.0, (0.242059 + 0.001809, 0.0575620 - 0.001890)),
    ],
)
def test_the_other_series_and_the_reynolds_correction(shape, j, expected):
    request = dict(zip(("series", "blades", "area_ratio", "pitch_ratio", "reynolds"), shape, strict=True))
    (point,) = calc("propulsion/open-water", **request, advance_ratios=[j]).points
    assert (point.kt, point.kq) == pytest.approx(expected, abs=6e-6)
