"""The one reader of users' tables."""

import re
from typing import Any, TypeVar

from pydantic import BaseModel

from carena.constants import DIESEL_KG_M3
from carena.errors import InputError
from carena.files.cells import read_sheet
from carena.files.columns import kinds_of
from carena.files.layouts import as_list
from carena.files.measures import DOLLARS, HOURLY_FUEL, PRICE_UNITS, currency_of, plain
from carena.files.records import Reading, Record
from carena.files.totals import Entry, find_totals
from carena.files.weight_lists import is_item, weight_items
from carena.models.table_kinds import TableRows
from carena.models.tables import CashFlowRow, TableOptions
from carena.validation import parse

Row = TypeVar("Row", bound=BaseModel)
_SUMMARY = re.compile(r"media|mean|average|median|mediana|m(in|ax)(imum|imo)?|npv|vpl|irr|tir|payback")
_SUMMED = ("total_price", "price", "cash_flow", "build_cost", "mass_kg")
_LOADS = {"fuel_g_kwh": 1, "part_load_fuel_g_kwh": 0.25}  # shares of the rated power


def read_rows(data: bytes, model: type[BaseModel], options: TableOptions) -> TableRows:
    """The rows, with what was converted and skipped. Those of cash flows are plain amounts."""
    reading = Reading(as_list(read_sheet(data, options, names_matter=True), model), model)
    rows: list[Any] = _rows(reading, model)
    if model is CashFlowRow:
        years = [row.year for row in rows]
        if years != [None] * len(rows) and years != [(years[0] or 0) + index for index in range(len(rows))]:
            raise InputError(f"{options.filename}: the years should follow one another, with none left out.")
        if years[0] == 1:
            reading.remarks.warn("first_year", None, "The table starts at year 1, which was taken as year 0.")
        rows = [row.cash_flow for row in rows]
    notes, warnings = (
        sorted(each, key=lambda note: note.row or 0) for each in (reading.remarks.notes, reading.remarks.warnings)
    )
    return TableRows(rows=rows, notes=notes, warnings=warnings)


def read_table(data: bytes, model: type[Row], options: TableOptions) -> list[Row]:
    return read_rows(data, model, options).rows


def _rows(reading: Reading, model: type[Row]) -> list[Row]:
    fields, rows = model.model_fields, []
    records = weight_items(reading) if "vcg_m" in fields else _items(reading)
    if not records:
        raise InputError(f"{reading.sheet.options.filename} has totals but no items.")
    _set_currencies(reading, records)
    _set_fuel_rates(reading, records)
    if "unit" in fields:
        _set_unit_prices(reading, records)
    for record in records:
        for cell in record.unread:
            raise reading.sheet.error(
                cell,
                f"{cell.text[:40]!r} is not a number"
                + ", as the formula was never calculated" * cell.text.startswith("=")
                + ".",
            )
        values = {
            name: int(value) if int in kinds_of(model)[name] and value.is_integer() else value
            for name, value in record.values.items()
            if name in fields
        }
        try:
            rows.append(parse(model, values))
        except InputError as error:
            raise reading.error(record, str(error)) from None
    return rows


def _items(reading: Reading) -> list[Record]:
    """Without totals and averages, and without the upright rows of cross curves."""
    summed, records = next((name for name in _SUMMED if name in reading.fields), ""), []
    for each in reading.records:
        if "year" not in each.values and _SUMMARY.fullmatch(plain(reading.label(each).partition("(")[0])):
            reading.remarks.note("total_skipped", each.row, f"{each.quoted} sums up the table and was skipped.")
        elif each.values.get("heel_deg") == 0 == each.values.get("kn_m"):
            reading.remarks.note("row_skipped", each.row, "KN at no heel is nil, and was skipped.")
        else:
            records.append(each)
    # Only where rows have names or years does a row without one stand out.
    keyed = {"name", "code", "year"} & reading.fields.keys()
    labels = ["year" if "year" in each.values else reading.label(each) or "row" * (not keyed) for each in records]
    entries = [
        Entry(label, each.values.get(summed), each.rounding.get(summed, 0), section=each.section)
        for label, each in zip(labels, records, strict=True)
    ]
    verdicts = find_totals(entries, words_only=True)
    return [each for index, each in enumerate(records) if is_item(reading, each, verdicts.get(index))]


def _set_currencies(reading: Reading, records: list[Record]) -> None:
    seen: dict[str, None] = {}
    for record in records:
        written = next((each.currency for each in record.measures.values() if each.currency), "")
        own = record.values.get("currency", "")
        if len({written, currency_of(own)} - {"", DOLLARS}) > 1:
            raise reading.error(record, f"the price is in {written}, but its currency is given as {own}.")
        seen |= {written: None} if written else {}
        if "currency" not in reading.model.model_fields:
            if len(seen.keys() - {DOLLARS}) > 1:
                raise reading.error(record, f"the table mixes {' and '.join(seen)}. Write it in one currency.")
        elif not own and written not in ("", DOLLARS):
            record.values["currency"] = written
    for currency in seen:
        if currency == DOLLARS or "currency" not in reading.model.model_fields:
            reading.remarks.note(
                "currency", None, f"Amounts are in {currency}, which is taken to be the file's own currency."
            )
        else:
            reading.remarks.note("currency", None, f"Prices in {currency} carry that currency.")


def _set_fuel_rates(reading: Reading, records: list[Record]) -> None:
    for name, load in _LOADS.items():
        given = [each for each in records if name in each.measures and each.values.get("power_kw", 0) > 0]
        for each in given:
            if each.measures[name].unit in HOURLY_FUEL:
                each.values[name] /= load * each.values["power_kw"]
        for measure in dict.fromkeys(each.measures[name] for each in given):
            if measure.factor not in (None, 1):
                how = f", by each engine's power and diesel of {DIESEL_KG_M3} g/l" * (measure.unit in HOURLY_FUEL)
                reading.remarks.note(
                    "converted", None, f"{reading.fields[name].header.text!r} was converted to g/kWh{how}."
                )


def _set_unit_prices(reading: Reading, records: list[Record]) -> None:
    converted: dict[str, str] = {}
    for record in records:
        values, measure = record.values, record.measures.get("price")
        if "price" not in values and "total_price" in values and values.get("quantity"):
            values["price"] = values["total_price"] / values["quantity"]
            converted["the whole quantity"] = "one"
        units = [unit for unit in (plain(values.get("unit", "")), measure.unit if measure else "") if unit]
        if len({PRICE_UNITS.get(unit, unit) for unit in units}) > 1:
            raise reading.error(record, f"the price is per {units[1]}, but its unit is given as {values['unit']}.")
        if units and units[0] in PRICE_UNITS and "price" in values:
            values["unit"], size = PRICE_UNITS[units[0]]
            values["price"] /= size
            converted |= {units[0]: values["unit"]} if size != 1 else {}
        elif units:
            values.setdefault("unit", units[0])
    for written, unit in converted.items():
        reading.remarks.note("converted", None, f"Prices for {written} were converted to prices for {unit}.")
    if "quantity" in reading.fields and "price" in reading.fields:
        reading.remarks.note("quantity", None, "Each price was taken as that of one unit, whatever the quantity.")
