"""The booklet of a design run."""

from carena.models.outcome import DesignOutcome, Particulars
from carena.models.resistance.curve import ComparisonResult
from carena.models.resistance.wash import WashResult
from carena_gateway.erp.bills import bill_rows
from carena_gateway.reports.booklet import Booklet, Cell, Column
from carena_gateway.reports.chapters.common_blocks import hydrostatics_table, machinery, resistance_table, sheet
from carena_gateway.reports.chapters.frame import warning_text
from carena_gateway.reports.figures import arrangement, drawings, powering, sheets, stability, totals

COMPARED = ("slender_body", "holtrop", "savitsky", "mercier_savitsky", "southampton")
CENTRE = ("lcg_m", "tcg_m", "vcg_m")


def summary(book: Booklet, run: DesignOutcome) -> None:
    money = [Column(f"economics.{name}", unit=run.economics.currency) for name in ("build_cost", "break_even_fare")]
    service = {}
    for name in ("vessel_type", "service_area") if run.service else ():
        inferred = f" ({book.words('inferred')})" * (getattr(run.service, f"{name}_origin") != "stated")
        service[name] = Cell(book.words(getattr(run.service, name).replace("_", " ")) + inferred)
    particulars = (f"particulars.{name}" for name in Particulars.model_fields if name != "draft_above_keel_m")
    shown = run.particulars.model_copy(update={"draft_m": run.particulars.draft_m - run.mass.layout.keel_m})
    book.facts(
        "Particulars",
        dict(run) | service | {"particulars": shown},
        *service,
        "service.wave_height_m",
        *particulars,
        *money,
    )


def _form(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Hull and arrangement")
    sheet(book, "Lines plan", drawings.lines_plan(book.words, run.design.hull, run.particulars.draft_m, body=False))
    body_plan = drawings.body_plan(book.words, run.design.hull, run.particulars.draft_m)
    book.figure("Body plan", sheets.draw, body_plan, height_cm=min(body_plan.height_cm, 8.5))
    sheet(book, "General arrangement", arrangement.general_arrangement(book.words, run))
    book.facts(
        "Layout",
        run,
        *(f"structure.arrangement.{name}" for name in ("seats", "capacity", "crowding_lever_m")),
        "stability.tonnage.enclosed_volume_m3",
        "stability.tonnage.gross_tonnage",
        "stability.tonnage.net_tonnage",
    )
    book.table(
        "Hulls tried for the brief",
        [
            dict(each) | {"failed_checks": book.words.criteria(each.failed_codes, each.failed_checks) or each.error}
            for each in run.attempts
        ],
        "length_m",
        "beam_m",
        "hull_beam_m",
        "depth_m",
        "draft_m",
        "failed_checks",
    )
    book.table("Safety outfit", run.structure.safety_outfit, Column("name", label="item"), "count", "unit_mass_kg")


def _structure(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Structure and weights")
    built = run.structure.scantlings
    sheet(book, "Midship section", drawings.midship_section(book.words, run))
    book.facts(
        "Design basis",
        built,
        "design_mass_t",
        "wave_height_m",
        "acceleration_g",
        "stringer_spacing_m",
        "frame_spacing_m",
        "midship.neutral_axis_m",
        Column("midship.modulus_cm2_m", label="section_modulus_cm2_m"),
        "midship.inertia_cm2_m2",
        Column("cross_structure.profile.label", label="cross_beam"),
        "cross_structure.bending_n_m",
    )
    book.table(
        "Materials",
        built.materials,
        Column("name", label="material"),
        "density_kg_m3",
        "strength_mpa",
        "tensile_mpa",
        "shear_mpa",
        "modulus_mpa",
        "glass_fraction",
    )
    rows = [
        dict(each)
        | {
            "member": each.name or f"{each.area.replace('_', ' ')} {each.role}",
            "size_mm": made.label
            if (made := each.profile or each.sandwich)
            else book.words.number(each.thickness_mm or 0, 1),
        }
        for each in built.members
    ]
    book.table(
        "Scantlings",
        rows,
        "member",
        "size_mm",
        "plies",
        "spacing_m",
        "span_m",
        "pressure_kpa",
        "clause",
        Column("margin", unit="%"),
        "origin",
    )
    book.figure("Still-water loads at full departure", totals.still_water, run.structure.still_water, height_cm=5.5)
    book.figure("Weights", totals.weights, run.mass, height_cm=6.5)
    sums = [
        dict(load) | {"group": name}
        for name, load in (("lightship", run.mass.lightship), ("full load", run.mass.full_load))
    ]
    book.table(
        "Weight groups",
        [*(dict(each) | {"group": each.group.replace("_", " ")} for each in run.mass.groups), *sums],
        "group",
        "mass_t",
        *CENTRE,
        "stated_t",
    )
    book.table(
        "Nearest built vessels",
        run.structure.nearest_vessels,
        Column("name", verbatim=True),
        *("length_m", "beam_m", "lightship_t", "displacement_t", "mass_ratio"),
    )
    book.table("Weight list", run.mass.weights, Column("name", label="item"), "mass_kg", *CENTRE, "origin")
    book.cut_short()


def _stability(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Stability")
    found, layout = run.stability, run.mass.layout
    levels = [
        row.model_copy(update={name: getattr(row, name) - layout.keel_m for name in ("draft_m", "kb_m", "kmt_m")})
        for row in found.hydrostatics
    ]
    book.figure("Hydrostatic curves", stability.hydrostatics, levels, height_cm=6)
    hydrostatics_table(book, levels)
    book.note("Drafts, KB, KM and KG are above the keel.")
    name = Column("name", label="condition")
    book.table(
        "Load conditions",
        [
            dict(each) | {"draft_m": each.draft_m - layout.keel_m, "kg_m": each.load.vcg_m - layout.keel_m}
            for each in found.conditions
        ],
        name,
        "load.mass_t",
        "load.lcg_m",
        "tcg_m",
        "kg_m",
        "draft_m",
        "trim_deg",
        "list_deg",
        "freeboard_m",
        "windage_area_m2",
    )
    book.table(
        "Intact stability",
        found.conditions,
        name,
        *(f"properties.{each}" for each in ("gm_m", "max_gz_m")),
        Column("properties.max_gz_deg", label="at_heel_deg"),
        *(f"properties.{each}" for each in ("deck_immersion_deg", "flooding_deg", "vanishing_deg", "area_to_30_m_rad")),
    )
    for first in range(0, len(found.conditions), 6):
        shown = found.conditions[first : first + 6]
        book.figure(
            "Righting and heeling levers", stability.righting_levers, shown, height_cm=1 + 5.2 * ((len(shown) + 1) // 2)
        )
    tanks = [
        dict(each.soundings[-1])
        | {"tank": each.name, "free_surface_moment_t_m": each.soundings[1].free_surface_moment_t_m}
        for each in found.tanks
    ]
    book.table("Tanks", tanks, "tank", "volume_m3", "mass_t", *CENTRE, "free_surface_moment_t_m")
    book.table("Compartments", layout.compartments, "id", Column("name", label="compartment"), "use", "volume_m3")
    book.figure("Floodable length", stability.floodable_length, run, height_cm=5.5)
    if found.damage_cases:
        book.figure("Damage cases", stability.damage, found.damage_cases, height_cm=8.5)
        rows = [dict(each) | {"status": "pass" if each.passes else "fail"} for each in found.damage_cases]
        book.table(
            "Damage cases",
            rows,
            Column("name", label="compartments"),
            "condition",
            "causes",
            "outcome",
            "heel_deg",
            "trim_deg",
            "freeboard_m",
            "status",
        )
        book.note(
            "Bays are numbered from aft, and ×2 means both hulls. Where only some compartments of a bay are open, "
            "their ids follow."
        )


def _powering(book: Booklet, run: DesignOutcome, compared: ComparisonResult | None, wash: WashResult | None) -> None:
    book.chapter("Resistance and propulsion")
    others = [curve for curve in compared.curves if curve.method in COMPARED] if compared else []
    book.figure(
        "Resistance", powering.resistance, run.resistance.points, run.route.service_speed_kn, others, height_cm=7.5
    )
    resistance_table(book, run.resistance.points)
    if wash and wash.pattern:
        book.figure(
            "Wave pattern at the service speed, by linear theory", powering.wave_pattern, wash.pattern, height_cm=8
        )
    for warning in wash.warnings if wash else ():
        book.say(warning_text(book, warning), "warning")
    machinery(book, run.propulsion, run.propulsion.drive_train)
    services = (f"services.{name}" for name in ("load_kw", "generator_kw", "cooling_btu_h", "fresh_water_l"))
    energy: tuple[str | Column, ...] = (
        "fuel_per_trip_l",
        "co2_per_trip_kg",
        "range_km",
        *(["electricity_per_trip_kwh", "battery_kwh"] if run.propulsion.battery_kwh else []),
        *(["battery_range_km"] if run.propulsion.generating_engine else []),
        *([Column("generating_engine.name", label="generating_engine")] if run.propulsion.generating_engine else []),
        *(["solar_area_m2", "solar_per_trip_kwh", "range_with_sun_km"] if run.propulsion.solar_area_m2 else []),
    )
    book.facts("Energy and services", run.propulsion, *energy, *services)


def _economics(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Route and economics")
    money = run.economics

    def sums(*paths: str) -> list[Column]:
        return [Column(path, unit=money.currency) for path in paths]

    book.facts(
        "Service",
        run.route,
        "service_speed_kn",
        "under_way_h",
        "stopped_h",
        *["trips_per_day"] * bool(run.design.mission.route),
        "trips_per_year",
        "fleet_size",
        "passengers_per_trip",
    )
    legs = [
        dict(spell) | dict(drag) | dict(leg)
        for leg, drag, spell in zip(run.route.legs, run.resistance.legs, run.propulsion.profile, strict=True)
    ]
    book.table(
        "Legs",
        legs,
        "distance_km",
        Column("depth_m", label="water_depth_m"),
        "speed_kn",
        "time_h",
        Column("total_n", label="resistance_n"),
        "under_keel_m",
        "brake_power_kw",
        "fuel_l",
    )
    book.facts(
        "Appraisal",
        money,
        *sums(
            "build_cost",
            "running_cost_per_year",
            "voyage_cost_per_year",
            "present_cost",
            "annual_equivalent_cost",
            "break_even_fare",
            "fare",
            "cost_per_passenger_km",
        ),
        "break_even_load_factor",
        "co2_per_passenger_km_kg",
        *sums("appraisal.npv"),
        *(
            f"appraisal.{name}"
            for name in ("discount_rate", "irr", "payback_years", "discounted_payback_years", "benefit_cost_ratio")
        ),
    )
    book.figure("Costs", totals.costs, money, height_cm=6)
    book.table("Costs", money.costs, "stage", Column("name", label="item"), *sums("amount"))
    book.figure(
        "Cash flow",
        totals.cash_flow,
        [each.cash_flow for each in money.years],
        money.appraisal.discount_rate,
        money.currency,
        height_cm=6.5,
    )
    book.table(
        "Cash flow",
        money.years,
        "year",
        *sums("investment", "revenue", "operating_cost", "instalment", "tax", "cash_flow"),
    )
    book.figure("Sensitivity", totals.sensitivity, money, height_cm=5.5)
    spreads = [
        dict(getattr(money.risk, name)) | {"item": book.words.label(name)[0]}
        for name in ("npv", "annual_equivalent_cost")
    ]
    book.table(
        "Monte Carlo",
        spreads,
        "item",
        *(
            Column(name, label=label, unit=money.currency)
            for name, label in (("p05", "5th_percentile"), ("p50", "median"), ("p95", "95th_percentile"))
        ),
    )
    book.facts("", money.risk, "probability_of_loss", "resistance_error")
    book.chapter("Bill of materials")
    bought = [
        dict(row)
        | {"unit": book.words.name(row.unit), "quantity": book.cell(row.quantity, 0 if row.unit == "each" else 2)}
        for row in bill_rows(run, "")
        if row.commodity
    ]
    book.table(
        "",
        bought,
        Column("assembly_name", label="assembly"),
        Column("name", label="item"),
        "quantity",
        "unit",
        "scrap",
        "net_mass_kg",
        "labour_h",
        *sums("material_cost"),
    )
    book.cut_short()


def body(book: Booklet, run: DesignOutcome, compared: ComparisonResult | None, wash: WashResult | None) -> None:
    _form(book, run)
    _structure(book, run)
    _stability(book, run)
    _powering(book, run, compared, wash)
    _economics(book, run)
    book.chapter("The design spiral")
    book.figure("Convergence", totals.convergence, run.history, height_cm=5)
    book.table(
        "",
        run.history,
        "iteration",
        "mass_t",
        "mass_change",
        "draft_m",
        "resistance_n",
        "service_power_kw",
        "engine_name",
    )
