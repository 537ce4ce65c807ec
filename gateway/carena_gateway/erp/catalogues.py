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

# The design's block that has a field of that name.
BLOCKS = {"engines": "propulsion", "gearboxes": "propulsion", "prices": "economics", "item_codes": "economics"}


class CatalogueRecord(Catalogue):
    rows: str  # object hash


def catalogue_records(bus: Bus, tenant: str) -> Records[CatalogueRecord]:
    return Records(bus, CatalogueRecord, "catalogue", tenant)


async def with_catalogues(bus: Bus, tenant: str, document: Model, names: Sequence[str]) -> Any:
    """The document with the rows written into it, so that a run never changes with a catalogue."""
    data = document.model_dump(mode="json")
    for name in names:
        if (catalogue := await catalogue_records(bus, tenant).find(name)) is None:
            raise InputError(f"You have no catalogue named {name!r}.", pointer="/catalogue")
        field = catalogue.kind.replace("-", "_")
        if (block := data.get("design", data).get(BLOCKS[field])) is None:
            raise InputError(f"Only a design, a brief or a study takes the catalogue {name}.", pointer="/catalogue")
        # The file's own rows go last, where a price or a code overrides the catalogue's.
        block[field] = json.loads(await get_object(bus, catalogue.rows) or b"")["rows"] + (block[field] or [])
    return parse(type(document), data)
