"""IMO 2000 High-Speed Craft Code: annex 7 for multihulls, annex 8 for monohulls, and the damage of 2.6."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.constants import GRAVITY_M_S2 as G
from carena.models.findings import Check, Clause, at_least, at_most, failed, not_assessed
from carena.models.stability.damage import DamageConstants, DamageExtents, DamageSpec
from carena_stability.condition import NO_SPEED, PLANING_FROUDE, Condition, capsized, plus_lever, steady
from carena_stability.heeling import GZ, TRIM
from carena_stability.righting import UPRIGHT_M, Righting
from carena_stability.rules.imo import weather

RULE = "IMO HSC Code 2000"
SURVIVAL = Clause(book="hsc", rule=RULE, clause="2.6 and 2.13, damaged")
CROWDING, AT_SPEED = (Clause(book="hsc", rule=RULE, clause=number) for number in ("2.11", "2.12"))


class Stage(NamedTuple):
    """What the curve keeps in a stage of flooding."""

    range_deg: float
    gz_m: float


LEAST_STAGE = Stage(range_deg=7, gz_m=0.05)


def _annex(clause: str, *, unverified: bool = False) -> Clause:
    return Clause(book="hsc", rule=RULE, clause=f"annex {clause}", unverified=unverified)


def _wind_m(c: Condition, pressure_at_26_pa: float) -> float:
    """Annex 7, 1.3 takes a multihull's windage and its arm from the lightest service waterline."""
    seen, pressure_pa = c.lightest if c.multihull else c, pressure_at_26_pa * (c.constants.hsc_wind_m_s / 26) ** 2
    return pressure_pa * seen.windage_m2 * seen.wind_arm_m / (9800 * c.mass_t)


def _turning_m(c: Condition) -> float:
    radius_m = c.constants.hsc_turning_radius_m or 5 * c.form.waterline_length_m
    return c.turning_m * c.form.waterline_length_m / (G * radius_m)


def criteria(c: Condition) -> Iterator[Check]:
    yield from _multihull(c) if c.multihull else _monohull(c)
    if not c.vessel.both_sides:
        yield from c.check_flooding_angle(0, _annex("7, 1.1" if c.multihull else "8, 1"))
    if c.crowd:
        yield c.check_heel(asks.CROWDING_HEEL, "crowding", c.crowding(), 10, CROWDING)
    yield from _at_speed(c)


def _at_speed(c: Condition) -> Iterator[Check]:
    """On the curve at rest. The limits are the Code's; the wind's pressure and the turning lever are unverified."""
    wind_m, turning_m, clause = _wind_m(c, c.constants.hsc_intact_pressure_pa), _turning_m(c), AT_SPEED.doubted()
    if c.crowd:
        yield c.check_heel(
            asks.CROWDING_AND_WIND_HEEL, "crowding with wind", plus_lever(c.crowding(), wind_m), 10, clause
        )
    if not c.vessel.speed_m_s:
        yield not_assessed(asks.TURNING_HEEL, NO_SPEED, clause=AT_SPEED)
        return
    if not c.multihull and c.froude_number > PLANING_FROUDE:
        turning_m *= (PLANING_FROUDE / c.froude_number) ** 2
        note = "The turn is checked up to the speed at which the hull planes. Past it the heel cannot be calculated."
        yield not_assessed(asks.PLANING_TURN, note, clause=AT_SPEED)
    yield c.check_heel(asks.TURNING_HEEL, "turning", steady(turning_m), 8, clause)
    yield c.check_heel(asks.TURNING_AND_WIND_HEEL, "turning with wind", steady(turning_m + wind_m), 12, clause)


def _multihull(c: Condition) -> Iterator[Check]:
    theta = max(min(c.flooding_deg, c.properties.max_gz_deg, 30), 0.1)
    yield at_least(
        asks.AREA_TO_GREATEST_GZ, c.curve.area(0, theta), 0.055 * 30 / theta, unit="m·rad", clause=_annex("7, 1.1")
    )
    yield at_least(asks.HEEL_OF_GREATEST_GZ, c.properties.max_gz_deg, 10, unit="deg", clause=_annex("7, 1.2"))
    gust_m = c.constants.hsc_gust_factor * _wind_m(c, c.constants.hsc_intact_pressure_pa)
    yield c.check_heel(
        asks.GUST_HEEL, "gust", steady(gust_m), c.constants.hsc_gust_heel_deg, _annex("7, 3.2.1", unverified=True)
    )
    crowding, clause = c.crowding(cosine=False), _annex("7, 1.5", unverified=True)

    def combined(heel_deg: Floats) -> Floats:
        return gust_m + np.maximum(crowding(heel_deg), _turning_m(c))

    if (heel_deg := c.curve.equilibrium_deg(combined)) is None:
        yield capsized(asks.ROLL_AREA, clause)
        return
    c.heel_under(
        "gust with crowding or turning",
        clause,
        combined,
        end := min(heel_deg + c.constants.hsc_roll_deg, c.flooding_deg),
    )
    yield at_least(asks.ROLL_AREA, c.curve.area(heel_deg, end, combined), 0.028, unit="m·rad", clause=clause)


def _monohull(c: Condition) -> Iterator[Check]:
    curve, clause, theta = c.curve, _annex("8, 1"), float(np.clip(c.properties.max_gz_deg, 15, 30))
    yield at_least(
        asks.AREA_TO_GREATEST_GZ, curve.area(0, theta), 0.055 + 0.001 * (30 - theta), unit="m·rad", clause=clause
    )
    recalled = _annex("8, 1", unverified=True)
    yield at_least(asks.AREA_30_TO_40, curve.area(30, min(40, c.flooding_deg)), 0.030, unit="m·rad", clause=recalled)
    yield at_least(asks.HEEL_OF_GREATEST_GZ, c.properties.max_gz_deg, 15, unit="deg", clause=clause)
    yield at_least(asks.GZ_PAST_30, curve.greatest(30, 90)[1], 0.20, unit="m", clause=clause)
    yield at_least(asks.INITIAL_GM, curve.gm_m, 0.15, unit="m", clause=clause)
    yield from weather(c, c.constants.hsc_intact_pressure_pa * (c.constants.hsc_wind_m_s / 26) ** 2, recalled)


def damage_extents(volume_m3: float, length_m: float, constants: DamageConstants) -> DamageExtents:
    c = volume_m3 ** (1 / 3)
    return DamageExtents(
        side_length_m=min(0.75 * c, 3 + 0.225 * c, 11),
        side_depth_m=0.2 * c,
        raking_from_bow_m=0.55 * length_m,
        raking_anywhere_m=length_m * (0.35 if length_m >= 50 else (length_m / 2 + 10) / 100),
        raking_depth_m=min(0.04 * c, 0.5),
        raking_girth_m=constants.raking_girth_ratio * c,
        bottom_girth_m=constants.bottom_girth_ratio * c,
        bottom_depth_m=constants.bottom_depth_ratio * c,
    )


def _range_deg(curve: Righting, heel_deg: float, openings: Floats) -> float:
    flooding_deg = curve.immersion_deg(openings, heel_deg)
    return min(curve.second_crossing_deg(heel_deg), np.inf if flooding_deg is None else flooding_deg) - heel_deg


def final_waterline(
    curve: Righting, heel_deg: float, freeboard_m: float, openings: Floats, spec: DamageSpec
) -> Iterator[Check]:
    constants, recalled = spec.constants, SURVIVAL.doubted()
    inclination = np.degrees(np.arccos(np.cos(np.radians(heel_deg)) * np.cos(curve.row(heel_deg)[TRIM])))
    yield at_most(asks.INCLINATION, inclination, 15 if constants.cargo_craft else 10, unit="deg", clause=SURVIVAL)
    yield at_least(asks.DAMAGED_FREEBOARD, freeboard_m, 0, unit="m", clause=recalled)
    if len(openings):
        clear_m = curve.clearance_m(openings, heel_deg)
        yield at_least(asks.OPENING_HEIGHT, clear_m, spec.wave_height_m / 2, unit="m", clause=recalled)


def residual_stability(
    c: Condition, curve: Righting, heel_deg: float, openings: Floats, constants: DamageConstants
) -> Iterator[Check]:
    crowding = c.crowding(cosine=False)
    end_deg = heel_deg + (range_deg := _range_deg(curve, heel_deg, openings))
    wind_m = _wind_m(c, c.constants.hsc_damaged_pressure_pa)
    if not c.multihull:
        yield from _damaged_monohull(curve, heel_deg, range_deg, wind_m, float(crowding(np.array(heel_deg))), constants)
        return
    yield at_least(asks.RESIDUAL_RANGE, range_deg, 15, unit="deg", clause=SURVIVAL)
    yield at_least(asks.RESIDUAL_AREA, curve.area(heel_deg, end_deg), 0.015, unit="m·rad", clause=SURVIVAL)
    clause, combined = _annex("7, 2", unverified=True), plus_lever(crowding, wind_m)
    windy_deg, crowded_deg = curve.equilibrium_deg(steady(wind_m)), curve.equilibrium_deg(combined)
    if windy_deg is None or crowded_deg is None:
        yield failed(asks.DAMAGED_RESERVE_AREA, "The vessel capsizes under wind and crowding.", clause=clause)
        return
    yield at_most(
        asks.DAMAGED_WIND_HEEL,
        windy_deg,
        constants.multihull_heel_deg + 5 * constants.cargo_craft,
        unit="deg",
        clause=clause,
    )
    area = curve.area(crowded_deg, min(crowded_deg + c.constants.hsc_roll_deg, end_deg), combined)
    yield at_least(asks.DAMAGED_RESERVE_AREA, area, constants.multihull_area_m_rad, unit="m·rad", clause=clause)


def _damaged_monohull(
    curve: Righting, heel_deg: float, range_deg: float, wind_m: float, crowding_m: float, constants: DamageConstants
) -> Iterator[Check]:
    """Annex 8, 2.1. The range may fall from 15° to 10° where the area grows by as much."""
    end_deg, clause = heel_deg + range_deg, _annex("8, 2")
    yield at_least(asks.RESIDUAL_RANGE, range_deg, 10, unit="deg", clause=clause)
    area, needed = curve.area(heel_deg, min(end_deg, constants.area_end_deg)), 0.015 * 15 / min(max(range_deg, 10), 15)
    yield at_least(
        asks.RESIDUAL_AREA, area, needed, unit="m·rad", clause=clause.doubted(end_deg > constants.area_end_deg)
    )
    needed_m = max(constants.monohull_gz_m, max(wind_m, crowding_m) + constants.monohull_gz_reserve_m)
    by_wind = wind_m > crowding_m and needed_m > constants.monohull_gz_m
    yield at_least(
        asks.RESIDUAL_GZ, curve.greatest(heel_deg, end_deg)[1], needed_m, unit="m", clause=clause.doubted(by_wind)
    )


def surely_keeps(curve: Righting, openings: Floats, wanted: Stage) -> bool:
    """Whether the curve's own heels already prove as much."""
    rights, dry = (curve.rows[:, GZ] > UPRIGHT_M) & (curve.heels_deg > 0), curve.clearances_m(openings) > 0
    first = int(rights.argmax())
    end = first + int(np.append(rights[first:] & dry[first:], False).argmin())
    if end == first or not dry[:first].all():
        return False
    range_deg, gz_m = curve.heels_deg[end - 1] - curve.heels_deg[first], curve.rows[first:end, GZ].max()
    return bool(range_deg >= wanted.range_deg and gz_m >= wanted.gz_m)


def intermediate(curve: Righting, openings: Floats) -> Iterator[Check]:
    if (heel_deg := curve.equilibrium_deg()) is None:
        yield capsized(asks.FLOODING_RANGE, SURVIVAL)
        return
    range_deg = _range_deg(curve, heel_deg, openings)
    yield at_least(asks.FLOODING_RANGE, range_deg, LEAST_STAGE.range_deg, unit="deg", clause=SURVIVAL)
    within = (curve.heels_deg > heel_deg) & (curve.heels_deg <= heel_deg + range_deg)
    if (
        gz_m := curve.rows[within, GZ].max(initial=0)
    ) < 2 * LEAST_STAGE.gz_m:  # else the heels already solved prove enough
        gz_m = curve.greatest(heel_deg, heel_deg + range_deg, tolerance_deg=4)[1]
    yield at_least(asks.FLOODING_GZ, gz_m, LEAST_STAGE.gz_m, unit="m", clause=SURVIVAL)
