"""API keys. Only a key's hash is stored; its 256 random bits make a slow hash needless."""

import asyncio
import hashlib
import hmac
import secrets
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any, Literal

from pydantic import Field

from carena.bus.connection import Bus
from carena.bus.records import Records
from carena.bus.streams import RECORDS
from carena.errors import UnavailableError
from carena.models.base import Model, Text
from carena.validation import parse

Scope = Literal["read", "write", "admin"]  # each includes those before it
DEFAULT_TENANT = "default"  # owns what is stored while there are no keys
TENANT = "^[a-z0-9][a-z0-9-]{0,39}$"
REFRESH_S = 5


class ApiKey(Model):
    id: str
    tenant: str = Field(pattern=TENANT)
    scope: Scope
    label: Text | None = None
    requests_per_s: float = Field(gt=0)
    max_body_mb: float = Field(gt=0)
    sha256: str
    created_at: datetime
    revoked_at: datetime | None = None


def key_records(bus: Bus) -> Records[ApiKey]:
    return Records(bus, ApiKey, "key", "all")


async def create_key(bus: Bus, **fields: Any) -> str:
    """Store a new key, and return it for the only time."""
    key_id = secrets.token_hex(6)
    token = f"carena_{key_id}_{secrets.token_hex(32)}"
    key = parse(ApiKey, {"id": key_id, "sha256": _hashed(token), "created_at": datetime.now(UTC), **fields})
    await key_records(bus).put(key_id, key)
    return token


async def revoke_key(bus: Bus, key_id: str) -> None:
    """The record stays, so that revoking the last key never opens the platform."""
    now = datetime.now(UTC)
    await key_records(bus).update(key_id, lambda key: key.model_copy(update={"revoked_at": key.revoked_at or now}))


def _hashed(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


class KeyRing:
    """A process's copy of the keys, renewed whenever one changes."""

    def __init__(self, bus: Bus | None) -> None:
        self._bus = bus
        self._keys: dict[str, ApiKey] = {}
        self.loaded = asyncio.Event()

    @property
    def waiting_for(self) -> str:
        return self._bus.waiting_for if self._bus else "the keys"

    @property
    def empty(self) -> bool:
        return not self._keys

    def find(self, token: str) -> ApiKey | None:
        key = self._keys.get(token.removeprefix("carena_").partition("_")[0])
        return key if key and not key.revoked_at and hmac.compare_digest(key.sha256, _hashed(token)) else None

    async def follow(self) -> None:
        if self._bus is None:
            self.loaded.set()
            return
        await self._bus.opened()
        while True:
            with suppress(UnavailableError):
                async with self._bus.watching(RECORDS, "key.>") as sleep:
                    while True:
                        self._keys |= {key.id: key async for key in key_records(self._bus).all()}
                        self.loaded.set()
                        await sleep(REFRESH_S)
            await asyncio.sleep(0.2)
