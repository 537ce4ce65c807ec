"""The tables that the API reads, by name."""

from typing import Any

from pydantic import Field

from carena.models.base import Model
from carena.models.economics.costs import ItemCode, Price
from carena.models.economics.selection import SimilarVessel
from carena.models.propulsion.machinery import Engine, Gearbox
from carena.models.propulsion.open_water import OpenWaterRow
from carena.models.stability.turnover import CrossCurveRow
from carena.models.tables import CashFlowRow, TableRemarks
from carena.models.weights import WeightItem

TABLE_KINDS: dict[str, type[Model]] = {
    "weights": WeightItem,
    "cross-curves": CrossCurveRow,
    "engines": Engine,
    "gearboxes": Gearbox,
    "open-water": OpenWaterRow,
    "cash-flows": CashFlowRow,
    "similar-vessels": SimilarVessel,
    "prices": Price,
    "item-codes": ItemCode,
}


class TableRows(TableRemarks):
    rows: list[Any] = Field(description="Ready to put in a design or a request.")
