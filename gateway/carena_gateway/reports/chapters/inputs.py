"""The appendix of inputs, by their labels."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from carena.models.defaults import TracksDefaults
from carena.models.mission import Leg
from carena.models.outcome import DesignOutcome
from carena.models.seas import SeaState
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.words import Words, sentence

MOST_LISTED = 12  # items of one list
UNSHOWN = ("defaulted", "title_block", "origin")


def label_of(words: Words, path: str) -> str:
    """The path may hold names of the user's, which have no translation."""
    own, path = Words(words.language), path.replace("water.depth_m", "water.water_depth_m")
    return sentence(" › ".join(str(int(part) + 1) if part.isdigit() else own.heading(part) for part in path.split(".")))


def _stated(model: BaseModel) -> Iterator[tuple[str, Any]]:
    for name, value in model:
        if (
            name not in UNSHOWN
            and value is not None
            and (name == "kind" or value != type(model).model_fields[name].default)
        ):
            yield name, value


def value_text(words: Words, value: Any) -> str:
    match value:
        case BaseModel() | dict():
            named = _stated(value) if isinstance(value, BaseModel) else value.items()
            renamed = {"depth_m": "water_depth_m"} if isinstance(value, Leg | SeaState) else {}
            parts = (
                (*Words(words.language).label(renamed.get(name, name)), value_text(words, each)) for name, each in named
            )
            return ", ".join(f"{label} {text} {unit}".strip() for label, unit, text in parts)
        case (int() | float(), int() | float()) if isinstance(value, tuple):
            return " … ".join(value_text(words, each) for each in value)
        case list() | tuple():
            more = f"; … ({len(value)})" * (len(value) > MOST_LISTED)
            return "; ".join(value_text(words, each) for each in value[:MOST_LISTED]) + more or words("none")
        case bool():
            return words("yes" if value else "no")
        case int() | float():
            return words.plain(value) if abs(value) > 1e-4 or not value else f"{value:g}"
        case None:
            return words("estimated")
    spaced = words.name(text.replace("_", " ")) if (text := str(value)).islower() and words.name(text) == text else None
    return spaced or words.name(text)


def _rows(words: Words, model: BaseModel, prefix: str, kept: frozenset[str]) -> Iterator[tuple[str, str]]:
    """Path and value. `kept` has the paths that were stated although they hold their default."""
    if isinstance(model, TracksDefaults):
        kept |= {prefix + path for path in model.SUPPLIED if model.states(path)}
    stated = dict(_stated(model))
    for name, value in (each for each in model if each[0] not in UNSHOWN):
        if isinstance(value, BaseModel):
            inner = list(_rows(words, value, f"{prefix}{name}.", kept))
            yield from inner or [(prefix + name, words("yes"))] * (name in stated)
        elif name in ("cases", "options") and isinstance(value, list):  # each is a file of its own
            yield from (row for i, each in enumerate(value) for row in _rows(words, each, f"{prefix}{name}.{i}.", kept))
        elif name in stated and isinstance(value, list) and value and isinstance(value[0], BaseModel):
            yield from (
                (f"{prefix}{name}.{i}", value_text(words, each)) for i, each in enumerate(value[: 2 * MOST_LISTED])
            )
            yield from [(prefix + name, f"… ({len(value)})")] * (len(value) > 2 * MOST_LISTED)
        elif name in stated or prefix + name in kept:
            yield prefix + name, value_text(words, value)


def _assumptions(book: Booklet, run: DesignOutcome) -> None:
    design, carries = run.design, bool(run.particulars.passengers)
    taken = {
        "water_density_kg_m3": float(design.water.rho),
        "wave_height_m": run.structure.scantlings.wave_height_m,
        "mass_of_a_person_kg": float(design.mission.person_kg),
        "luggage_kg": float(run.service.luggage_kg) if run.service and carries else None,
    }
    shares = {
        "weight_margin": design.structure.weight_margin,
        "power_margin": run.propulsion.power_margin,
        "fuel_reserve": design.propulsion.fuel_reserve if run.propulsion.fuel_per_trip_l else None,
        "discount_rate": run.economics.appraisal.discount_rate,
    }
    book.facts("Assumptions", taken | shares, *taken, *(Column(name, unit="%") for name in shares))


def inputs(book: Booklet, document: BaseModel, outcome: BaseModel) -> None:
    book.chapter("Appendix: inputs")
    found = sorted(
        _rows(book.words, document, "", frozenset()),
        key=lambda row: not row[0].removeprefix("design.").startswith(("name", "kind", "hull")),
    )
    rows = [{"input": label_of(book.words, path), "value": text} for path, text in found]
    book.table("Stated", rows, Column("input", verbatim=True), Column("value", verbatim=True))
    if isinstance(outcome, DesignOutcome):
        _assumptions(book, outcome)
    book.note("Every other input is estimated, or takes the default that the manual gives.")
