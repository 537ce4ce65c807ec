"""The user's prices, with dated defaults behind them, and the bill of materials priced."""

from collections.abc import Iterator
from functools import cache

from carena.datafiles import data_rows
from carena.errors import InputError
from carena.files.measures import currency_of
from carena.models.bom import LABOUR, Assembly, BomLine
from carena.models.economics.costs import EconomicsSpec, PricedLine
from carena_economics.shipyard import price_level, yard_in


@cache
def _defaults_usd() -> dict[str, float]:
    return {row["name"]: float(row["price"]) for row in data_rows("carena_economics", "prices.csv")}


class PriceList:
    """Remembers which defaults it gave."""

    def __init__(self, spec: EconomicsSpec) -> None:
        self._spec = spec
        self._own = {each.code: each for each in sorted(spec.prices, key=lambda each: each.price)}  # of two, the higher
        self._yard_codes = dict(sorted((each.code, each.item_code) for each in spec.item_codes))
        self._materials_factor = yard_in(spec.build_region).materials_factor if spec.build_region else 1
        self.defaults: dict[str, None] = {}

    def _converted(self, price: float, currency: str, name: str) -> float:
        spec = self._spec
        if currency_of(currency) == currency_of(spec.currency):
            return price
        if currency != "USD" or spec.per_usd is None:
            raise InputError(
                f"The price of {name} is in {currency}, and the design's currency is {spec.currency}. "
                "State that price" + ", or the exchange rate per_usd." * (currency == "USD"),
                pointer="/economics/per_usd" if currency == "USD" else "/economics/prices",
            )
        return price * spec.per_usd

    def of(self, name: str, stated: float | None) -> float:
        if stated is not None:
            return stated
        usd, region = _defaults_usd()[name], self._spec.build_region
        if region and name == "labour_rate_per_h":
            usd = yard_in(region).labour_rate_per_h
        price = self._converted(price_level(self._spec) * usd, "USD", name)
        self.defaults[name] = None
        return price

    def _priced_code(self, codes: list[str]) -> str | None:
        """Each of Carena's codes is tried, and then the yard's own for it."""
        return next((own for code in codes for own in (code, self._yard_codes.get(code)) if own in self._own), None)

    def labour_rate(self) -> float:
        if self._spec.labour_rate_per_h is None and (code := self._priced_code([LABOUR])):
            return self._own_price(code, {None: 1, "h": 1})
        return self.of("labour_rate_per_h", self._spec.labour_rate_per_h)

    def material_cost(self, line: BomLine) -> float:
        return self._unit_price(line)[0] * line.quantity

    def _unit_price(self, line: BomLine) -> tuple[float, bool]:
        """And whether it is a default."""
        mass_kg = line.net_mass_kg if line.priced_mass_kg is None else line.priced_mass_kg
        per_unit_kg = mass_kg / line.net_quantity if line.net_quantity else 0
        if code := self._priced_code(line.codes):
            return self._own_price(code, {None: 1, "kg": per_unit_kg, line.unit: 1}), False
        generic = line.list_price_is_default
        if line.list_price is not None and not (generic and line.commodity in self._own):
            self.defaults |= {line.commodity: None} if generic else {}
            price = line.list_price * (price_level(self._spec) * self._materials_factor if generic else 1)
            return self._converted(price, line.list_currency or self._spec.currency, line.name), generic
        if line.commodity in self._own:
            return self._own_price(line.commodity, {None: per_unit_kg, "kg": per_unit_kg}), False
        return per_unit_kg * self._materials_factor * self.of(line.commodity, None), True

    def _own_price(self, code: str, amounts: dict[str | None, float]) -> float:
        """`amounts` has how much of each unit one of the line is."""
        own = self._own[code]
        if own.unit not in amounts:
            raise InputError(
                f"The price of {code} is per {own.unit}. State it per {' or '.join(filter(None, amounts))}.",
                pointer="/economics/prices",
            )
        return amounts[own.unit] * self._converted(own.price, own.currency or self._spec.currency, code)

    def priced(self, assembly: Assembly) -> Iterator[PricedLine]:
        rate = self.labour_rate()
        for line in assembly.lines:
            price, default = self._unit_price(line)
            yield PricedLine(
                assembly=assembly.code,
                code=line.code,
                unit=line.unit,
                unit_price=price,
                material_cost=price * line.quantity,
                labour_cost=rate * line.labour_h,
                default_price=default,
            )
        for part in assembly.assemblies:
            yield from self.priced(part)
