"""The figures of the Závora repowering study."""

import carena
from carena import calc
from carena.constants import KNOT_M_S
from validation.examples import example
from validation.studies.inputs import zavora_drive_train


def figures():
    design = example("zavora-repowering")
    run = carena.run(design)
    present, study, own = run.options
    tow = {"particulars": {"length_m": 12, "beam_m": 3.4, "draft_m": 1, "volume_m3": 11.7}, "water": {"depth_m": 19}}
    howe = calc(
        "resistance/curve", **tow, method="howe", speeds_kn=[7.2 / KNOT_M_S], channel_width_m=250, howe_factor=0.04
    )
    yield (
        "Effective power by Howe, kW",
        "104",
        howe.points[0].effective_power_kw,
        "Slip: 152.4 for 15.24 m. It is a barge formula in any case.",
    )
    yield (
        "Brake power at 14 kn, kW",
        "197",
        own.machinery.service_power_kw,
        "It averages Howe and a chart; Carena uses Savitsky on an estimated form.",
    )
    yield (
        "Top speed with its propeller, kn",
        "14",
        study.machinery.top_speed_kn,
        "Slip: it works the pitch at engine speed. With no slip at all it would advance 12.2 kn.",
    )
    yield "Top speed with Carena's propeller, kn", "14", own.machinery.top_speed_kn, ""
    yield "Shaft, mm", "45.7", study.drive_train.iacs_diameter_mm, "IACS M68 asks more than its torsion formula."
    line = zavora_drive_train()
    for name, field, printed in (
        ("mount load, N", "mount_load_n", "3,507"), ("static mount load, N", "mount_static_n", "1,570"),
        ("mount", "mount", "LM450"),
        ("bolt shear, MPa", "bolt_shear_mpa", "9.0"), ("bolt clamping, N", "bolt_clamping_n", "18,200"),
        ("shaft torque, N·m", "shaft_torque_n_m", "2,037"), ("coupling", "coupling", "32"),
        ("hub bolt force, N", "hub_bolt_force_n", "120,100"), ("hub torque, N·m", "hub_torque_n_m", "6,651"),
        ("rudder force, N", "rudder_force_n", "3,898"), ("rudder torque, N·m", "rudder_torque_n_m", "357"),
        ("steering gear, N·m", "steering_gear_n_m", "510"),
    ):  # fmt: skip
        yield (
            f"At its thrust: {name}",
            printed,
            getattr(line, field),
            "Slip in its arithmetic." * (field == "hub_bolt_force_n"),
        )
    yield (
        "Propeller clearances over D",
        "0.10 0.15 0.03 0.08",
        " ".join(f"{each / 0.6:.2f}" for each in line.least_clearances_m),
        "",
    )
    yield "New system, USD a year", "47,380", study.cost_per_year, ""
    yield "Present system, USD a year", "262,739", present.cost_per_year, "Slip: it counts the two engines twice."
    rate = {"discount_rate": 0.051, "premiums": [0.03, 0.09]}
    new = calc("economics/appraise", **rate, cash_flows=[-189_000] + [405_325] * 10, costs=[189_000] + [557_175] * 10)
    old = calc("economics/appraise", **rate, cash_flows=[-79_600, 190_326, -2214] + [277_786] * 8)
    yield "Discount rate, %", "17.996", 100 * new.discount_rate, ""
    yield "Its cash flows, new: NPV", "1,383,813", new.npv, "Slip: it discounts year 0 too."
    yield "Its cash flows, new: IRR, %", "214.5", 100 * new.irr, ""
    yield (
        "Its cash flows, new: discounted payback, years",
        "0.55",
        new.discounted_payback_years,
        "Recomputed; it counts from a year early.",
    )
    yield (
        "Its cash flows, new: cost over benefit",
        "0.580",
        1 / new.benefit_cost_ratio,
        "Slip: it leaves out the investment.",
    )
    yield "Its cash flows, present: NPV", "757,448", old.npv, "Slip: it discounts year 0 too."
    yield "Its cash flows, present: IRR, %", "197.5", 100 * old.irr, ""
