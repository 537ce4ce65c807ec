"""The opening of a design's report: its key figures, and the vessel in words."""

from collections.abc import Iterator

from carena.models.outcome import DesignOutcome
from carena_gateway.reports.booklet import Booklet, Cell, Column
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.words import Words, sentence

TYPE_NAMES = {"patrol": "patrol boat", "fishing": "fishing vessel", "cargo": "cargo vessel"}


def _sentences(words: Words, run: DesignOutcome) -> Iterator[str]:
    p, mission, plant, layout = run.particulars, run.design.mission, run.propulsion, run.mass.layout
    sizes = {name: words.quantity(name, value) for name, value in p if isinstance(value, float)}
    sizes["draft_m"] = words.quantity("draft_m", p.draft_m - layout.keel_m)
    form = words("catamaran" if Vessel.of(run).spacing_m else "monohull")
    yield words("It is a %(form)s in %(material)s, %(length_m)s long, %(beam_m)s wide and %(depth_m)s deep.") % (
        sizes | {"form": form, "material": words.name(run.structure.scantlings.members[0].material)}
    )
    if service := run.service:
        uses = {"service_area": words(service.service_area.replace("_", " "))}
        uses["vessel_type"] = words(TYPE_NAMES.get(service.vessel_type, service.vessel_type.replace("_", " ")))
        uses["waves"] = words.quantity("height_m", service.wave_height_m)
        yield (
            words("It is designed as a %(vessel_type)s for %(service_area)s waters, in waves of up to %(waves)s.")
            % uses
        )
        if not service.is_stated:
            yield words("Its type and area of service were inferred.")
    aboard = [words("%d passengers") % mission.passengers] * bool(mission.passengers) + [
        words("a crew of %d") % mission.crew
    ]
    aboard += [words("%s of cargo") % words.quantity("cargo_t", float(mission.cargo_t))] * bool(mission.cargo_t)
    yield words(
        "It carries %(aboard)s at %(service_speed_kn)s, and displaces %(displacement_t)s at a draft of %(draft_m)s."
    ) % (sizes | {"aboard": f" {words('and')} ".join(filter(None, [", ".join(aboard[:-1]), aboard[-1]]))})
    drive = words((plant.drive or run.design.propulsion.drive).replace("_", " "))
    machinery = {"shafts": run.design.propulsion.shafts, "engine": words.name(plant.engine.name), "drive": drive}
    yield words("The machinery is %(shafts)d × %(engine)s, with %(drive)s propulsion.") % machinery
    if plant.battery_kwh:
        yield words("Its battery holds %s.") % words.quantity("battery_kwh", plant.battery_kwh)
    if service and service.tows and plant.bollard_pull_n:
        yield words("Its bollard pull is %s.") % words.quantity("pull_n", plant.bollard_pull_n)
    yield words("The hull has %d watertight bulkheads and %d tanks.") % (len(layout.bulkheads_x_m), len(layout.tanks))


def description(book: Booklet, run: DesignOutcome) -> None:
    book.say(" ".join(_sentences(book.words, run)))


def _with_range(
    book: Booklet, run: DesignOutcome, label: str, column: Column, spread: tuple[float, float] | None
) -> list[Cell]:
    _, unit, (cell,) = book.column(column, [run])
    ends = " – ".join(book.words.number(end, cell.places) for end in spread) if spread and spread[0] < spread[1] else ""
    return [Cell(sentence(book.words(label))), cell, Cell(unit), Cell(ends)]


def summary(book: Booklet, run: DesignOutcome) -> None:
    p, costs, tows = run.particulars, run.economics, bool(run.service and run.service.tows)
    is_ferry = run.service is None or run.service.is_ferry
    description(book, run)
    figures = [
        *[("bollard pull", Column("propulsion.bollard_pull_n"), None)] * (tows and bool(run.propulsion.bollard_pull_n)),
        *[("passengers", Column("particulars.passengers"), None)] * bool(p.passengers),
        ("service speed", Column("particulars.service_speed_kn"), None),
        ("displacement", Column("particulars.displacement_t"), p.displacement_range_t),
        ("lightship", Column("particulars.lightship_t"), p.lightship_range_t),
        ("installed power", Column("particulars.installed_power_kw"), p.installed_power_range_kw),
        ("build cost", Column("economics.build_cost", unit=costs.currency, money=True), costs.build_cost_range),
        ("annual equivalent cost", Column("economics.annual_equivalent_cost", unit=costs.currency, money=True), None),
        *[("break-even fare", Column("economics.break_even_fare", unit=costs.currency, money=True), None)]
        * (costs.break_even_fare is not None and is_ferry),
    ]
    header = [sentence(book.words(each)) for each in ("item", "value", "unit", "range for four vessels in five")]
    book.grid("Key figures", header, [_with_range(book, run, *each) for each in figures])
    particulars(book, run)


def particulars(book: Booklet, run: DesignOutcome) -> None:
    p = run.particulars
    book.facts(
        "Particulars",
        p.model_copy(update={"draft_m": p.draft_m - run.mass.layout.keel_m}),
        *("length_m", "beam_m", "depth_m", "draft_m", "trim_deg", "list_deg", "kg_m", "tcg_m", "gm_m", "gross_tonnage"),
        *("resistance_n", "service_power_kw"),
    )
    book.note(
        "The draft is halfway along the hull's whole length, at full departure. The depth is to the lowest point of "
        "the main deck in the middle half. List, KG, TCG and GM are those of the heaviest condition."
    )
