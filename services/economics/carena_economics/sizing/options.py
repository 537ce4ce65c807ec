"""The forms, materials and drives that a yard would weigh up for a job. The limits between them are round figures."""

from typing import Any

from carena.geometry.fair.forms import Fullness, shape_of
from carena.models.design import Brief, HullShape, Proportions
from carena.models.fair_hulls import AnyFairHull, Demihull, FairChineHull, FairRoundBilgeHull, WorkboatHull
from carena.models.structure.section import StructureSpec
from carena.service_basis import service_of
from carena_economics.sizing.fleet import Job

FULL_FORM_TO, ROUND_BILGE_TO, CHINE_FROM = 0.36, 0.9, 0.55  # Froude numbers
WORKING_FORM_TO = 0.45
JETS_FROM_KN, JETS_FIRST_KN = 22, 30
Changes = dict[str, Any]


def hulls_for(job: Job, size: Proportions, froude: float) -> list[AnyFairHull]:
    """The likeliest first."""
    sizes: dict[str, Any] = {"length_m": size.length_m, "beam_m": size.hull_beam_m, "depth_m": size.depth_m}
    chine: list[AnyFairHull] = [FairChineHull(**sizes)] * (froude > CHINE_FROM)
    if job.hull_type == "catamaran":
        return [Demihull(**sizes), *chine]
    if job.vessel_type in ("tug", "fishing", "workboat") and froude < WORKING_FORM_TO:
        return [WorkboatHull(**sizes)]
    rounded: list[AnyFairHull] = [FairRoundBilgeHull(**sizes)] * (froude < ROUND_BILGE_TO)
    if froude < FULL_FORM_TO:
        full = WorkboatHull(**sizes, fullness=1 if job.vessel_type == "car_ferry" else 0.5)
        if job.vessel_type == "car_ferry":
            return [full]
        return [*rounded, full] if job.vessel_type == "passenger_ferry" else [full, *rounded]
    return [*chine, *rounded] if froude > (CHINE_FROM + ROUND_BILGE_TO) / 2 else [*rounded, *chine]


def shape_range(hull: AnyFairHull) -> HullShape:
    fine, usual, full = (shape_of(hull, Fullness(bow=amount, stern=amount)) for amount in (-1, 0, 1))
    return HullShape(
        fields=hull.model_dump(include={"kind", "fullness"}),
        entrance_ratio=(fine.entrance_ratio, usual.entrance_ratio, full.entrance_ratio),
        keel_rise_ratio=(fine.keel_rise_ratio, usual.keel_rise_ratio, full.keel_rise_ratio),
    )


def _materials(job: Job, length_m: float, froude: float) -> list[str]:
    if job.vessel_type == "tug":
        return ["steel_a"]
    if froude > WORKING_FORM_TO:
        return ["aluminium_5083", *["frp_sandwich"] * (length_m < 35)]
    light = ["aluminium_5083", *["frp"] * (length_m < 24)]
    return ["steel_a", *light] if length_m > 15 and job.hull_type == "monohull" else light


def _drives(job: Job, length_m: float) -> list[Changes]:
    if job.pull_n:
        return [{"propulsion.drive": drive} for drive in ("azimuth", "shaft")[:: 1 if length_m > 20 else -1]]
    drives = ["shaft", *["waterjet"] * (job.speed_kn >= JETS_FROM_KN)][:: -1 if job.speed_kn >= JETS_FIRST_KN else 1]
    return [{"propulsion.drive": drive} for drive in (*drives, *["outboard"] * (length_m < 12))]


def choices_for(brief: Brief, job: Job, length_m: float, froude: float) -> dict[str, list[Changes]]:
    """A file that release 0.1 could read keeps its defaults. In any other, they too are open."""
    plant, found = brief.propulsion, dict[str, list[Changes]]()
    is_new = brief.hull_type == "either" or service_of(brief).is_stated
    left_out = {path for path in brief.defaulted if is_new}
    general = {"wave_height_m", "weight_margin", "deck_load_kpa", "past_vessels", "past_vessels_only", "unit_masses_kg"}
    is_plain = all(
        value == StructureSpec.model_fields[name].default for name, value in brief.structure if name not in general
    )
    if "structure.material" in left_out and is_plain and not brief.states("structure.rule"):
        found["material"] = [{"structure.material": each} for each in _materials(job, length_m, froude)]
    if "propulsion.drive" in left_out and not (plant.propeller or plant.max_diameter_m or plant.aperture_m):
        found["drive"] = _drives(job, length_m)
    if "propulsion.series" in left_out and job.pull_n and plant.may_take_nozzles:
        found["series"] = [{"propulsion.series": each} for each in ("ka_19a", "wageningen_b")]
    if "propulsion.shafts" in left_out and not (plant.engine or plant.double_ended):
        more = 4 if job.hull_type == "catamaran" else 3
        found["shafts"] = [
            {"propulsion.shafts": count} for count in (2, *[more] * (job.speed_kn >= 20 and length_m > 20))
        ]
    arrangement = brief.arrangement
    if brief.mission.passengers >= 80 and arrangement.passenger_decks is None and arrangement.deckhouses is None:
        decks = (2, 1) if brief.mission.passengers > 200 else (1, 2)
        found["decks"] = [{"arrangement.passenger_decks": count} for count in decks]
    return found
