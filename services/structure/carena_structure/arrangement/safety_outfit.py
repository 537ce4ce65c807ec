"""Lifesaving, fire-fighting and lights."""

import math
from collections import Counter

from carena.models.findings import Clause
from carena.models.service import ServiceArea
from carena.models.structure.arrangement import SafetyItem, SafetyRequest, SafetyResult
from carena_structure.part_codes import code_of

LIFESAVING = Clause(rule="Carena, after SOLAS III and the HSC Code 8.10", clause="liferafts", unverified=True)
RAFT_PERCENT = {"sheltered": 100, "coastal": 110, "open_sea": 125}  # of those aboard
RAFT_SIZES, MOST_RAFTS = (4, 6, 8, 10, 12, 16, 20, 25, 35, 50, 65, 100), 60
RAFT_OF_16_KG, RAFT_POWER, OPEN_RAFT_SHARE = 135, 0.7, 0.55  # in sheltered water a raft has no canopy and few stores


def raft_places(area: ServiceArea | None, people: int) -> int:
    """In the open sea a crew of up to 25 has a whole raft on each side."""
    percent = 200 if area == "open_sea" and people <= 25 else RAFT_PERCENT.get(area or "", 0)
    return math.ceil(percent * people / 100)


def liferafts(area: ServiceArea | None, people: int) -> list[int]:
    """The persons that each holds: one small raft, or else the fewest pairs."""
    if not (places := raft_places(area, people)):
        return []
    count = 1 if places <= 16 and area != "open_sea" else 2 * math.ceil(places / 2 / RAFT_SIZES[-1])
    return [next(size for size in RAFT_SIZES if size * count >= places)] * min(count, MOST_RAFTS)


def _rafts(r: SafetyRequest) -> list[SafetyItem]:
    sizes = liferafts(r.service_area, r.people) if r.liferafts is None else r.liferafts
    share = 1 if r.service_area in ("coastal", "open_sea") else OPEN_RAFT_SHARE
    return [
        SafetyItem(
            code=f"LIFERAFT-{persons}",
            name="liferaft",
            count=count,
            unit_mass_kg=round(share * RAFT_OF_16_KG * (persons / 16) ** RAFT_POWER),
            unverified=True,
        )
        for persons, count in sorted(Counter(filter(None, sizes)).items())
    ]


def outfit(r: SafetyRequest) -> SafetyResult:
    """The study covers craft under 24 m. What longer ones carry besides is recalled. The masses are round figures."""
    long = r.length_m >= 24
    rows = [
        ("adult lifejacket", r.people, 0.8, False),
        ("child lifejacket", math.ceil(r.people / 10), 0.5, False),
        ("lifebuoy", 2 if not long else 3 if r.length_m < 45 else 6, 2.5, long),
        ("CO2 extinguisher 6 kg", r.engines, 18, False),
        ("powder extinguisher 4 kg", 1 + long * int(r.length_m // 12 - 1), 7, long),
        ("torch", 1, 0.5, False),
        ("first-aid kit", 1, 2, False),
        ("whistle", 1, 1, False),
        ("VHF radio", 1, 1.5, False),
        ("bell", int(r.length_m >= 20), 4, True),
        ("anchor light, white", 1, 0.5, False),
        ("masthead light, white", 1 + (r.length_m >= 50), 0.5, False),
        ("side light", 2, 0.5, False),
        ("stern light, white", 1, 0.5, False),
    ]
    return SafetyResult(
        method="outfit by length and people aboard",
        source="NORMAM-02 (2005), as the Manaus study quotes it; COLREG 72, rules 23, 30 and 33",
        items=[
            SafetyItem(code=code_of(name), name=name, count=count, unit_mass_kg=mass_kg, unverified=recalled)
            for name, count, mass_kg, recalled in rows
            if count
        ]
        + _rafts(r),
    )
