"""Thirty frequencies, and a design run with motions and without, in one process."""

import statistics
import time

import carena
from carena.example_files import example_text
from carena.files.documents import read_document


def median_ms(work, count=9):
    """Each call has a hull or a draft of its own, so that nothing is reused."""
    times = []
    for serial in range(count + 1):
        start = time.perf_counter()
        work(serial)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times[1:])


def regular_waves(beam_m, draft_m):
    hull = {"kind": "wigley", "length_m": 30, "beam_m": beam_m, "depth_m": 3, "draft_m": 1.875}
    carena.calc("resistance/motions", hull=hull, draft_m=draft_m, speed_kn=10, wave_lengths_m=list(range(15, 105, 3)))


def design_run(serial, **mission):
    design = read_document(example_text("manaus-catamaran").encode(), "example")
    design["hull"]["demihull"]["length_m"] += serial / 1000
    design["mission"] |= mission
    carena.run(design)


if __name__ == "__main__":
    print(f"30 frequencies on a new hull: {median_ms(lambda n: regular_waves(3 + n / 100, 1.875)):.0f} ms")
    print(f"on a hull that is meshed, at a new draft: {median_ms(lambda n: regular_waves(3, 1.8 - n / 100)):.0f} ms")
    calm, waves = median_ms(design_run), median_ms(lambda n: design_run(n + 10, seas=[{"wave_height_m": 0.3}]))
    print(f"a design run: {calm:.0f} ms in calm water, {waves:.0f} ms with motions")
