import math

import pytest

from carena.solvers import peak


@pytest.mark.parametrize(
    ("function", "places", "top"),
    [
        (math.sin, (0, 1, 3), math.pi / 2),
        (lambda x: min(5 * x, 4 - x), (0, 1, 3), 2 / 3),  # a knuckle, as where a hull leaves the water
        (math.exp, (0, 2), 2),
        (lambda x: -((x - 0.1) ** 4), (0, 2), 0.1),
    ],
)
def test_a_peak_is_found_to_its_tolerance(function, places, top):
    place, value = peak(function, *places, tolerance=0.01)
    assert (place, value) == (pytest.approx(top, abs=0.01), function(place))


def test_a_level_function_ends_the_search():
    assert peak(lambda _: 1.0, 0, 1, 2, tolerance=0.01)[1] == 1
