"""A bill and its items in the columns that ERPs import."""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from typing import Any

from carena.errors import InputError
from carena.models.exports import BillOptions, BillRow, Item
from carena.models.outcome import DesignOutcome
from carena_gateway.erp.bills import bill_rows, items_of, kg_per_unit, stocked_rows

_OWN = ("kg", "m", "m2", "m3", "l", "each", "h")
_ODOO = ("kgm", "meter", "square_meter", "cubic_meter", "litre", "unit", "hour")
UNITS = {
    layout: dict(zip(_OWN, names, strict=True))
    for layout, names in {
        "flat": _OWN,
        "odoo": [f"uom.product_uom_{name}" for name in _ODOO],
        "erpnext": ("Kg", "Meter", "Square Meter", "Cubic Meter", "Litre", "Nos", "Hour"),
        "tryton": ("Kilogram", "Meter", "Square meter", "Cubic meter", "Liter", "Unit", "Hour"),
    }.items()
}
# A field with `parent.` is written on its assembly's first row only.
BILLS = {
    "flat": [f"{name}:{name}" for name in BillRow.model_fields],
    "odoo": [
        "product_tmpl_id:parent.assembly",
        "product_qty:parent.one",
        "code:parent.assembly_name",
        "type:parent.odoo_type",
        "sequence:parent.sequence",
        "bom_line_ids/product_id:item_code",
        "bom_line_ids/product_qty:quantity",
        "bom_line_ids/product_uom_id/id:erp_unit",
    ],
    "erpnext": [
        "item:parent.assembly",
        "company:parent.company",
        "quantity:parent.one",
        "currency:parent.currency",
        "conversion_rate:parent.one",
        "items.item_code:item_code",
        "items.qty:quantity",
        "items.uom:erp_unit",
        "items.conversion_factor:conversion_factor",
        "items.rate:rate",
    ],
    "tryton": [
        "name:parent.assembly_name",
        "outputs/product:parent.assembly",
        "outputs/quantity:parent.one",
        "outputs/unit:parent.erp_each",
        "inputs/product:item_code",
        "inputs/quantity:quantity",
        "inputs/unit:erp_unit",
    ],
}
ITEMS = {
    "flat": [f"{name}:{name}" for name in Item.model_fields],
    "odoo": [
        "id:external_id",
        "default_code:item_code",
        "name:name",
        "type:odoo_type",
        "uom_id/id:erp_unit",
        "standard_price:rate",
    ],
    "erpnext": [
        "item_code:item_code",
        "item_name:name",
        "item_group:erpnext_group",
        "stock_uom:erp_unit",
        "is_stock_item:is_stock",
        "valuation_rate:rate",
    ],
    "tryton": [
        "code:item_code",
        "name:name",
        "type:=goods",
        "default_uom:erp_unit",
        "producible:is_made",
        "consumable:is_labour",
        "products/active:=1",
        "products/cost_price:rate",
    ],
}
ERPNEXT_GROUPS = {"purchase": "Raw Material", "labour": "Services", "assembly": "Sub Assemblies", "vessel": "Products"}
ERP_DIGITS, ODOO_RENAMED = 2, 19.2
EPOCH = datetime(2026, 1, 1, tzinfo=UTC)


def rounded(quantity: float, unit: str, digits: int) -> float:
    """Whole pieces, and never nothing."""
    return math.ceil(quantity - 1e-6) if unit == "each" else max(round(quantity, digits), 10.0**-digits)


def _units(options: BillOptions) -> dict[str, str]:
    own = dict(each.partition(":")[::2] for each in options.unit)
    if wrong := [unit for unit, name in own.items() if unit not in _OWN or not name]:
        raise InputError(
            f"Write a unit as m2:SQM, not with {wrong[0]!r}. The units are {', '.join(_OWN)}.", pointer="/unit"
        )
    return UNITS[options.layout] | own


def _table(rows: Iterable[dict[str, Any]], layout: Sequence[str], options: BillOptions) -> list[list[Any]]:
    """The header, then a line for each row."""
    columns, units = [column.partition(":")[::2] for column in options.column or layout], _units(options)
    digits = ERP_DIGITS if options.digits is None and options.layout != "flat" else options.digits
    table: list[list[Any]] = [[header for header, _ in columns]]
    before = None
    for values in rows:
        values |= {"one": 1, "company": options.company, "rate": round(values["unit_price"] or 0, 4)}
        values |= {"erp_unit": units[values["unit"]], "erp_each": units["each"]}
        if digits is not None:
            values["quantity"] = rounded(values["quantity"], values["unit"], digits)
        first, before = values.get("assembly") != before, values.get("assembly")
        values |= {f"parent.{name}": value if first else None for name, value in values.items()}
        if unknown := [field for _, field in columns if field not in values and not field.startswith("=")]:
            fields = ", ".join(name for name in values if "." not in name)
            raise InputError(f"A column names the field {unknown[0]!r}. The fields are {fields}.", pointer="/column")
        table.append([field[1:] if field.startswith("=") else values[field] for _, field in columns])
    return table


def _as_one_assembly(run: DesignOutcome, product: str) -> Iterator[BillRow]:
    """Tryton cannot explode a phantom within a phantom."""
    *parts, vessel = items_of(run, product).rows
    for item in (each for each in parts if each.kind != "assembly"):
        fields = {name: getattr(item, name) for name in Item.model_fields if name in BillRow.model_fields}
        yield BillRow(**fields, level=0, assembly=vessel.item_code, assembly_name=vessel.name)


def bill_table(run: DesignOutcome, product: str, options: BillOptions, made_at: datetime = EPOCH) -> list[list[Any]]:
    """Odoo takes the bill of the lowest sequence, so a later run's is lower."""
    rows = {"flat": bill_rows, "tryton": _as_one_assembly}.get(options.layout, stocked_rows)(run, product)
    more = (
        dict(row)
        | {"odoo_type": "phantom" if row.level else "normal", "sequence": -int((made_at - EPOCH).total_seconds())}
        | {"conversion_factor": kg_per_unit(row) if row.stock_unit else 1}
        for row in rows
    )
    renamed = "uom_id" if options.odoo_version >= ODOO_RENAMED else "product_uom_id"
    return _table(more, [each.replace("product_uom_id", renamed) for each in BILLS[options.layout]], options)


def item_table(run: DesignOutcome, product: str, options: BillOptions) -> list[list[Any]]:
    items = (each for each in items_of(run, product).rows if each.kind != "assembly" or options.layout != "tryton")
    more = (
        dict(each)
        | {
            "is_labour": int(each.kind == "labour"),
            "is_stock": int(each.kind != "labour"),
            "is_made": int(each.kind == "vessel"),
        }
        | {"odoo_type": "service" if each.kind == "labour" else "consu", "erpnext_group": ERPNEXT_GROUPS[each.kind]}
        | {"external_id": f"carena.item_{each.item_code.encode().hex()}"}
        for each in items
    )
    return _table(more, ITEMS[options.layout], options)
