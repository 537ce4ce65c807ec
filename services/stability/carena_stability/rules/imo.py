"""IMO 2008 Intact Stability Code: general, weather, passenger and towing criteria."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.constants import GRAVITY_M_S2 as G
from carena.models.findings import Check, Clause, at_least, at_most, not_assessed, outside
from carena.models.hull import Catamaran
from carena_stability.condition import NO_SPEED, Condition, capsized, steady

RULE = "IMO IS Code 2008"
GENERAL, WEATHER = Clause(book="imo", rule=RULE, clause="A 2.2"), Clause(book="imo", rule=RULE, clause="A 2.3")
PASSENGER, TOWING = Clause(book="imo", rule=RULE, clause="A 3.1"), Clause(book="imo", rule=RULE, clause="B 2.8")
FISHING = Clause(book="imo", rule=RULE, clause="B 2.1")

X1 = (
    [2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5],
    [1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.9, 0.88, 0.86, 0.82, 0.8],
)
X2 = ([0.45, 0.50, 0.55, 0.60, 0.65, 0.70], [0.75, 0.82, 0.89, 0.95, 0.97, 1.00])
K = ([0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0], [1.00, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70])
S = ([6, 7, 8, 12, 14, 16, 18, 20], [0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035])


def criteria(c: Condition) -> Iterator[Check]:
    curve, end_deg = c.curve, min(40, c.flooding_deg)
    yield at_least(asks.AREA_TO_30, curve.area(0, 30), 0.055, unit="m·rad", clause=GENERAL)
    yield at_least(asks.AREA_TO_40, curve.area(0, end_deg), 0.090, unit="m·rad", clause=GENERAL)
    yield at_least(asks.AREA_30_TO_40, curve.area(30, end_deg), 0.030, unit="m·rad", clause=GENERAL)
    yield at_least(asks.GZ_PAST_30, curve.greatest(30, 90)[1], 0.20, unit="m", clause=GENERAL)
    yield at_least(asks.HEEL_OF_GREATEST_GZ, c.properties.max_gz_deg, 25, unit="deg", clause=GENERAL)
    yield at_least(asks.INITIAL_GM, curve.gm_m, 0.15, unit="m", clause=GENERAL)
    if not c.vessel.both_sides:
        yield from c.check_flooding_angle(0, GENERAL)
    yield from weather(c, c.constants.weather_pressure_pa, WEATHER)
    if c.crowd:
        yield c.check_heel(asks.CROWDING_HEEL, "crowding", c.crowding(), 10, PASSENGER)
    if c.vessel.exposure.passengers and c.vessel.speed_m_s:
        yield c.check_heel(asks.TURNING_HEEL, "turning", steady(0.200 * c.turning_m / G), 10, PASSENGER)
    elif c.vessel.exposure.passengers:
        yield not_assessed(asks.TURNING_HEEL, NO_SPEED, clause=PASSENGER)
    yield from towing_criteria(c)


def roll(
    *, length: float, beam: float, draft: float, block: float, kg: float, gm: float, k: float
) -> tuple[float, float]:
    """The roll to windward in degrees, and the period in seconds."""
    period = 2 * (0.373 + 0.023 * beam / draft - 0.043 * length / 100) * beam / np.sqrt(gm)
    r = max(0.73 + 0.6 * (kg - draft) / draft, 0)
    return 109 * k * np.interp(beam / draft, *X1) * np.interp(block, *X2) * np.sqrt(r * np.interp(period, *S)), period


def has_sharp_bilge(c: Condition) -> bool:
    hull = c.vessel.exposure.hull
    kind = hull.demihull.kind if isinstance(hull, Catamaran) else hull.kind
    return c.constants.bilge == "sharp" or (c.constants.bilge is None and kind in ("chine", "fair_chine", "box"))


def weather(c: Condition, pressure_pa: float, clause: Clause) -> Iterator[Check]:
    length, beam = c.form.waterline_length_m, c.form.waterline_beam_m
    arm_m = c.windage_height_m - c.vessel.hull_view.part(c.under, above=False)[1]
    lw1 = pressure_pa * c.windage_m2 * arm_m / (1000 * G * c.mass_t)
    gust = steady(1.5 * lw1)
    steady_deg, first_deg = c.heel_under("steady wind", clause, steady(lw1)), c.curve.equilibrium_deg(gust)
    if steady_deg is None or first_deg is None or c.curve.gm_m <= 0:
        yield capsized(asks.WEATHER, clause)
        return
    yield at_most(asks.STEADY_WIND_HEEL, steady_deg, min(16, 0.8 * c.deck_deg), unit="deg", clause=clause)
    k = 0.7 if has_sharp_bilge(c) else float(np.interp(100 * c.constants.bilge_keel_area_m2 / (length * beam), *K))
    roll_deg, period = roll(
        length=length, beam=beam, draft=c.draft_m, block=c.form.block_coefficient, kg=c.kg_m, gm=c.curve.gm_m, k=k
    )
    end_deg = min(c.flooding_deg, 50, c.curve.second_crossing_deg(first_deg, gust))
    c.heel_under("gust", clause, gust, end_deg)
    a, b = -c.curve.area(max(steady_deg - roll_deg, -90), first_deg, gust), c.curve.area(first_deg, end_deg, gust)
    yield at_least(asks.WEATHER, b, a, unit="m·rad", clause=clause)
    fitted = {"B/d": (beam / c.draft_m, (None, 3.5)), "KG/d − 1": (c.kg_m / c.draft_m - 1, (-0.3, 0.5))}
    for subject, (value, valid) in (fitted | {"T": (period, (None, 20))}).items():
        c.warnings += outside(
            "stability.weather_roll_range",
            value,
            valid,
            subject=subject,
            message="The weather criterion's roll formula was derived for other proportions.",
            remedy="Confirm the roll angle by model tests.",
        )


def tow_tripping_m(
    heel_deg: Floats,
    *,
    mass_t: float,
    rho: float,
    area_m2: float,
    c1: float,
    deck_deg: float,
    h: float,
    r: float,
    draft: float,
) -> Floats:
    """B 2.8.2.2, at 2.57 m/s."""
    phi = np.radians(heel_deg)
    c2, c3 = np.maximum(heel_deg / (3 * deck_deg) + 0.5, 1), np.clip(0.26 * heel_deg / deck_deg + 0.30, 0.50, 0.83)
    return (
        c1 * c2 * rho / 1000 * 2.57**2 * area_m2 * (h * np.cos(phi) - r * np.sin(phi) + c3 * draft) / (2 * G * mass_t)
    )


def towing_criteria(c: Condition) -> Iterator[Check]:
    if not (towing := c.vessel.spec.towing) or not (pull_n := towing.bollard_pull_n):
        return
    hook, length, mesh = towing.hook, c.form.waterline_length_m, c.vessel.mesh
    azimuth = 0.90 / (1 + abs(hook.x_m - (towing.drive_x_m or mesh.low[0])) / length)
    ct = {"conventional": 0.5, "azimuth_towing_aft": max(azimuth, 0.7), "azimuth_towing_forward": max(azimuth, 0.5)}
    h = hook.z_m - (c.keel_m + c.draft_m / 3 if towing.propeller_height_m is None else towing.propeller_height_m)
    share = pull_n / 1000 * ct[towing.drive] / (G * c.mass_t)
    r = towing.hook_travel_m - abs(hook.y_m - mesh.middle[1])  # the tow may lead to the side away from the hook

    def self_tripping(deg: Floats) -> Floats:
        return share * (h * np.cos(np.radians(deg)) - r * np.sin(np.radians(deg)))

    if (heel_deg := c.curve.equilibrium_deg(self_tripping)) is None:
        yield capsized(asks.SELF_TRIPPING, TOWING)
    else:
        end_deg = min(c.flooding_deg, c.curve.second_crossing_deg(heel_deg, self_tripping))
        c.heel_under("self-tripping", TOWING, self_tripping, end_deg)
        a, b = c.curve.area(heel_deg, end_deg, self_tripping), -c.curve.area(0, heel_deg, self_tripping)
        yield at_least(asks.SELF_TRIPPING, a, b, unit="m·rad", clause=TOWING)

    amidships = c.deck[np.abs(c.deck[:, 0] - mesh.middle[0]).argmin()][None]
    tow_tripping = partial(
        tow_tripping_m,
        mass_t=c.mass_t,
        rho=c.rho,
        area_m2=c.vessel.hull_view.part(c.under, above=False)[0],
        c1=float(np.clip(2.8 * ((hook.x_m - mesh.low[0]) / length - 0.1), 0.1, 1)),
        deck_deg=np.degrees(np.arctan(2 * max(c.curve.clearance_m(amidships, 0), 1e-3) / mesh.extents[1])),
        h=hook.z_m - c.form.draft_m,
        r=r,
        draft=c.draft_m,
    )
    yield c.check_heel(asks.TOW_TRIPPING_HEEL, "tow-tripping", tow_tripping, c.flooding_deg, TOWING)
    stern = c.deck[c.deck[:, 0] <= c.deck[:, 0].min() + 0.02 * length]
    yield at_least(asks.STERN_FREEBOARD, c.curve.clearance_m(stern, 0), 0.005 * length, unit="m", clause=TOWING)
