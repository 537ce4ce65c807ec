"""A search over the whole B-series."""

import timeit

from carena.kit.dispatch import calculate
from carena.operations.propulsion import SELECT

request = SELECT.request(thrust_n=6252, advance_speed_kn=20, max_diameter_m=0.7)
print(f"B-series search: {1000 * min(timeit.repeat(lambda: calculate(SELECT, request), number=1, repeat=20)):.1f} ms")
