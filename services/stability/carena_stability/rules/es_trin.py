"""ES-TRIN article 19.03: European inland passenger vessels, intact."""

from collections.abc import Iterator

from carena.checks import stability as asks
from carena.constants import GRAVITY_M_S2 as G
from carena.models.findings import Check, Clause, at_least, at_most, not_assessed
from carena.models.stability.criteria import LoadCondition
from carena_stability.condition import NO_SPEED, Condition, capsized, plus_lever

RULE = "ES-TRIN"
CONDITIONS = [
    LoadCondition(name="start of the voyage", consumables=0.98, sewage=0.10),
    LoadCondition(name="during the voyage", consumables=0.50, sewage=0.50),
    LoadCondition(name="end of the voyage", consumables=0.10, sewage=0.98),
    LoadCondition(name="unladen", passengers=0, cargo=0, consumables=0.10, sewage=0),
]
HALF_FULL = LoadCondition(name="all tanks half full", consumables=0.50, sewage=0.50, ballast=0.50)
DAMAGE = Clause(book="es_trin", rule=RULE, clause="19.03, damaged")


def _paragraph(number: str) -> Clause:
    return Clause(book="es_trin", rule=RULE, clause=f"19.03({number})")


def initial_gm(c: Condition) -> Iterator[Check]:
    """All that paragraph 2 asks with every tank half full."""
    yield at_least(asks.INITIAL_GM, c.curve.gm_m, 0.15, unit="m", clause=_paragraph("3d"))


def criteria(c: Condition) -> Iterator[Check]:
    curve, properties = c.curve, c.properties
    wind_m = 0.25 * c.windage_m2 * c.wind_arm_m / (G * c.mass_t)
    turning_m = 0.45 * c.form.block_coefficient * c.turning_m / G
    if not c.vessel.speed_m_s:
        yield not_assessed(asks.TURNING_HEEL, NO_SPEED, clause=_paragraph("6"))
    yield from initial_gm(c)
    greatest_m = curve.gz_m(c.flooding_deg) if c.flooding_deg < properties.max_gz_deg else properties.max_gz_m
    yield at_least(asks.GREATEST_GZ, greatest_m, 0.20, unit="m", clause=_paragraph("3a"))
    phi = min(properties.max_gz_deg, c.flooding_deg, 30)
    needed = 0.05 if phi <= 15 else 0.035 + 0.001 * (30 - phi)
    yield at_least(asks.AREA_TO_GREATEST_GZ, curve.area(0, phi), needed, unit="m·rad", clause=_paragraph("3c"))

    name, clause = asks.COMBINED_HEEL, _paragraph("3e")
    crowding = c.crowding(persons=c.crowd + c.vessel.exposure.crew, cosine=False)
    moment_deg = c.heel_under("crowding with wind or turning", clause, plus_lever(crowding, max(wind_m, turning_m)))
    all_deg = curve.equilibrium_deg(plus_lever(crowding, wind_m + turning_m))
    if moment_deg is None or all_deg is None:
        yield capsized(name, clause)
        return
    yield at_most(name, moment_deg, 12, unit="deg", clause=clause)
    yield at_least(asks.HEEL_OF_GREATEST_GZ, properties.max_gz_deg, moment_deg + 3, unit="deg", clause=_paragraph("3a"))
    yield from c.check_flooding_angle(moment_deg + 3, _paragraph("3b"))
    yield at_least(asks.RESIDUAL_FREEBOARD, curve.clearance_m(c.deck, all_deg), 0.20, unit="m", clause=_paragraph("3f"))
    if len(openings := c.vessel.openings):
        yield at_least(
            asks.OPENING_HEIGHT, curve.clearance_m(openings, all_deg), 0.10, unit="m", clause=_paragraph("3g")
        )
