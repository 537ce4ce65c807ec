"""A yard's own tables, stored under a name and used by its runs."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from carena.models.base import Model
from carena.models.tables import TableRemarks

CatalogueKind = Literal["engines", "gearboxes", "prices", "item-codes"]


class Catalogue(TableRemarks):
    name: str
    kind: CatalogueKind
    count: int = Field(description="Of rows.")
    updated_at: datetime


class CatalogueList(Model):
    items: list[Catalogue]
