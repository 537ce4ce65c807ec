"""IMO 2000 High-Speed Craft Code: annex 7 for multihulls, annex 8 for monohulls, and the damage of 2.6."""

from collections.abc import Iterator

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.models.findings import Check, Clause, at_least, at_most, failed
from carena.models.stability.damage import DamageConstants, DamageExtents, DamageSpec
from carena_stability.condition import Condition, capsized, steady, with_cosine
from carena_stability.heeling import TRIM
from carena_stability.righting import Righting
from carena_stability.rules.imo import heel_limit, weather

RULE = "IMO HSC Code 2000"
SURVIVAL = Clause(rule=RULE, clause="2.6 and 2.13, damaged")


def _annex(clause: str, *, unverified: bool = False) -> Clause:
    return Clause(rule=RULE, clause=f"annex {clause}", unverified=unverified)


def _wind_m(c: Condition, pressure_at_26_pa: float) -> float:
    return pressure_at_26_pa * (c.constants.hsc_wind_m_s / 26) ** 2 * c.windage_m2 * c.wind_arm_m / (9800 * c.mass_t)


def criteria(c: Condition) -> Iterator[Check]:
    yield from _multihull(c) if c.multihull else _monohull(c)
    if c.crowd_t:
        yield from heel_limit(c, "crowding", with_cosine(c.crowding_m), 10, Clause(rule=RULE, clause="2.11"))


def _multihull(c: Condition) -> Iterator[Check]:
    theta = max(min(c.flooding_deg, c.properties.max_gz_deg, 30), 0.1)
    yield at_least(
        "area to greatest GZ", c.curve.area(0, theta), 0.055 * 30 / theta, unit="m·rad", clause=_annex("7, 1.1")
    )
    yield at_least("heel of greatest GZ", c.properties.max_gz_deg, 10, unit="deg", clause=_annex("7, 1.2"))
    gust_m = c.constants.hsc_gust_factor * _wind_m(c, c.constants.hsc_intact_pressure_pa)
    yield from heel_limit(c, "gust", steady(gust_m), c.constants.hsc_gust_heel_deg, _annex("7, 3.2.1", unverified=True))
    radius_m = c.constants.hsc_turning_radius_m or 5 * c.form.waterline_length_m
    combined = steady(gust_m + max(c.crowding_m, c.turning_m * c.form.waterline_length_m / (G * radius_m)))
    clause = _annex("7, 1.5", unverified=True)
    if (heel_deg := c.curve.equilibrium_deg(combined)) is None:
        yield capsized("reserve area in a roll", clause)
        return
    c.heel_under(
        "gust with crowding or turning",
        clause,
        combined,
        end := min(heel_deg + c.constants.hsc_roll_deg, c.flooding_deg),
    )
    yield at_least("reserve area in a roll", c.curve.area(heel_deg, end, combined), 0.028, unit="m·rad", clause=clause)


def _monohull(c: Condition) -> Iterator[Check]:
    curve, clause, theta = c.curve, _annex("8, 1"), float(np.clip(c.properties.max_gz_deg, 15, 30))
    yield at_least(
        "area to greatest GZ", curve.area(0, theta), 0.055 + 0.001 * (30 - theta), unit="m·rad", clause=clause
    )
    recalled = _annex("8, 1", unverified=True)
    yield at_least(
        "area from 30° to 40°", curve.area(30, min(40, c.flooding_deg)), 0.030, unit="m·rad", clause=recalled
    )
    yield at_least("heel of greatest GZ", c.properties.max_gz_deg, 15, unit="deg", clause=clause)
    yield at_least("GZ at 30° or more", curve.greatest(30, 90)[1], 0.20, unit="m", clause=clause)
    yield at_least("initial GM", curve.gm_m, 0.15, unit="m", clause=clause)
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
        bottom_depth_m=constants.bottom_depth_ratio * c,
    )


def _range_deg(curve: Righting, heel_deg: float, openings: Floats) -> float:
    flooding_deg = curve.immersion_deg(openings, heel_deg)
    return min(curve.second_crossing_deg(heel_deg), np.inf if flooding_deg is None else flooding_deg) - heel_deg


def survival(c: Condition, curve: Righting, heel_deg: float, spec: DamageSpec) -> Iterator[Check]:
    constants, openings, recalled = spec.constants, c.vessel.openings, SURVIVAL.model_copy(update={"unverified": True})
    inclination = np.degrees(np.arccos(np.cos(np.radians(heel_deg)) * np.cos(curve.row(heel_deg)[TRIM])))
    yield at_most("inclination", inclination, 15 if constants.cargo_craft else 10, unit="deg", clause=SURVIVAL)
    yield at_least("damaged freeboard", curve.clearance_m(c.deck, heel_deg), 0, unit="m", clause=recalled)
    if len(openings):
        clear_m = curve.clearance_m(openings, heel_deg)
        yield at_least("height of openings", clear_m, spec.wave_height_m / 2, unit="m", clause=recalled)
    end_deg = heel_deg + (range_deg := _range_deg(curve, heel_deg, openings))
    yield at_least("residual range", range_deg, 15, unit="deg", clause=SURVIVAL)
    area_end_deg = end_deg if c.multihull else min(end_deg, constants.area_end_deg)
    yield at_least("residual area", curve.area(heel_deg, area_end_deg), 0.015, unit="m·rad", clause=SURVIVAL)
    wind_m = _wind_m(c, c.constants.hsc_damaged_pressure_pa)
    if not c.multihull:
        needed_m = max(constants.monohull_gz_m, max(wind_m, c.crowding_m) + constants.monohull_gz_reserve_m)
        clause = _annex("8, 2", unverified=True)
        yield at_least("residual GZ", curve.greatest(heel_deg, end_deg)[1], needed_m, unit="m", clause=clause)
        return
    clause, combined = _annex("7, 2", unverified=True), steady(wind_m + c.crowding_m)
    windy_deg, crowded_deg = curve.equilibrium_deg(steady(wind_m)), curve.equilibrium_deg(combined)
    if windy_deg is None or crowded_deg is None:
        yield failed("damaged reserve area", "The vessel capsizes under wind and crowding.", clause=clause)
        return
    yield at_most(
        "damaged heel in wind",
        windy_deg,
        constants.multihull_heel_deg + 5 * constants.cargo_craft,
        unit="deg",
        clause=clause,
    )
    area = curve.area(crowded_deg, min(crowded_deg + c.constants.hsc_roll_deg, end_deg), combined)
    yield at_least("damaged reserve area", area, constants.multihull_area_m_rad, unit="m·rad", clause=clause)


def intermediate(c: Condition, curve: Righting) -> Iterator[Check]:
    if (heel_deg := curve.equilibrium_deg()) is None:
        yield capsized("range while flooding", SURVIVAL)
        return
    range_deg = _range_deg(curve, heel_deg, c.vessel.openings)
    yield at_least("range while flooding", range_deg, 7, unit="deg", clause=SURVIVAL)
    yield at_least(
        "GZ while flooding",
        curve.greatest(heel_deg, heel_deg + range_deg, tolerance_deg=4)[1],
        0.05,
        unit="m",
        clause=SURVIVAL,
    )
