"""Coefficient tables and catalogues that ship inside a package."""

import csv
from importlib.resources import files


def data_rows(package: str, filename: str) -> list[dict[str, str]]:
    """Rows of a CSV file in the package's `data` folder. Lines that start with # give its source."""
    lines = (files(package) / "data" / filename).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
