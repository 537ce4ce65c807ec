"""Hydrostatics, cross curves and soundings at round figures, close enough to interpolate between."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from carena.errors import CalculationError
from carena.geometry.body import axes, body_of
from carena.geometry.flotation import Immersion, float_at, immersion
from carena.geometry.mesh import Mesh
from carena.models.base import Span
from carena.models.layout import Tank
from carena.models.stability.booklet import TrimTables
from carena.models.stability.hydrostatics import CapacityTable, CrossCurve, HydrostaticsRow
from carena.rounding import round_step, round_values
from carena_stability import hydrostatics
from carena_stability.condition import Vessel
from carena_stability.gz import heeled
from carena_stability.heeling import GZ
from carena_stability.loading import Loading
from carena_stability.tanks import capacity_table

HEELS_DEG = [5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 70.0]
FILLS = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.98, 1.0]
USUAL_ROWS, USUAL_TRIMS, USUAL_TRIM_STEP = 20, 4, 0.003  # the last is a share of the length
MOST_ROWS, MOST_TRIMS, LEAST_STEP_M = 50, 13, 0.01
KM_TOLERANCE_M = 0.005  # of a straight line between two drafts, and again between two trims


def round_masses_t(low_t: float, high_t: float, most: int) -> list[float]:
    return [each for each in round_values(low_t, high_t, round_step((high_t - low_t) / most)) if each > 0]


def _close_values_m(span_m: Span, step_m: float, most: int, km_m: Callable[[float], list[float]]) -> list[float]:
    """Round values over the span, in finer steps until KM is nearly straight between them, or there are too many."""
    values_m = round_values(*span_m, step_m)
    while step_m > LEAST_STEP_M:
        ends, middles = (
            np.array([km_m(each) for each in at_m]) for at_m in (values_m, np.add(values_m[1:], -step_m / 2))
        )
        finer_m = round_values(*span_m, step_m := round_step(0.4 * step_m))
        if abs((ends[1:] + ends[:-1]) / 2 - middles).max(initial=0) <= KM_TOLERANCE_M or len(finer_m) > most:
            break
        values_m = finer_m
    return values_m


@dataclass(frozen=True)
class Tables:
    vessel: Vessel
    perpendiculars_m: tuple[float, float]
    masses_t: tuple[float, float]  # the least and the greatest that they must cover
    vcg_m: float  # for the free trim of the cross curves

    @property
    def length_m(self) -> float:
        return self.perpendiculars_m[1] - self.perpendiculars_m[0]

    def _drafts_m(self, trims: Sequence[float]) -> list[float]:
        mesh, rho = self.vessel.mesh, self.vessel.exposure.water.rho
        ends = [float_at(body_of(mesh), 1000 * mass_t / rho, trim=trim) for mass_t in self.masses_t for trim in trims]
        drafts_m = [each.draft_at(sum(self.perpendiculars_m) / 2) - mesh.low[2] for each in ends]
        step_m = round_step(max(np.ptp(drafts_m) / USUAL_ROWS, LEAST_STEP_M))
        span_m = min(drafts_m), max(drafts_m)

        def kms_m(draft_m: float) -> list[float]:
            return [
                hydrostatics.kmt_m(self._under(min(max(draft_m, step_m / 10), mesh.extents[2]), trim)) for trim in trims
            ]

        return [each for each in _close_values_m(span_m, step_m, MOST_ROWS, kms_m) if 0 < each < mesh.extents[2]]

    def _under(self, draft_m: float, trim: float) -> Immersion:
        mesh = self.vessel.mesh
        level_m = float(np.array(axes(0.0, trim)[2]) @ [sum(self.perpendiculars_m) / 2, 0, mesh.low[2] + draft_m])
        return immersion(body_of(mesh), level_m, trim=trim)

    def _row(self, draft_m: float, trim: float) -> HydrostaticsRow:
        mesh, keel_m = self.vessel.mesh, self.vessel.mesh.low[2]
        row = hydrostatics.row(mesh, self._under(draft_m, trim), self.vessel.exposure.water.rho)
        above_keel = {name: getattr(row, name) - keel_m for name in ("kb_m", "kmt_m", "kml_m")}
        to_trim = row.displacement_t * row.bml_m / 100 / self.length_m
        return row.model_copy(
            update=above_keel | {"draft_m": draft_m, "draft_above_keel_m": draft_m, "trim_moment_t_m_per_cm": to_trim}
        )

    def _cross_curves(self, trim: float) -> Iterator[CrossCurve]:
        mesh, body, rho = self.vessel.mesh, self.vessel.envelope.body, self.vessel.exposure.water.rho
        for mass_t in round_masses_t(*self.masses_t, USUAL_ROWS):
            with suppress(CalculationError):  # it sinks, or goes end over end
                lcb_m, _, kb_m = float_at(body, 1000 * mass_t / rho, trim=trim).buoyancy_centre
                centre = np.array([lcb_m + (self.vcg_m - kb_m) * np.tan(trim), mesh.middle[1], self.vcg_m])
                gz_m = heeled(body, Loading(mass_t, mass_t * centre), rho, HEELS_DEG, None)[:, GZ]
                kn_m = gz_m + (self.vcg_m - mesh.low[2]) * np.sin(np.radians(HEELS_DEG))
                yield CrossCurve(displacement_t=mass_t, kn_m=kn_m.tolist())

    def by_trim(self, met_m: Sequence[float]) -> list[TrimTables]:
        """Level, and round trims to either side of those that are met."""
        margin_m = USUAL_TRIM_STEP * self.length_m / 10
        low_m, high_m = min(0, *met_m) - margin_m, max(0, *met_m) + margin_m
        step_m = round_step(max((high_m - low_m) / USUAL_TRIMS, USUAL_TRIM_STEP * self.length_m))
        body = body_of(self.vessel.mesh)
        volumes_m3 = 1000 * np.linspace(*self.masses_t, 9) / self.vessel.exposure.water.rho

        def kms_m(trim_m: float) -> list[float]:
            return [
                hydrostatics.kmt_m(float_at(body, each, trim=np.arctan(trim_m / self.length_m))) for each in volumes_m3
            ]

        trims_m = _close_values_m((low_m, high_m), step_m, MOST_TRIMS, kms_m)
        drafts_m = self._drafts_m(trims := np.arctan(np.divide(trims_m, self.length_m)).tolist())
        return [
            TrimTables(
                trim_m=trim_m,
                hydrostatics=[self._row(draft_m, trim) for draft_m in drafts_m],
                cross_curves=list(self._cross_curves(trim)),
            )
            for trim_m, trim in zip(trims_m, trims, strict=True)
        ]


def sounding_table(mesh: Mesh, tank: Tank) -> CapacityTable:
    table = capacity_table(mesh, tank, FILLS)
    empty, *filled = table.soundings
    soundings = [
        each.model_copy(
            update={
                "level_m": each.level_m - empty.level_m,
                "tcg_m": each.tcg_m - mesh.middle[1],
                "vcg_m": each.vcg_m - mesh.low[2],
            }
        )
        for each in filled
    ]
    return table.model_copy(update={"soundings": soundings})
