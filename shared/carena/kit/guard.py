"""Who may enter, how often, and with how large a body. Every HTTP port has this in front of it."""

import asyncio
import ipaddress
import time
from typing import get_args
from urllib.parse import urlsplit

from prometheus_client import Histogram
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Send
from starlette.types import Scope as Connection

from carena.errors import (
    CarenaError,
    ForbiddenError,
    TooLargeError,
    TooManyError,
    UnauthorizedError,
    UnavailableError,
)
from carena.kit.keys import DEFAULT_TENANT, ApiKey, KeyRing, Scope
from carena.kit.problems import problem_response
from carena.settings import Settings

PROBES = ("/healthz", "/readyz")
JSON_BODY_MB, HULL_BODY_MB = 32, 512
SLOWEST_BYTES_S = 20_000  # what has come of a body puts off its deadline at this rate
BURST_S = 5  # a key may spend this many seconds' allowance at once

REQUESTS = Histogram("carena_http_seconds", "Time to the start of an HTTP answer", ["route", "status"])


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


def scope_needed(method: str, path: str) -> Scope | None:
    """None for what holds no data: the probes, the docs and the web page."""
    if path in ("/metrics", "/v1/backlog") or path.startswith("/v1/webhooks"):
        return "admin"
    if path.startswith("/v1/"):
        return "read" if method in ("GET", "HEAD") else "write"
    return None


class Guard:
    def __init__(self, app: ASGIApp, keys: KeyRing, settings: Settings) -> None:
        self._app, self._keys, self._settings = app, keys, settings
        self._allowances: dict[str, tuple[float, float]] = {}  # by key: requests left, and when

    async def __call__(self, connection: Connection, receive: Receive, send: Send) -> None:
        start, headers = time.perf_counter(), Headers(scope=connection)

        async def timed_send(message: Message) -> None:
            if message["type"] == "http.response.start":
                route = getattr(connection.get("route"), "name", None) or "none"
                REQUESTS.labels(route, message["status"]).observe(time.perf_counter() - start)
                message["headers"] = [*message["headers"], (b"x-content-type-options", b"nosniff")]
            await send(message)

        try:
            key = None if connection["path"] in PROBES else self._admit(connection, headers)
            limit_mb: float = HULL_BODY_MB if connection["path"] == "/v1/hulls" else JSON_BODY_MB
            limit_mb = min(limit_mb, key.max_body_mb) if key else limit_mb
            too_large = f"The body is over the limit of {limit_mb:g} MB."
            if int(headers.get("content-length", 0)) > limit_mb * 1e6:
                raise TooLargeError(too_large)
        except CarenaError as error:
            await problem_response(error.problem)(connection, receive, timed_send)
            return
        received, is_whole = 0, False

        async def counted_receive() -> Message:
            nonlocal received, is_whole
            left_s = self._settings.body_deadline_s + received / SLOWEST_BYTES_S - (time.perf_counter() - start)
            try:
                async with asyncio.timeout(None if is_whole else max(min(left_s, self._settings.body_deadline_s), 0.1)):
                    message = await receive()
            except TimeoutError:
                raise HTTPException(408, "The body came too slowly.", {"Connection": "close"}) from None
            is_whole = not message.get("more_body")
            received += len(message.get("body", b""))
            if received > limit_mb * 1e6:
                raise HTTPException(413, too_large)  # the one kind that FastAPI lets through while it reads a body
            return message

        if len(preferences := headers.getlist("prefer")) > 1:  # repeated lines are one list
            others = [each for each in connection["headers"] if each[0] != b"prefer"]
            connection["headers"] = [*others, (b"prefer", ", ".join(preferences).encode("latin-1"))]
        connection.setdefault("state", {})["tenant"] = key.tenant if key else DEFAULT_TENANT
        await self._app(connection, counted_receive, timed_send)

    def _admit(self, connection: Connection, headers: Headers) -> ApiKey | None:
        if not self._keys.loaded.is_set():
            raise UnavailableError(f"Waiting for {self._keys.waiting_for}.")
        if self._keys.empty:
            self._admit_without_keys(connection, headers)
            return None
        if (needed := scope_needed(connection["method"], connection["path"])) is None:
            return None
        scheme, _, token = headers.get("authorization", "").partition(" ")
        key = self._keys.find(token.strip()) if scheme.lower() == "bearer" else None
        if key is None:
            raise UnauthorizedError("Send a valid API key as `Authorization: Bearer KEY`.")
        if get_args(Scope).index(key.scope) < get_args(Scope).index(needed):
            raise ForbiddenError(f"This needs a key with the {needed} scope; yours has {key.scope}.")
        self._spend(key)
        return key

    def _admit_without_keys(self, connection: Connection, headers: Headers) -> None:
        host = headers.get("host", "")
        try:
            host_name, origin = urlsplit(f"//{host}").hostname, urlsplit(headers.get("origin", f"//{host}")).netloc
        except ValueError:
            raise ForbiddenError("The Host or Origin header is malformed.") from None
        # Any web page can make a browser call loopback, directly or through a name of its own.
        if origin != host and headers.get("origin") not in self._settings.cors_origins:
            raise ForbiddenError("With no API keys, Carena refuses requests from other origins.")
        peer = (connection.get("client") or [None])[0]
        if not self._settings.allow_anonymous and not (is_loopback(peer) and is_loopback(host_name)):
            raise ForbiddenError("With no API keys, Carena answers only as localhost. See `carena keys create`.")

    def _spend(self, key: ApiKey) -> None:
        now, most = time.monotonic(), max(1, BURST_S * key.requests_per_s)
        left, then = self._allowances.get(key.id, (most, now))
        left = min(most, left + (now - then) * key.requests_per_s)
        if left < 1:
            raise TooManyError(f"This key is limited to {key.requests_per_s:g} requests a second.")
        self._allowances[key.id] = (left - 1, now)


def require_keys_off_loopback(settings: Settings, *, has_keys: bool) -> None:
    if not (has_keys or settings.allow_anonymous or is_loopback(settings.host)):
        raise CarenaError(
            f"With no API keys Carena serves loopback only, not {settings.host}. "
            "Make one with `carena keys create`, or give --allow-anonymous."
        )
