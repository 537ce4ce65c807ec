"""What a sea does to a vessel and to those aboard."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.constants import KNOT_M_S
from carena.errors import CalculationError
from carena.models.base import Point
from carena.models.resistance.curve import Planing, ResistanceOptions
from carena.models.resistance.motions import Comfort, Place, SeaResponse
from carena_resistance import savitsky
from carena_resistance.motions import comfort
from carena_resistance.motions.regular_waves import Response, Seaboat
from carena_resistance.motions.spectra import Sea, energies_m2, frequencies_for

SLAM_STATION = 0.85  # of the waterline, from aft
MEAN_PEAK = math.sqrt(math.pi / 2)  # over the rms, for Rayleigh's distribution
SLOWER = np.array([0.25, 0.45, 0.6, 0.75, 0.88, 1])  # shares of the speed, at which calm water's resistance is needed
CalmResistance = Callable[[Floats], Floats]  # newtons, against m/s


@dataclass(frozen=True)
class Aboard:
    """The places that matter, in the hull's axes. The centre of gravity is the last."""

    places: Sequence[Place]
    stem_head: Point
    wet_deck: Point | None
    duration_h: float


def _planing(boat: Seaboat, sea: Sea) -> tuple[float, Floats] | None:
    """Savitsky and Brown's added resistance and mean impacts. They are for head seas, and fade towards the beam."""
    if not boat.lift_share:
        return None
    options = ResistanceOptions(planing=Planing(wave_height_m=sea.height_m))
    try:
        parts = savitsky.resistance(boat.craft, np.array([boat.speed_m_s]), options)
    except CalculationError:  # it finds no planing trim
        return None
    ahead = max(-math.cos(math.radians(sea.heading_deg)), 0)
    assert parts.impact_g is not None
    return ahead * float(np.ravel(parts.seaway_n)[0]), ahead * parts.impact_g[0]


def responses(boat: Seaboat, seas: Sequence[Sea], *, reflection: bool = True) -> Iterator[tuple[Sea, Response, Floats]]:
    frequencies = frequencies_for(seas) if seas else np.empty(0)
    met = {each: boat.response(frequencies, each, reflection=reflection) for each in {sea.heading_deg for sea in seas}}
    return ((sea, met[sea.heading_deg], energies_m2(sea, frequencies)) for sea in seas)


def _added_n(boat: Seaboat, response: Response, energies: Floats, planing: tuple[float, Floats] | None) -> float:
    afloat_n = 2 * float(response.added_resistance_n @ energies)
    return afloat_n + boat.lift_share * (planing[0] - afloat_n) if planing else afloat_n


def mean_added_resistance_n(boat: Seaboat, seas: Sequence[Sea]) -> float:
    """Over the year. A beam sea adds none."""
    ahead = [sea for sea in seas if 90 < sea.heading_deg < 270]
    return sum(
        sea.share * sea.resisting_share * _added_n(boat, response, energies, _planing(boat, sea))
        for sea, response, energies in responses(boat, ahead)
    )


def _height_m(boat: Seaboat, point: Point) -> float:
    """Over the water, at the running attitude."""
    return boat.craft.height_m(point.x_m, point.z_m) - float(boat.sunk_m(point.x_m))


def _comforts(
    boat: Seaboat, aboard: Aboard, response: Response, energies: Floats, impacts_g: Floats | None
) -> Iterator[Comfort]:
    """Each place is taken on whichever side moves more."""
    x_m, y_m, z_m = np.array(
        [(p.x_m - boat.x_g_m, p.y_m - boat.craft.centre_y_m, _height_m(boat, p)) for p in aboard.places]
    ).T
    w = response.waves.encounter
    sides = np.array([np.abs(response.vertical(x_m, side * y_m)) ** 2 * w**4 * energies for side in (1, -1)])
    spectra = sides[sides.sum(axis=2).argmax(axis=0), np.arange(len(x_m))]
    rms, omegas = np.sqrt(spectra.sum(axis=1)), np.sqrt(spectra @ w**2 / np.maximum(spectra.sum(axis=1), 1e-300))
    doses = np.sqrt(spectra @ comfort.sickness_weighting(w) ** 2 * 3600 * aboard.duration_h)
    lateral = np.sqrt(np.abs(response.lateral_acceleration(z_m - boat.hull.rise_m)) ** 2 @ energies)
    vertical_g = rms / G
    if impacts_g is not None:
        pounding_g = np.interp(x_m, (0, 0.9 * boat.craft.L - boat.craft.lcg_m), impacts_g) / MEAN_PEAK
        vertical_g = vertical_g + boat.lift_share * (pounding_g - vertical_g) * (impacts_g[0] > 1e-9)
    for index, place in enumerate(aboard.places):
        yield Comfort(
            name=place.name,
            kind=place.kind,
            x_m=place.x_m,
            vertical_g=vertical_g[index],
            lateral_g=lateral[index] / G,
            sick_share=comfort.sickness_incidence(rms[index], omegas[index]),
            sickness_dose=doses[index],
            sick_over_trip_share=min(doses[index] / comfort.DOSE_PER_SHARE, 1),
        )


def kept_speed_m_s(speeds_m_s: Floats, calm_n: Floats, added_n: float) -> float:
    """At the last speed's effective power."""
    powers_w = np.maximum.accumulate(np.append(0, (calm_n + added_n) * speeds_m_s))
    return float(np.interp(calm_n[-1] * speeds_m_s[-1], powers_w, np.append(0, speeds_m_s)))


def sea_responses(
    boat: Seaboat, seas: Sequence[Sea], aboard: Aboard, calm: CalmResistance, *, reflection: bool = True
) -> Iterator[SeaResponse]:
    c, speeds_m_s, deck = boat.craft, SLOWER * boat.speed_m_s, aboard.wet_deck
    calm_n = calm(speeds_m_s) if boat.speed_m_s and seas else 0 * speeds_m_s
    slam_x_m, arm_m = c.aft_m + SLAM_STATION * c.L, (c.spacing_m or 0) / 2
    draft_m = float(boat.sunk_m(slam_x_m) - np.interp(slam_x_m, c.offsets.x_m, c.offsets.keel_m))
    x_m = (
        np.array([slam_x_m, slam_x_m, aboard.stem_head.x_m, aboard.stem_head.x_m, deck.x_m if deck else 0]) - boat.x_g_m
    )
    for sea, response, energies in responses(boat, seas, reflection=reflection):
        relative = np.abs(response.relative(x_m, arm_m * np.array([1, -1, 1, -1, 0]))) ** 2 * energies
        m0, m2 = relative.sum(axis=1).tolist(), (relative @ response.waves.encounter**2).tolist()
        heave_m, pitch, roll = np.sqrt(np.abs([response.heave, response.pitch, response.roll]) ** 2 @ energies)
        added_n = _added_n(boat, response, energies, planing := _planing(boat, sea))
        yield SeaResponse(
            wave_height_m=sea.height_m,
            peak_period_s=sea.period_s,
            heading_deg=sea.heading_deg,
            speed_kn=boat.speed_m_s / KNOT_M_S,
            share=sea.share,
            heave_m=heave_m,
            pitch_deg=math.degrees(pitch),
            roll_deg=math.degrees(roll),
            places=list(_comforts(boat, aboard, response, energies, planing[1] if planing else None)),
            slam_chance=max(comfort.slam_chance(draft_m, m0[i], m2[i], c.L) for i in (0, 1)),
            wet_deck_slam_chance=deck and comfort.slam_chance(_height_m(boat, deck), m0[4], m2[4], c.L),
            wet_deck_contact_chance=deck and comfort.crossing_chance(_height_m(boat, deck), m0[4]),
            deck_wetness_chance=comfort.crossing_chance(_height_m(boat, aboard.stem_head), max(m0[2:4])),
            waves_an_hour=3600 * math.sqrt(m2[2] / max(m0[2], 1e-300)) / (2 * math.pi),
            impact_g=planing[1].tolist() if planing else None,
            added_resistance_n=added_n,
            lost_speed_kn=max(boat.speed_m_s - kept_speed_m_s(speeds_m_s, calm_n, added_n), 0) / KNOT_M_S,
        )
