import numpy as np
import pytest

from carena import calc
from carena.constants import KNOT_M_S
from carena_resistance import rivers
from carena_resistance.savitsky import hump_factor
from tests.references import reference

SEA = {"density_kg_m3": 1025, "kinematic_viscosity_m2_s": 1.1883e-6}


def points(method, particulars, speeds_kn, water=SEA, **options):
    return calc(
        "resistance/curve", method=method, particulars=particulars, speeds_kn=speeds_kn, water=water, **options
    ).points


def test_holtrop_1982_worked_example():
    ship = {
        "length_m": 205,
        "beam_m": 32,
        "draft_m": 10,
        "volume_m3": 37500,
        "lcb_m": 205 * 0.4925,
        "transom_area_m2": 16,
    }
    ship |= {"midship_coefficient": 0.98, "waterplane_coefficient": 0.75, "bulb_area_m2": 20, "bulb_height_m": 4}
    (point,) = points(
        "holtrop_1982", ship, [25], stern_shape=10, appendages=[{"wetted_area_m2": 50, "form_factor": 1.5}]
    )
    assert (point.total_n, point.wave_n, point.appendage_n) == pytest.approx((1_793_260, 557_159, 8830), rel=1e-3)


def test_holtrop_1984_worked_example():
    ship = {"length_m": 50, "beam_m": 12, "draft_m": 3.2, "draft_fore_m": 3.1, "volume_m3": 900, "lcb_m": 22.75}
    ship |= {
        "midship_coefficient": 0.78,
        "waterplane_coefficient": 0.8,
        "transom_area_m2": 10,
        "entrance_half_angle_deg": 25,
    }
    found = points(
        "holtrop", ship, [25, 27, 29, 31, 33, 35, 15, 20], appendages=[{"wetted_area_m2": 50, "form_factor": 3}]
    )
    assert [point.total_n / 1000 for point in found] == pytest.approx(
        [662, 715, 756, 807, 864, 925, 136.714, 402.192], rel=1e-3
    )


def planing_boat(weight_n, beam_m, lcg_m, deadrise_deg, rho, vcg_m):
    volume_m3 = weight_n / rho / 9.81
    sizes = {"length_m": 2.4 * lcg_m, "beam_m": beam_m, "draft_m": volume_m3 / (lcg_m * beam_m), "volume_m3": volume_m3}
    return sizes | {"lcb_m": lcg_m, "deadrise_deg": deadrise_deg, "vcg_m": vcg_m}


@pytest.mark.parametrize("case", reference("savitsky_cases.json")["cases"], ids=lambda case: case["name"])
def test_savitsky_agrees_with_openplaning(case):
    boat = planing_boat(case["weight"], case["beam"], case["lcg"], case["beta"], case["rho"], case["vcg"])
    planing = {
        "thrust_angle_deg": case["epsilon"],
        "thrust_below_g_m": (case["vcg"] - case["vT"]) * np.cos(np.radians(case["epsilon"])),
    }
    if case["Lf"]:
        planing["flaps"] = {"chord_m": case["Lf"], "span_ratio": case["sigma"], "deflection_deg": case["delta"]}
    water = {"density_kg_m3": case["rho"], "kinematic_viscosity_m2_s": case["nu"]}
    (point,) = points(
        "savitsky", boat, [case["speed"] / KNOT_M_S], water, planing=planing, correlation_allowance=case["delta_cf"]
    )
    assert (point.total_n, point.trim_deg) == pytest.approx((case["resistance_N"], case["trim_deg"]), rel=0.02)


def test_formulas_worked_by_hand():
    assert hump_factor(1.5, np.array([1.5, 2, 3])) == pytest.approx([1.3210, 1.1981, 1.0217], abs=1e-4)
    assert [rivers.landweber_ratio(209, 41, 14, width) for width in (None, 200)] == pytest.approx(
        [0.906, 0.834], abs=1e-3
    )
    assert rivers.lackenby_loss(209, 14, 13 * KNOT_M_S) == pytest.approx(0.128, abs=1e-3)
    assert rivers.raven_sinkage_m(0.8 * 180 * 32 * 11, 180, 30, 12 * KNOT_M_S) == pytest.approx(0.146, abs=1e-3)
    assert rivers.barrass_squat_m(0.8, 0.157, 5) == pytest.approx(0.25, abs=5e-3)


def test_howe_in_both_forms():
    tow = {"length_m": 975 * 0.3048, "beam_m": 105 * 0.3048, "draft_m": 9 * 0.3048, "volume_m3": 24_000}
    (point,) = points("howe", tow, [5 * 0.44704 / KNOT_M_S], {"depth_m": 16 * 0.3048}, channel_width_m=500 * 0.3048)
    assert point.total_n / 4.44822 == pytest.approx(38_509, rel=1e-4)
    zavora = {"length_m": 12, "beam_m": 3.4, "draft_m": 1, "volume_m3": 11.7}
    (point,) = points("howe", zavora, [7.2 / KNOT_M_S], {"depth_m": 19}, channel_width_m=250, howe_factor=0.04)
    assert point.effective_power_kw == pytest.approx(53.5, abs=0.05)


def test_a_model_test_scales_up_to_the_method_that_made_it():
    def particulars(scale):
        return {"length_m": 2 * scale, "beam_m": 0.2 * scale, "draft_m": 0.1 * scale, "volume_m3": 0.016 * scale**3}

    model = [
        {"speed_kn": p.speed_kn, "total_n": p.total_n}
        for p in points(
            "southampton",
            particulars(0.8),
            [4, 6],
            correlation_allowance=0,
            water=SEA | {"kinematic_viscosity_m2_s": 1.14e-6},
        )
    ]
    test = {
        "points": model,
        "scale": 16,
        "water": SEA | {"kinematic_viscosity_m2_s": 1.14e-6},
        "form_factor": 2.76 * (2 / 0.016 ** (1 / 3)) ** -0.4,
    }
    scaled, direct = (
        points(method, particulars(12.8), [16, 24], measured=test) for method in ("measured", "southampton")
    )
    assert [point.total_n for point in scaled] == pytest.approx([point.total_n for point in direct], rel=1e-6)
