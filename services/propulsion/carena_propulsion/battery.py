"""A battery pack's size, checks and life."""

from collections.abc import Iterator
from dataclasses import dataclass

from carena.checks import machinery as asks
from carena.models.findings import Caution, Check, Clause, at_least, at_most, outside
from carena.models.propulsion.machinery import Battery

ENERGY = Clause(book="machinery", rule="machinery", clause="energy aboard")


@dataclass(frozen=True)
class Pack:
    """A battery and the work that it does between two full charges."""

    battery: Battery
    trip_kwh: float
    peak_kw: float  # drawn from the pack, with the motors at full power
    trips: float = 1
    stopped_h: float = 0  # on each trip

    @property
    def energy_kwh(self) -> float:
        """The least capacity that holds one trip above the reserve, and what the stops fail to put back on others."""
        b, further = self.battery, max(self.trips - 1, 0)
        shortfall_kwh = max(self.trip_kwh - b.charging_kw * self.stopped_h, 0)
        by_charger_kwh = (self.trip_kwh + further * shortfall_kwh) / (1 - b.reserve)
        by_c_rate_kwh = (1 + further) * self.trip_kwh / (1 - b.reserve + further * b.charge_c_rate * self.stopped_h)
        return max(by_charger_kwh, by_c_rate_kwh)

    @property
    def capacity_kwh(self) -> float:
        return self.battery.capacity_kwh or max(self.energy_kwh, self.peak_kw / self.battery.discharge_c_rate)

    @property
    def usable_kwh(self) -> float:
        return self.capacity_kwh * (1 - self.battery.reserve)

    @property
    def mass_kg(self) -> float:
        return self.capacity_kwh * self.battery.pack_kg_per_kwh

    def life_years(self, trips_per_year: float) -> float:
        cycles_per_year = trips_per_year * self.trip_kwh / self.capacity_kwh
        return min(self.battery.calendar_life_years, self.battery.cycle_life / cycles_per_year)

    def checks(self) -> Iterator[Check]:
        """A pack that Carena sizes meets both limits, and so has none."""
        if stated_kwh := self.battery.capacity_kwh:
            yield at_least(asks.PACK_CAPACITY, stated_kwh, self.energy_kwh, unit="kWh", clause=ENERGY)
            rate = self.peak_kw / stated_kwh
            yield at_most(asks.PACK_DISCHARGE, rate, self.battery.discharge_c_rate, unit="", clause=ENERGY)

    def warnings(self, within: str = "") -> Iterator[Caution]:
        """`within` is the path of the machinery in its file."""
        subject = f"{within}battery.charging_kw"
        if self.battery.charging_kw and not self.stopped_h:
            yield Caution(
                code="propulsion.unused_input",
                subject=subject,
                message="There is no stop to charge at, so the pack holds all the energy.",
                remedy="In a design, state mission.route.stops_min.",
            )
            return
        yield from outside(
            "propulsion.charging_rate",
            self.battery.charging_kw,
            (None, self.battery.charge_c_rate * self.capacity_kwh),
            unit="kW",
            subject=subject,
            message="The pack cannot take the charger's whole power, and is charged at its C-rate.",
            remedy="Lower propulsion.battery.charging_kw, or raise its charge_c_rate or capacity_kwh.",
        )
