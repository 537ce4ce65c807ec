"""What built vessels weigh beyond the parts that are counted, and how far an estimate may be from them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Literal

import numpy as np

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.datafiles import data_rows
from carena.models.findings import Caution, outside
from carena.models.service import VesselType
from carena.models.weights import WeightGroup, WeightItem
from carena_structure.weights.parts import Part, centre_of
from carena_structure.weights.replacement import LIGHTSHIP

Kind = Literal["light_ferry", "steel_ferry", "steel_carrier", "patrol", "tug"]

REMAINDER = "remainder"
SHARES: dict[WeightGroup, float] = {"structure": 0.6, "outfit": 0.4}  # round figures: no breakdown is published
TUG_SHARES: dict[WeightGroup, float] = {"structure": 0.9, "outfit": 0.1}  # its skeg, doublers and foundations are steel
FLEET_M = (12, 44)
NO_REMAINDER_M = 8  # it fades between the fleet's shortest vessel and this length
SAVING_FROUDE, FASTEST_SHARE = (0.7, 1.7), 0.2  # round figures, set with the patrol craft in view
FLEET_TYPES = ("passenger_ferry", "car_ferry", "patrol", "tug")
UNSEEN_SPREAD = 1.5  # a round figure, for a type that the fleet lacks, or half or twice its lengths


@cache
def fitted_constants() -> dict[str, float]:
    return {row["name"]: float(row["value"]) for row in data_rows("carena_structure", "calibration.csv")}


def kind_of(vessel_type: VesselType, material: str) -> Kind:
    """A type that the fleet lacks goes with the one that is built most like it."""
    if vessel_type in ("tug", "fishing") and material == "steel":
        return "tug"
    if vessel_type not in ("passenger_ferry", "car_ferry", "cargo"):
        return "patrol"
    if material != "steel":
        return "light_ferry"
    return "steel_ferry" if vessel_type == "passenger_ferry" else "steel_carrier"


def froude_number(length_m: float, speed_kn: float) -> float:
    return speed_kn * KNOT_M_S / math.sqrt(GRAVITY_M_S2 * length_m)


def remainder_share(length_m: float, speed_kn: float) -> float:
    """Of its kind's remainder. A small boat carries less, and a very fast one is built to save mass."""
    by_length = np.interp(length_m, (NO_REMAINDER_M, FLEET_M[0]), (0, 1))
    return float(by_length * np.interp(froude_number(length_m, speed_kn), SAVING_FROUDE, (1, FASTEST_SHARE)))


def remainder_parts(counted: Sequence[Part], kind: Kind, mass_kg: float, length_m: float) -> list[Part]:
    """At the centre of the structure and outfit, and never below that of all that is counted. Nothing is bought yet."""
    light = [part for part in counted if part.group in LIGHTSHIP]
    x_m, y_m, z_m = centre_of([part for part in light if part.group in SHARES])
    # Built tugs carry fixed ballast. In other vessels, trading the remainder for it would flatter stability.
    ballast: tuple[WeightGroup, ...] = ("ballast",) if kind == "tug" else ()
    whole = Part(REMAINDER, "outfit", mass_kg, (x_m, y_m, max(z_m, centre_of(light)[2])), length_m, family=REMAINDER)
    return [
        replace(
            whole, name=f"remainder of {group}", group=group, mass_kg=share * mass_kg, gives_way_to=(group, *ballast)
        )
        for group, share in (TUG_SHARES if kind == "tug" else SHARES).items()
    ]


def spread_of(vessel_type: VesselType, length_m: float) -> float:
    """The logarithm of the factor within which four built vessels in five lie."""
    beyond = max(math.log2(FLEET_M[0] / length_m), math.log2(length_m / FLEET_M[1]), 0)
    unseen = min(beyond + (vessel_type not in FLEET_TYPES), 1)
    return fitted_constants()["lightship_spread"] * (1 + (UNSEEN_SPREAD - 1) * unseen)


def doubt_t(weights: Sequence[WeightItem], spread: float) -> tuple[float, float]:
    """By how much the lightship may be lighter and heavier. Only what is estimated is in doubt."""
    light = [item for item in weights if item.group in LIGHTSHIP]
    estimated_kg = sum(item.mass_kg for item in light if item.origin == "estimated")
    doubted_t = min(max(estimated_kg, 0), sum(item.mass_kg for item in light)) / 1000
    return doubted_t * math.expm1(-spread), doubted_t * math.expm1(spread)


def beyond_the_fleet(length_m: float) -> Iterator[Caution]:
    return outside(
        "structure.beyond_the_fleet",
        length_m,
        FLEET_M,
        unit="m",
        subject="length",
        message="No built vessel of this length was weighed against the estimate, so its range is only a guess.",
        remedy="State the weights that you know, or list similar vessels in structure.past_vessels.",
    )
