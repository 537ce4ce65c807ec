"""Lifesaving, fire-fighting and lights for inland passenger craft."""

import math

from carena.models.structure.arrangement import SafetyItem, SafetyRequest, SafetyResult
from carena_structure.part_codes import code_of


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
        ],
    )
