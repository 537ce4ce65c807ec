"""The water that a vessel floats in."""

from functools import cache
from typing import Literal

from pydantic import Field

from carena.datafiles import data_rows
from carena.models.base import Model, Positive


class Water(Model):
    """Fresh or sea water at a temperature. A stated density or viscosity replaces the tabulated one."""

    kind: Literal["fresh", "sea"] | None = Field(None, description="Sea, unless the stated density is under 1010.")
    temperature_c: float = Field(15, strict=True, ge=0, le=40)
    density_kg_m3: float | None = Field(None, strict=True, ge=500, le=2000)
    kinematic_viscosity_m2_s: float | None = Field(None, strict=True, ge=1e-7, le=1e-4)
    depth_m: Positive | None = Field(None, description="Deep water if left out.")

    @property
    def rho(self) -> float:
        """Density, kg/m³."""
        return self.density_kg_m3 or self._tabulated(f"{self._kind}_density_kg_m3")

    @property
    def nu(self) -> float:
        """Kinematic viscosity, m²/s."""
        return self.kinematic_viscosity_m2_s or 1e-6 * self._tabulated(f"{self._kind}_nu_1e-6_m2_s")

    @property
    def vapour_pressure_pa(self) -> float:
        return self._tabulated("fresh_vapour_pressure_pa")

    @property
    def is_sea(self) -> bool:
        return self._kind == "sea"

    @property
    def _kind(self) -> str:
        return self.kind or ("fresh" if self.density_kg_m3 and self.density_kg_m3 < 1010 else "sea")

    def _tabulated(self, column: str) -> float:
        values, below = _column(column), min(int(self.temperature_c), 39)
        return values[below] + (self.temperature_c - below) * (values[below + 1] - values[below])


@cache
def _column(name: str) -> list[float]:
    """One property at 0, 1 … 40 °C."""
    return [float(row[name]) for row in data_rows("carena", "water.csv")]
