"""A weight list's items, from its quantities, moments, headings and totals."""

from carena.files.columns import MOMENTS, REMOVAL
from carena.files.groups import group_named
from carena.files.measures import UNITS, Measure, plain, words_of
from carena.files.records import Reading, Record
from carena.files.totals import Entry, Verdict, find_totals

COARSEST_CENTRE_M, CENTRE_SLACK_M = 0.05, 0.006  # a total's centre is rounded, and so were its items'


def weight_items(reading: Reading) -> list[Record]:
    _apply_unit_column(reading)
    for record in reading.records:
        if _says_removed(record.heading):
            record.values.setdefault("removed", True)
    by_piece = _is_by_piece(reading)
    entries = [_entry(reading, record, by_piece=by_piece) for record in reading.records]
    verdicts = find_totals(entries)
    items = []
    for index, (record, entry) in enumerate(zip(reading.records, entries, strict=True)):
        if is_item(reading, record, verdicts.get(index)):
            _check_products(reading, record, entry)
            found = {"mass_kg": entry.amount, "group": entry.group or None} | dict(
                zip(MOMENTS, entry.centre, strict=True)
            )
            record.values |= {name: value for name, value in found.items() if value is not None}
            items.append(record)
    _mark_removed(reading, items)
    if ("group" in reading.fields or any("group" in each.values for each in items)) and (
        rows := [each.row for each in items if "group" not in each.values]
    ):
        reading.remarks.warn(
            "no_group", rows[0], f"{len(rows)} items from this row on have no group, and count as outfit."
        )
    for heading, row in {each.heading: each.row for each in reversed(items) if "group" not in reading.fields}.items():
        if group := group_named(heading):
            reading.remarks.note("group", row, f"The items under {heading!r} were put in the group {group}.")
    return items


def is_item(reading: Reading, record: Record, verdict: Verdict | None) -> bool:
    name, remarks = record.quoted, reading.remarks
    if verdict == "unclear":
        raise reading.error(
            record,
            f"{name} reads as a total, but the other rows do not add up to it. Correct or delete it; if it is an "
            "item, rename it.",
        )
    entry = Entry(reading.label(record), None)
    if verdict == "total" and entry.label and not (entry.says_total or entry.says_whole or group_named(entry.label)):
        remarks.warn(
            "total_skipped",
            record.row,
            f"{name} has the sum and the centre of the rows beside it, and was skipped as their total. "
            "If it is an item, move it elsewhere in the list.",
        )
    elif verdict == "total":
        remarks.note("total_skipped", record.row, f"{name} is a total and was skipped.")
    elif verdict == "wrong_total":
        remarks.warn("wrong_total", record.row, f"{name} was skipped as a total, but the rows do not add up to it.")
    elif verdict == "coincidence":
        remarks.warn(
            "possible_total",
            record.row,
            f"{name} equals the sum of the rows beside it, and was kept as an item. "
            "If it is their total, put Total in its name.",
        )
    elif verdict == "named_total":
        remarks.warn("possible_total", record.row, f"{name} is no sum of other rows, and was kept as an item.")
    return verdict not in ("total", "wrong_total")


def _says_removed(text: str) -> bool:
    return any(map(REMOVAL.fullmatch, words_of(text)))


def _apply_unit_column(reading: Reading) -> None:
    """It is the masses' where it holds only units of mass and they have none. Else it is the quantities'."""
    if "unit" not in reading.fields:
        return
    header, stated = reading.fields["unit"].header, [each for each in reading.records if "unit" in each.values]
    sizes = [UNITS["kg"].get(plain(each.values["unit"])) for each in stated]
    if "quantity" in reading.fields and not (all(sizes) and set(sizes) - {1}):
        reading.remarks.note("column_skipped", None, f"The column {header.text!r} was taken as the quantities' unit.")
        return
    for record, size in zip(stated, sizes, strict=True):
        own = record.measures.get("mass_kg")
        if "quantity" in reading.fields or not size or (own and own.factor not in (None, size)):
            raise reading.error(
                record,
                f"the unit {record.values['unit']!r} may not be the mass's. Write that in its header, "
                f"and start {header.text!r} with #.",
            )
        if own and not own.factor:
            record.values["mass_kg"] *= size
            record.rounding["mass_kg"] *= size
            record.measures["mass_kg"] = Measure(size)
    reading.remarks.note("converted", None, f"The masses were converted from the units in {header.text!r}.")


def _is_by_piece(reading: Reading) -> bool:
    """Whether a column that says only "mass" is that of one piece. Its neighbours, the moments or a total tell."""
    fields, records = reading.fields, reading.records
    if "quantity" not in fields or "unit_mass_kg" in fields or "mass_kg" not in fields:
        return False
    if "total_mass_kg" in fields or all(each.values.get("quantity", 1) == 1 for each in records):
        return True

    def agreements(*, by_piece: bool) -> int:
        entries = [_entry(reading, record, by_piece=by_piece) for record in records]
        moments = sum(not _wrong_moments(reading, *each) for each in zip(records, entries, strict=True))
        return moments + list(find_totals(entries).values()).count("total")

    each, whole, header = agreements(by_piece=True), agreements(by_piece=False), fields["mass_kg"].header.text
    if each == whole:
        reading.remarks.warn(
            "quantity",
            None,
            f"{header!r} was taken as the mass of one piece, and multiplied by the quantity. "
            "If it is that of the whole row, name it Total mass.",
        )
    else:
        reading.remarks.note(
            "quantity",
            None,
            f"By the table's own sums, {header!r} is the mass of {'one piece' if each > whole else 'the row'}.",
        )
    return each >= whole


def _entry(reading: Reading, record: Record, *, by_piece: bool) -> Entry:
    values, label = record.values, reading.label(record)
    piece, whole = (
        ("mass_kg", "total_mass_kg")
        if by_piece
        else ("unit_mass_kg", "total_mass_kg" if "total_mass_kg" in values else "mass_kg")
    )
    bare = Entry(label, None)
    count = 1 if whole in values or (bare.says_total and not bare.subject) else values.get("quantity", 1)
    source = whole if whole in values else piece
    mass_kg = count * values[source] if source in values else None
    if mass_kg and values.get("removed") is True:
        mass_kg = -abs(mass_kg)
    centre = tuple(
        values.get(axis, _moment_kg_m(reading, record, moment) / mass_kg if moment in values and mass_kg else None)
        for axis, moment in MOMENTS.items()
    )
    return Entry(
        label,
        mass_kg,
        abs(count) * record.rounding.get(source, 0),
        centre,
        min(max(record.rounding.get(axis, 0) for axis in ("lcg_m", "vcg_m")), COARSEST_CENTRE_M) + CENTRE_SLACK_M,
        values.get("group") or group_named(record.heading) or "",
        record.section,
    )


def _moment_kg_m(reading: Reading, record: Record, name: str) -> float:
    """A moment with no unit of its own is in that of the masses times that of the centres."""

    def factor(*names: str) -> float:
        return next((record.measures[each].factor or 1 for each in names if each in record.measures), 1)

    unit = 1 if record.measures[name].factor else factor("total_mass_kg", "mass_kg", "unit_mass_kg") * factor(*MOMENTS)
    return float(record.values[name] * unit)


def _wrong_moments(reading: Reading, record: Record, entry: Entry) -> list[str]:
    wrong, mass_kg = [], entry.amount or 0
    for axis, name in MOMENTS.items():
        if axis in record.values and record.values.get(name):
            moment, arm = _moment_kg_m(reading, record, name), record.values[axis]
            rounding = record.rounding[name] * abs(moment / record.values[name])
            slack = rounding + 0.01 * abs(moment) + min(record.rounding[axis], COARSEST_CENTRE_M) * abs(mass_kg)
            wrong += [reading.fields[name].header.text] * (abs(moment - mass_kg * arm) > slack)
    return wrong


def _check_products(reading: Reading, record: Record, entry: Entry) -> None:
    values, count = record.values, record.values.get("quantity", 1)
    piece = "unit_mass_kg" if "unit_mass_kg" in values else "mass_kg" if "total_mass_kg" in values else None
    if piece and piece in values and entry.amount is not None:
        slack = entry.rounding + abs(count) * record.rounding[piece]
        if abs(abs(count * values[piece]) - abs(entry.amount)) > min(slack, 0.1 * abs(entry.amount)) + 0.005 * abs(
            entry.amount
        ):
            raise reading.error(record, f"{count:g} × {values[piece]:g} kg is not the row's mass, {entry.amount:g} kg.")
    for header in _wrong_moments(reading, record, entry):
        reading.remarks.warn(
            "wrong_moment",
            record.row,
            f"{header!r} of {record.quoted} is not its mass times its centre. The centre was used.",
        )


def _mark_removed(reading: Reading, items: list[Record]) -> None:
    negative = [each for each in items if each.values.get("mass_kg", 0) < 0]
    if negative and len(negative) == len(items) and not any(each.values.get("removed") for each in items):
        raise reading.error(
            items[0], "mass_kg is negative in every row. If all are taken off, add a column `removed` that says yes."
        )
    for each in items:
        if each.values.get("mass_kg", 0) > 0 and _says_removed(each.values.get("name", "")):
            reading.remarks.warn(
                "removed", each.row, f"{each.quoted} was added. If it is taken off, make its mass negative."
            )
    for each in negative:
        each.values["removed"] = True
        reading.remarks.note("removed", each.row, f"{each.quoted} is removed: its mass is taken off.")
