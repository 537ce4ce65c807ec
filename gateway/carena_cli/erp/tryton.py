"""A vessel's items, bill and labour in Tryton, with its production module. A push can be repeated."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from carena.errors import ConflictError
from carena.models.exports import Item
from carena_cli.erp.tryton_rpc import Session, decimal
from carena_gateway.erp.layouts import rounded

SYMBOLS = {"kg": "kg", "m": "m", "m2": "m²", "m3": "m³", "l": "l", "each": "u", "h": "h"}
NEW_UNIT = {"factor": 1, "rate": 1, "rounding": 0.01, "digits": 2}
Row = dict[str, Any]


@dataclass(frozen=True)
class Line:
    """An item as the yard has it."""

    item: Item
    product_id: int
    unit_id: int
    quantity: float  # in that unit, as is the next
    price: float
    per_item_unit: float  # how many of that unit one of Carena's is


@dataclass(frozen=True)
class Pushed:
    lines: list[Line]
    created: int
    replaced: bool

    @property
    def cost(self) -> float:
        return sum(each.quantity * each.price for each in self.lines)


def _require_company(session: Session, currency: str, name: str | None) -> None:
    """Costs belong to a company, and are in its currency."""
    if not session.context["company"]:
        if not name:
            raise ConflictError("This Tryton user has no company. Give it one there, or name a new one with --company.")
        known = session.find("currency.currency", [("code", "=", currency)])
        money = (
            known[0]["id"]
            if known
            else session.create("currency.currency", dict.fromkeys(("name", "code", "symbol"), currency))
        )
        company = session.create(
            "company.company", {"party": session.create("party.party", {"name": name}), "currency": money}
        )
        session.call("res.user", "write", [session.user_id], {"companies": [("add", [company])], "company": company})
        session.reload()
    (found,) = session.find("company.company", [("id", "=", session.context["company"])], "currency.code")
    if (own := found["currency."]["code"]) != currency:
        raise ConflictError(f"Tryton's company counts in {own}, and the design in {currency}. Set economics.currency.")


def _units(session: Session, items: Sequence[Item]) -> dict[str, Row]:
    """By Carena's name. One that is missing is made, in a category of its own."""

    def listed() -> dict[str, Row]:
        found = session.find(
            "product.uom", [("symbol", "in", list(SYMBOLS.values()))], "symbol", "category", "factor", "digits"
        )
        return {name: each for name, symbol in SYMBOLS.items() for each in found if each["symbol"] == symbol}

    for name in {"kg", *(each.unit for each in items)} - listed().keys():
        category = session.create("product.uom.category", {"name": SYMBOLS[name]})
        session.create("product.uom", NEW_UNIT | {"name": SYMBOLS[name], "symbol": SYMBOLS[name], "category": category})
    return listed()


def _products(session: Session, items: Sequence[Item]) -> dict[str, Row]:
    unit = (f"default_uom.{name}" for name in ("symbol", "category", "factor", "digits"))
    found = session.find(
        "product.product", [("code", "in", [each.item_code for each in items])], "code", "cost_price", "boms", *unit
    )
    return {each["code"]: each for each in found}


def _per_item_unit(item: Item, stocked: Row, units: dict[str, Row]) -> float:
    for own, amount in ((units[item.unit], 1), (units["kg"], item.unit_mass_kg)):
        if amount and own["category"] == stocked["category"]:
            return float(amount * own["factor"] / stocked["factor"])
    raise ConflictError(
        f"Tryton keeps {item.item_code} in {stocked['symbol']}, and not in {item.unit}. Nothing was changed."
    )


def _template(item: Item, unit_id: int) -> Row:
    kinds = {"type": "goods", "producible": item.kind == "vessel", "consumable": item.kind == "labour"}
    product = {"cost_price": decimal(item.unit_price or 0)}
    return kinds | {
        "name": item.name,
        "code": item.item_code,
        "default_uom": unit_id,
        "products": [("create", [product])],
    }


def _line(session: Session, item: Item, product: Row, units: dict[str, Row], overwrite: bool) -> Line:
    unit, price = product["default_uom."], product["cost_price"] or 0
    factor = _per_item_unit(item, unit, units)
    if item.unit_price and (overwrite or not price) and price != (wanted := round(item.unit_price / factor, 4)):
        session.set_cost(product["id"], price := wanted)
    quantity = rounded(item.quantity * factor, "" if unit["digits"] else "each", unit["digits"])
    return Line(item, product["id"], unit["id"], quantity, price, factor)


def _write_bill(session: Session, vessel: Item, product: Row, lines: Sequence[Line]) -> bool:
    """In one transaction, so that no order is ever made from half a bill. Returns whether it replaced one."""
    inputs = [{"product": each.product_id, "unit": each.unit_id, "quantity": each.quantity} for each in lines]
    name = f"{vessel.item_code}, from Carena"
    if standing := session.find("production.bom", [("name", "=", name)], "inputs"):
        bill = standing[0]["id"]
        session.call(
            "production.bom", "write", [bill], {"inputs": [("delete", standing[0]["inputs"]), ("create", inputs)]}
        )
    else:
        output = {"product": product["id"], "unit": product["default_uom."]["id"], "quantity": 1}
        bill = session.create(
            "production.bom", {"name": name, "inputs": [("create", inputs)], "outputs": [("create", [output])]}
        )
    if not session.find("product.product-production.bom", [("product", "=", product["id"]), ("bom", "=", bill)]):
        session.call("product.product", "write", [product["id"]], {"boms": [("create", [{"bom": bill}])]})
    return bool(standing)


def push(session: Session, listed: Sequence[Item], *, company: str | None = None, overwrite: bool = False) -> Pushed:
    """An item that the yard already has keeps its name, its unit and, unless `overwrite`, its cost."""
    *parts, vessel = items = [each for each in listed if each.kind != "assembly"]
    _require_company(session, vessel.currency, company)
    units, standing = _units(session, items), _products(session, items)
    for item in (each for each in items if each.item_code in standing):
        _per_item_unit(item, standing[item.item_code]["default_uom."], units)
    if new := [_template(each, units[each.unit]["id"]) for each in items if each.item_code not in standing]:
        session.call("product.template", "create", new)
    products = _products(session, items)
    lines = [_line(session, each, products[each.item_code], units, overwrite) for each in parts]
    return Pushed(lines, len(new), _write_bill(session, vessel, products[vessel.item_code], lines))
