"""The limits that a user states as data."""

from collections.abc import Iterator

from carena.models.findings import STATED_LIMIT, Check, at_least, at_most
from carena_stability.condition import Condition, capsized


def criteria(c: Condition) -> Iterator[Check]:
    if least_m := c.vessel.spec.min_freeboard_m:
        yield at_least("freeboard", c.freeboard_m, least_m, unit="m", clause=STATED_LIMIT)
    for limit in c.vessel.spec.limits:
        values = dict(c.properties) | {"freeboard_m": c.freeboard_m, "flooding_deg": c.flooding_deg}
        values |= {"deck_immersion_deg": c.deck_deg, "area_m_rad": c.curve.area(limit.from_deg, limit.to_deg)}
        actual = c.curve.gz_m(limit.to_deg) if limit.quantity == "gz_m" else values[limit.quantity]
        unit = "m·rad" if limit.quantity == "area_m_rad" else limit.quantity.rpartition("_")[2]
        compare = at_least if limit.comparison == ">=" else at_most
        yield (
            capsized(limit.name, STATED_LIMIT)
            if actual is None
            else compare(limit.name, actual, limit.required, unit=unit, clause=STATED_LIMIT)
        )
