"""What a reader of sections gives back, with all that it assumed."""

from dataclasses import dataclass, field

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.models.findings import Caution
from carena.models.hull_file import HullFileOptions, Repair

SPACINGS = ("station_spacing_m", "waterline_spacing_m")
REPAIRS = {
    "numbered_stations": "Each station was placed at its number times the spacing.",
    "numbered_waterlines": "Each waterline was placed at its number times the spacing, above z = 0.",
    "spacing_from_length": "The stations were spaced evenly over the length between perpendiculars.",
    "station_positions": "The figures that head the stations were taken as their positions along the hull.",
    "waterline_heights": "The figures that name the waterlines were taken as their heights.",
    "bow_first": "The table is measured from the bow, and was turned end for end.",
    "heights_downward": "The heights are measured downward. They were turned over, with the lowest point at z = 0.",
    "feet_inches": "Figures such as 2-6-4 were read as feet, inches and eighths, and plain figures as feet.",
    "unit_from_spacing": "The offsets name no unit, and were read in that of the spacing.",
    "above_sheer": "Empty cells above a station's last offset were taken as air, so the deck lies at that offset.",
    "line_ends": "Where a line has no offsets, it was taken to run into the line next to it or the centreplane.",
    "straight_between": "The sections were drawn straight from each line to the next, and closed by a flat deck.",
    "skipped_columns": "Diagonals, remarks and sums were not used.",
    "gathered_stations": "Points whose x differ were gathered into stations.",
    "sorted_points": "Points that do not follow the girth were put in order of height.",
    "one_side_used": "The sections give both sides alike. One side was used, and mirrored.",
    "thin_bulwark": "A bulwark or fin of no thickness was left out.",
    "loose_segments": "Outlines that stand apart from the hull's own section, above water, were left out.",
    "deducted": "Components with a negative effectiveness were cut out of the hull.",
    "other_parts": "Tanks, sails and components of no effectiveness were left out.",
}
WARNINGS = {
    "maybe_numbered": (
        "Stations or waterlines run 0, 1, 2 and so on, and were taken as distances.",
        "If they are numbers, give `station_spacing_m` or `waterline_spacing_m`.",
    ),
    "spacing_unused": (
        "The file gives its own positions, so the spacing was not used.",
        "Leave `station_spacing_m` or `waterline_spacing_m` out.",
    ),
    "spacing_differs": (
        "The table's title gives another spacing than the option, which was used.",
        "Check `station_spacing_m` and `waterline_spacing_m`.",
    ),
    "zero_above_side": (
        "Half-breadths of 0 above a station's side were read as a ridge on the centreplane.",
        "If they lie above the deck, leave those cells empty.",
    ),
    "line_stops": (
        "A keel or sheer has no offsets at an end station, and the section there stops at the next line.",
        "Fill those cells if the line reaches that station.",
    ),
    "line_unused": (
        "A line has half-breadths but no heights, and was left out.",
        "Add a column with its heights.",
    ),
    "twin_hulls": (
        "The sections lie clear of the centreplane. Each was closed on itself and mirrored, which gives two hulls.",
        "For one hull, start and end each section on the centreplane.",
    ),
    "no_deck_line": (
        "The table's deck line does not follow the side, so the sides were carried straight up to its lowest point.",
        "Export waterlines up to the deck, or the stations, before relying on stability at large angles.",
    ),
    "upperworks": (
        "The sections seem to include a superstructure, which counts as watertight hull.",
        "Export the hull's layers alone before relying on stability at large angles.",
    ),
    "segments_left_out": (
        "Outlines beside the hull's own section, which may be under water, were left out.",
        "Export the hull as a mesh if they displace water.",
    ),
    "effectiveness": (
        "A component's effectiveness is close to 1, and was taken as 1.",
        "Allow for the difference in the displacement.",
    ),
    "shell_thickness": (
        "The file gives a shell thickness, which was not added to the sections.",
        "Allow for the plating in the displacement.",
    ),
}


@dataclass
class Reading:
    options: HullFileOptions
    triangles: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))
    unit: str | None = None  # of the triangles, if the file names one
    half: bool = False  # whether they are still to be mirrored
    repairs: list[Repair] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)
    used_spacings: set[str] = field(default_factory=set)

    def note(self, code: str, count: int | None = None) -> None:
        if count != 0 and all(repair.code != code for repair in self.repairs):
            self.repairs.append(Repair(code=code, message=REPAIRS[code], count=count))

    def warn(self, code: str, subject: str | None = None) -> None:
        message, remedy = WARNINGS[code]
        if (
            caution := Caution(code=f"hull.{code}", message=message, remedy=remedy, subject=subject)
        ) not in self.warnings:
            self.warnings.append(caution)

    def refusal(self, complaint: str) -> InputError:
        return InputError(f"{self.options.filename}: {complaint}")

    def warn_of_unused_spacings(self) -> None:
        for option in SPACINGS:
            if getattr(self.options, option) is not None and option not in self.used_spacings:
                self.warn("spacing_unused", option)
