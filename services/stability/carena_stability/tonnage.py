"""International Tonnage Convention 1969, regulations 3 and 4, which NORMAM follows."""

import math

import numpy as np

from carena.errors import InputError
from carena.geometry.convex import added_solids, volume_m3
from carena.geometry.envelope import bridge_box
from carena.geometry.shapes import hull_mesh
from carena.models.stability.tonnage import TonnageRequest, TonnageResult


def _k(volume: float) -> float:
    return 0.2 + 0.02 * math.log10(volume)


def measure(request: TonnageRequest) -> TonnageResult:
    mesh = request.hull and hull_mesh(request.hull)
    volume = request.other_volume_m3 + (mesh.volume_m3 if mesh else 0)
    bridge = (
        [bridge_box(mesh, request.bridge_deck)] if mesh and request.bridge_deck and request.bridge_deck.buoyant else []
    )
    houses = request.deckhouses or (mesh.parts.superstructure if mesh else [])
    enclosed = [*bridge, *(house for house in houses if house.enclosed)]
    volume += sum(map(volume_m3, added_solids(mesh.triangles if mesh else np.empty((0, 3, 3)), enclosed)))
    if volume < 1e-6 or request.cargo_volume_m3 > volume:
        raise InputError("The enclosed volume is nil, or less than the cargo volume.")
    gross = _k(volume) * volume
    ratio = request.draft_m / request.depth_m if request.draft_m and request.depth_m else request.draft_ratio
    cargo = request.cargo_volume_m3 and _k(request.cargo_volume_m3) * request.cargo_volume_m3 * min(
        (4 * ratio / 3) ** 2, 1
    )
    n1, n2 = request.cabin_passengers, request.other_passengers
    passengers = 1.25 * (gross + 10_000) / 10_000 * (n1 + n2 / 10) if n1 + n2 >= 13 else 0
    net = min(max(max(cargo, 0.25 * gross) + passengers, 0.30 * gross), gross)
    return TonnageResult(
        method="enclosed volume",
        source="International Tonnage Convention 1969, regulations 3 and 4",
        enclosed_volume_m3=volume,
        gross=gross,
        net=net,
        gross_tonnage=math.floor(gross),
        net_tonnage=math.floor(net),
    )
