"""Masses, loads, money and studies."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from carena.models.economics.costs import EconomicsSection
from carena.models.structure.scantlings import StillWater
from carena.models.structure.section import MassSection
from carena.models.study import StudyOutcome
from carena_gateway.reports.figures.canvas import (
    GREEN,
    GREY,
    INK,
    RUST,
    SEA,
    legend_below,
    money_scale,
    name_axes,
    panels,
    shortened,
)
from carena_gateway.reports.words import Words, sentence


def _bars(axes: Any, words: Words, values: Mapping[str, float], unit: str) -> None:
    ranked = sorted(values.items(), key=lambda each: each[1])
    bars = axes.barh(range(len(ranked)), [value for _, value in ranked], color=SEA, height=0.7)
    axes.set_yticks(range(len(ranked)), [shortened(words.name(name), 24) for name, _ in ranked])
    axes.bar_label(
        bars,
        [f"{words.number(100 * value / sum(values.values()), 0)} %" for _, value in ranked],
        padding=2,
        fontsize=6.5,
    )
    axes.set(
        xlabel=unit,
        xlim=(0, 1.25 * max(values.values(), default=1)),
        ylim=(len(ranked) - max(len(ranked), 5) - 0.6, len(ranked) - 0.4),
    )
    axes.locator_params(axis="x", nbins=5)
    axes.grid(visible=False, axis="y")


def weights(figure: Any, words: Words, mass: MassSection) -> None:
    (axes,) = panels(figure, words, left_cm=3.6)
    _bars(
        axes,
        words,
        {each.group.replace("_", " "): each.mass_t for each in mass.groups},
        sentence(words.heading("mass_t")),
    )


def still_water(figure: Any, words: Words, loads: StillWater) -> None:
    for axes, field, unit in zip(panels(figure, words, 2), ("shear_n", "bending_n_m"), ("kN", "kN·m"), strict=True):
        values = np.array(getattr(loads, field)) / 1000
        axes.fill_between(loads.x_m, values, color=SEA, alpha=0.16, linewidth=0)
        axes.plot(loads.x_m, values)
        name_axes(axes, words, "x_m", field, y_unit=unit)
        axes.set_xlabel("x (m)")


def costs(figure: Any, words: Words, money: EconomicsSection) -> None:
    """A build cost of one item is no chart."""
    stages = (True, False) if sum(each.stage == "build" for each in money.costs) > 1 else (False,)
    for axes, build in zip(panels(figure, words, len(stages), left_cm=3.6), stages, strict=True):
        amounts = {each.name: each.amount for each in money.costs if (each.stage == "build") == build}
        divisor, unit = money_scale(words, max(amounts.values(), default=0), money.currency)
        _bars(axes, words, {name: amount / divisor for name, amount in amounts.items()}, unit)
        axes.set_title(words("To build" if build else "Each year"))


def cash_flow(figure: Any, words: Words, flows: Sequence[float], rate: float, currency: str) -> None:
    (axes,), years = panels(figure, words, legend_cm=0.5), np.arange(len(flows))
    running = np.cumsum(np.array(flows) / (1 + rate) ** years)
    divisor, unit = money_scale(words, max(abs(running).max(), *map(abs, flows)), currency)
    axes.bar(years, np.array(flows) / divisor, color=SEA, label=words("cash flow"))
    axes.plot(years, running / divisor, color=RUST, label=words("running present value"))
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.locator_params(axis="x", integer=True)
    name_axes(axes, words, "year")
    axes.set_ylabel(unit)
    legend_below(figure)


def sensitivity(figure: Any, words: Words, money: EconomicsSection) -> None:
    (axes,), swings, npv = (
        panels(figure, words, left_cm=3.6, legend_cm=0.5),
        [each for each in money.sensitivity[::-1] if each.npv_low != each.npv_high] or money.sensitivity,
        money.appraisal.npv,
    )
    divisor, unit = money_scale(
        words, max(max(abs(each.npv_low), abs(each.npv_high)) for each in swings), money.currency
    )
    for field, colour, sign in (("npv_low", SEA, "−"), ("npv_high", RUST, "+")):
        widths = [(getattr(each, field) - npv) / divisor for each in swings]
        axes.barh(
            range(len(swings)),
            widths,
            left=npv / divisor,
            height=0.65,
            color=colour,
            label=f"{sign}{100 * swings[0].change:g} %",
        )
    axes.set_yticks(range(len(swings)), [words.label(each.factor)[0] for each in swings])
    axes.axvline(npv / divisor, color=INK, linewidth=0.6)
    axes.use_sticky_edges = False
    axes.grid(visible=False, axis="y")
    name_axes(axes, words, "npv", x_unit=unit)
    legend_below(figure)


def output_name(words: Words, study: StudyOutcome, *paths: str | None) -> str:
    """Of a path, or of one divided by another. The paths are the user's, so a name may have no translation."""

    def named(path: str) -> str:
        field = next((part for part in reversed(path.split(".")) if not part.isdigit()), path)
        money = re.match(r"economics\..*(cost|fare|npv)", path)
        return Words(words.language).heading(field, study.design.economics.currency if money else None)

    return sentence(" / ".join(map(named, filter(None, paths))))


def pareto_front(figure: Any, words: Words, study: StudyOutcome) -> None:
    """With one objective, it is drawn against the variant's number."""
    (axes,), two = panels(figure, words, left_cm=2.2, legend_cm=0.5), len(study.objectives) > 1
    places = {
        row.number: row.objectives[:2] if two else [row.number, *row.objectives]
        for row in study.variants
        if row.objectives
    }
    for status, colour, marker in (("fail", GREY, "x"), ("pass", GREEN, "o")):
        if points := [places[row.number] for row in study.variants if row.status == status]:
            axes.plot(
                *np.array(points).T,
                marker,
                color=colour,
                markersize=3.5,
                label=words(status),
                rasterized=len(points) > 2000,
            )
    if front := sorted(places[number] for number in study.pareto_front):
        axes.plot(
            *np.array(front).T,
            "o-" if len(study.objectives) == 2 else "o",
            color=RUST,
            markersize=6,
            fillstyle="none",
            linewidth=0.9,
            label=words("Pareto front"),
        )
    if study.base and (own := study.base.objectives):
        axes.plot(*(own[:2] if two else [0, *own]), "D", color="black", markersize=5, label=words("base design"))
    names = [output_name(words, study, each.output, each.per) for each in study.objectives]
    axes.set(xlabel=names[0] if two else words("variant"), ylabel=names[two])
    axes.locator_params(axis="x", integer=not two)
    legend_below(figure)
