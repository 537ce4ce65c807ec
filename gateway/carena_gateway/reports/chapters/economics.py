"""A design's route, costs and bill of materials."""

from carena.models.outcome import DesignOutcome
from carena_gateway.erp.bills import bill_rows
from carena_gateway.reports.booklet import Booklet, Cell, Column
from carena_gateway.reports.figures import totals


def economics(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Route and economics")
    money = run.economics

    def sums(*paths: str) -> list[Column]:
        return [Column(path, unit=money.currency, money=True) for path in paths]

    book.facts(
        "Service",
        run.route,
        "service_speed_kn",
        "under_way_h",
        "stopped_h",
        *["trips_per_day"] * bool(run.design.mission.route),
        "trips_per_year",
        "fleet_size",
        *["passengers_per_trip"] * bool(run.particulars.passengers),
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
            Column(name, label=label, unit=money.currency, money=True)
            for name, label in (("p05", "5th_percentile"), ("p50", "median"), ("p95", "95th_percentile"))
        ),
    )
    book.facts("Risk", money.risk, "probability_of_loss", "resistance_error")


def bill(book: Booklet, run: DesignOutcome) -> None:
    book.chapter("Bill of materials")
    bought = [
        dict(row)
        | {"unit": Cell(book.words.unit(row.unit)), "quantity": book.cell(row.quantity, 0 if row.unit == "each" else 2)}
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
        Column("material_cost", unit=run.economics.currency, money=True),
    )
    book.cut_short()
