"""Built vessels as designs, by one rule for all, and the saved table of how Carena's estimates compare with them."""

import csv
import math
from pathlib import Path
from types import SimpleNamespace

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.datafiles import data_rows

TABLE = Path(__file__).parent / "data" / "fleet_runs.csv"
MATERIALS = {"aluminium": "aluminium_5083", "frp": "frp", "carbon": "frp", "steel": "steel_a"}
UNPUBLISHED_KN = 9


def _record(row):
    def value(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    return SimpleNamespace(**{name: value(cell) for name, cell in row.items()})


def vessels():
    return [_record(row) for row in data_rows("carena", "built_vessels.csv")]


def saved_runs():
    """Each vessel, with its run as `run`."""
    lines = (line for line in TABLE.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    runs = {row["id"]: _record(row) for row in csv.DictReader(lines)}
    return [SimpleNamespace(**vars(v), run=runs[v.id]) for v in vessels()]


def _depth_m(v):
    if v.hull == "catamaran":
        return round(0.335 * v.beam_m, 2)
    least_m = (v.draft_m or 0.2 * v.beam_m) + 0.6
    return round(least_m if v.water == "fresh" else max(least_m, 0.45 * v.beam_m), 2)


def _hull(v, speed_kn):
    beam_m = v.beam_m if v.hull == "monohull" else round(0.27 * v.beam_m, 2)
    if v.vessel_type == "tug":
        form = {"kind": "round_bilge", "bilge_fullness": 3.2, "keel_rise_ratio": 0.55, "entrance_ratio": 0.4}
    elif speed_kn * KNOT_M_S < 0.45 * math.sqrt(GRAVITY_M_S2 * v.length_m):
        form = {"kind": "round_bilge", "bilge_fullness": 4, "entrance_ratio": 0.4}
    else:
        form = {"kind": "chine", "deadrise_mid_deg": 18, "deadrise_transom_deg": 13.5, "chine_height_ratio_bow": 0.5}
        form |= {"chine_beam_ratio_mid": 0.95, "chine_beam_ratio_transom": 0.95}
    form |= {"length_m": v.length_m, "beam_m": beam_m, "depth_m": v.depth_m or _depth_m(v)}
    spacing_m = round(v.beam_m - beam_m, 2)
    return {"kind": "catamaran", "demihull": form, "centreline_spacing_m": spacing_m} if spacing_m else form


def _propulsion(v, speed_kn):
    drive = v.drive or ("waterjet" if speed_kn >= 30 else "shaft")
    given = {
        "shafts": int(v.shafts or 2),
        "drive": "shaft" if drive == "nozzle" else drive,
        "power_margin": 0 if v.speed_kind == "top" else None,
        "series": "ka_19a" if drive in ("nozzle", "azimuth") else None,
        "max_diameter_m": v.propeller_m,
        "bollard_pull_n": v.bollard_pull_kn and 1000 * v.bollard_pull_kn,
        "battery": {} if v.battery_kwh else None,
    }
    given |= {"duty": "heavy", "shaft_angle_deg": 0} if v.vessel_type == "tug" else {}
    return {name: value for name, value in given.items() if value is not None}


def design_of(v):
    speed_kn, endurance_h = v.speed_kn or UNPUBLISHED_KN, 120 if v.vessel_type == "tug" else 8
    if v.battery_kwh:  # as long as the published pack lasts at 85 % of the power
        endurance_h = round(0.7 * 0.92 * v.battery_kwh / (0.85 * v.power_kw), 2)
    material = MATERIALS[v.material]
    return {
        "name": v.name,
        "hull": _hull(v, speed_kn),
        "water": {"kind": v.water},
        "mission": {
            "vessel_type": v.vessel_type,
            "service_area": v.service_area,
            "speed_kn": speed_kn,
            "passengers": int(v.passengers or 0),
            "crew": int(v.crew or 2),
            "cargo_t": v.cargo_t or 0,
            "endurance_h": endurance_h,
        },
        "structure": {"material": "frp_sandwich" if material == "frp" and speed_kn >= 20 else material},
        "propulsion": _propulsion(v, speed_kn),
    }


def published_t(v):
    """Carbon craft run as glass, so their mass is not compared."""
    return None if v.material == "carbon" else v.lightship_t or v.displacement_t


def conditions_t(v):
    """Carena's least and greatest mass in the condition that the published one may be for."""
    light_t, full_t = v.run.lightship_t, v.run.displacement_t
    if v.lightship_t:
        return light_t, light_t
    return (full_t if v.displacement_kind == "full" else light_t), full_t


def mass_error(v):
    least_t, most_t = conditions_t(v)
    return min(max(published_t(v), least_t), most_t) / published_t(v) - 1


def power_error(v):
    """None unless what sets the power was published too: a tug's pull, or else the speed."""
    is_known = v.power_kw and (v.bollard_pull_kn if v.vessel_type == "tug" else v.speed_kn)
    return v.run.power_kw / v.power_kw - 1 if is_known else None
