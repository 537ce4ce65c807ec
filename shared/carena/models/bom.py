"""The bill of materials: structure writes it and economics prices it."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model

Unit = Literal["kg", "m", "m2", "m3", "l", "each"]
Commodity = Literal[
    "glass", "resin", "gelcoat", "core", "plywood", "carbon", "epoxy",
    "aluminium_plate", "aluminium_section", "steel_plate", "steel_section", "welding", "paint",
    "engine", "gearbox", "propulsor", "shafting", "steering", "generator", "motor", "battery", "electrical",
    "air_conditioning", "piping", "tank", "seat", "window", "outfit", "safety", "ballast", "margin",
    "machinery", "thruster", "solar_panel", "fluids",
]  # fmt: skip
LABOUR = "LABOUR"  # the item code of an hour of the yard's work


class BomLine(Model):
    code: str = Field(description="Stable part code: the same purchase has the same code in every design.")
    family: str | None = Field(
        None, description="The code without its size, where it has one. A price or an item code may stand under either."
    )
    allowance: bool = Field(False, description="A margin, or what is not counted: it has a cost, but is no stock.")
    name: str
    commodity: Commodity = Field(description="Prices the line where its code has no price of its own.")
    unit: Unit
    net_quantity: float = Field(description="What stays in the vessel.")
    scrap: float = Field(0, description="Share bought on top of the net quantity.")
    quantity: float = Field(description="What to buy.")
    net_mass_kg: float
    priced_mass_kg: float | None = Field(
        None, description="What a price by the kilogram rests on, where the net mass is scaled to a stated one."
    )
    labour_h: float = 0
    list_price: float | None = Field(None, description="Of one unit, where its catalogue has a price.")
    list_currency: str | None = None
    list_price_is_default: bool = Field(False, description="It is Carena's own, and gives way to a commodity's price.")

    @property
    def codes(self) -> list[str]:
        """The more particular first."""
        return [self.code, *filter(None, [self.family])]


class Assembly(Model):
    """Quantities are for the whole vessel at every level."""

    code: str
    name: str
    lines: list[BomLine] = []
    assemblies: list["Assembly"] = []

    def all_lines(self) -> list[BomLine]:
        return [*self.lines, *(line for assembly in self.assemblies for line in assembly.all_lines())]
