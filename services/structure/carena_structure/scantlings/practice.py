"""What a vessel's service asks for: the rule book, and what yards build beyond it."""

from functools import cache
from math import sqrt
from typing import NamedTuple

from carena.datafiles import data_rows
from carena.models.service import VesselType
from carena.models.structure.materials import Material, RuleBook
from carena.models.structure.scantlings import RuleOptions, ScantlingSpec, Zone
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.materials import material_named
from carena_structure.scantlings.rules import abs_hsc, dnv_2015, iso_12215

TABLE_LENGTH_M = 20
COLUMNS: dict[Zone, str] = {
    "bottom": "bottom", "chine": "bottom", "keel": "bottom", "side": "side", "transom": "side", "deck": "deck",
    "wet_deck": "deck", "bridge_end": "deck", "house_front": "house", "house_side": "house", "house_top": "house",
}  # fmt: skip


class Practice(NamedTuple):
    least_mm: float = 0
    load_factor: float = 1


@cache
def practice_for(vessel_type: VesselType | None, build: str, zone: Zone, length_m: float) -> Practice:
    """`build` is a kind of material, or sandwich."""
    if vessel_type is None:
        return Practice()
    rows = {(row["vessel_type"], row["build"]): row for row in data_rows("carena_structure", "yard_practice.csv")}
    row, column = rows.get((vessel_type, build), rows["any", build]), COLUMNS.get(zone, "inner")
    least_mm = float(row[f"{column}_mm"]) * (length_m / TABLE_LENGTH_M) ** (1 / 3)
    # The table's figures are round, so a tenth less is the same plate.
    return Practice(0.9 * least_mm, 1 if column in ("inner", "house") else float(row["load_factor"]))


def usual_rule(spec: ScantlingSpec, vessel_type: VesselType, lines: Strips, speed_kn: float) -> RuleBook:
    """The book whose scope holds the vessel. Options are set for the default book, so they keep it."""
    if spec.options != RuleOptions(still_water_share=spec.options.still_water_share):
        return spec.rule
    hull: Material = material_named(spec, spec.material)
    speed_ratio = speed_kn / sqrt(lines.length_m)
    if hull.kind == "steel":
        return "dnv_2015" if vessel_type == "tug" or speed_ratio < dnv_2015.FASTEST else "abs_hsc"
    small = lines.hulls == 1 and lines.length_m <= iso_12215.LONGEST_M
    return "iso_12215_2008" if small and (speed_ratio < abs_hsc.SLOWEST or hull.kind == "plywood") else "abs_hsc"
