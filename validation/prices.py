"""Published build prices and hours, beside Carena's for the same region and year."""

import numpy as np

import carena
from carena.datafiles import data_rows
from validation.examples import merged
from validation.fleet import design_of, vessels


def compared():
    """Each vessel's row, its price in the dollars of its year, and Carena's economics."""
    fleet = {vessel.id: vessel for vessel in vessels()}
    for row in data_rows("validation", "prices.csv"):
        where = {"build_region": row["region"], "build_year": int(row["year"])}
        run = carena.run(merged(design_of(fleet[row["id"]]), {"economics": where}))
        yield row | {"name": run.name}, float(row["price"]) * float(row["usd_per_unit"]), run.economics


def rows(found):
    for row, price, costs in found:
        hours = f"{int(row['hours']):,} / {costs.labour_hours:,.0f}" if row["hours"] else ""
        figures = (f"{price / 1e6:.2f}", f"{costs.build_cost / 1e6:.2f}", f"{costs.build_cost / price:.2f}")
        yield row["name"], f"{row['region'].replace('_', ' ')}, {row['year']}", *figures, hours
    yield "Median", "", "", "", f"{np.median([costs.build_cost / price for _, price, costs in found]):.2f}", ""
