"""The unit masses of one vessel's outfit: between a boat's and a ship's, or as the user states them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

import numpy as np
from pydantic import BaseModel

from carena.datafiles import data_rows
from carena.errors import InputError
from carena.models.bom import Commodity
from carena.models.findings import Caution
from carena.models.weights import WeightGroup
from carena_structure.weights.calibration import froude_number
from carena_structure.weights.parts import Part

BOAT_M, SHIP_M = 10, 24  # the lengths up to and from which the two columns hold
# A ferry that is not of steel saves mass in its outfit too, and the more so the faster it is.
LIGHT_FERRY_FROUDE, LIGHT_FERRY_GRADE = (0.45, 0.8), (0.8, 0.1)


class UnitMass(BaseModel):
    name: str
    group: WeightGroup
    commodity: Commodity
    boat_kg: float
    ship_kg: float
    per: str = ""
    centre_m: float = 0
    power: float = 0  # of the cubic number; with the two shares, only in outfit_by_size.csv
    length_share: float = 0
    depth_share: float = 0


@cache
def catalogue() -> dict[str, UnitMass]:
    rows = (row for name in ("outfit.csv", "outfit_by_size.csv") for row in data_rows("carena_structure", name))
    return {row["key"]: UnitMass.model_validate({name: cell for name, cell in row.items() if cell}) for row in rows}


def grade_of(length_m: float, speed_kn: float, *, light_ferry: bool) -> float:
    """From 0 for a boat's outfit to 1 for a ship's."""
    froude = froude_number(length_m, speed_kn)
    most = float(np.interp(froude, LIGHT_FERRY_FROUDE, LIGHT_FERRY_GRADE)) if light_ferry else 1
    return float(np.interp(length_m, (BOAT_M, SHIP_M), (0, most)))


@dataclass(frozen=True)
class UnitMasses:
    grade: float
    stated_kg: Mapping[str, float]

    def __post_init__(self) -> None:
        for key in (key for key in self.stated_kg if key not in catalogue()):
            known = get_close_matches(key, catalogue(), n=1) or sorted(catalogue())
            raise InputError(
                f"No unit mass is named {key!r}. Use {', '.join(known)}.", pointer="/structure/unit_masses_kg"
            )

    def kg(self, key: str) -> float:
        row = catalogue()[key]
        return self.stated_kg.get(key, row.boat_kg + self.grade * (row.ship_kg - row.boat_kg))


def unused_unit_masses(keys: Iterable[str], estimates: Iterable[Part]) -> Iterator[Caution]:
    aboard = {part.name for part in estimates}
    for key in (key for key in keys if catalogue()[key].name not in aboard):
        yield Caution(
            code="structure.unused_unit_mass",
            subject=f"structure.unit_masses_kg.{key}",
            message="The vessel has nothing that this unit mass would weigh.",
            remedy="Remove it, or add the part to weights.",
        )
