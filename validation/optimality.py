"""How near a brief's answer is to the best design round it. `python -m validation.optimality` saves the table.

With one of `SIZE_SHARES` as its argument, only those rows are worked out again.
"""

import csv
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path

import numpy as np

import carena
from carena_gateway.changes import value_at

TABLE = Path(__file__).parent / "data" / "optimality.csv"
SIZE_SHARES = ("0.92", "0")  # the default, and a search that is free of usual sizes
COLUMNS = ("brief", "size_share", "length_m", "beam_m", "variants", "passing", "saving", "saving_at_its_size")
REACH = 0.12  # of each size, either way
SIZES = ("length_m", "beam_m", "depth_m")
BRIEFS = {
    "harbour catamaran": {
        "hull_type": "catamaran",
        "water": {"kind": "sea"},
        "mission": {"vessel_type": "passenger_ferry", "service_area": "sheltered", "passengers": 80, "speed_kn": 18},
    },
    "river bus": {
        "hull_type": "monohull",
        "water": {"kind": "fresh"},
        "mission": {"vessel_type": "passenger_ferry", "service_area": "inland", "passengers": 120, "speed_kn": 10},
    },
    "pilot boat": {
        "hull_type": "monohull",
        "water": {"kind": "sea"},
        "mission": {"vessel_type": "patrol", "service_area": "coastal", "crew": 3, "speed_kn": 24},
    },
}


def row_of(name, size_share, samples=1000):
    """With what the best passing variant saves, and the best that is no smaller and no stubbier than the answer."""
    answer = carena.run(BRIEFS[name] | {"name": name, "search": {"size_share": float(size_share)}})
    twin, p = answer.design.hull.kind == "catamaran", answer.particulars
    paths = [f"hull.{'demihull.' * twin}{size}" for size in SIZES] + ["hull.centreline_spacing_m"] * twin
    study = {
        "kind": "study",
        "name": name,
        "design": answer.design.model_dump(mode="json"),
        "method": "latin_hypercube",
        "samples": samples,
        "vary": [
            {"path": at, "range": [s * value_at(answer.design, at) for s in (1 - REACH, 1 + REACH)]} for at in paths
        ],
        "objectives": [{"output": "economics.annual_equivalent_cost"}],
        "outputs": [f"particulars.{size}" for size in SIZES],
    }
    passing = [
        (*map(row.outputs.get, study["outputs"]), *row.objectives)
        for row in carena.run(study).variants
        if row.status == "pass"
    ]
    length_m, beam_m, _, cost = np.transpose(passing)
    alike = (length_m * beam_m >= p.length_m * p.beam_m) & (length_m / beam_m >= p.length_m / p.beam_m)
    savings = (round(1 - each.min() / answer.search.value, 4) for each in (cost, cost[alike]))
    return name, size_share, round(p.length_m, 2), round(p.beam_m, 2), samples, len(passing), *savings


def saved_rows():
    with TABLE.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def page_row(row):
    savings = (f"{100 * float(row[name]):.1f} %" for name in COLUMNS[-2:])
    return (
        row["brief"],
        row["size_share"],
        f"{row['length_m']} × {row['beam_m']}",
        f"{row['passing']} of {row['variants']}",
        *savings,
    )


if __name__ == "__main__":
    shares = sys.argv[1:] or SIZE_SHARES
    rows = [tuple(row.values()) for row in saved_rows() if row["size_share"] not in shares]
    with ProcessPoolExecutor(len(BRIEFS)) as pool:
        rows += [row for share in shares for row in pool.map(row_of, BRIEFS, repeat(share))]
    rows.sort(key=lambda row: SIZE_SHARES.index(row[1]))
    with TABLE.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])
