"""Each tank test as a request, with its measured total resistance."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from carena.constants import KNOT_M_S
from carena.datafiles import data_rows
from carena.files.hulls import read_hull
from carena.geometry.stored import hold
from carena.models.hull_file import HullFileOptions
from carena.models.resistance.curve import CurveRequest
from carena_resistance.craft import craft_of
from carena_resistance.wash import elevations_m

# Below these the small models' flow is partly laminar, so each family is also scored from there on.
SCORED_FROM = {"Southampton": 0.4, "Wigley": 0.25, "Delft yacht series": 0.25, "Delft 372 catamaran": 0.3}
MEASURED = ("total_n", "trim_deg", "sinkage_m")
DTMB = Path(__file__).parents[2] / "shared" / "hulls" / "dtmb5415.stl"
TANK = {"density_kg_m3": 1000, "kinematic_viscosity_m2_s": 1.14e-6}


@dataclass(frozen=True)
class Test:
    family: str
    hull: str
    spacing: float
    request: dict
    froude: np.ndarray
    measured_n: np.ndarray  # NaN where it was not measured, as in the next two
    trim_deg: np.ndarray | None = None
    sinkage_m: np.ndarray | None = None
    trim_from_keel: bool = False  # else from rest

    @property
    def length_m(self):
        return (self.request["speeds_kn"][0] * KNOT_M_S / self.froude[0]) ** 2 / 9.81


def _test(family, name, spacing, length_m, area_m2, rows, column, **request):
    froude, coefficient = np.array([(float(row["fn"]), float(row[column]) / 1000) for row in rows]).T
    speeds = froude * np.sqrt(9.81 * length_m)
    request = {"water": TANK, "correlation_allowance": 0, "speeds_kn": (speeds / KNOT_M_S).tolist()} | request
    if spacing:
        request["hull"] = {"kind": "catamaran", "demihull": request["hull"], "centreline_spacing_m": spacing * length_m}
    force_n = coefficient * 0.5 * request["water"]["density_kg_m3"] * speeds**2 * area_m2 * (2 if spacing else 1)
    return Test(family, name, spacing, request, froude, force_n)


def _with_attitude(test, draft_m):
    rows = data_rows("validation", "southampton_monohull_attitude.csv")
    own = {float(row["fn"]): row for row in rows if row["model"] == test.hull}
    trim, sinkage = (
        np.array([float(own.get(froude, {}).get(name) or "nan") for froude in test.froude])
        for name in ("trim_deg_bow_up", "sinkage_pct_draught")
    )
    return replace(test, trim_deg=trim, sinkage_m=sinkage * draft_m / 100)


def southampton():
    table, results = data_rows("validation", "npl_offsets.csv"), data_rows("validation", "southampton_resistance.csv")
    for model in data_rows("validation", "southampton_models.csv"):
        beam_m = 1.6 / float(model["l_over_b"])
        draft_m = beam_m / float(model["b_over_t"])
        hull = {
            "kind": "offsets",
            "stations_m": np.linspace(0, 1.6, 11).tolist(),
            "waterlines_m": [draft_m * float(row["z_over_t"]) for row in table],
            "half_breadths_m": [[beam_m / 2 * float(row[f"st{i}"] or 0) for row in table] for i in range(11)],
        }
        for spacing in sorted({float(row["s_over_l"]) for row in results if row["model"] == model["model"]}):
            rows = [r for r in results if r["model"] == model["model"] and float(r["s_over_l"]) == spacing]
            family, area_m2 = (
                f"Southampton {'catamarans' if spacing else 'monohulls'}",
                float(model["wetted_area_demihull_m2"]),
            )
            test = _test(family, model["model"], spacing, 1.6, area_m2, rows, "ct_e3", hull=hull, draft_m=draft_m)
            yield test if spacing else _with_attitude(test, draft_m)


def wigley():
    hull = {"kind": "wigley", "length_m": 1.8, "beam_m": 0.18, "draft_m": 0.1125, "depth_m": 0.2}
    results = [row for row in data_rows("validation", "wigley_insel1990.csv") if row["quantity"] == "ct"]
    for spacing in sorted({float(row["s_over_l"]) for row in results}):
        rows = sorted((row for row in results if float(row["s_over_l"]) == spacing), key=lambda row: float(row["fn"]))
        family = f"Wigley {'catamarans' if spacing else 'monohull'}, fixed"
        yield _test(
            family, "Wigley", spacing, 1.8, 0.482, rows, "value_e3", hull=hull, draft_m=0.1125, attitude="fixed"
        )


def dtmb():
    if DTMB.is_file():
        mesh, _ = read_hull(DTMB.read_bytes(), HullFileOptions(filename=DTMB.name))
        hold(mesh.id, mesh.to_bytes())
        sizes = dict(zip(("length_m", "beam_m", "depth_m"), (mesh.extents / 24.824).tolist(), strict=True))
        hull = {"kind": "scaled", "base": {"kind": "mesh", "id": mesh.id}, **sizes}
        water, rows = (
            {"density_kg_m3": 998.85, "kinematic_viscosity_m2_s": 1.0948e-6},
            data_rows("validation", "dtmb5415.csv"),
        )
        yield _test("DTMB 5415", "5415", 0, 5.72, 4.824, rows, "ct_e3", hull=hull, draft_m=0.2477, water=water)


def planing():
    results, volume_m3 = data_rows("validation", "planing_18deg_model.csv"), 264.87 / 9810
    for lcg in sorted({row["lcg_m"] for row in results}):
        rows = [(float(row["speed_m_s"]), float(row["drag_n"])) for row in results if row["lcg_m"] == lcg]
        speeds, drag_n = np.array([row for row in rows if row[0] >= 1.4 * np.sqrt(9.81 * volume_m3 ** (1 / 3))]).T
        craft = {"length_m": 1.6, "beam_m": 0.4, "draft_m": 0.1, "volume_m3": volume_m3, "lcb_m": float(lcg)}
        request = {
            "particulars": craft | {"deadrise_deg": 18, "vcg_m": 0.092},
            "planing": {"thrust_below_g_m": -0.0696},
        }
        request |= {"water": TANK, "correlation_allowance": 0, "speeds_kn": (speeds / KNOT_M_S).tolist()}
        yield Test("Planing model, 18°", f"LCG {lcg}", 0, request, speeds / np.sqrt(9.81 * 1.6), drag_n)


def tabled():
    data = json.loads((Path(__file__).parent / "data" / "tank_tests.json").read_text(encoding="utf-8"))
    for family in data["families"]:
        for test in family["tests"]:
            request = test["request"] | ({"hull": data["hulls"][test["hull"]]} if "hull" in test else {})
            length_m = craft_of(CurveRequest(**request)).L
            froude = np.array(request["speeds_kn"]) * KNOT_M_S / np.sqrt(9.81 * length_m)
            measured = (np.array(test.get(name, froude * np.nan), dtype=float) for name in MEASURED)
            yield Test(family["name"], test["name"], 0, request, froude, *measured, test.get("trim_from_keel", False))


def every_test():
    return [*southampton(), *wigley(), *dtmb(), *planing(), *tabled()]


def group_of(family):
    """Families that share a hull are left out of a fit together."""
    return next((each for each in ("Southampton", "Wigley", "Planing model") if family.startswith(each)), family)


def from_usual_speed(test):
    own = test.froude > SCORED_FROM.get(group_of(test.family), 0) - 0.005
    request = test.request | {"speeds_kn": np.array(test.request["speeds_kn"])[own].tolist()}
    return Test(test.family, test.hull, test.spacing, request, test.froude[own], test.measured_n[own])


def wave_heights():
    """For each cut of DTMB 5415 at Fn 0.28: its distance, and the measured and calculated heights, all over L."""
    rows = np.array([list(map(float, row.values())) for row in data_rows("validation", "dtmb5415_wave_cuts.csv")])
    for test in dtmb():
        craft = craft_of(CurveRequest(**test.request))
        for aside in dict.fromkeys(rows[:, 0].tolist()):
            _, along, measured = rows[(rows[:, 0] == aside) & (rows[:, 1] > 1)].T  # the theory holds astern only
            found_m = elevations_m(craft, 0.28 * np.sqrt(9.81 * 5.72), 5.72 * (along - 1), np.array([5.72 * aside]))
            yield aside, np.ptp(measured), np.ptp(found_m) / 5.72
