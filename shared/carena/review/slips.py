"""Values that the schema allows, but that were most likely typed in another unit."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from carena.datafiles import data_rows
from carena.models.base import Model
from carena.models.findings import Caution, outside
from carena.models.layout import Tank

LIQUID_KG_M3 = {"fuel": (400, 1050), "fresh_water": (980, 1010), "sewage": (980, 1100), "ballast": (980, 1300)}


class Usual(NamedTuple):
    field: str
    valid_range: tuple[float | None, float | None]
    is_rate: bool = False


@cache
def _usual_ranges(model: type[Model]) -> list[Usual]:
    names = {each.__name__ for each in model.__mro__}
    return [
        Usual(row["field"], (float(row["low"]) if row["low"] else None, float(row["high"])), row["slip"] == "percent")
        for row in data_rows("carena", "usual_ranges.csv")
        if row["model"] in names
    ]


def slips(model: Model, prefix: str) -> Iterator[Caution]:
    usual = [Usual("density_kg_m3", LIQUID_KG_M3[model.contents])] if isinstance(model, Tank) else []
    for field, valid_range, is_rate in usual or _usual_ranges(type(model)):
        if (value := getattr(model, field)) is None:
            continue
        if is_rate:
            yield from outside(
                "input.rate_as_percent",
                value,
                valid_range,
                subject=prefix + field,
                message="This rate is taken as a fraction, and is very high.",
                remedy="Did you mean a percentage? Write 7 % as 0.07.",
            )
        else:
            yield from outside(
                "input.unusual_value",
                value,
                valid_range,
                subject=prefix + field,
                message="No real vessel has this value.",
                remedy="Check it against the unit in the field's name.",
            )
