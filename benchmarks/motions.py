"""Thirty frequencies, and a design run with motions and without, in one process."""

import statistics
import time

import carena
from carena.example_files import example_text
from carena.files.documents import read_document


def medians_ms(*works, count=7):
    """Processor time. The works take turns, and each call has a hull or a draft of its own, so nothing is reused."""
    times = [[] for _ in works]
    for serial in range((count + 1) * len(works)):
        start = time.process_time()
        works[serial % len(works)](serial)
        times[serial % len(works)].append(1000 * (time.process_time() - start))
    return [statistics.median(each[1:]) for each in times]


def regular_waves(beam_m, draft_m):
    hull = {"kind": "wigley", "length_m": 30, "beam_m": beam_m, "depth_m": 3, "draft_m": 1.875}
    carena.calc("resistance/motions", hull=hull, draft_m=draft_m, speed_kn=10, wave_lengths_m=list(range(15, 105, 3)))


def design_run(serial, **mission):
    design = read_document(example_text("manaus-catamaran").encode(), "example")
    design["hull"]["demihull"]["length_m"] += serial / 1000
    design["mission"] |= mission
    carena.run(design)


if __name__ == "__main__":
    new, meshed = medians_ms(lambda n: regular_waves(3.1 + n / 100, 1.875), lambda n: regular_waves(3, 1.8 - n / 100))
    print(f"30 frequencies: {meshed:.0f} ms at a new draft, and {new:.0f} ms with the meshing of a new hull")
    calm, waves = medians_ms(design_run, lambda n: design_run(n, seas=[{"wave_height_m": 0.3}]))
    print(f"a design run: {calm:.0f} ms in calm water, {waves:.0f} ms with motions")
