"""The figures of the Capibaribe ferry study."""

import carena
from carena import calc
from carena.constants import KNOT_M_S
from carena.models.propulsion.open_water import SelectionRequest
from carena_propulsion.cavitation import keller_area_ratio, net_pressure_pa
from carena_propulsion.propulsors import roriz_factors
from carena_propulsion.selection import rank_propellers
from carena_stability.rules import hsc
from carena_structure.scantlings.rules import abs_hsc
from validation.examples import example
from validation.studies.figures import LINES, TRANSOM, group_kg, member, resistance_kn
from validation.studies.inputs import CAPIBARIBE_INFLUENCE, CAPIBARIBE_WEIGHTS


def contra_rotating_set(duty):
    shape = {"series": "contra_rotating", "blades": 4, "area_ratio": 0.45, "pitch_ratio": 0.94}
    points = calc("propulsion/open-water", **shape, advance_ratios=[0, 0.2, 0.4, 0.6]).points
    for point, kt, kq in zip(
        points, ("0.66", "0.56", "0.43", "0.30"), ("0.076", "0.072", "0.066", "0.059"), strict=True
    ):
        yield f"Its contra-rotating set: KT at J {point.j:g}", kt, point.kt, ""
        yield f"Its contra-rotating set: KQ at J {point.j:g}", kq, point.kq, ""
    (best, *_), excess = rank_propellers(SelectionRequest(**duty, series="contra_rotating"))
    over = f"It is {excess:.0%} over a cavitation limit, which the study does not check for the set."
    yield "A set of 0.37 m for its power and rpm: P/D", "0.94", best.pitch_ratio, over
    yield "That set's efficiency", "0.537", best.efficiency, "Slip: its own KT and KQ give 0.46."


def figures():
    design = example("capibaribe-ferry")
    run = carena.run(design)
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
    yield (
        "Similar vessels: mass, t",
        "21.9",
        fits["displacement_t"],
        "Its annex has no masses, so these are the built catamarans, which are mostly faster and go to sea.",
    )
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
    load = calc("structure/weights", weights=CAPIBARIBE_WEIGHTS).full_load
    yield "Its weight table: mass, kg", "17,383.74", 1000 * load.mass_t, ""
    yield "Its weight table: VCG, m", "1.688", load.vcg_m, "Slip: its stability tables use 1.579 m, on the unsafe side."
    yield "Its weight table: LCG, m", "5.962", load.lcg_m, ""
    yield (
        "Structure, kg",
        "7,373",
        group_kg(run, "structure"),
        "Sized for slamming with a real laminate, on closer stiffeners.",
    )
    yield "Outfit, kg", "642", group_kg(run, "outfit", "safety"), "Counted part by part, where it takes 7 %."
    yield (
        "Full load, t",
        "17.38",
        run.particulars.displacement_t,
        "Heavier structure, outfit, the engines' systems, air conditioning, crew and a 5 % margin.",
    )
    yield "Full departure: draft, m", "0.817", full.draft_m, ""
    yield (
        "Full departure: GM, m",
        "6.91",
        full.properties.gm_m,
        f"Outside the band of 15 %, as the vessel is heavier. {LINES}",
    )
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
        member(run, "bottom_mid", "plating").pressure_kpa,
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
        "It gears nothing down; Carena gears down a single screw.",
    )
    yield "Propeller efficiency", "0.537", plant.propeller.efficiency, ""
    yield from contra_rotating_set(duty | {"rpm": 3000, "immersion_m": 1.2, "max_diameter_m": 0.37})
    yield (
        "Wake fraction",
        "0.2404",
        plant.wake_fraction,
        "Its formula is for slow ships; `wake_formula: roriz` chooses it.",
    )
    yield (
        "Wake fraction by its formula",
        "0.2404",
        roriz_factors(0.518)[0],
        "Slip: its formula does not give its figure.",
    )
    costs = carena.run(example("capibaribe-ferry", economics={"fuel_l_per_year": 572_000 / 3})).economics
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
    order = calc("economics/influence-matrix", steps=list("abcdef"), influence=CAPIBARIBE_INFLUENCE).order
    yield "Influence matrix: row sums", "9 8 7 7 6 4", " ".join(f"{each.score:g}" for each in order), ""
