"""Tables and figures that more than one kind of booklet holds."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from carena.models.propulsion.drive_train import DriveTrainResult
from carena.models.propulsion.machinery import MatchResult
from carena.models.resistance.curve import ResistancePoint
from carena.models.stability.hydrostatics import HydrostaticsRow
from carena_gateway.reports.booklet import MOST_ROWS_PRINTED, Booklet, Column, Table
from carena_gateway.reports.drawings.sheet import Drawing
from carena_gateway.reports.drawings.svg import sheet_svg
from carena_gateway.reports.figures import powering


def drawing_sheets(book: Booklet, drawing: Drawing, of: str | None = None) -> None:
    for sheet in drawing.sheets:
        book.picture("", partial(sheet_svg, sheet), of=": ".join(filter(None, [drawing.title, of])), kind="sheet")


def weight_table(
    book: Booklet,
    title: str,
    rows: list[dict[str, Any]],
    figures: tuple[str, str, str, str],
    sums: Mapping[str, tuple[int, int]],
    *further: str | Column,
    of: str | None = None,
) -> None:
    """`figures` name the mass and its centre. Each sum is over a stretch of the rows, and is live in a workbook."""
    numbers = np.array([[row[name] for name in figures] for row in rows], dtype=float)
    sums = {name: (first, end) for name, (first, end) in sums.items() if numbers[first:end, 0].sum() > 0}
    totals = []
    for name, (first, end) in sums.items():
        masses, centres = numbers[first:end, 0], numbers[first:end, 1:]
        totals.append(
            {"name": name} | dict(zip(figures, [masses.sum(), *(masses @ centres / masses.sum())], strict=True))
        )
    shown = rows if book.whole else rows[:MOST_ROWS_PRINTED]
    book.table(title, [*shown, *totals], Column("name", label="item"), *figures, *further, of=of)
    table = book.chapters[-1].blocks[-1]
    assert isinstance(table, Table)
    for row, (first, end) in zip(table.rows[len(shown) :], sums.values(), strict=True):
        mass, *centre = (f"{letter}{first + 2}:{letter}{end + 1}" for letter in "BCDE")
        formulas = ["", f"=SUM({mass})", *(f"=SUMPRODUCT({mass},{each})/SUM({mass})" for each in centre)]
        row[:5] = [cell._replace(tone="total", formula=formula) for cell, formula in zip(row, formulas, strict=False)]
    if len(shown) < len(rows):
        book.note("The table is cut short here. The XLSX report has every row.")


def hydrostatics_table(book: Booklet, rows: list[HydrostaticsRow], of: str | None = None) -> None:
    coefficients = [
        Column(f"{name}_coefficient", label=f"C{name[0]}") for name in ("block", "prismatic", "midship", "waterplane")
    ]
    book.table(
        "Hydrostatics",
        rows,
        "draft_m",
        "displacement_t",
        "lcb_m",
        "lcf_m",
        "kb_m",
        "kmt_m",
        "wetted_area_m2",
        "immersion_t_per_cm",
        *coefficients,
        of=of,
    )


def resistance_table(book: Booklet, points: list[ResistancePoint]) -> None:
    rows = [
        dict(point) | {name: sum(getattr(point, each) for each in parts) for name, parts in _SUMS.items()}
        for point in {round(each.speed_kn, 2): each for each in points}.values()
    ]
    book.table(
        "Resistance",
        rows,
        "speed_kn",
        Column("froude_number", label="Fn"),
        "friction_n",
        "form_n",
        "waves_n",
        "transom_n",
        "other_n",
        "total_n",
        "effective_power_kw",
        "trim_deg",
    )


_SUMS = {"waves_n": ("wave_n", "wave_correction_n"), "other_n": ("appendage_n", "air_n", "seaway_n")}


def machinery(book: Booklet, plant: MatchResult, line: DriveTrainResult | None, of: str | None = None) -> None:
    book.facts(
        "Machinery",
        plant,
        Column("engine.name", label="engine_name"),
        "installed_power_kw",
        "service_power_kw",
        "engine.rated_rpm",
        Column("gearbox.ratio", label="gear_ratio"),
        Column("thrust_n", label="thrust_of_each_shaft_n"),
        "nozzle_diameter_m",
        "wake_fraction",
        "thrust_deduction",
        "top_speed_kn",
        "one_engine_out_kn",
        "bollard_pull_n",
        Column("mass_kg", label="engines,_gears_and_propulsors_kg"),
        of=of,
    )
    propeller = ("series", "blades", "diameter_m", "pitch_ratio", "area_ratio", "keller_area_ratio", "j", "efficiency")
    book.facts("Propeller", plant.propeller, *propeller, Column("rpm", label="shaft_turning_rpm"), "torque_n_m", of=of)
    book.figure("Propulsion diagrams", powering.machinery, plant, height_cm=6.5, of=of)
    book.facts(
        "Shaft line and steering",
        line,
        "shaft_diameter_mm",
        "shaft_length_m",
        "shaft_torque_n_m",
        "bearing_spacing_m",
        "whirling_rpm",
        "coupling",
        "mount",
        "mount_load_n",
        "rudder_area_m2",
        "rudder_force_n",
        "rule_rudder_force_n",
        "rudder_stock_mm",
        "steering_gear_n_m",
        of=of,
    )
