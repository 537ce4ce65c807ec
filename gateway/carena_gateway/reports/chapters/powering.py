"""A design's resistance and machinery."""

from carena.models.outcome import DesignOutcome
from carena.models.resistance.curve import ComparisonResult
from carena.models.resistance.wash import WashResult
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters.frame import warning_text
from carena_gateway.reports.chapters.recurring_blocks import machinery, resistance_table
from carena_gateway.reports.figures import powering

COMPARED = ("slender_body", "holtrop", "savitsky", "mercier_savitsky", "southampton")


def powering_chapter(
    book: Booklet, run: DesignOutcome, compared: ComparisonResult | None, wash: WashResult | None
) -> None:
    book.chapter("Resistance and propulsion")
    others = [curve for curve in compared.curves if curve.method in COMPARED] if compared else []
    book.figure(
        "Resistance", powering.resistance, run.resistance.points, run.route.service_speed_kn, others, height_cm=7.5
    )
    resistance_table(book, run.resistance.points)
    if wash and wash.pattern:
        book.figure(
            "Wave pattern at the service speed, by linear theory", powering.wave_pattern, wash.pattern, height_cm=6
        )
    for warning in wash.warnings if wash else ():
        book.say(warning_text(book, warning), "warning")
    machinery(book, run.propulsion, run.propulsion.drive_train)
    is_electric = bool(run.propulsion.battery_kwh or run.propulsion.generating_engine)  # then the pack carries the load
    fitted = ("load_kw", *["generator_kw"] * (not is_electric), "cooling_btu_h", "fresh_water_l")
    services = (f"services.{name}" for name in fitted if getattr(run.propulsion.services, name))
    energy: tuple[str | Column, ...] = (
        *["fuel_per_trip_l"] * bool(run.propulsion.fuel_per_trip_l or not is_electric),
        "co2_per_trip_kg",
        "range_km",
        *(["electricity_per_trip_kwh", "battery_kwh"] if run.propulsion.battery_kwh else []),
        *(["battery_range_km"] if run.propulsion.generating_engine else []),
        *([Column("generating_engine.name", label="generating_engine")] if run.propulsion.generating_engine else []),
        *(["solar_area_m2", "solar_per_trip_kwh", "range_with_sun_km"] if run.propulsion.solar_area_m2 else []),
    )
    book.facts("Energy and services", run.propulsion, *energy, *services)


def spiral(book: Booklet, run: DesignOutcome) -> None:
    figures = ("mass_change", "draft_m", "resistance_n", "service_power_kw", "engine_name")
    book.table("The design spiral", run.history, "iteration", Column("mass_t", label="displacement_t"), *figures)
