"""Resistance, waves and machinery."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from carena.models.hull_forms_run import FormCase
from carena.models.propulsion.machinery import MatchResult
from carena.models.resistance.curve import CurveResult, ResistancePoint
from carena.models.resistance.wash import WaveCut, WavePattern
from carena_gateway.reports.figures.canvas import (
    COLOURS,
    GREY,
    INK,
    RUST,
    SEA,
    legend_below,
    name_axes,
    panels,
    shortened,
)
from carena_gateway.reports.words import Words, sentence

COMPONENTS = {
    "friction": ("friction_n",),
    "form": ("form_n",),
    "waves and pressure": ("wave_n", "wave_correction_n"),
    "transom": ("transom_n",),
    "appendages, air and seaway": ("appendage_n", "air_n", "seaway_n"),
}


def _kn(points: Sequence[ResistancePoint], *fields: str) -> list[float]:
    return [sum(getattr(point, field) for field in fields) / 1000 for point in points]


def resistance(
    figure: Any, words: Words, points: Sequence[ResistancePoint], speed_kn: float, others: Sequence[CurveResult]
) -> None:
    (parts, methods), speeds_kn = panels(figure, words, 2, legend_cm=1.3), [point.speed_kn for point in points]
    stacked = {words(name): values for name, fields in COMPONENTS.items() if any(values := _kn(points, *fields))}
    parts.stackplot(speeds_kn, *stacked.values(), labels=list(stacked), alpha=0.85)
    methods.plot(speeds_kn, _kn(points, "total_n"), color=INK, label=words("used here"), zorder=3)
    bands = np.array([point.band_n or (np.nan, np.nan) for point in points]) / 1000
    if np.isfinite(bands).any():
        methods.fill_between(speeds_kn, *bands.T, color=GREY, alpha=0.25, linewidth=0, label=words("its band"))
    for curve in others:
        outside = any(each.code == "resistance.outside_range" for each in curve.warnings)
        speeds = [point.speed_kn for point in curve.points]
        methods.plot(
            speeds,
            _kn(curve.points, "total_n"),
            linewidth=0.9,
            linestyle="--" if outside else "-",
            label=words.name(curve.method),
        )
    for axes, title in ((parts, "By component"), (methods, "By method; dashed where outside its range")):
        axes.axvline(speed_kn, color=GREY, linestyle=":", linewidth=1)
        axes.set(ylim=(0, 1.25 * max(_kn(points, "total_n"))), xlim=(0, speeds_kn[-1]), title=words(title))
        axes.legend(loc="upper left", bbox_to_anchor=(-0.12, -0.24), ncols=2, borderaxespad=0, handlelength=1.4)
        name_axes(axes, words, "speed_kn", "resistance_n", y_unit="kN")


def wave_pattern(figure: Any, words: Words, pattern: WavePattern) -> None:
    (axes,), half = panels(figure, words), np.array(pattern.elevations_m)
    most_m, aside_m = np.percentile(abs(half), 99.5) or 1e-6, pattern.aside_m[-1]
    extent = (pattern.astern_m[0], pattern.astern_m[-1], -aside_m, aside_m)
    image = axes.imshow(
        np.vstack([half[:0:-1], half]), extent=extent, cmap="RdBu_r", vmin=-most_m, vmax=most_m, aspect="auto"
    )
    axes.grid(visible=False)
    axes.invert_xaxis()
    bar = figure.colorbar(image, ax=axes, fraction=0.11, pad=0.02, format=axes.xaxis.get_major_formatter())
    bar.set_label(sentence(words.heading("elevation_m")))
    name_axes(axes, words, "astern_m", "aside_m")


def wave_cuts(figure: Any, words: Words, cuts: Mapping[str, WaveCut]) -> None:
    (axes,) = panels(figure, words, legend_cm=0.5)
    for name, cut in cuts.items():
        axes.plot(cut.astern_m, cut.elevations_m, linewidth=0.9, label=shortened(name))
    name_axes(axes, words, "astern_m", "elevation_m")
    legend_below(figure)


def hull_forms(figure: Any, words: Words, cases: Sequence[FormCase], method: int) -> None:
    for axes, basis in zip(panels(figure, words, 2, legend_cm=0.5), ("equal draft", "equal mass"), strict=True):
        for case in (case for case in cases if case.basis == basis):
            points = case.curves[method].points
            axes.plot(
                [point.speed_kn for point in points],
                _kn(points, "total_n"),
                marker="o",
                markersize=2.5,
                label=shortened(case.name),
            )
        axes.set(
            title=words(basis), ylim=(0, 1.1 * max(max(_kn(case.curves[method].points, "total_n")) for case in cases))
        )
        name_axes(axes, words, "speed_kn", "resistance_n", y_unit="kN")
    legend_below(figure)


def machinery(figure: Any, words: Words, plant: MatchResult) -> None:
    *water, engine = panels(figure, words, 2 if plant.open_water else 1)
    for axes in water:
        j, kt, kq, efficiency = np.array([(p.j, p.kt, 10 * p.kq, p.efficiency) for p in plant.open_water]).T
        for values, label, colour in zip((kt, kq, efficiency), ("KT", "10 KQ", "η₀"), COLOURS, strict=False):
            axes.plot(j, values, label=label, color=colour)
        if plant.propeller:
            axes.plot(plant.propeller.j, plant.propeller.efficiency, "o", color=INK, label=words("service"))
        axes.set(ylim=(0, 1.25 * max(kt.max(), kq.max(), efficiency.max())), title=words("Open water"), xlabel="J")
        axes.legend(loc="upper right", ncols=4, handlelength=1.2)
    rpm, demand, supply = np.array([(p.engine_rpm, p.brake_power_kw, p.available_power_kw) for p in plant.points]).T
    order, rated = np.argsort(rpm[supply > 0]), plant.engine
    engine.plot(
        [*rpm[supply > 0][order], rated.rated_rpm, rated.rated_rpm],
        [*supply[supply > 0][order], rated.power_kw, 0],
        color=RUST,
        label=words("engine"),
    )
    engine.plot(rpm, demand, color=SEA, marker="o", markersize=2.5, label=words("propulsor"))
    engine.set(
        xlim=(0, 1.12 * rated.rated_rpm), ylim=(0, 1.3 * rated.power_kw), title=words("Engine against propulsor")
    )
    engine.legend(loc="upper left")
    name_axes(engine, words, "engine_rpm", "brake_power_kw")
