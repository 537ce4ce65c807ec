"""A run's bill as rows, its items, and the difference between two bills."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from carena.models.bom import LABOUR, Assembly
from carena.models.exports import BillChange, BillRow, Item, ItemList
from carena.models.outcome import DesignOutcome


def bill_rows(run: DesignOutcome, product: str) -> list[BillRow]:
    yard = dict(sorted((each.code, each.item_code) for each in run.design.economics.item_codes))
    prices = {(each.assembly, each.code, each.unit): each for each in run.economics.priced_lines}
    by_mass = {each.code for each in run.design.economics.item_codes if each.unit}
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
            own = next((code for code in line.codes if code in yard), line.code)
            found = dict(line) | (dict(priced) if priced else {}) | shared
            found |= {"item_code": yard.get(own, own), "stock": not line.allowance and line.commodity != "margin"}
            found["stock_unit"] = "kg" if own in by_mass and line.unit != "kg" else None
            yield BillRow(**{name: value for name, value in found.items() if name in BillRow.model_fields})

    return list(rows(whole, 0))


def labour_row(run: DesignOutcome, rows: Sequence[BillRow]) -> BillRow:
    """All the hours, as one line of the vessel's own assembly."""
    hours, costs = sum(row.labour_h for row in rows), [row.labour_cost for row in rows if row.commodity]
    cost = None if None in costs else sum(filter(None, costs))
    return BillRow(
        **{name: getattr(rows[-1], name) for name in ("level", "assembly", "assembly_name", "currency")},
        code=LABOUR,
        item_code=max(
            (each.item_code for each in run.design.economics.item_codes if each.code == LABOUR), default=LABOUR
        ),
        name="labour",
        unit="h",
        net_quantity=hours,
        quantity=hours,
        unit_price=cost / hours if cost and hours else None,
        material_cost=cost,
    )


def stocked_rows(run: DesignOutcome, product: str) -> list[BillRow]:
    """What an ERP takes: the stock and the labour, and no assembly that is then left empty."""
    rows, filled, kept = bill_rows(run, product), set[str](), []
    for row in [*rows, labour_row(run, rows)]:
        if row.item_code in filled if row.commodity is None and row.code != LABOUR else row.stock and row.quantity:
            kept.append(row)
            filled.add(row.assembly)
    return kept


def kg_per_unit(row: BillRow) -> float:
    return row.net_mass_kg / row.net_quantity if row.net_quantity else 0


def items_of(run: DesignOutcome, product: str) -> ItemList:
    """Each in the unit in which the yard stocks it. Parts that share an item code of the yard's share a mean price."""
    rows, alike, items = stocked_rows(run, product), dict[str, list[BillRow]](), []
    for row in rows:
        alike.setdefault(row.item_code, []).append(row)
    for first, *others in alike.values():
        own, by_mass = [first, *others], first.stock_unit or any(row.unit != first.unit for row in others)
        quantity = math.fsum(row.quantity * (kg_per_unit(row) if by_mass else 1) for row in own)
        mass_kg = math.fsum(row.quantity * kg_per_unit(row) for row in own)
        items.append(
            Item(
                **{name: getattr(first, name) for name in ("item_code", "code", "name", "currency")},
                kind="purchase" if first.commodity else "labour" if first.code == LABOUR else "assembly",
                unit="kg" if by_mass else first.unit,
                quantity=quantity,
                unit_mass_kg=mass_kg / quantity if mass_kg else None,
                unit_price=None
                if first.unit_price is None or not quantity
                else sum(row.material_cost or 0 for row in own) / quantity,
            )
        )
    whole = {"item_code": rows[-1].assembly, "code": run.structure.bill_of_materials.code, "name": run.name}
    items.append(
        Item(
            **whole,
            kind="vessel",
            unit="each",
            quantity=1,
            unit_mass_kg=None,
            unit_price=None,
            currency=rows[-1].currency,
        )
    )
    costs = [row.material_cost for row in bill_rows(run, product) if not row.stock]
    return ItemList(rows=items, allowance_cost=None if None in costs else sum(filter(None, costs)))


def difference(before: Sequence[BillRow], after: Sequence[BillRow]) -> Iterator[BillChange]:
    """By part, over the whole vessel. A part in another size has changed."""
    parts: dict[tuple[str, str], tuple[list[BillRow], list[BillRow]]] = {}
    for side, rows in enumerate((before, after)):
        for row in (row for row in rows if row.commodity):
            parts.setdefault((row.family or row.code, row.unit), ([], []))[side].append(row)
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
