"""How near a brief's answer is to the best design round it. `python -m validation.optimality` saves the table."""

import csv
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import carena
from carena.models.search import SearchSpec
from carena_gateway.changes import value_at

TABLE = Path(__file__).parent / "data" / "optimality.csv"
COLUMNS = ("brief", "size_share", "length_m", "beam_m", "cost", "variants", "passing", "saving")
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


def row_of(name, size_share, samples):
    """With what the best variant that passes would save."""
    answer = carena.run(BRIEFS[name] | {"name": name, "search": {"size_share": size_share}})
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
    passing = [row for row in carena.run(study).variants if row.status == "pass"]
    saving = 1 - min(row.objectives[0] for row in passing) / answer.search.value
    row = (
        name,
        size_share,
        round(p.length_m, 2),
        round(p.beam_m, 2),
        round(answer.search.value),
        samples,
        len(passing),
        round(saving, 4),
    )
    print(*row, passing[0].outputs, flush=True)
    return row


def saved_rows():
    with TABLE.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


if __name__ == "__main__":
    names, shares = zip(*product(BRIEFS, (0, SearchSpec().size_share)), strict=True)
    with ProcessPoolExecutor(2) as pool:
        rows = list(pool.map(row_of, names, shares, [1000 if share == 0 else 200 for share in shares]))
    with TABLE.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])
