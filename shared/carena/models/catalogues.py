"""A yard's own tables, stored under a name and used by its runs."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from carena.models.base import Model, Text

CatalogueKind = Literal["engines", "prices", "item-codes"]


class ItemCode(Model):
    code: Text = Field(description="Carena's part code.")
    item_code: Text = Field(description="The yard's.")


class Catalogue(Model):
    name: str
    kind: CatalogueKind
    count: int = Field(description="Of rows.")
    updated_at: datetime


class CatalogueList(Model):
    items: list[Catalogue]
