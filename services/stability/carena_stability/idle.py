"""Stated inputs that this vessel and its rule books leave with nothing to do."""

from collections.abc import Iterator, Sequence

from carena.models.findings import Caution
from carena.models.stability.criteria import CriteriaSpec, LoadCondition
from carena.models.stability.damage import DamageSpec
from carena.models.stability.section import StabilitySpec
from carena.review.idle import Idle, paths_within, warn_idle
from carena_stability.condition import Condition
from carena_stability.loading import Stowage
from carena_stability.rules import imo

SHARES = ("passengers", "cargo", "consumables", "sewage", "ballast")


def _intact(spec: CriteriaSpec, c: Condition, damaged: bool) -> Iterator[Idle]:
    rules = set(spec.rules)
    normam, hsc = bool(rules & {"normam_area_1", "normam_area_2"}), "hsc" in rules
    is_code = "imo_is_2008" in rules
    used = {
        "wind_km_h": normam,
        "normam_area_2_deck_limit": "normam_area_2" in rules,
        "normam_towing_cosine": normam and spec.towing,
        "weather_pressure_pa": is_code,
        "bilge bilge_keel_area_m2": is_code or (hsc and not c.multihull),
        "hsc_wind_m_s": hsc or damaged,
        "hsc_turning_radius_m hsc_intact_pressure_pa": hsc,
        "hsc_gust_factor hsc_gust_heel_deg": hsc and c.multihull,
        "hsc_roll_deg": (hsc or damaged) and c.multihull,
    }
    yield from (("rules", paths_within("constants", names)) for names, applies in used.items() if not applies)
    if not damaged:
        yield "damage", "constants.hsc_damaged_pressure_pa"
    if imo.has_sharp_bilge(c):
        yield "constants.bilge", "constants.bilge_keel_area_m2"
    if normam and not is_code:
        yield "rules", paths_within("towing", "hook_travel_m propeller_height_m drive drive_x_m")


def _damage(c: Condition) -> Iterator[Idle]:
    other_hulls = "monohull_gz_m monohull_gz_reserve_m area_end_deg"
    if not c.multihull:
        other_hulls = "obstacle_width_m multihull_area_m_rad multihull_heel_deg"
    yield "/hull", paths_within("constants", other_hulls)


def _conditions(conditions: Sequence[LoadCondition], stowage: Stowage) -> Iterator[Idle]:
    for index, each in enumerate(conditions):
        absent = (name for name, share in zip(SHARES, stowage.shares(each), strict=True) if share is None)
        yield "/weights", " ".join(f"conditions.{index}.{name}" for name in absent)


def _in_a_design(spec: StabilitySpec, c: Condition) -> Iterator[Idle]:
    if not set(spec.rules) - (set() if c.vessel.exposure.passengers else {"imo_is_2008"}):
        yield "rules", "turning_speed_kn"


def idle_inputs(stated: CriteriaSpec, c: Condition, stowage: Stowage | None, prefix: str) -> Iterator[Caution]:
    """`stated` is as the user gave it, and the condition's vessel has it as it was used."""
    used, damage = c.vessel.spec, getattr(stated, "damage", None)
    idle = list(_intact(used, c, damage is not None))
    if stowage:
        idle += _conditions(getattr(stated, "conditions", []), stowage)
    if isinstance(used, StabilitySpec):
        idle += _in_a_design(used, c)
    yield from warn_idle(stated, prefix, idle, code="stability.unused_input")
    if isinstance(damage, DamageSpec):
        yield from warn_idle(damage, f"{prefix}damage.", _damage(c), code="stability.unused_input")
