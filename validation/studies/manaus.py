"""The figures of the Manaus catamaran study."""

import numpy as np

import carena
from carena import calc
from carena.constants import KNOT_M_S
from carena.models.propulsion.open_water import SelectionRequest
from carena_propulsion.selection import working
from carena_structure.scantlings.materials import material_named
from carena_structure.scantlings.rules import gerr
from carena_structure.scantlings.rules.book import Craft
from validation.examples import example
from validation.studies.figures import LINES, TRANSOM, group_kg, member, parts_kg, resistance_kn
from validation.studies.inputs import MANAUS_WEIGHTS


def _is_skin(each):
    return each.role == "plating" and "bulkhead" not in each.area


def figures():
    design = example("manaus-catamaran")
    run = carena.run(design)
    yield (
        "Speed for 12 h, kn",
        "21.4",
        calc("economics/route", mission=example("manaus-brief")["mission"]).service_speed_kn,
        "",
    )
    concepts = sorted(carena.run(example("manaus-concepts")).variants, key=lambda row: row.name)
    for row, printed in zip(concepts, ("19.3", "20.7", "21.7"), strict=True):
        reason = "It floats all at 1.11 m, and Carena each at its own mass. For each passenger, concept 1 has least."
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
            member(run, area, "plating").required,
            "Slip: its text has 1.5 for 1.15." * (name == "Bottom"),
        )
    yield "Bottom stringer's core, mm", "74", member(run, "bottom_fore", "stringers").profile.width_mm, ""
    yield "Its height under the engines, mm", "111", member(run, "bottom_aft", "stringers").profile.height_mm, ""
    yield "Side stringer's core, mm", "75", member(run, "side_mid", "stringers").profile.width_mm, ""
    yield (
        "Side stringer's laminate, mm",
        "4.4",
        member(run, "side_mid", "stringers").thickness_mm,
        "Slip: the rule gives 3.99, which Carena rounds up to whole plies.",
    )
    moment_n_m = gerr.cross_loads(boat, material_named(run.design.structure, "aluminium_6061")).bending_n_m
    yield "Cross-beam moment at its mass, kN·m", "28.7", moment_n_m / 1000, ""
    yield (
        "Plating, kg",
        "1,740",
        sum(each.mass_kg for each in run.structure.scantlings.members if _is_skin(each)),
        "Whole plies, and the basic laminate up the whole side.",
    )
    yield "Stringers, kg", "785", parts_kg(run, "stringers"), "Decks, bulkheads and the cabin are stiffened too."
    yield "Frames and deck beams, kg", "760", parts_kg(run, "frames", "girders"), ""
    yield "Cross beams, kg", "94", parts_kg(run, "cross beams"), ""
    yield "Hull with outfit, kg", "4,141", group_kg(run, "structure", "outfit"), "Within the band of 25 %."
    load = calc("structure/weights", weights=MANAUS_WEIGHTS).full_load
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
