"""A run's bill as rows, in the layouts that ERPs import, and the difference between two bills."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from carena.errors import InputError
from carena.models.bom import Assembly
from carena.models.exports import BillChange, BillOptions, BillRow
from carena.models.outcome import DesignOutcome

UNITS = {
    "odoo": {"kg": "kg", "m": "m", "m2": "m²", "m3": "m³", "l": "L", "each": "Units"},
    "erpnext": {"kg": "Kg", "m": "Meter", "m2": "Square Meter", "m3": "Cubic Meter", "l": "Litre", "each": "Nos"},
}
# A field with `parent.` is written on its assembly's first row only.
LAYOUTS = {
    "flat": [f"{name}:{name}" for name in BillRow.model_fields],
    "odoo": [
        "product_tmpl_id:parent.assembly",
        "product_qty:parent.one",
        "code:parent.assembly_name",
        "type:parent.odoo_type",
        "bom_line_ids/product_id:item_code",
        "bom_line_ids/product_qty:quantity",
        "bom_line_ids/product_uom_id:erp_unit",
    ],
    "erpnext": [
        "Item:parent.assembly",
        "Company:parent.company",
        "Quantity:parent.one",
        "Currency:parent.currency",
        "Conversion Rate:parent.one",
        "Item Code (Items):item_code",
        "Qty (Items):quantity",
        "UOM (Items):erp_unit",
        "Rate (Items):rate",
    ],
}


def bill_rows(run: DesignOutcome, product: str) -> list[BillRow]:
    yard = dict(sorted((each.code, each.item_code) for each in run.design.economics.item_codes))
    prices = {(each.assembly, each.code, each.unit): each for each in run.economics.priced_lines}
    whole = run.structure.bill_of_materials

    def item(assembly: Assembly) -> str:
        """Unlike a purchase, an assembly belongs to one vessel."""
        return yard.get(assembly.code, product if assembly is whole else f"{product}-{assembly.code}")

    def rows(assembly: Assembly, level: int) -> Iterator[BillRow]:
        shared: dict[str, Any] = {"level": level, "assembly": item(assembly), "currency": run.economics.currency}
        shared["assembly_name"] = run.name if assembly is whole else assembly.name
        for part in assembly.assemblies:
            yield from rows(part, level + 1)
        for part in assembly.assemblies:
            yield BillRow(**shared, code=part.code, item_code=item(part), name=part.name)
        for line in assembly.lines:
            priced = prices.get((assembly.code, line.code, line.unit))
            found = (
                dict(line) | (dict(priced) if priced else {}) | shared | {"item_code": yard.get(line.code, line.code)}
            )
            yield BillRow(**{name: value for name, value in found.items() if name in BillRow.model_fields})

    return list(rows(whole, 0))


def laid_out(rows: Sequence[BillRow], options: BillOptions) -> list[list[Any]]:
    """The header, then a line for each row."""
    columns = [column.partition(":")[::2] for column in options.column or LAYOUTS[options.layout]]
    table: list[list[Any]] = [[header for header, _ in columns]]
    for before, row in zip([None, *rows], rows, strict=False):
        values = dict(row) | {"one": 1, "company": options.company, "rate": row.unit_price or 0}
        values["odoo_type"] = "phantom" if row.level else "normal"
        values["erp_unit"] = UNITS.get(options.layout, {}).get(row.unit, row.unit)
        first = before is None or before.assembly != row.assembly
        values |= {f"parent.{name}": value if first else None for name, value in values.items()}
        if unknown := [field for _, field in columns if field not in values and not field.startswith("=")]:
            fields = ", ".join(name for name in values if "." not in name)
            raise InputError(f"A column names the field {unknown[0]!r}. The fields are {fields}.", pointer="/column")
        table.append([field[1:] if field.startswith("=") else values[field] for _, field in columns])
    return table


def difference(before: Sequence[BillRow], after: Sequence[BillRow]) -> Iterator[BillChange]:
    """By part, over the whole vessel."""
    parts: dict[tuple[str, str], tuple[list[BillRow], list[BillRow]]] = {}
    for side, rows in enumerate((before, after)):
        for row in (row for row in rows if row.commodity):
            parts.setdefault((row.code, row.unit), ([], []))[side].append(row)
    bought = [row for row in (*before, *after) if row.commodity]
    priced = len({row.currency for row in bought}) == 1 and all(row.unit_price is not None for row in bought)
    for old, new in parts.values():
        (quantity, mass_kg, cost), now = (
            [
                math.fsum(getattr(row, name) or 0 for row in rows)
                for name in ("quantity", "net_mass_kg", "material_cost")
            ]
            for rows in (old, new)
        )
        if not all(map(math.isclose, (quantity, mass_kg, cost * priced), (now[0], now[1], now[2] * priced))):
            row = (new or old)[0]
            yield BillChange(
                code=row.code,
                item_code=row.item_code,
                name=row.name,
                unit=row.unit,
                change="changed" if old and new else "added" if new else "removed",
                quantity_before=quantity,
                quantity_after=now[0],
                net_mass_change_kg=now[1] - mass_kg,
                cost_change=now[2] - cost if priced else None,
            )
