"""Typed records, one to a key."""

import asyncio
import hashlib
import secrets
import time
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar

from pydantic import BaseModel

from carena.bus.connection import Bus
from carena.bus.streams import RECORDS
from carena.errors import ConflictError, NotFoundError

Record = TypeVar("Record", bound=BaseModel)


def new_id() -> str:
    """Ids sort by the time they were made."""
    return f"{time.time_ns() // 1000:014x}{secrets.token_hex(5)}"


def first_id_at(moment: datetime) -> str:
    """It sorts before every id that was made since."""
    return f"{max(int(moment.timestamp() * 1e6), 0):014x}"


def token_of(text: str) -> str:
    """A stand-in for a user's text, which must never become part of a subject."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]


@dataclass(frozen=True)
class Records(Generic[Record]):
    """Records of one kind that belong to one tenant, or to one other owner."""

    bus: Bus
    model: type[Record]
    kind: str
    owner: str

    def key(self, name: str) -> str:
        if not (name.isascii() and name.replace("-", "").isalnum() and len(name) <= 64):
            raise self._absent()
        return f"{self.kind}.{self.owner}.{name}"

    def _absent(self) -> NotFoundError:
        return NotFoundError(f"There is no such {self.kind}.")

    async def find(self, name: str) -> Record | None:
        stored = await self.bus.read(RECORDS, self.key(name))
        return self._parsed(stored.data) if stored else None

    def _parsed(self, data: bytes) -> Record:
        # A newer replica may have added fields during an upgrade.
        return self.model.model_validate_json(data, extra="ignore")

    async def get(self, name: str) -> Record:
        if (record := await self.find(name)) is None:
            raise self._absent()
        return record

    async def put(self, name: str, record: Record) -> Record:
        await self.bus.write(RECORDS, self.key(name), record.model_dump_json().encode())
        return record

    async def create(self, name: str, record: Record) -> Record:
        """Store the record unless the name is taken; either way, return the one that stands."""
        try:
            await self.bus.write(RECORDS, self.key(name), record.model_dump_json().encode(), after=0)
        except ConflictError:
            return await self.find(name) or await self.create(name, record)
        return record

    async def update(self, name: str, change: Callable[[Record], Record]) -> Record:
        """Apply a change to the current record, again if another process got in first."""
        while stored := await self.bus.read(RECORDS, self.key(name)):
            record = self._parsed(stored.data)
            if (changed := change(record)) == record:
                return record
            with suppress(ConflictError):
                await self.bus.write(RECORDS, stored.key, changed.model_dump_json().encode(), after=stored.sequence)
                return changed
        raise self._absent()

    async def delete(self, name: str) -> None:
        await self.get(name)
        await self.bus.purge(RECORDS, self.key(name))

    async def clear(self) -> None:
        await self.bus.purge(RECORDS, f"{self.kind}.{self.owner}.*")

    async def names(self) -> list[str]:
        return [key.rpartition(".")[2] for key in await self.bus.keys(RECORDS, f"{self.kind}.{self.owner}.*")]

    async def page(self, cursor: str | None, limit: int, *, reverse: bool = False) -> tuple[list[Record], str | None]:
        """In the order of their names, from after the cursor; with the next page's cursor."""
        names = sorted(await self.names(), reverse=reverse)
        names = [name for name in names if cursor is None or (name < cursor if reverse else name > cursor)]
        found = await asyncio.gather(*map(self.find, names[:limit]))
        return [each for each in found if each], names[limit - 1] if len(names) > limit else None

    async def all(self) -> AsyncIterator[Record]:
        async for stored in self.bus.scan(RECORDS, f"{self.kind}.{self.owner}.*"):
            yield self._parsed(stored.data)
