"""Motions in waves."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from carena.models.resistance.motions import EnvelopePoint, MotionsResult, SeaResponse
from carena_gateway.reports.figures.canvas import GREEN, INK, RUST, legend_below, name_axes, panels
from carena_gateway.reports.words import Words


def responses(figure: Any, words: Words, result: MotionsResult) -> None:
    (motion, drag), lengths_m = panels(figure, words, 2, legend_cm=0.5), [each.wave_length_m for each in result.points]
    motion.plot(lengths_m, [each.heave_rao for each in result.points], label=words("heave over the wave's amplitude"))
    motion.plot(lengths_m, [each.pitch_rao for each in result.points], label=words("pitch over the wave's slope"))
    drag.plot(lengths_m, [each.added_resistance_n_m2 / 1000 for each in result.points], color=GREEN)
    name_axes(motion, words, "wave_length_m", "response")
    name_axes(drag, words, "wave_length_m", "added_resistance_n", y_unit="kN/m²")
    legend_below(figure)


def comfort(figure: Any, words: Words, sea: SeaResponse) -> None:
    along = sorted((each for each in sea.places if each.name == "deck"), key=lambda each: each.x_m)
    marked = [each for each in sea.places if each.kind in ("seats", "helm")]
    fields = (("vertical_g", 1, "rms_acceleration_g", None), ("sick_over_trip_share", 100, "seasick_on_a_trip", "%"))
    for axes, (field, factor, name, unit) in zip(panels(figure, words, 2, legend_cm=0.5), fields, strict=True):
        axes.plot([each.x_m for each in along], [factor * getattr(each, field) for each in along])
        for each in marked:
            look = ("o", RUST) if each.kind == "seats" else ("s", INK)
            axes.plot(each.x_m, factor * getattr(each, field), look[0], color=look[1], label=words(each.kind))
        name_axes(axes, words, "x_m", name, y_unit=unit)
        axes.set(xlabel="x (m)", ylim=(0, None))
    legend_below(figure)


def envelope(figure: Any, words: Words, points: Sequence[EnvelopePoint], names: Mapping[str, str]) -> None:
    """The vessel keeps within every limit in the shaded part."""
    (axes,), speeds_kn = panels(figure, words, legend_cm=1.3), [each.speed_kn for each in points]
    codes = dict.fromkeys(code for each in points for code in each.wave_heights_m)
    heights_m = {code: [each.wave_heights_m.get(code, np.nan) for each in points] for code in codes}
    for code, own in heights_m.items():
        axes.plot(own, speeds_kn, marker="o", markersize=2.5, label=names.get(code, code))
    by_power = [np.nan if each.power_limit_m is None else each.power_limit_m for each in points]
    axes.plot(by_power, speeds_kn, "--", color=INK, label=words("speed kept at the calm-water power"))
    least_m = np.array([min(each.wave_heights_m.values(), default=np.nan) for each in points])
    reach_m = 1.6 * np.nanmax([*least_m, 0.5])
    axes.fill_betweenx(speeds_kn, np.nan_to_num(least_m, nan=reach_m), color=GREEN, alpha=0.12, linewidth=0)
    axes.set_xlim(0, reach_m)
    name_axes(axes, words, "wave_height_m", "speed_kn")
    legend_below(figure, 2)
