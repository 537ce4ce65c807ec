"""Motions in a design run: the resistance that waves add in every turn, and the ride once the masses have settled."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from carena.arrays import Floats
from carena.constants import KNOT_M_S
from carena.models.base import Point
from carena.models.findings import Caution
from carena.models.resistance.curve import ResistancePoint, Underway
from carena.models.resistance.motions import MotionsSection, MotionsSpec, Place
from carena.models.state import VesselState, needed
from carena_resistance.craft import Craft, craft_of
from carena_resistance.motions.analysis import METHOD, SOURCE, aboard_of, doubts, unused_rolling
from carena_resistance.motions.irregular_seas import mean_added_resistance_n, sea_responses
from carena_resistance.motions.limits import over_the_year
from carena_resistance.motions.regular_waves import Seaboat
from carena_resistance.motions.spectra import Sea, seas_of, usual_year

LONGEST_DOSE_H = 6  # ISO 2631-1 speaks for no longer


def _spec(state: VesselState) -> MotionsSpec:
    spec, built = state.design.resistance.motions, needed(state.mass, "mass")
    radii = {name: getattr(spec, name) or getattr(built, name) for name in ("pitch_radius_m", "roll_radius_m")}
    return spec.model_copy(update=radii)


def _legs(state: VesselState) -> Iterator[tuple[float, tuple[Sea, ...]]]:
    """Each leg's speed and seas. Where only other legs state theirs, and no area is stated, it is calm."""
    design, mission, legs = state.design, state.design.mission, needed(state.route, "route").legs
    is_calm = mission.states_seas and not mission.service_area
    common = mission.seas or ([] if is_calm else usual_year(state.basis.wave_height_m))
    stated = [leg.seas for leg in mission.route.legs] if mission.route else [[]] * len(legs)
    for leg, own in zip(legs, stated, strict=True):
        yield round(leg.speed_kn, 9), tuple(seas_of(own or common, leg.depth_m or design.water.depth_m))


def added_resistances_n(state: VesselState, craft: Craft) -> list[float]:
    """The year's mean on each leg."""
    spec, legs = _spec(state), list(_legs(state))
    boats = {speed_kn: Seaboat(craft, speed_kn * KNOT_M_S, spec) for speed_kn in {speed_kn for speed_kn, _ in legs}}
    found = {(speed_kn, seas): mean_added_resistance_n(boats[speed_kn], seas) for speed_kn, seas in set(legs)}
    return [found[leg] for leg in legs]


def _calm_n(points: list[ResistancePoint], speeds_m_s: Floats) -> Floats:
    known_m_s, totals_n = np.array([(KNOT_M_S * each.speed_kn, each.total_n - each.seaway_n) for each in points]).T
    return np.asarray(speeds_m_s**2 * np.interp(speeds_m_s, known_m_s, totals_n / known_m_s**2))


def _places(state: VesselState) -> tuple[list[Place], Point | None]:
    layout = needed(state.mass, "mass").layout
    places = [
        Place(**dict(at), name=name, kind="seats")
        for name, at in zip(("aft seats", "fore seats"), layout.seats, strict=False)
    ]
    places += [Place(**dict(layout.helm), name="helm", kind="helm")] if layout.helm else []
    bridge = layout.bridge_deck
    return places, Point(x_m=bridge.x_m[1], y_m=layout.centreplane_y_m, z_m=bridge.z_m[0]) if bridge else None


def motions(state: VesselState) -> MotionsSection:
    design, route, drag = state.design, needed(state.route, "route"), needed(state.resistance, "resistance")
    craft = craft_of(Underway(hull=design.hull, water=design.water, load=needed(state.mass, "mass").full_load))
    spec, (places, wet_deck), shares = (
        _spec(state),
        _places(state),
        defaultdict[tuple[float, tuple[Sea, ...]], float](float),
    )
    aboard = aboard_of(craft, design.hull, places, wet_deck, min(route.under_way_h, LONGEST_DOSE_H))
    for leg, key in zip(route.legs, _legs(state), strict=True):
        shares[key] += leg.time_h / route.under_way_h
    fastest, met, warnings, added_n = Seaboat(craft, KNOT_M_S * max(shares)[0], spec), [], list[Caution](), 0.0
    for (speed_kn, own), share in sorted(shares.items()):
        boat = fastest if speed_kn == max(shares)[0] else Seaboat(craft, speed_kn * KNOT_M_S, spec)
        seas = [sea._replace(share=share * sea.share) for sea in own]
        met += (found := list(sea_responses(boat, seas, aboard, partial(_calm_n, drag.points))))
        added_n += sum(
            sea.share * sea.resisting_share * each.added_resistance_n for sea, each in zip(seas, found, strict=True)
        )
        warnings += doubts(boat, spec, (sea.heading_deg for sea in seas), seas)
    year, checks = over_the_year(met, added_n, spec, fastest.froude)
    return MotionsSection(
        **dict(year),
        method=METHOD,
        source=SOURCE,
        warnings=[
            *{each.code: each for each in warnings}.values(),
            *unused_rolling(craft, design.resistance.motions, "resistance.motions."),
        ],
        checks=checks,
        pitch_radius_m=fastest.pitch_radius_m,
        roll_radius_m=fastest.roll_radius_m,
        places=places,
        wet_deck=wet_deck,
    )
