"""The vessel that every drawing and the 3D model show."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import envelope
from carena.geometry.shapes import hull_mesh
from carena.models.base import Span
from carena.models.design import Design
from carena.models.layout import Fixture, Layout
from carena.models.outcome import DesignOutcome
from carena.models.propulsion.section import PropulsionSection
from carena.models.stability.section import FloatingSection
from carena.models.structure.arrangement import ArrangementResult
from carena.models.structure.scantlings import ScantlingsResult
from carena_gateway.reports.drawings.hull_lines import HullLines, lines_of


@dataclass(frozen=True, eq=False)
class Vessel:
    """A sketch has no machinery or scantlings yet."""

    design: Design
    layout: Layout
    deck: ArrangementResult
    floating: FloatingSection
    machinery: PropulsionSection | None = None
    scantlings: ScantlingsResult | None = None

    @classmethod
    def of(cls, run: DesignOutcome) -> "Vessel":
        built = run.structure
        return cls(run.design, run.mass.layout, built.arrangement, run.floating, run.propulsion, built.scantlings)

    @cached_property
    def mesh(self) -> Mesh:
        return hull_mesh(self.design.hull)

    @property
    def lines(self) -> HullLines:
        return lines_of(self.mesh)

    @property
    def spacing_m(self) -> float:
        """Of a catamaran's centrelines; nil for one hull."""
        return 2 * float(self.lines.hull_y_m - self.mesh.middle[1])

    @cached_property
    def fixtures(self) -> list[Fixture]:
        """Those of the decks, the engines, and a tow hook that only the stability inputs state."""
        listed, towing = list(dict.fromkeys([*self.deck.fixtures, *self.layout.fixtures])), self.design.stability.towing
        if towing and all(each.kind != "tow_hook" for each in listed):
            x_m, y_m, z_m = towing.hook.x_m, towing.hook.y_m, towing.hook.z_m
            place: dict[str, Any] = {"x_m": (x_m - 0.2, x_m + 0.2), "y_m": (y_m - 0.2, y_m + 0.2)}
            listed.append(
                Fixture(name="tow hook", kind="tow_hook", z_m=(min(self.deck_m(x_m), z_m - 0.3), z_m), **place)
            )
        return listed

    @cached_property
    def _outline(self) -> tuple[Floats, Floats]:
        inset_m = 1e-4 * self.mesh.extents[0]
        low, high = envelope(self.mesh, np.linspace(self.mesh.low[0] + inset_m, self.mesh.high[0] - inset_m, 200))
        return low[np.isfinite(low[:, 0])], high[np.isfinite(low[:, 0])]

    def edges(self, x_m: Span, count: int = 30) -> tuple[Floats, Floats]:
        """The hull's least and greatest (x, y, z), at even stations of a stretch."""
        aft_m, fore_m = np.clip(x_m, self._outline[0][0, 0], self._outline[0][-1, 0])
        stations_m = np.linspace(aft_m, fore_m, count)
        low, high = (
            np.transpose([np.interp(stations_m, each[:, 0], column) for column in each.T]) for each in self._outline
        )
        return low, high

    def deck_m(self, x_m: float) -> float:
        return float(np.interp(x_m, self._outline[1][:, 0], self._outline[1][:, 2]))

    def water_m(self, x_m: float) -> float:
        share = (x_m - self.mesh.low[0]) / self.mesh.extents[0]
        return float(self.floating.draft_aft_m + share * (self.floating.draft_fore_m - self.floating.draft_aft_m))
