"""Which rule books suit a vessel's service, where the stated ones do not, and what of them is left unchecked."""

from collections.abc import Iterator

from carena.checks import stability as asks
from carena.constants import KNOT_M_S
from carena.models.design import Design
from carena.models.findings import Caution, Check, Clause, not_assessed, outside
from carena.models.service import ServiceSection
from carena.models.stability.criteria import RuleBook
from carena.models.stability.section import StabilitySpec
from carena.service_basis import MOST_NON_PASSENGERS, RULE_LUGGAGE_KG, weather_in
from carena_stability.condition import PLANING_FROUDE, Condition
from carena_stability.rules import es_trin, hsc, imo, normam

NORMAM: set[RuleBook] = {"normam_area_1", "normam_area_2"}
SMALL_TONNAGE, SHORT_M = 50, 20  # NORMAM-02, 0601: no freeboard is assigned to a smaller or a shorter vessel
NO_BOOK = Clause(rule="Carena", clause="scope")


def is_high_speed(speed_kn: float, volume_m3: float) -> bool:
    """The HSC Code's own definition; recalled, not verified."""
    return speed_kn * KNOT_M_S >= 3.7 * volume_m3**0.1667


def rules_for(design: Design, service: ServiceSection, *, high_speed: bool, multihull: bool) -> list[RuleBook]:
    """The IS Code's angles are a monohull's, so a multihull at sea takes the HSC Code's annex 7 at any speed."""
    if design.states("stability.rules") or not service.is_stated:
        return design.stability.rules
    if service.service_area == "inland":
        return ["normam_area_1"]
    if service.vessel_type in ("tug", "fishing") and not multihull:
        return ["imo_is_2008"]
    if high_speed:
        return ["hsc"]
    if service.service_area == "sheltered":
        return ["normam_area_2"]
    return ["hsc" if multihull else "imo_is_2008"]


def misfits(rules: list[RuleBook], service: ServiceSection, deepest: Condition, luggage_kg: float) -> Iterator[Caution]:
    """`luggage_kg` is all that is aboard."""
    if rules and not {"imo_is_2008", "hsc"} & set(rules):
        yield from outside(
            "stability.inland_rules",
            service.wave_height_m,
            (None, weather_in("inland" if set(rules) == {"normam_area_1"} else "sheltered").wave_height_m),
            subject="stability.rules",
            unit="m",
            message="Stability is checked to rules for inland water, but the vessel is built for higher waves.",
            remedy="State mission.service_area, or name imo_is_2008 or hsc in stability.rules.",
        )
    if NORMAM & set(rules) and (passengers := deepest.vessel.exposure.passengers):
        yield from outside(
            "stability.little_luggage",
            round(luggage_kg / passengers, 6),
            (RULE_LUGGAGE_KG, None),
            subject="mission.luggage_kg",
            unit="kg",
            message="NORMAM counts 25 kg of luggage a passenger, so this verdict rests on the authority's waiver.",
            remedy="Raise mission.luggage_kg, or obtain the waiver.",
        )
    if set(rules) - {"hsc"} - (set() if deepest.crowd else {"imo_is_2008"}) and not deepest.multihull:
        yield from outside(
            "stability.fast_turn",
            deepest.froude_number,
            (None, PLANING_FROUDE),
            subject="Fn",
            message="The rules' turning moment is for displacement craft. A planing boat banks inward instead.",
            remedy="Agree a turning_speed_kn with the authority, or show the heel in a turning trial.",
        )


def gaps(spec: StabilitySpec, service: ServiceSection, deepest: Condition, gross_tonnage: int) -> Iterator[Check]:
    """The parts of the rule books that apply to this vessel and were not assessed."""
    rules, ferry = set(spec.rules), deepest.vessel.exposure.passengers > MOST_NON_PASSENGERS
    if not rules:
        yield not_assessed(asks.RULE_BOOK, "No rule book was named.", clause=NO_BOOK)
    if service.tows and not spec.towing:
        yield not_assessed(asks.TOWING, "No tow hook was given.", clause=imo.TOWING)
    if service.vessel_type == "fishing":
        yield not_assessed(asks.FISHING, "Carena does not have these criteria.", clause=imo.FISHING)
    if not spec.damage:
        if "hsc" in rules:
            yield not_assessed(asks.DAMAGE, "Damage was not asked for.", clause=hsc.SURVIVAL)
        if "imo_is_2008" in rules and "hsc" not in rules and ferry:
            yield not_assessed(asks.DAMAGE, "Damage was not asked for.", clause=NO_BOOK)
    elif not deepest.multihull:
        yield not_assessed(asks.LAUNCHING, "Liferafts are taken to be thrown, not lowered.", clause=hsc.SURVIVAL)
    if "es_trin" in rules and ferry:
        yield not_assessed(asks.DAMAGE, "Carena does not have this book's damage cases.", clause=es_trin.DAMAGE)
    if NORMAM & rules and gross_tonnage > SMALL_TONNAGE:
        if ferry and not spec.damage:
            yield not_assessed(asks.DAMAGE, "Damage was not asked for.", clause=normam.SUBDIVISION)
        if deepest.vessel.mesh.extents[0] >= SHORT_M and not spec.min_freeboard_m:
            yield not_assessed(asks.ASSIGNED_FREEBOARD, "Carena lacks the rule's table.", clause=normam.FREEBOARD)
