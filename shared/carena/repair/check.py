"""Compares the repaired hull with the file, by a measure that uses neither the joins nor the sense of its faces.

In the file, a point is dry if there is a surface under it and one on either side of it.
"""

import numpy as np

from carena.arrays import Floats, Integers
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.repair.log import Log
from carena.repair.survey import cuts, survey_of

STATIONS = 120
DRAFTS = (0.153, 0.307, 0.461, 0.613, 0.767)  # of the depth; odd, so as to miss a sole or a chine flat
DOUBTED, REFUSED = 0.03, 0.5  # of the largest waterplane


def _crossings(rows: Floats, z_m: float) -> tuple[Integers, Floats, Floats]:
    """Where the sections cross a waterline: the station, y, and whether they rise."""
    station, y0, z0, y1, z1 = rows[(rows[:, 2] < z_m) != (rows[:, 4] < z_m)].T
    return station.astype(np.int64), y0 + (z_m - z0) / (z1 - z0) * (y1 - y0), np.sign(z1 - z0)


def check_reading(given: Mesh, hull: Mesh, log: Log) -> None:
    file, own = survey_of(given, stations=STATIONS), survey_of(hull, given, STATIONS)
    file_rows, hull_rows = cuts(given.triangles, file.x_m), cuts(hull.triangles, file.x_m)
    deck_m, step_m = own.top_m.max(axis=1), file.beam_m / len(file.y_m)
    levels_m = hull.low[2] + np.array(DRAFTS) * (np.median(deck_m[np.isfinite(deck_m)]) - hull.low[2])
    dry_m, read_m = np.zeros((2, len(levels_m), STATIONS))
    for k, z_m in enumerate(levels_m):
        station, y_m, _ = _crossings(file_rows, z_m)
        floored = file.bottom_m <= z_m
        # Open water between two hulls parts a station into stretches, each with sides of its own.
        stretch = np.cumsum(~np.pad(floored, [(0, 0), (1, 0)])).reshape(STATIONS, -1)[:, 1:]
        crossed = stretch[station, file.cell(np.column_stack([file.x_m[station], y_m]))[1]]
        least_m, most_m = np.full(stretch.max() + 1, np.inf), np.full(stretch.max() + 1, -np.inf)
        np.minimum.at(least_m, crossed, y_m)
        np.maximum.at(most_m, crossed, y_m)
        to_m, from_m = (
            np.minimum(file.y_m + step_m / 2, most_m[stretch]),
            np.maximum(file.y_m - step_m / 2, least_m[stretch]),
        )
        dry_m[k] = ((to_m - from_m).clip(0) * floored).sum(axis=1)
        station, y_m, rising = _crossings(hull_rows, z_m)
        read_m[k] = abs(np.bincount(station, y_m * rising, STATIONS))
        over_deck = np.isfinite(deck_m) & (deck_m < z_m)  # what the file has there is listed among the parts
        dry_m[k, over_deck] = 0
    apart_m = abs(read_m - dry_m)
    shares = apart_m.sum(axis=1) / max(dry_m.sum(axis=1).max(), read_m.sum(axis=1).max(), 1e-300)
    if shares.max() <= DOUBTED:
        return
    worst = int(shares.argmax())
    x_m = file.x_m[apart_m[worst] > 0.5 * apart_m[worst].max()]
    place = f"x = {x_m.min():.2f} … {x_m.max():.2f} m, z = {levels_m[worst]:.2f} m"
    if np.median(shares) > REFUSED:
        areas_m2 = [each[worst].sum() * file.length_m / STATIONS for each in (dry_m, read_m)]
        raise InputError(
            f"The hull could not be told from the rest of the file. At {place}, the file's surfaces enclose "
            f"{areas_m2[0]:.3g} m² of waterplane and the repaired hull {areas_m2[1]:.3g} m². "
            "Export the hull's outer surface alone, or check `up` and `bow`."
        )
    log.doubt("reading", place, round(100 * float(shares[worst]), 1))
