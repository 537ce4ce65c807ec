"""One load condition from the booklet's tables, by straight-line interpolation, as a master would work it."""

from collections.abc import Sequence

import numpy as np

from carena.models.stability.booklet import BookletCondition, TrimTables, WorkedExample
from carena.models.stability.hydrostatics import HydrostaticsRow
from carena_stability.booklet.tables import HEELS_DEG


def _row_at(rows: Sequence[HydrostaticsRow], mass_t: float) -> HydrostaticsRow:
    masses_t, names = [row.displacement_t for row in rows], HydrostaticsRow.model_fields
    return HydrostaticsRow(
        **{name: np.interp(mass_t, masses_t, [getattr(row, name) for row in rows]) for name in names}
    )


def _kn_at(tables: TrimTables, mass_t: float) -> list[float]:
    masses_t, levers_m = zip(*((each.displacement_t, each.kn_m) for each in tables.cross_curves), strict=True)
    return [np.interp(mass_t, masses_t, column) for column in np.transpose(levers_m)]


def worked_example(condition: BookletCondition, trims: Sequence[TrimTables], length_m: float) -> WorkedExample:
    mass_t, kg_m, trims_m = condition.load.mass_t, condition.kg_m or 0, [each.trim_m for each in trims]
    rows = [_row_at(each.hydrostatics, mass_t) for each in trims]
    levers_m = [
        row.lcb_m + (kg_m - row.kb_m) * trim_m / length_m - condition.load.lcg_m
        for row, trim_m in zip(rows, trims_m, strict=True)
    ]
    trim_m = float(np.interp(0, levers_m[::-1], trims_m[::-1]))
    draft_m, kmt_m = (np.interp(trim_m, trims_m, [getattr(row, name) for row in rows]) for name in ("draft_m", "kmt_m"))
    kn_m = np.array([np.interp(trim_m, trims_m, each) for each in np.transpose([_kn_at(t, mass_t) for t in trims])])
    free_surface_m, heels = condition.free_surface_moment_t_m / mass_t, np.radians(HEELS_DEG)
    gz_m = kn_m - (kg_m + free_surface_m) * np.sin(heels) - abs(condition.tcg_m or 0) * np.cos(heels)
    return WorkedExample(
        condition=condition.name,
        at_each_trim=rows,
        trimming_levers_m=levers_m,
        trim_m=trim_m,
        draft_m=draft_m,
        kmt_m=kmt_m,
        free_surface_m=free_surface_m,
        gm_m=kmt_m - kg_m - free_surface_m,
        kn_m=kn_m.tolist(),
        gz_m=gz_m.tolist(),
    )
