"""The size and proportions of built vessels, for a mission. The fits are least squares in the logarithms."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from carena.datafiles import data_rows
from carena.models.search import HullType
from carena.models.service import VesselType

PASSENGERS_A_TONNE = 3  # that take as much deck as a tonne of cargo or cars
PULL_N_PER_KW = 145  # of the three tugs that publish both
CARRIERS = ("passenger_ferry", "car_ferry", "cargo")
LIKE = 3
FEWEST_PLACES = 50  # of all the built ferries but one


@dataclass(frozen=True)
class Job:
    """What a vessel is sized by."""

    vessel_type: VesselType
    hull_type: HullType
    places: float  # passengers, with the cargo counted as so many more
    crew: float
    speed_kn: float
    pull_n: float
    at_sea: bool


@dataclass(frozen=True)
class Built:
    name: str
    job: Job
    length_m: float
    beam_m: float


@cache
def _built() -> list[Built]:
    def built(row: dict[str, str]) -> Built:
        passengers, cargo_t, crew, speed_kn, pull_kn, power_kw = (
            float(row[name] or 0)
            for name in ("passengers", "cargo_t", "crew", "speed_kn", "bollard_pull_kn", "power_kw")
        )
        kind: VesselType = row["vessel_type"]  # type: ignore[assignment]
        hull_type: HullType = "catamaran" if row["hull"] == "catamaran" else "monohull"
        places, pull_n = passengers + PASSENGERS_A_TONNE * cargo_t, 1000 * pull_kn or PULL_N_PER_KW * power_kw
        job = Job(kind, hull_type, places, crew, speed_kn, pull_n, row["water"] == "sea")
        return Built(row["name"], job, float(row["length_m"]), float(row["beam_m"]))

    return [built(row) for row in data_rows("carena", "built_vessels.csv")]


def _carrying(job: Job) -> list[float]:
    twin = job.hull_type == "catamaran"
    return [math.log(job.places + 5), math.log(job.speed_kn) / 2, twin / 2, job.at_sea / 4]


def _manned(job: Job) -> list[float]:
    return [math.log(job.crew + 1)]


def _pulling(job: Job) -> list[float]:
    return [math.log(job.pull_n)]


def _fit_size(
    job: Job, fleet: Sequence[Built], measures: Callable[[Job], list[float]]
) -> tuple[float, float, list[str]]:
    """Length, beam, and the names of the nearest."""
    apart = np.array([measures(each.job) for each in fleet]) - measures(job)
    sizes = np.log([(each.length_m, each.beam_m) for each in fleet])
    length_m, beam_m = np.exp(np.linalg.lstsq(np.column_stack([np.ones(len(fleet)), apart]), sizes)[0][0]).tolist()
    distances = np.linalg.norm(apart, axis=1) + [each.job.hull_type != job.hull_type for each in fleet]
    return length_m, beam_m, [fleet[index].name for index in np.argsort(distances, kind="stable")[:LIKE]]


class Fleet:
    def __init__(self, without: Collection[str] = ()) -> None:
        self.unknown = sorted(set(without) - {each.name for each in _built()})
        self._vessels = [each for each in _built() if each.name not in without]

    def _of(self, *kinds: str, known: Callable[[Job], float]) -> list[Built]:
        """A family that was left out whole is taken back, as there is then nothing else to start from."""
        families = (
            [v for v in fleet if v.job.vessel_type in kinds and known(v.job)] for fleet in (self._vessels, _built())
        )
        return next(family for family in families if len(family) > LIKE)

    def size(self, job: Job) -> tuple[float, float, list[str]]:
        """By its work or by its payload, whichever asks for more."""
        found = []
        if job.places or job.vessel_type in CARRIERS:
            carriers = self._of(*CARRIERS, known=lambda each: each.places * each.speed_kn)
            length_m, beam_m, like = _fit_size(job, carriers, _carrying)
            # The smallest of them are tour boats with room to spare, which a launch is not.
            smaller = min((job.places + 10) / (FEWEST_PLACES + 10), 1) ** 0.25
            found.append((smaller * length_m, smaller**0.3 * beam_m, like))
        if job.vessel_type not in CARRIERS:
            if job.pull_n:
                length_m, beam_m, like = _fit_size(job, self._of("tug", known=lambda each: each.pull_n), _pulling)
            else:
                family = "patrol" if job.vessel_type == "patrol" else "tug"
                length_m, beam_m, like = _fit_size(job, self._of(family, known=lambda each: each.crew), _manned)
            found.append((length_m, beam_m * (1.25 if job.hull_type == "catamaran" else 1), like))
        return max(found)

    def length_to_beam(self, job: Job, length_m: float) -> tuple[float, float]:
        """Of its hull type, but for the very ends. Long monohulls are finer, and working ones beamier."""
        alike = [each for each in self._vessels if each.job.hull_type == job.hull_type]
        if job.hull_type == "monohull":
            beamy = job.vessel_type in ("tug", "fishing", "workboat", "car_ferry")
            alike = [each for each in alike if (each.job.vessel_type in ("tug", "car_ferry")) == beamy]
            alike = sorted(alike, key=lambda each: abs(math.log(each.length_m / length_m)))[: max(len(alike) // 2, 7)]
        low, high = np.percentile([each.length_m / each.beam_m for each in alike or _built()], (3, 97))
        return round(float(low), 2), round(float(high), 2)
