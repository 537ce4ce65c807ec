"""The operation `resistance/motions`."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.constants import KNOT_M_S
from carena.geometry.shapes import hull_mesh
from carena.models.base import Point
from carena.models.findings import Caution, outside
from carena.models.hull import Hull
from carena.models.resistance.curve import ResistanceOptions
from carena.models.resistance.motions import (
    EnvelopePoint,
    MotionPoint,
    MotionsRequest,
    MotionsResult,
    MotionsSpec,
    Place,
)
from carena.review.idle import is_stated
from carena_resistance.craft import Craft, craft_of
from carena_resistance.curve import resistance_of
from carena_resistance.motions.irregular_seas import Aboard, CalmResistance, sea_responses
from carena_resistance.motions.limits import governing, over_the_year
from carena_resistance.motions.regular_waves import Seaboat
from carena_resistance.motions.spectra import Sea, head_sea, seas_of
from carena_resistance.unused_inputs import unused_input

METHOD = "strip theory"
SOURCE = "Salvesen, Tuck & Faltinsen (1970); Gerritsma & Beukelman (1972); Savitsky & Brown (1976)"
TESTED_FROUDE = {1: 0.41, 2: 0.75}  # by the number of hulls
USUAL_LENGTHS = np.geomspace(0.3, 5, 30)
ENVELOPE_SPEEDS, ENVELOPE_HEIGHTS = (0.25, 0.4, 0.55, 0.7, 0.85, 1), np.geomspace(0.003, 0.2, 16)  # the last over L
NO_SEAS = ("This input has no effect where no sea is given.", "State seas, or remove it.")
OTHER_HULL = ("This input is for the other type of hull, a monohull's or a catamaran's.", "Remove it.")


def aboard_of(
    craft: Craft, hull: Hull | None, places: Sequence[Place], wet_deck: Point | None, duration_h: float
) -> Aboard:
    """A hull that is known by its particulars alone is given as much freeboard as it has draft."""
    x_m, x_g_m = craft.aft_m + craft.L, craft.aft_m + craft.lcg_m
    z_m = craft.T - craft.height_m(x_m, 0)
    if hull:
        corners = hull_mesh(hull).vertices
        z_m = float(corners[corners[:, 0] >= x_m - 0.1 * craft.L, 2].max())
    y_m = craft.centre_y_m
    own = [
        Place(name="bow", kind="bow", x_m=x_m, y_m=y_m, z_m=z_m),
        Place(name="centre of gravity", x_m=x_g_m, y_m=y_m, z_m=craft.rise_m - craft.height_m(x_g_m, 0)),
    ]
    return Aboard([*places, *own], own[0], wet_deck, duration_h)


def doubts(boat: Seaboat, spec: MotionsSpec, headings_deg: Iterable[float], seas: Sequence[Sea]) -> Iterator[Caution]:
    c, headings = boat.craft, list(headings_deg)
    yield from outside(
        "motions.following_sea",
        (180 - abs(180 - each) for each in headings),
        (90, None),
        unit="deg",
        message="Strip theory is untested with the sea abaft the beam, and says nothing of surfing or broaching.",
        remedy="Take these figures as a guide only, or test a model.",
    )
    if boat.lift_share >= 0.5:
        yield Caution(
            code="motions.planing",
            message="The hull planes. Accelerations and added resistance are Savitsky and Brown's; the rest is rough.",
            remedy="Test a model.",
        )
    else:
        yield from outside(
            "motions.beyond_the_tests",
            round(boat.froude, 3),
            (None, TESTED_FROUDE[c.hulls]),
            subject="Fn",
            message="No measurement of motions stands behind this speed.",
            remedy="Take these figures as a guide only, or test a model.",
        )
    if c.hulls == 1 and any(each % 180 for each in headings):
        if boat.roll_period_s is None:
            yield Caution(
                code="motions.no_roll",
                message="The vessel has no positive GM, so its roll is left out.",
                remedy="Lower the centre of gravity.",
            )
        elif spec.roll_damping is None:
            yield Caution(
                code="motions.assumed_roll_damping",
                value=boat.roll_damping,
                message="The roll damping is a rough estimate, and roll and lateral accelerations follow it.",
                remedy="State roll_damping.",
            )
    if c.water.depth_m and seas:
        yield from outside(
            "motions.shallow_water",
            c.water.depth_m,
            (round(G * max(sea.period_s for sea in seas) ** 2 / (8 * math.pi), 2), None),
            unit="m",
            message="The longest waves feel the bottom, and the motions are worked out for deep water.",
            remedy="Take these figures as a guide only, or test a model.",
        )


def unused_rolling(craft: Craft, spec: MotionsSpec, within: str = "") -> Iterator[Caution]:
    if is_stated(spec, name := "roll_damping" if craft.spacing_m else "roll_radius_m"):
        yield unused_input(within + name, OTHER_HULL)


def _points(boat: Seaboat, lengths_m: Floats, r: MotionsRequest) -> Iterator[MotionPoint]:
    found = boat.response(np.sqrt(2 * np.pi * G / lengths_m), r.heading_deg, reflection=r.reflection)
    for i, length_m in enumerate(lengths_m):
        yield MotionPoint(
            wave_length_m=length_m,
            encounter_rad_s=found.waves.encounter[i],
            heave_rao=abs(found.heave[i]),
            heave_phase_deg=np.angle(found.heave[i], deg=True) % 360,
            pitch_rao=abs(found.pitch[i]) / found.waves.k[i],
            pitch_phase_deg=np.angle(found.pitch[i], deg=True) % 360,
            roll_rao=abs(found.roll[i]) / found.waves.k[i],
            added_resistance_n_m2=found.added_resistance_n[i],
        )


def _first_crossing(heights_m: Floats, values: Sequence[float], most: float) -> float | None:
    rising = np.maximum.accumulate([0, *values])
    return (
        float(np.interp(most, rising + 1e-12 * np.arange(len(rising)), [0, *heights_m])) if rising[-1] > most else None
    )


def _envelope(top: Seaboat, r: MotionsRequest, aboard: Aboard, calm: CalmResistance) -> Iterator[EnvelopePoint]:
    heights_m, limits = ENVELOPE_HEIGHTS * top.craft.L, governing(r, top.froude)
    speeds_m_s = top.speed_m_s * np.array(ENVELOPE_SPEEDS)
    calm_n = calm(speeds_m_s)
    for speed_m_s, spare_n in zip(speeds_m_s, calm_n[-1] * top.speed_m_s / speeds_m_s - calm_n, strict=True):
        boat = Seaboat(top.craft, speed_m_s, r)
        seas = list(sea_responses(boat, [head_sea(each) for each in heights_m], aboard, np.ones_like))
        highest = {
            limit.code: _first_crossing(heights_m, [limit.measure(sea) or 0 for sea in seas], limit.most)
            for limit in limits
        }
        yield EnvelopePoint(
            speed_kn=speed_m_s / KNOT_M_S,
            wave_heights_m={code: height_m for code, height_m in highest.items() if height_m is not None},
            power_limit_m=_first_crossing(heights_m, [sea.added_resistance_n for sea in seas], max(spare_n, 0)),
        )


def motions(r: MotionsRequest) -> MotionsResult:
    craft = craft_of(r)
    boat = Seaboat(craft, r.speed_kn * KNOT_M_S, r, (r.running_sinkage_m, r.running_trim_deg))
    aboard, seas = aboard_of(craft, r.hull, r.places, r.wet_deck, r.duration_h), seas_of(r.seas, r.water.depth_m)

    def calm(speeds_m_s: Floats) -> Floats:
        curve = resistance_of(craft, (speeds_m_s / KNOT_M_S).tolist(), None, ResistanceOptions())
        return np.array([point.total_n for point in curve.points])

    met = list(sea_responses(boat, seas, aboard, calm, reflection=r.reflection))
    added_n = sum(
        sea.share * sea.resisting_share * each.added_resistance_n for sea, each in zip(seas, met, strict=True)
    )
    year, checks = over_the_year(met, added_n, r, boat.froude)
    idle = () if seas or r.envelope else ("limits", "share_of_year", "places", "wet_deck", "duration_h")
    return MotionsResult(
        **dict(year),
        method=METHOD,
        source=SOURCE,
        warnings=[
            *doubts(boat, r, [r.heading_deg, *(sea.heading_deg for sea in seas)], seas),
            *unused_rolling(craft, r),
            *(unused_input(name, NO_SEAS) for name in idle if is_stated(r, name)),
        ],
        pitch_radius_m=boat.pitch_radius_m,
        roll_period_s=boat.roll_period_s,
        roll_damping=boat.roll_damping,
        points=list(_points(boat, np.array(r.wave_lengths_m or craft.L * USUAL_LENGTHS, float), r)),
        envelope=list(_envelope(boat, r, aboard, calm)) if r.envelope and r.speed_kn else [],
        checks=checks,
    )
