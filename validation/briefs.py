"""Built ferries' missions as briefs, each with its own vessel left out of the fleet that the search starts from.

`python -m validation.briefs` runs them all, which takes a quarter of an hour on two cores, and saves the table.
"""

import csv
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import carena
from carena.errors import CarenaError
from validation import fleet

TABLE = Path(__file__).parent / "data" / "brief_runs.csv"
COLUMNS = ("id", "verdict", "length_m", "beam_m", "depth_m", "displacement_t", "trials", "failed")


def ferries():
    return [v for v in fleet.vessels() if v.vessel_type == "passenger_ferry" and v.passengers and v.speed_kn]


def brief_of(v):
    brief = {name: part for name, part in fleet.design_of(v).items() if name != "hull"}
    damage = {"stability": {"damage": {}}} if v.water == "sea" else {}
    return brief | damage | {"hull_type": v.hull, "search": {"leave_out": [v.name]}}


def row_of(v):
    start = time.perf_counter()
    try:
        run = carena.run(brief_of(v))
    except CarenaError as error:
        return {"id": v.id, "verdict": "error", "failed": str(error)}
    sizes = {name: round(getattr(run.particulars, name), 2) for name in COLUMNS[2:6]}
    failed = " ".join(dict.fromkeys(check.code for check in run.checks if check.status == "fail"))
    row = {"id": v.id, "verdict": run.verdict, **sizes, "trials": run.search.trials, "failed": failed}
    print(*row.values(), f"(built {v.length_m} × {v.beam_m}), {time.perf_counter() - start:.0f} s", flush=True)
    return row


def saved_rows():
    with TABLE.open(encoding="utf-8") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


def scores():
    """How many pass, the median errors in length and beam, and how many lie outside the fleet's length to beam."""
    rows, errors, outside = saved_rows(), [], 0
    for v in (v for v in ferries() if rows[v.id]["length_m"]):
        length_m, beam_m = float(rows[v.id]["length_m"]), float(rows[v.id]["beam_m"])
        ratios = [each.length_m / each.beam_m for each in fleet.vessels() if each.hull == v.hull and each.id != v.id]
        errors.append((abs(length_m / v.length_m - 1), abs(beam_m / v.beam_m - 1)))
        outside += not min(ratios) <= length_m / beam_m <= max(ratios)
    passing = sum(row["verdict"] == "pass" for row in rows.values())
    return passing, *(statistics.median(each) for each in zip(*errors, strict=True)), outside


def main():
    """With ids, only those vessels are run again."""
    rows = saved_rows() if sys.argv[1:] and TABLE.exists() else {}
    with ProcessPoolExecutor(2) as pool:
        rows |= {row["id"]: row for row in pool.map(row_of, [v for v in ferries() if v.id in (sys.argv[1:] or [v.id])])}
    with TABLE.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows.values())


if __name__ == "__main__":
    main()
