"""A finished design written out with its estimates stated, so that it stays the same vessel while it is edited."""

from collections import defaultdict
from typing import Any

from carena.checks.structure import GIRDER_PLATING
from carena.models.design import Design
from carena.models.outcome import DesignOutcome
from carena.models.propulsion.machinery import Engine
from carena.models.propulsion.open_water import Propeller
from carena.models.structure.arrangement import ArrangementResult, DeckSpec
from carena.models.structure.scantlings import ScantlingSpec


def _arrangement(run: DesignOutcome) -> dict[str, Any]:
    layout, deck = run.mass.layout, run.structure.arrangement
    laid_out = {name: getattr(deck, name) for name in DeckSpec.model_fields if name in ArrangementResult.model_fields}
    assumed = [each for each in layout.openings if each.name != "edge of a well"]  # those follow from the wells
    return laid_out | {
        "openings": assumed if run.design.arrangement.openings is None else run.design.arrangement.openings,
        "tanks": layout.tanks,
        "engine_x_m": layout.engine_x_m,
        "electrics_x_m": layout.electrics_x_m,
        "extra_bulkheads_x_m": [],
        "flats": layout.subdivision.flats,
        "compartments": layout.subdivision.compartments,
        "bridge_deck": layout.bridge_deck,
        "cargo_centre": deck.cargo_centre if run.design.mission.cargo_t else None,
    }


def _structure(run: DesignOutcome) -> dict[str, Any]:
    built, members = run.structure.scantlings, defaultdict[str, dict[str, Any]](dict)
    # Plating that no yard would build stays an estimate, so that it still fails, and thins as the hull is deepened.
    too_shallow = any(each.code.endswith(GIRDER_PLATING.key) and each.status == "fail" for each in run.checks)
    for member in built.members:
        plating = "sandwich" if member.sandwich else "plating_mm"
        block = plating if member.role == "plating" else member.role
        if block in ScantlingSpec.model_fields and not (too_shallow and member.raised_for == "hull_girder"):
            members[block][member.area] = member.profile or member.sandwich or member.thickness_mm
    beams = built.cross_structure
    return {
        **members,
        "rule": built.method,
        "bulkheads_x_m": run.mass.layout.bulkheads_x_m,
        "wave_height_m": built.wave_height_m
        if run.design.structure.rule != "gerr"
        else run.design.structure.wave_height_m,
        "stringer_spacing_m": built.stringer_spacing_m,
        "frame_spacing_m": built.frame_spacing_m,
        "optimise": None,
        "labour_hour_in_kg": ScantlingSpec.model_fields["labour_hour_in_kg"].default,
        **({"cross_beam": beams.profile, "cross_beams": len(beams.x_m)} if beams else {}),
    }


def _as_priced(engine: Engine, run: DesignOutcome) -> Engine:
    """A built-in price follows the year and the region, and a stated one does not."""
    code = next((each.code for each in run.propulsion.equipment if each.name == engine.name), None)
    line = next((each for each in run.economics.priced_lines if each.code == code and each.default_price), None)
    if line is None or engine.price is None:
        return engine
    return engine.model_copy(update={"price": line.unit_price, "currency": run.design.economics.currency})


def _propulsion(run: DesignOutcome) -> dict[str, Any]:
    """The engine is a catalogue of one, as the weight margin would not count on a stated one."""
    stated, found = run.design.propulsion, run.propulsion
    kept: dict[str, Any] = {"gearboxes": [found.gearbox], "gear_ratio": found.gearbox.ratio}
    if stated.hybrid:
        kept["hybrid"] = stated.hybrid.model_copy(update={"engine": found.generating_engine})
    elif not stated.engine and not stated.battery:
        kept |= {"engines": [_as_priced(found.engine, run)], "fuel": found.fuel, "ratings_per_size": None}
    if found.propeller:
        kept["propeller"] = Propeller(**found.propeller.part(Propeller))
    return kept


def kept_design(run: DesignOutcome) -> Design:
    """Masses and prices still follow from what is stated, so that they move with an edit."""
    design = run.design
    changes = {"arrangement": _arrangement(run), "structure": _structure(run), "propulsion": _propulsion(run)}
    changes["stability"] = {"rules": run.stability.rules}
    blocks = {name: getattr(design, name).model_copy(update=fields) for name, fields in changes.items()}
    defaulted = [path for path in design.defaulted if path not in ("structure.rule", "stability.rules")]
    return Design.model_validate(design.model_copy(update=blocks | {"defaulted": defaulted}).model_dump())
