"""A whole design with each long list at a quarter of its cap and at its cap: processor time and peak memory."""

import math
import random
import resource
import subprocess
import sys
import time

import carena
from carena.models.caps import MOST_BULKHEADS, MOST_LEGS, MOST_TANKS, MOST_WEIGHTS
from validation.examples import example

CAPS = {"weights": MOST_WEIGHTS, "tanks": MOST_TANKS, "bulkheads": MOST_BULKHEADS, "legs": MOST_LEGS}


def with_weights(count):
    draw, groups = random.Random(0), ("structure", "machinery", "electrical", "outfit")
    items = [
        {"name": f"item {i}", "group": groups[i % 4], "mass_kg": draw.uniform(0, 20_000 / count)}
        | {"lcg_m": draw.uniform(2, 18), "vcg_m": draw.uniform(0.5, 3)}
        for i in range(count)
    ]
    return example("steel-tug", weights=example("steel-tug")["weights"] + items[5:])


def with_tanks(count):
    step = 12 / math.ceil(count / 2)
    tanks = [
        {"name": f"tank {i}", "contents": ("fuel", "fresh_water")[i // 2 % 2], "z_m": [1.4, 2.4]}
        | {
            "x_m": [4 + step * (i // 2), 4 + step * (i // 2 + 1)],
            "density_kg_m3": 900,
            "y_m": [[0.8, 1.8], [-1.8, -0.8]][i % 2],
        }
        for i in range(count)
    ]
    return example("steel-tug", arrangement={"tanks": tanks})


def with_bulkheads(count):
    """On a ferry, as damage is assessed where there are passengers."""
    ferry = example("manaus-catamaran")
    length_m = ferry["hull"]["demihull"]["length_m"]
    places = [length_m * (0.05 + 0.88 * i / (count - 1)) for i in range(count)]
    tanks = [
        {
            "name": contents,
            "contents": contents,
            "density_kg_m3": 900,
            "x_m": [x_m, x_m + 2],
            "y_m": [-2.2, 2.2],
            "z_m": [0, 1],
        }
        for contents, x_m in (("fuel", 4), ("fresh_water", 6), ("sewage", 8))
    ]
    slow = {"speed_kn": 8, "route": None}  # or the engines for so many bulkheads would sink it
    return example("manaus-catamaran", mission=slow, structure={"bulkheads_x_m": places}, arrangement={"tanks": tanks})


def with_legs(count):
    draw = random.Random(0)
    legs = [
        {"distance_km": 100 / count, "depth_m": draw.uniform(6, 20), "current_km_h": draw.uniform(-3, 3)}
        | ({"speed_limit_kn": draw.uniform(5, 8)} if i % 3 == 0 else {})
        for i in range(count)
    ]
    return example("steel-tug", mission={"route": {"legs": legs}})


DESIGNS = {"weights": with_weights, "tanks": with_tanks, "bulkheads": with_bulkheads, "legs": with_legs}


def measure(name, count):
    carena.run(DESIGNS[name](6))  # so that imports and compilation are left out
    document, start = DESIGNS[name](count), time.process_time()
    carena.run(document)
    seconds, peak_mb = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(f"design with {count:,} {name}: {seconds:.1f} s of processor time, {peak_mb:.0f} MB at peak", flush=True)


def main():
    for name, cap in CAPS.items():
        for count in (cap // 4, cap):  # each in a process of its own, for its peak
            subprocess.run([sys.executable, "-m", "benchmarks.long_lists", name, str(count)], check=True)


if __name__ == "__main__":
    measure(sys.argv[1], int(sys.argv[2])) if sys.argv[1:] else main()
