"""The limits that a user states as data."""

from collections.abc import Iterator

from carena.checks import stability as asks
from carena.models.findings import STATED_LIMIT, Check, at_least, at_most, failed
from carena.models.stability.criteria import OwnLimit
from carena_stability.condition import Condition, capsized


def criteria(c: Condition) -> Iterator[Check]:
    if least_m := c.vessel.spec.min_freeboard_m:
        yield at_least(asks.FREEBOARD, c.freeboard_m, least_m, unit="m", clause=STATED_LIMIT)
    for limit in c.vessel.spec.limits:
        asked = asks.OWN_LIMIT._replace(name=limit.name)
        unit = "m·rad" if limit.quantity == "area_m_rad" else limit.quantity.rpartition("_")[2]
        compare = at_least if limit.comparison == ">=" else at_most
        if (actual := _value(c, limit)) is None:
            yield capsized(asked, STATED_LIMIT)
        elif unit == "deg" and actual == c.curve.end_deg < limit.required:
            yield failed(asked, "The curve ends before this angle.", clause=STATED_LIMIT)
        else:
            yield compare(asked, actual, limit.required, unit=unit, clause=STATED_LIMIT)


def _value(c: Condition, limit: OwnLimit) -> float | None:
    match limit.quantity:
        case "gz_m":
            return c.curve.gz_m(limit.to_deg)
        case "area_m_rad":
            return c.curve.area(limit.from_deg, limit.to_deg)
    angles = {"flooding_deg": c.flooding_deg, "deck_immersion_deg": c.deck_deg}
    return (dict(c.properties) | angles | {"freeboard_m": c.freeboard_m})[limit.quantity]
