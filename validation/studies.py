"""Each figure of the five studies beside Carena's.

A row is a figure's name, the study's value as it is printed, Carena's, and the reason for a difference. Carena's
values come from the examples' files, or from an operation on the study's own inputs where the name says so.
"""

import numpy as np

from carena.constants import KNOT_M_S
from carena.models.propulsion.open_water import SelectionRequest
from carena_propulsion.cavitation import keller_area_ratio, net_pressure_pa
from carena_propulsion.selection import working
from carena_stability.rules import hsc
from carena_structure.materials import material_named
from carena_structure.rules import abs_hsc, gerr
from carena_structure.rules.book import Craft
from tests.in_process import calc, design_run, example, study_run

LINES = "The study prints no lines, so the hull is a parametric one of its sizes."
TRANSOM = "Running attitude and the dry transom's drag; see the last table."


def _group_kg(run, *groups):
    return 1000 * sum(each.mass_t for each in run.mass.groups if each.group in groups)


def _parts_kg(run, *endings):
    return sum(item.mass_kg for item in run.mass.weights if item.name.endswith(endings))


def _member(run, area, role):
    return next(each for each in run.structure.scantlings.members if (each.area, each.role) == (area, role))


def _summed(*rows):
    items = [{"name": "item", "mass_kg": mass_kg, "lcg_m": lcg_m, "vcg_m": vcg_m} for mass_kg, lcg_m, vcg_m in rows]
    return calc("structure/weights", weights=items).full_load


def resistance_kn(design, mass_t, lcg_m, speed_kn):
    """Free, fixed, and fixed less the transom's drag; bare hull in deep water."""
    request = {"hull": design["hull"], "water": {"kind": design["water"]["kind"]}, "speeds_kn": [speed_kn]}
    request["load"] = {"mass_t": mass_t, "lcg_m": lcg_m, "vcg_m": 1.5}
    free, fixed = (calc("resistance/curve", **request, attitude=each).points[0] for each in ("free", "fixed"))
    return np.array([free.total_n, fixed.total_n, fixed.total_n - fixed.transom_n]) / 1000


def capibaribe():
    design = example("capibaribe-ferry")
    run = design_run(design)
    route, (full, *_, empty, _), plant = run.route, run.stability.conditions, run.propulsion
    yield "Speed under way, kn", "22.75", route.service_speed_kn, ""
    yield "Trips a year", "3,120", route.trips_per_year, ""
    yield "Vessels for 156 trips a day", "12", route.fleet_size, ""
    yield "Depth Froude number", "2.39", run.resistance.service.depth_froude_number, "It takes 23 kn."
    fits = {each.quantity: each.estimate for each in calc("economics/similar-vessels", value=86).regressions}
    for name, printed in (("length", "14.38"), ("beam", "5.46"), ("depth", "2.33")):
        yield (
            f"Similar vessels: {name}, m",
            printed,
            fits[f"{name}_m"],
            "Its fits are not printed; it lies within Carena's 90 % interval.",
        )
    yield "Similar vessels: mass, t", "21.9", None, "Its annex has no masses."
    yield "Prismatic coefficient", "0.774", run.floating.hydrostatics.prismatic_coefficient, LINES
    yield "Block coefficient", "0.518", run.floating.hydrostatics.block_coefficient, ""
    hull_a = {
        "centreline_spacing_m": 3.58,
        "demihull": {"beam_m": 1.87, "deadrise_transom_deg": 25, "deadrise_mid_deg": 25},
    }
    for name, form, printed in (("A", example("capibaribe-ferry", hull=hull_a), "21.4"), ("B", design, "20.7")):
        yield (
            f"Hull {name} at 12 m/s and 17.3 t, kN",
            printed,
            resistance_kn(form, 17.29, 5.962, 12 / KNOT_M_S)[0],
            TRANSOM,
        )
    load = _summed(
        (5484.37, 6.579, 2.0297), (1888.99, 6.463, 1.1736), (1570, 0.6, 0.455), (422, 5.25, 0.65),
        (641.88, 5.403, 1.3903), (426.5, 2.66, 0.554), (500, 5.19, 0.75), (6450, 6.977, 2.093),
    )  # fmt: skip
    yield "Its weight table: mass, kg", "17,383.74", 1000 * load.mass_t, ""
    yield "Its weight table: VCG, m", "1.688", load.vcg_m, "Slip: its stability tables use 1.579 m, on the unsafe side."
    yield "Its weight table: LCG, m", "5.962", load.lcg_m, ""
    yield (
        "Structure, kg",
        "7,373",
        _group_kg(run, "structure"),
        "Sized for slamming with a real laminate, on closer stiffeners.",
    )
    yield "Outfit, kg", "642", _group_kg(run, "outfit", "safety"), "Counted part by part, where it takes 7 %."
    yield "Full load, t", "17.38", run.particulars.displacement_t, "Outfit, air conditioning, crew and a 5 % margin."
    yield "Full departure: draft, m", "0.817", full.draft_m, ""
    yield "Full departure: GM, m", "6.91", full.properties.gm_m, LINES
    yield "Full departure: greatest GZ, m", "1.365", full.properties.max_gz_m, ""
    yield "Full departure: flooding angle, °", "65", full.properties.flooding_deg, "The vent's place is assumed."
    yield "No passengers: draft, m", "0.624", empty.draft_m, ""
    yield "No passengers: GM, m", "9.81", empty.properties.gm_m, ""
    extents = hsc.damage_extents(17.2, 14.1, run.design.stability.damage.constants)
    for name, printed in (
        ("side_length", "1.94"),
        ("side_depth", "0.52"),
        ("raking_from_bow", "7.76"),
        ("raking_anywhere", "2.40"),
        ("raking_depth", "0.10"),
    ):
        yield f"Damage for its 17.2 m³: {name.replace('_', ' ')}, m", printed, getattr(extents, f"{name}_m"), ""
    lost = sum(not case.passes for case in run.stability.damage_cases)
    yield (
        "Damage cases that fail",
        "0",
        lost,
        f"It tries five cases. Carena tries all {len(run.stability.damage_cases)} that the Code's damage can reach.",
    )
    tonnage = calc("stability/tonnage", other_volume_m3=174, other_passengers=86)
    yield "Gross tonnage of its 174 m³", "42.6", tonnage.gross, ""
    yield "Net tonnage of its 174 m³", "40", tonnage.net, "Slip: its own formula gives 21."
    yield "Gross tonnage", "42", run.particulars.gross_tonnage, "The saloon's size is assumed."
    yield (
        "Longest compartment allowed, m",
        "5.36",
        next(c.required for c in run.checks if c.name == "longest compartment"),
        "",
    )
    yield "ABS C1", "4.366", abs_hsc.length_factor(14.01), ""
    yield "ABS K3", "1.481", abs_hsc.speed_factor(23, 14.01), "The rule holds it to 1.3, as Carena's scantlings do."
    yield (
        "Plating on its inputs, mm",
        "9.07",
        abs_hsc.thickness_mm(3600, 39, 0.4, 1205, 0.7),
        "Slip: 2,410 MPa is a bare fibre's strength. Carena warns of it.",
    )
    yield "Stiffener on its inputs, cm³", "38.7", abs_hsc.modulus_cm3(39, 0.73, 3.6, 795), ""
    tube = {"shape": "tube", "height_mm": 120, "width_mm": 120, "thickness_mm": 45}
    yield "Its cross beam's modulus, cm³", "286.9", calc("structure/profile", profile=tube).modulus_cm3, ""
    yield (
        "Bottom pressure, kPa",
        "39",
        _member(run, "bottom_mid", "plating").pressure_kpa,
        "Slip: it checks no slamming.",
    )
    yield "Places in the saloon", "86", run.structure.arrangement.capacity, "Room for a few more than are fitted."
    hotel = plant.services
    yield "Lighting, lm", "14,600", hotel.lighting_lm, ""
    yield "Cooling, BTU/h", "134,400", hotel.cooling_btu_h, "Carena counts the crew too."
    yield "Electrical need, kW", "17.75", hotel.needed_kw, ""
    yield "Generator, kW", "21", hotel.generator_kw, ""
    yield "Fresh water, L", "500", hotel.fresh_water_l, ""
    yield "Fuel tanks, L", "500", 1000 * plant.liquids[0].volume_m3, "It burns 100 L/h at the stops too."
    yield "Installed power, kW", "562", plant.installed_power_kw, "It assumes a propulsive efficiency of 0.5."
    duty = {
        "delivered_power_kw": 333.84 * 0.7354988,
        "rpm": 1000,
        "advance_speed_kn": 23 * (1 - 0.2404),
        "max_diameter_m": 1,
    }
    yield "Bp of its 333.84 CV at 3,000 rpm", "42.96", 3 * calc("propulsion/select", **duty).bp, ""
    keller = keller_area_ratio(
        1407 * 9.81, 0.409, blades=4, net_pressure_pa=net_pressure_pa(run.design.water, 1.2), margin=0.2
    )
    yield "Keller's area ratio for its propeller", "2.06", keller, ""
    yield (
        "Propeller diameter, m",
        "0.370",
        plant.propeller.diameter_m,
        "It gears nothing down, and needs a contra-rotating set. Carena takes such a set only as a stated table.",
    )
    yield "Propeller efficiency", "0.537", plant.propeller.efficiency, ""
    yield (
        "Wake fraction",
        "0.2404",
        plant.wake_fraction,
        "Its formula gives 0.232, and is for slow ships. `wake_fraction` states it.",
    )
    costs = design_run(example("capibaribe-ferry", economics={"fuel_l_per_year": 572_000 / 3})).economics
    yield "Build cost, R$", "2,866,151.80", costs.build_cost, ""
    yield "Running cost, R$", "689,079.17", costs.running_cost_per_year, ""
    yield (
        "With its fuel: voyage cost, R$",
        "1,048,666.67",
        costs.voyage_cost_per_year,
        "`fuel_l_per_year` states its 190,667 L.",
    )
    yield (
        "With its fuel: year 1's cost, R$",
        "2,173,362.50",
        costs.years[1].operating_cost + costs.years[1].instalment,
        "Slip: a misprint.",
    )
    yield "With its fuel: present cost, R$", "18,394,651.99", costs.present_cost, ""
    yield "With its fuel: annual equivalent, R$", "2,026,503.35", costs.annual_equivalent_cost, ""
    yield "With its fuel: fare with 20 %, R$", "9.063", costs.fare, ""
    yield "With its fuel: NPV, R$", "3,678,930.40", costs.appraisal.npv, ""
    yield "With its fuel: break-even fare, R$", "7.553", costs.break_even_fare, ""
    yield "Break-even fare, R$", "7.553", run.economics.break_even_fare, "The fuel follows the power curve."
    rows = [
        [0, 2, 1, 3, 0, 3],
        [2, 0, 1, 1, 1, 2],
        [2, 1, 0, 0, 0, 1],
        [3, 1, 0, 0, 2, 0],
        [1, 1, 2, 3, 0, 0],
        [3, 2, 1, 1, 1, 0],
    ]
    order = calc("economics/influence-matrix", steps=list("abcdef"), influence=rows).order
    yield "Influence matrix: row sums", "9 8 7 7 6 4", " ".join(f"{each.score:g}" for each in order), ""


def manaus():
    design = example("manaus-catamaran")
    run = design_run(design)
    yield (
        "Speed for 12 h, kn",
        "21.4",
        calc("economics/route", mission=example("manaus-brief")["mission"]).service_speed_kn,
        "",
    )
    concepts = sorted(study_run(example("manaus-concepts")).variants, key=lambda row: row.name)
    for row, printed in zip(concepts, ("19.3", "20.7", "21.7"), strict=True):
        reason = "It floats all three at 1.11 m, and Carena each at its own mass. Both rank concept 1 first."
        yield (
            f"Resistance of {row.name}, kN",
            printed,
            row.outputs["particulars.resistance_n"] / 1000,
            reason * (row is concepts[0]),
        )
    yield "Gross tonnage", "20", run.particulars.gross_tonnage, "The cabin is 6.1 m long here, and 6.6 m there."
    yield "Passenger places", "42", run.structure.arrangement.capacity, "Whole rows of eight."
    boat = Craft(11, 11, 1.22, 1.22, 1.22, 1.71, 0.75, 11_949, 21.5, 16, 0.5, spacing_m=3.18)
    yield (
        "Scantling number",
        "0.812",
        gerr.scantling_number(boat),
        "The example rounds the demihull's beam. Slip: its text says the overall beam.",
    )
    for name, area, printed in (
        ("Basic laminate", "side_mid", "5.92"),
        ("Bottom", "bottom_mid", "7.60"),
        ("Deck", "deck", "5.03"),
        ("Chine", "chine", "9.20"),
        ("Plywood bulkhead", "bulkhead", "10.74"),
    ):
        yield (
            f"{name} required, mm",
            printed,
            _member(run, area, "plating").required,
            "Slip: its text has 1.5 for 1.15." * (name == "Bottom"),
        )
    yield "Bottom stringer's core, mm", "74", _member(run, "bottom_fore", "stringers").profile.width_mm, ""
    yield "Its height under the engines, mm", "111", _member(run, "bottom_aft", "stringers").profile.height_mm, ""
    yield "Side stringer's core, mm", "75", _member(run, "side_mid", "stringers").profile.width_mm, ""
    yield (
        "Side stringer's laminate, mm",
        "4.4",
        _member(run, "side_mid", "stringers").thickness_mm,
        "Slip: the rule gives 3.99, which Carena rounds up to whole plies.",
    )
    moment_n_m = gerr.cross_loads(boat, material_named(run.design.structure, "aluminium_6061")).bending_n_m
    yield "Cross-beam moment at its mass, kN·m", "28.7", moment_n_m / 1000, ""
    yield (
        "Plating, kg",
        "1,740",
        _parts_kg(run, "plating") - _parts_kg(run, "bulkhead plating"),
        "Whole plies, and the basic laminate up the whole side.",
    )
    yield "Stringers, kg", "785", _parts_kg(run, "stringers"), "Decks, bulkheads and the cabin are stiffened too."
    yield "Frames and deck beams, kg", "760", _parts_kg(run, "frames", "girders"), ""
    yield "Cross beams, kg", "94", _parts_kg(run, "cross beams"), ""
    yield "Hull with outfit, kg", "4,141", _group_kg(run, "structure", "outfit"), "Within the band of 25 %."
    load = _summed(
        (4141.2, -0.8, 1), (3300, -0.36, 2.5), (1540, -3.5, 0.5), (440, 1, 4), (1428, -2.4, 0.8), (1100, -0.36, 0.3)
    )
    yield "Its weight table: mass, kg", "11,949.2", 1000 * load.mass_t, ""
    yield "Its weight table: LCG, m", "-1.111", load.lcg_m, ""
    yield "Its weight table: VCG, m", "1.372", load.vcg_m, ""
    yield (
        "Full load, t",
        "11.95",
        run.particulars.displacement_t,
        "It stops after one turn of the spiral; Carena weighs the gearboxes and shafts, and adds a margin.",
    )
    full = run.stability.conditions[0]
    yield "Draft, m", "0.749", full.draft_m, LINES
    yield "GM, m", "3.44", full.properties.gm_m, "Heavier, and with the luggage on deck."
    yield "Greatest GZ, m", "1.202", full.properties.max_gz_m, ""
    yield "Deck immersion, °", "26.6", full.properties.deck_immersion_deg, ""
    yield "Flooding angle, °", "44.7", full.properties.flooding_deg, ""
    yield (
        "Heel from crowding, °",
        "6",
        next(each.equilibrium_deg for each in full.levers if each.name == "crowding"),
        "Everyone stands to one side, four to a square metre.",
    )
    bare_kn = resistance_kn(design, 11.949, 4.389, 21.5)[0]
    yield "Resistance at its mass, kN", "12.504", bare_kn, TRANSOM
    yield "Effective power at its mass, kW", "138.3", bare_kn * 21.5 * KNOT_M_S, ""
    screw = working(
        SelectionRequest(thrust_n=6252, advance_speed_kn=21.5 * 0.93, max_diameter_m=0.7),
        4,
        *np.array([[0.7], [0.5], [1.4]]),
    )
    yield (
        "Its propeller's efficiency",
        "0.715",
        screw["efficiency"][0],
        "Slip: it loads one propeller with nearly the whole resistance.",
    )
    yield "Its propeller's rpm", "870", screw["rpm"][0], ""
    yield (
        "Power of one engine, kW",
        "96.6",
        run.propulsion.service_power_kw / 2,
        "More mass and resistance, with appendages and air.",
    )
    counts = {item.name: item.count for item in run.structure.safety_outfit}
    for name, printed in (
        ("adult lifejacket", "44"),
        ("child lifejacket", "5"),
        ("lifebuoy", "2"),
        ("CO2 extinguisher 6 kg", "2"),
        ("powder extinguisher 4 kg", "1"),
    ):
        yield f"Count: {name}", printed, counts[name], ""
    yield (
        "Count: stern light",
        "0",
        counts["stern light, white"],
        "Slip: the collision rules ask for one, and for a white masthead light.",
    )


def turnover():
    one, two, curves = design_run(example("tug-turnover")).cases
    forces = {point.turn_deg: point.force_t for point in curves.points}
    for turn_deg, printed in zip(
        range(10, 80, 10), ("16.10", "16.36", "16.22", "15.83", "15.19", "14.05", "11.43"), strict=True
    ):
        yield f"From cross curves: force at {turn_deg}°, t", printed, forces[turn_deg], ""
    yield "Release, °", "80", curves.release_deg, "It gives the first tabulated angle at which the force is negative."
    yield "Snatch, °", "83", curves.snatch_deg, ""
    low, _, high = curves.lugs
    yield "Greatest force with the lug at 1.0 m, t", "15.70", low.max_force_t, ""
    yield "Turns over with the lug at 3.0 m", "no", "yes" if high.turns_over else "no", ""
    yield "The tug, one crane, t", "36.5", one.max_force_t, LINES
    yield (
        "The tug, each of two cranes, t",
        "19",
        " and ".join(f"{each:.1f}" for each in two.max_shares_t),
        "The shares follow the assumed hull's centre of buoyancy.",
    )
    peak = max(one.points, key=lambda point: point.force_t).floating
    yield "Mass afloat at the peak, t", "88.6", peak.mass_t, ""
    yield "Its TCG, m", "2.260", abs(peak.tcg_m), ""
    yield "Its VCG from the deck, m", "4.024", 5.5 - peak.vcg_m, ""
    yield "1:15 model, kg", "37.0", one.model.mass_kg, ""


def expresso():
    cases = design_run(example("expresso-hull-form")).cases
    printed = [("42.00", None, None), ("37.86", "10", "12"), ("33.99", "20", "23"), ("29.46", "30", "36")]
    for draft, mass, (mass_t, slender, planing) in zip(cases[::2], cases[1::2], printed, strict=True):
        yield f"{draft.name}: mass at 0.77 m, t", mass_t, draft.hydrostatics.displacement_t, LINES * (not slender)
        for method, (name, saving) in enumerate((("slender body", slender), ("Savitsky", planing)) if slender else ()):
            reason = f"Mostly a lighter boat: at equal mass it is {100 * mass.savings[method][4]:.0f} %."
            yield (
                f"{draft.name}: less resistance at 25 kn by {name}, %",
                saving,
                100 * draft.savings[method][4],
                reason,
            )
    form = cases[0].hydrostatics
    yield (
        "C0: block coefficient",
        "0.764",
        form.block_coefficient,
        "Slip: its column repeats Cp; its own figures give 0.561.",
    )
    for name, value in (("prismatic", "0.764"), ("midship", "0.734"), ("waterplane", "0.842")):
        yield f"C0: {name} coefficient", value, getattr(form, f"{name}_coefficient"), ""
    yield "C0: highest crest at 20 kn, m", "0.5", cases[0].wash.pattern.highest_crest_m, ""


def zavora():
    design = example("zavora-repowering")
    run = design_run(design)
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
    line = calc(
        "propulsion/drive-train",
        **design["options"][1]["drive_train"],
        power_kw=223,
        rated_rpm=2500,
        max_torque_n_m=970,
        gear_ratio=2.1,
        engine_weight_n=6278,
        thrust_n=8311,
        shaft_angle_deg=12,
        propeller_diameter_m=0.6,
        propeller_weight_n=150,
        speed_kn=26 / 1.852,
    )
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


STUDIES = {"capibaribe": capibaribe, "manaus": manaus, "turnover": turnover, "expresso": expresso, "zavora": zavora}


def rows(study):
    """Carena's value is given to the study's digits."""
    for name, printed, value, reason in study():
        digits = len(printed.partition(".")[2]) or int(isinstance(value, float) and value < 200 and value % 1 > 0.01)
        yield (
            name,
            printed,
            "–" if value is None else value if isinstance(value, str) else f"{value:,.{digits}f}",
            reason,
        )
