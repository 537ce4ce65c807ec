"""One connection to NATS, with the few verbs that Carena needs."""

import asyncio
import json
import logging
import ssl
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from nats.aio.client import Client
from nats.aio.msg import Msg
from nats.aio.subscription import Subscription
from nats.errors import Error as NatsError
from nats.js import api
from nats.js.errors import APIError

from carena.bus.streams import RECORDS, STORE_FORMAT, STREAMS, Stream
from carena.errors import CarenaError, ConflictError, UnavailableError
from carena.settings import Settings

log = logging.getLogger(__name__)

# Headers count towards the server's 1 MiB, and going over closes the connection for good. Reads come back in base64.
LARGEST_MESSAGE = 640 * 1024
TIMEOUT_S = 4
DAY_S, REFUSAL_S = 86_400, 12
NO_WRITES = "the store to take writes, as its disk may be full"
RESTORING, PROBE = "restoring", "probe"  # keys of RECORDS: a restore is not finished; a trial write
_WRONG_LAST_SEQUENCE, _NO_MESSAGE = (10071, 10164), 10037

Headers = dict[str, str]


@dataclass(frozen=True)
class Message:
    data: bytes
    headers: Headers = field(default_factory=dict)
    key: str = ""
    sequence: int = 0
    stored_at: datetime | None = None


@contextmanager
def bus_errors() -> Iterator[None]:
    """Whatever goes wrong between here and the store is worth another try."""
    try:
        yield
    except APIError as error:
        if error.err_code in _WRONG_LAST_SEQUENCE:
            raise ConflictError("Another process changed this record first.") from error
        raise UnavailableError(f"The store refused: {error.description or 'JetStream is not ready'}.") from error
    except (NatsError, OSError) as error:
        raise UnavailableError("NATS does not answer.") from error


def _credentials(settings: Settings) -> dict[str, Any]:
    secrets = {"token": settings.nats_token, "password": settings.nats_password}
    options: dict[str, Any] = {name: secret.get_secret_value() for name, secret in secrets.items() if secret}
    if settings.nats_tls_ca or settings.nats_tls_cert:
        options["tls"] = context = ssl.create_default_context(cafile=settings.nats_tls_ca)
        if settings.nats_tls_cert:
            context.load_cert_chain(settings.nats_tls_cert, settings.nats_tls_key)
    return options | {"user": settings.nats_user}


class Bus:
    def __init__(self, settings: Settings, name: str) -> None:
        self.settings, self._name = settings, name
        self._client = Client()
        self.jetstream = self._client.jetstream(timeout=TIMEOUT_S)
        self._opened = asyncio.Event()
        self._last_trouble = ""
        self.was_empty = False  # this connection made the store
        self.waiting_for = "NATS"  # while it is not open
        self._refusals: dict[str, tuple[float, str]] = {}  # by stream: when its last write failed, and why

    @property
    def refusal(self) -> str | None:
        """Why the store takes no writes, if it has lately refused one and taken none since."""
        return next((why for at, why in self._refusals.values() if time.monotonic() - at < REFUSAL_S), None)

    @property
    def connected(self) -> bool:
        return self._opened.is_set() and self._client.is_connected

    async def open(self, *, whole: bool = True) -> None:
        """Connect and make the streams, waiting for as long as NATS is away or, if `whole`, a restore unfinished."""
        settings = self.settings
        if settings.nats is None:
            raise CarenaError("No NATS address is set; give --nats or CARENA_NATS.")

        refusal: asyncio.Future[str] = asyncio.get_running_loop().create_future()

        async def report(error: Exception) -> None:
            cause = type(error).__name__ if isinstance(error, OSError) else str(error)
            if not refusal.done() and (isinstance(error, ssl.SSLError) or "Authorization Violation" in cause):
                refusal.set_result(cause)
            if cause != self._last_trouble:
                log.warning("NATS is out of reach: %s", cause)
            self._last_trouble = cause

        async def recovered() -> None:
            self._last_trouble = ""
            self._refusals.clear()

        connecting = asyncio.create_task(
            self._client.connect(
                settings.nats.get_secret_value().split(","),
                name=self._name,
                max_reconnect_attempts=-1,
                reconnect_time_wait=0.25,  # type: ignore[arg-type]
                ping_interval=5,
                error_cb=report,
                reconnected_cb=recovered,
                **_credentials(settings),
            )
        )
        try:
            either: list[asyncio.Future[Any]] = [connecting, refusal]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            if not connecting.done():
                raise CarenaError(f"NATS refused the credentials or the certificate ({refusal.result()}).")
            connecting.result()
        except NatsError as error:
            raise CarenaError(f"The NATS address or settings are not usable ({type(error).__name__}).") from None
        finally:
            connecting.cancel()
        marked = await persist(self._check_format)
        for stream in STREAMS:
            await persist(self._declare, stream)
        if not marked:
            await persist(self._publish, RECORDS, "format", str(STORE_FORMAT).encode(), None)
        self.was_empty = not marked
        while whole and await persist(self._get, RECORDS, subject=RECORDS.subject(RESTORING)):
            self._wait_for("a restore to finish; if it was interrupted, run `carena restore` again")
            await asyncio.sleep(1)
        self._opened.set()

    def _wait_for(self, what: str) -> None:
        if what != self.waiting_for:
            log.warning("Waiting for %s", what)
        self.waiting_for = what

    async def opened(self) -> None:
        await self._opened.wait()

    async def close(self) -> None:
        with suppress(NatsError, OSError):
            if self._client.is_connected:
                await self._client.flush(1)
            if self._opened.is_set():
                await self._client.close()

    async def _check_format(self) -> bool:
        """Whether the store already says which format it has."""
        with bus_errors():
            names = (await self._api("STREAM.NAMES", {"subject": RECORDS.subject("format")}))["streams"]
        stored = await self._get(RECORDS, subject=RECORDS.subject("format")) if names else None
        if stored and int(stored.data) > STORE_FORMAT:
            raise CarenaError(
                f"The store has format {int(stored.data)}, and this Carena reads up to {STORE_FORMAT}. "
                "It was left untouched; upgrade Carena."
            )
        return stored is not None

    async def _declare(self, stream: Stream) -> None:
        config = api.StreamConfig(
            name=stream.name,
            subjects=[stream.subject(">")],
            retention=api.RetentionPolicy.WORK_QUEUE if stream.queue else api.RetentionPolicy.LIMITS,
            max_msgs_per_subject=-1 if stream.history or stream.queue else 1,
            max_bytes=self.settings.cache_mb * 1_000_000 if stream.cache else -1,
            max_age=DAY_S if stream.cache else 0,
            num_replicas=(wanted := self.settings.replicas),
            # NATS offers this only where there is one copy.
            persist_mode=api.PersistMode.ASYNC if stream.repeatable and self.settings.replicas == 1 else None,
        )
        with bus_errors():
            if not (await self._api("STREAM.NAMES", {"subject": stream.subject(">")}))["streams"]:
                await self.jetstream.add_stream(config)
            elif ((standing := (await self.jetstream.stream_info(stream.name)).config).num_replicas or 1) < wanted:
                await self._raise_copies(stream, standing, config)

    async def _raise_copies(self, stream: Stream, standing: api.StreamConfig, config: api.StreamConfig) -> None:
        """A stream that does not wait for the disk cannot be copied, and holds nothing that is not asked for again."""
        self._wait_for(f"NATS to keep {config.num_replicas} copies of the store, which has {standing.num_replicas}")
        if standing.persist_mode == api.PersistMode.ASYNC:
            await self.jetstream.delete_stream(stream.name)
            await self.jetstream.add_stream(config)
        else:
            await self.jetstream.update_stream(standing.evolve(num_replicas=config.num_replicas))
        log.info("%s now has %s copies", stream.name, config.num_replicas)

    async def _api(self, verb: str, request: dict[str, Any]) -> dict[str, Any]:
        reply = await self._client.request(f"$JS.API.{verb}", json.dumps(request).encode(), TIMEOUT_S)
        answer = json.loads(reply.data)
        if "error" in answer:
            raise APIError.from_error(answer["error"])
        return answer

    def require_connection(self) -> None:
        # The client would otherwise hold a write back and send it after its caller was told that it failed.
        if not self.connected:
            raise UnavailableError("NATS is not connected.")

    async def write(
        self,
        stream: Stream,
        key: str,
        data: bytes,
        headers: Headers | None = None,
        *,
        after: int | None = None,
    ) -> int:
        """Store a message and return its sequence.

        With `after`, only if that is the key's last sequence, 0 meaning that it has none; else ConflictError.
        """
        self.require_connection()
        if len(data) > LARGEST_MESSAGE:
            raise ValueError("A message this large belongs in the object store.")
        if after is not None:
            headers = {**(headers or {}), "Nats-Expected-Last-Subject-Sequence": str(after)}
        return await self._publish(stream, key, data, headers)

    async def _publish(self, stream: Stream, key: str, data: bytes, headers: Headers | None) -> int:
        try:
            with bus_errors():
                sequence = (await self.jetstream.publish(stream.subject(key), data, headers=headers)).seq
        except UnavailableError as error:
            if self.connected:
                if self.refusal is None:
                    log.error("The store takes no writes; its disk may be full. %s", error)
                self._refusals[stream.topic] = time.monotonic(), str(error)
            raise
        if self._refusals.pop(stream.topic, None) and self.refusal is None:
            log.info("The store takes writes again")
        return sequence

    async def read(self, stream: Stream, key: str) -> Message | None:
        """The key's last message, from the stream's leader."""
        self.require_connection()
        return await self._get(stream, subject=stream.subject(key))

    async def scan(self, stream: Stream, pattern: str, after: int = 0) -> AsyncIterator[Message]:
        """Messages whose key matches the pattern, oldest first."""
        self.require_connection()
        while message := await self._get(stream, subject=stream.subject(pattern), seq=after + 1, next=True):
            yield message
            after = message.sequence

    async def keys(self, stream: Stream, pattern: str) -> list[str]:
        self.require_connection()
        subjects: list[str] = []
        while True:
            with bus_errors():
                query = {"subjects_filter": stream.subject(pattern), "offset": len(subjects)}
                page = await self._api(f"STREAM.INFO.{stream.name}", query)
            subjects += (found := page["state"].get("subjects") or [])
            if not found or len(subjects) >= page["total"]:
                return [subject.removeprefix(stream.subject("")) for subject in subjects]

    async def purge(self, stream: Stream, pattern: str, *, up_to: int | None = None) -> None:
        """Remove messages. With `up_to`, those written after that sequence stay."""
        self.require_connection()
        with bus_errors():
            await self.jetstream.purge_stream(stream.name, seq=up_to and up_to + 1, subject=stream.subject(pattern))

    async def _get(self, stream: Stream, **query: Any) -> Message | None:
        with bus_errors():
            try:
                raw = await self.jetstream.get_msg(stream.name, **query)
            except APIError as error:
                if error.err_code == _NO_MESSAGE:
                    return None
                raise
        key = (raw.subject or "").removeprefix(stream.subject(""))
        return Message(raw.data or b"", dict(raw.headers or {}), key, raw.seq or 0, raw.time)

    async def signal(self, subject: str, message: Message) -> None:
        """Tell whoever listens now. Nothing is stored, so listeners must also poll."""
        with suppress(NatsError):
            await self._client.publish(subject, message.data, headers=message.headers or None)

    async def listen(self, subject: str, hear: Callable[[Message], None]) -> Subscription:
        async def relay(raw: Msg) -> None:
            hear(Message(raw.data, raw.headers or {}, raw.subject))

        with bus_errors():
            return await self._client.subscribe(subject, cb=relay)

    @asynccontextmanager
    async def watching(self, stream: Stream, pattern: str) -> AsyncIterator[Callable[[float], Awaitable[None]]]:
        """Gives a function that sleeps for so many seconds, or less if a matching key is written."""
        written = asyncio.Event()
        naps: list[float] = []

        async def sleep(seconds: float) -> None:
            with suppress(TimeoutError):
                await asyncio.wait_for(written.wait(), min(seconds, naps.pop()) if naps else seconds)
            if written.is_set():
                naps[:] = [0.25, 0.03]  # a write is heard as it is sent, which may be just before it is stored
                written.clear()

        self.require_connection()
        subscription = await self.listen(stream.subject(pattern), lambda _: written.set())
        try:
            yield sleep
        finally:
            with suppress(NatsError):
                await subscription.unsubscribe()

    async def answer_pings(self, service: str) -> None:
        async def answer(raw: Msg) -> None:
            await raw.respond(b"")

        await self._client.subscribe(f"carena.alive.{service}", queue="workers", cb=answer)
        await self._client.subscribe("carena.census", cb=answer)

    async def ping(self, service: str) -> bool:
        if not self.connected:
            return False
        try:
            await self._client.request(f"carena.alive.{service}", timeout=2)
        except NatsError:
            return False
        return True

    async def census(self) -> int:
        """How many workers there are."""
        self.require_connection()
        replies: list[Message] = []
        subscription = await self.listen(inbox := self._client.new_inbox(), replies.append)
        with bus_errors():
            await self._client.publish("carena.census", reply=inbox)
            await asyncio.sleep(0.5)
            await subscription.unsubscribe()
        return sum("Status" not in each.headers for each in replies)


async def persist(action: Callable[..., Awaitable[Any]], *arguments: Any, **options: Any) -> Any:
    """Repeat an action that is safe to repeat until the bus lets it through."""
    pause_s = 0.1
    while True:
        try:
            return await action(*arguments, **options)
        except UnavailableError as error:
            log.info("Waiting for the bus: %s", error)
            await asyncio.sleep(pause_s)
            pause_s = min(2 * pause_s, 1)
