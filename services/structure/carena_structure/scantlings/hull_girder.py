"""The midship section as a beam, and the still-water loads on it."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2
from carena.errors import CalculationError
from carena.models.structure.scantlings import Area, MidshipSection, StillWater, Stringer, Zone
from carena_structure.hull_strips import BOTTOM, DECK, SIDE, STRIPS, Strips, classify_segments
from carena_structure.scantlings.members import Sized
from carena_structure.scantlings.panels import strips_across
from carena_structure.scantlings.profiles import area_m2

ZONES: dict[Zone, int] = {"bottom": BOTTOM, "side": SIDE, "deck": DECK}
MIDSHIP_AREAS: tuple[Area, ...] = ("bottom_mid", "side_mid", "deck")


@lru_cache(maxsize=16)
def _midship_cut(lines: Strips) -> dict[Zone, Floats]:
    cut = lines.cuts[STRIPS // 2]
    cut = cut[cut[:, :, 1].mean(axis=1) <= lines.deck_z_m[STRIPS // 2] + lines.dz]
    return {zone: cut[classify_segments(cut)[0] == index] for zone, index in ZONES.items()}


@lru_cache(maxsize=64)
def _stringers(lines: Strips, zone: Zone, bays: int) -> list[Stringer]:
    """Evenly round each strip of the zone."""
    segments, strips = _midship_cut(lines)[zone], strips_across(lines, ZONES[zone])
    middles = segments.mean(axis=1)
    if zone == "side":
        walls = np.digitize(middles[:, 0], sorted({*lines.centres_y_m, lines.mesh.middle[1]}))
        order, axis = np.lexsort((middles[:, 1], walls)), 1
    else:
        order, axis = np.argsort(middles[:, 0]), 0
    ordered = np.where((segments[:, 0, axis] > segments[:, 1, axis])[:, None, None], segments[:, ::-1], segments)[order]
    reach = np.append(0, np.cumsum(np.hypot(*(ordered[:, 1] - ordered[:, 0]).T)))
    along = np.repeat(reach, 2)[1:-1]
    places = [reach[-1] * step / (strips * bays) for step in range(strips * bays) if step % bays]
    datum = (lines.mesh.middle[1], lines.base_m)
    coordinates = (np.interp(places, along, ordered[:, :, i].ravel() - datum[i]).round(3) + datum[i] for i in (0, 1))
    points = zip(*coordinates, strict=True)
    return [Stringer(zone=zone, y_m=y_m, z_m=z_m) for y_m, z_m in points]


@lru_cache(maxsize=64)
def _plating_sums(lines: Strips, zone: Zone) -> Floats:
    """Area in cm², and its first and second moments about the keel, for each millimetre of thickness."""
    segments = _midship_cut(lines)[zone]
    along, z_m = segments[:, 1] - segments[:, 0], segments[:, :, 1].mean(axis=1) - lines.base_m
    return np.asarray([np.ones_like(z_m), z_m, z_m**2 + along[:, 1] ** 2 / 12] @ (10 * np.hypot(*along.T)))


@lru_cache(maxsize=16)
def _extremes_m(lines: Strips) -> tuple[float, float]:
    z_m = np.concatenate(list(_midship_cut(lines).values()))[:, :, 1] - lines.base_m
    return float(z_m.min()), float(z_m.max())


def midship_section(lines: Strips, members: Sequence[Sized]) -> MidshipSection:
    """Shell, deck and stringers. Girders, partitions, houses, bulwarks and a bridge deck are left out."""
    sums, stringers = np.zeros(3), list[Stringer]()
    for member in members:
        if member.field.area not in MIDSHIP_AREAS or not len(_midship_cut(lines)[zone := member.field.zone]):
            continue
        if member.profile is None:
            sums += member.thickness_mm * _plating_sums(lines, zone)
        elif member.spot.role == "stringers":
            placed = _stringers(lines, zone, round(member.field.girth_m / member.spot.spacing_m))
            inward_m = {"bottom": 1, "deck": -1}.get(zone, 0) * member.profile.height_mm / 2000
            z_m = [each.z_m + inward_m - lines.base_m for each in placed]
            sums += 1e4 * area_m2(member.profile) * np.array([len(z_m), sum(z_m), sum(z * z for z in z_m)])
            stringers += placed
    area_cm2, first, second = sums.tolist()
    if not area_cm2:
        raise CalculationError("The hull has no section amidships.")
    axis_m, inertia = first / area_cm2, second - first**2 / area_cm2
    return MidshipSection(
        x_m=lines.x_m[STRIPS // 2],
        area_cm2=area_cm2,
        neutral_axis_m=lines.base_m + axis_m,
        inertia_cm2_m2=inertia,
        modulus_cm2_m=inertia / max(abs(z_m - axis_m) for z_m in _extremes_m(lines)),
        stringers=stringers,
    )


def still_water(lines: Strips, loads: Floats, density_kg_m3: float) -> StillWater:
    """`loads` has a row of mass, centre and length for each item, which is spread evenly about its centre."""
    masses, centres, lengths = loads.T
    halves = np.clip(np.minimum(centres - lines.aft_m, lines.at(1) - centres), 1e-3, np.maximum(lengths / 2, 1e-3))
    lifted_kg = _buoyancy_kg(lines, masses.sum(), masses @ centres / masses.sum(), density_kg_m3)
    forces_n = GRAVITY_M_S2 * np.append(masses, -lifted_kg)
    centres, halves = np.append(centres, lines.x_m), np.append(halves, np.full(STRIPS, lines.dx / 2))
    x_m = np.linspace(lines.aft_m, lines.at(1), STRIPS + 1)
    past_m = x_m[:, None] - centres + halves
    covered_m = np.clip(past_m, 0, 2 * halves)
    shares = covered_m / (2 * halves)
    return StillWater(
        x_m=x_m.round(3).tolist(),
        shear_n=(shares @ forces_n).round(1).tolist(),
        bending_n_m=((shares * (past_m - covered_m / 2)) @ forces_n).round(1).tolist(),
    )


def _buoyancy_kg(lines: Strips, mass_kg: float, lcg_m: float, density_kg_m3: float) -> Floats:
    """Of each strip, with draft and trim by Newton's method."""
    basis = np.stack([np.ones(STRIPS), (lines.x_m - lcg_m) / lines.length_m])
    attitude, step_m = np.array([lines.level_m(mass_kg / density_kg_m3), 0]), lines.dz / 4
    for _ in range(60):
        here, above, below = (
            density_kg_m3 * lines.dx * lines.areas_m2(attitude @ basis + rise) for rise in (0, step_m, -step_m)
        )
        excess = basis @ here - [mass_kg, 0]
        if abs(excess).max() < 1e-7 * mass_kg:
            return here
        attitude -= np.linalg.lstsq(basis * (above - below) / (2 * step_m) @ basis.T, excess)[0]
    raise CalculationError("The hull is too small to float this load in balance.")
