"""A run's bill of materials and costs as tables."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model, Text
from carena.models.bom import Commodity, Unit
from carena.models.economics.costs import Cost

TableFormat = Literal["json", "csv", "xlsx"]
Language = Literal["en", "pt-BR"]
ReportFormat = Literal["html", "pdf", "xlsx"]
HullFormat = Literal["stl", "offsets"]
ReportPart = Literal["design", "stability"]
Drawing = Literal["lines", "arrangement", "midship"]


class BillOptions(Model):
    format: TableFormat = "json"
    layout: Literal["flat", "odoo", "erpnext", "tryton"] = Field("flat", description="For CSV and XLSX.")
    column: list[Text] = Field(
        [], max_length=50, description="Your own layout: HEADER:field for each column, or HEADER:=text for a constant."
    )
    product: Text | None = Field(None, description="The vessel's item code; else the run's reference, or its id.")
    company: Text = Field("Company", description="For ERPNext.")
    unit: list[Text] = Field([], max_length=20, description="Your names for the units, as m2:SQM, for `erp_unit`.")
    digits: int | None = Field(None, ge=0, le=6, description="Decimals of the quantities; an ERP's layout has 2.")
    odoo_version: float = Field(18, ge=14, le=99, description="From 19.2 its unit column has another name.")


class BillRow(Model):
    """One component of one assembly. A sub-assembly is a component too, with no mass or cost of its own."""

    level: int
    assembly: str
    assembly_name: str
    code: str
    item_code: str = Field(description="The yard's, where it gave one.")
    name: str
    commodity: Commodity | None = Field(None, description="Null for a sub-assembly.")
    unit: Unit | Literal["h"] = "each"
    net_quantity: float = 1
    scrap: float = 0
    quantity: float = 1
    net_mass_kg: float = 0
    labour_h: float = 0
    unit_price: float | None = Field(None, description="Null where the build cost is stated or from a regression.")
    material_cost: float | None = None
    labour_cost: float | None = None
    default_price: bool | None = None
    currency: str
    family: str | None = Field(None, description="The code without its size, where it has one.")
    stock: bool = Field(True, description="False for a margin or an allowance, which an ERP's layout leaves out.")
    stock_unit: str | None = Field(None, description="The yard's, where it is not `unit`.")


class Item(Model):
    """Something that an ERP must know of before it can take the bill."""

    item_code: str
    code: str
    name: str
    kind: Literal["purchase", "labour", "assembly", "vessel"]
    unit: Unit | Literal["h"]
    quantity: float = Field(description="For the whole vessel.")
    unit_mass_kg: float | None
    unit_price: float | None
    currency: str


class ItemList(Model):
    rows: list[Item]
    allowance_cost: float | None = Field(description="Of the margins and allowances, which are no items.")


class Bill(Model):
    rows: list[BillRow] = Field(description="Assembly by assembly, each after those it contains.")


class CostBreakdown(Model):
    currency: str
    rows: list[Cost]


class BillChange(Model):
    code: str
    item_code: str
    name: str
    unit: Unit | Literal["h"]
    change: Literal["added", "removed", "changed"]
    quantity_before: float
    quantity_after: float
    net_mass_change_kg: float
    cost_change: float | None = Field(description="Null unless both runs are priced, in one currency.")


class BillDifference(Model):
    rows: list[BillChange]
