"""Resistance on one core, with Savitsky beside openplaning (`pip install openplaning` for this alone)."""

import timeit
import warnings

import numpy as np
from openplaning import PlaningBoat

from carena.constants import KNOT_M_S
from carena.example_files import example_text
from carena.files.documents import read_document
from carena.kit.dispatch import calculate
from carena.operations.resistance import CURVE, WASH

SPEEDS_KN = np.linspace(5, 28, 30).tolist()


def best_ms(operation, **request):
    return 1000 * min(timeit.repeat(lambda: calculate(operation, operation.request(**request)), number=1, repeat=7))


def peer(speeds):
    for speed in speeds:
        PlaningBoat(speed, 39226, 2.4, 3.2, 0.7, 2, 12, 0, 0.7, 3.2, ahr=0, wetted_lengths_type=2).get_steady_trim()


ferry = {"hull": read_document(example_text("capibaribe-ferry").encode(), "")["hull"], "draft_m": 0.8}
for attitude in ("fixed", "free"):
    print(f"30 speeds, {attitude}: {best_ms(CURVE, **ferry, attitude=attitude, speeds_kn=SPEEDS_KN):.0f} ms")
print(f"500 × 200 wave pattern: {best_ms(WASH, **ferry, speed_kn=20):.0f} ms")
speeds = np.linspace(10, 20, 100)
boat = {"length_m": 8, "beam_m": 2.4, "draft_m": 0.45, "volume_m3": 3.9, "lcb_m": 3.2, "deadrise_deg": 12, "vcg_m": 0.7}
own_ms = best_ms(CURVE, particulars=boat, method="savitsky", speeds_kn=(speeds / KNOT_M_S).tolist())
with warnings.catch_warnings(action="ignore"):
    peer_ms = 1000 * min(timeit.repeat(lambda: peer(speeds), number=1, repeat=3))
print(f"100 Savitsky equilibria: {own_ms:.1f} ms, openplaning {peer_ms:.0f} ms (×{peer_ms / own_ms:.0f})")
