"""Hydrostatics, righting levers, damage and turnover."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from carena.models.outcome import DesignOutcome
from carena.models.stability.booklet import BookletResult
from carena.models.stability.criteria import ConditionResult
from carena.models.stability.damage import DamageCase
from carena.models.stability.hydrostatics import CrossCurve, HydrostaticsRow
from carena.models.stability.turnover import TurnoverResult
from carena_gateway.reports.figures.canvas import (
    COLOURS,
    GREEN,
    GREY,
    INK,
    RUST,
    SEA,
    legend_below,
    name_axes,
    panels,
    shortened,
)
from carena_gateway.reports.words import Words

CURVES = (("displacement_t",), ("lcb_m", "lcf_m"), ("kb_m", "kmt_m"))
STAGES = 5


def hydrostatics(figure: Any, words: Words, rows: Sequence[HydrostaticsRow]) -> None:
    for axes, fields in zip(panels(figure, words, 3, left_cm=1.3), CURVES, strict=True):
        for field in fields:
            axes.plot([getattr(row, field) for row in rows], [row.draft_m for row in rows], label=words.label(field)[0])
        name_axes(axes, words, fields[0], "draft_m")
        if len(fields) > 1:
            axes.set_xlabel(" / ".join(words.label(field)[0] for field in fields) + " (m)")
            axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, borderaxespad=0)


def righting_levers(figure: Any, words: Words, conditions: Sequence[ConditionResult]) -> None:
    """The shaded area is the reserve over the lever that heels the vessel most."""
    names = list(dict.fromkeys(lever.name for each in conditions for lever in each.levers))
    grid = panels(figure, words, min(len(conditions), 2), (len(conditions) + 1) // 2, legend_cm=0.9)
    for axes, condition in zip(grid, conditions, strict=False):
        heels, gz, flooding_deg = (
            np.array(condition.heels_deg),
            np.array(condition.gz_m),
            condition.properties.flooding_deg,
        )
        shown = heels <= 90
        axes.plot(heels[shown], gz[shown], color=SEA, label="GZ")
        for lever in condition.levers:
            colour = COLOURS[1 + names.index(lever.name) % (len(COLOURS) - 1)]
            axes.plot(
                heels[: len(lever.levers_m)], lever.levers_m, color=colour, linewidth=0.9, label=words.name(lever.name)
            )
        worst = max(
            (each for each in condition.levers if each.equilibrium_deg is not None),
            key=lambda each: each.equilibrium_deg or 0,
            default=None,
        )
        start_deg = (worst.equilibrium_deg if worst else condition.properties.equilibrium_deg) or 0
        span = np.linspace(start_deg, max((worst and worst.area_end_deg) or min(flooding_deg or 40, 40), start_deg))
        floor = np.interp(span, heels[: len(worst.levers_m)], worst.levers_m) if worst else 0 * span
        axes.fill_between(
            span,
            floor,
            np.maximum(np.interp(span, heels, gz), floor),
            color=SEA,
            alpha=0.16,
            linewidth=0,
            label=words("reserve area"),
        )
        if flooding_deg is not None and flooding_deg <= 90:
            axes.axvline(flooding_deg, color=GREY, linestyle=":", label=words("flooding angle"))
        axes.axhline(0, color=INK, linewidth=0.6)
        axes.set(xlim=(0, 90), title=shortened(words.name(condition.name), 48) if len(conditions) > 1 else "")
        name_axes(axes, words, "heel_deg", "gz_m")
    for axes in grid[len(conditions) :]:
        axes.remove()
    legend_below(figure)


def damage(figure: Any, words: Words, cases: Sequence[DamageCase]) -> None:
    (axes,) = panels(figure, words, legend_cm=0.5)
    for case in (each for each in cases if each.gz_m):
        colour, label = (GREEN, "pass") if case.passes else (RUST, "fail")
        axes.plot(case.heels_deg, case.gz_m, color=colour, linewidth=0.9 if len(cases) > 1 else 1.4, label=words(label))
    axes.axhline(0, color=INK, linewidth=0.6)
    name_axes(axes, words, "heel_deg", "gz_m")
    legend_below(figure)


def cross_curves(figure: Any, words: Words, curves: Sequence[CrossCurve], heels_deg: Sequence[float]) -> None:
    (axes,), masses_t = panels(figure, words, legend_cm=0.5), [each.displacement_t for each in curves]
    for index, heel_deg in enumerate(heels_deg):
        dashes = "-" if index < len(COLOURS) else "--"
        axes.plot(
            masses_t, [each.kn_m[index] for each in curves], dashes, linewidth=0.9, label=f"{words.plain(heel_deg)}°"
        )
    name_axes(axes, words, "displacement_t", "KN_m")
    legend_below(figure, len(heels_deg))


def limiting_kg(figure: Any, words: Words, found: BookletResult) -> None:
    (axes,) = panels(figure, words, legend_cm=0.5)
    limits = np.array([(each.displacement_t, each.kg_above_keel_m) for each in found.limiting_kg], dtype=float)
    axes.plot(*limits.reshape(-1, 2).T, color=RUST, label=words("limiting KG"))
    own = [(c.load.mass_t, (c.kg_m or 0) + c.free_surface_moment_t_m / c.load.mass_t) for c in found.conditions]
    axes.plot(*np.transpose(own), "o", color=SEA, label=words("the conditions, with their free surfaces"))
    name_axes(axes, words, "displacement_t", "kg_m")
    legend_below(figure)


def floodable_length(figure: Any, words: Words, run: DesignOutcome) -> None:
    (axes,), points, loads = (
        panels(figure, words, legend_cm=0.5),
        run.stability.floodable_length,
        run.structure.still_water,
    )
    axes.plot([each.x_m for each in points], [each.length_m for each in points], label=words("floodable length"))
    walls_m = np.array([loads.x_m[0], *run.mass.layout.bulkheads_x_m, loads.x_m[-1]])
    x_m = np.interp(np.arange(2 * len(walls_m) - 1) / 2, np.arange(len(walls_m)), walls_m)
    axes.plot(
        x_m,
        np.append(np.column_stack([0 * walls_m[1:], np.diff(walls_m)]), 0),
        color=RUST,
        linewidth=0.9,
        label=words("compartments"),
    )
    axes.set_ylim(bottom=0)
    name_axes(axes, words, "x_m", "length_m")
    axes.set_xlabel("x (m)")
    legend_below(figure)


def crane_force(figure: Any, words: Words, case: TurnoverResult) -> None:
    stages = [point for point in case.points if point.level_m is not None] if case.outline_m else []
    (axes,) = panels(figure, words, legend_cm=4 if stages else 0)
    turns_deg = [point.turn_deg for point in case.points]
    axes.plot(turns_deg, [point.force_t for point in case.points], label=words("total"))
    for crane in range(len(case.lift_points)) if len(case.lift_points) > 1 else ():
        axes.plot(
            turns_deg,
            [point.shares_t[crane] for point in case.points],
            linewidth=0.9,
            label=f"{words('crane')} {crane + 1}",
        )
    if case.release_deg is not None and case.snatch_deg is not None:
        axes.axvspan(case.release_deg, case.snatch_deg, color=RUST, alpha=0.15, linewidth=0, label=words("free fall"))
    axes.set_ylim(bottom=0)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4, borderaxespad=0)
    name_axes(axes, words, "turn_deg", "force_t")
    if not stages:
        return
    strip = figure.add_axes((0.02, 0, 0.96, 3.9 / 2.54 / figure.get_figheight()), aspect="equal")
    strip.set_axis_off()
    corners = np.vstack(case.outline_m)
    middle, pitch_m = (corners.min(axis=0) + corners.max(axis=0)) / 2, 1.12 * np.hypot(*np.ptp(corners, axis=0))
    strip.axhspan(-0.4 * pitch_m, 0, color=SEA, alpha=0.14, linewidth=0)
    for place, index in enumerate(np.linspace(0, len(stages) - 1, STAGES).round().astype(int)):
        point = stages[index]
        heel = np.radians(point.heel_deg or 0)
        turn = np.array([[-np.cos(heel), np.sin(heel)], [np.sin(heel), np.cos(heel)]])
        shift = np.array([place * pitch_m - (middle @ turn)[0], -(point.level_m or 0)])
        for line in case.outline_m:
            strip.plot(*(np.array(line) @ turn + shift).T, color=INK, linewidth=1)
        across, up = np.array([case.lift_points[0].y_m, case.lift_points[0].z_m]) @ turn + shift
        strip.plot(
            [across] * 2, [up, up + 0.22 * pitch_m], color=RUST, marker="o", markevery=[0], markersize=3, linewidth=1
        )
        strip.text(
            place * pitch_m,
            -0.34 * pitch_m,
            f"{words.number(point.turn_deg, 0)}°  {words.number(point.force_t, 1)} t",
            ha="center",
        )
