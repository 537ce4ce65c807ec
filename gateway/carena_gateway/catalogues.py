"""A tenant's catalogues, and their way into a run."""

import json
from collections.abc import Sequence
from typing import Any

from carena.bus.connection import Bus
from carena.bus.objects import get_object
from carena.bus.records import Records
from carena.errors import InputError
from carena.models.base import Model
from carena.models.catalogues import Catalogue
from carena.validation import parse

BLOCKS = {"engines": "propulsion", "prices": "economics"}  # the design's block that has a field of that name


class CatalogueRecord(Catalogue):
    rows: str  # object hash


def catalogue_records(bus: Bus, tenant: str) -> Records[CatalogueRecord]:
    return Records(bus, CatalogueRecord, "catalogue", tenant)


async def with_catalogues(bus: Bus, tenant: str, document: Model, names: Sequence[str]) -> tuple[Any, str | None]:
    """The document with the rows written into it, so that a run never changes with a catalogue; and its item codes."""
    item_codes = None
    for name in names:
        catalogue = await catalogue_records(bus, tenant).get(name)
        if catalogue.kind == "item-codes":
            item_codes = catalogue.rows
            continue
        data = document.model_dump(mode="json")
        block = data.get("design", data).get(BLOCKS[catalogue.kind])
        if block is None or block.get(catalogue.kind):
            raise InputError(f"The file takes no {catalogue.kind} from {name}: it has its own, or no use for them.")
        block[catalogue.kind] = json.loads(await get_object(bus, catalogue.rows) or b"")["rows"]
        document = parse(type(document), data)
    return document, item_codes
