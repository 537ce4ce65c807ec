"""Work queues. A message stays stored until its handler has finished, and goes to another process if this one dies."""

import asyncio
import logging
import math
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from weakref import WeakKeyDictionary

from nats.aio.msg import Msg
from nats.errors import Error as NatsError
from nats.js import JetStreamContext, api

from carena.bus.connection import Bus, Headers, Message, bus_errors, persist
from carena.bus.streams import Stream
from carena.errors import ConflictError, UnavailableError

log = logging.getLogger(__name__)

# A tenant's queue is announced at most so often, looked for so often, left when idle, and forgotten by NATS.
WAKE_S, LOOK_S, IDLE_S, FORGOTTEN_S = 1, 2, 20, 3600
_woken: WeakKeyDictionary[Bus, dict[tuple[str, str], float]] = WeakKeyDictionary()

# Takes the message and the number of times it has been handed out. A number in return asks for it again after
# that many seconds.
Handler = Callable[[Message, int], Awaitable[float | None]]


async def enqueue(bus: Bus, stream: Stream, key: str, data: bytes, headers: Headers | None = None) -> None:
    """Queue a message, unless one with this key is still queued."""
    with suppress(ConflictError):
        await bus.write(stream, key, data, headers, after=0)


async def enqueue_for(
    bus: Bus, stream: Stream, prefix: str, tenant: str, name: str, data: bytes, headers: Headers | None = None
) -> None:
    """Into a tenant's own queue, which `share` serves."""
    await enqueue(bus, stream, f"{prefix}.{tenant}.{name}", data, headers)
    woken = _woken.setdefault(bus, {})
    if time.monotonic() - woken.get((prefix, tenant), -math.inf) > WAKE_S:
        woken[prefix, tenant] = time.monotonic()
        await bus.signal(f"carena.wake.{prefix}", Message(tenant.encode()))


async def share(bus: Bus, stream: Stream, prefix: str, handle: Handler, *, slots: int, stop: asyncio.Event) -> None:
    """Like `consume`, with a queue and `slots` for each tenant, so that none waits behind another's messages."""
    serving: dict[str, asyncio.Task[None]] = {}

    def serve(tenant: str) -> None:
        if not stop.is_set() and (tenant not in serving or serving[tenant].done()):
            work = consume(bus, stream, f"{prefix}.{tenant}", handle, slots=slots, stop=stop, passing=True)
            serving[tenant] = asyncio.create_task(work)

    await persist(bus.listen, f"carena.wake.{prefix}", lambda wake: serve(wake.data.decode()))
    while not stop.is_set():
        with suppress(UnavailableError):  # what was queued before this process started, or has lost its handler
            for tenant in {
                key.removeprefix(f"{prefix}.").partition(".")[0] for key in await bus.keys(stream, f"{prefix}.>")
            }:
                serve(tenant)
        with suppress(TimeoutError):
            await asyncio.wait_for(stop.wait(), LOOK_S)
    await asyncio.gather(*serving.values())


async def consume(
    bus: Bus, stream: Stream, prefix: str, handle: Handler, *, slots: int, stop: asyncio.Event, passing: bool = False
) -> None:
    """Handle messages whose key starts with the prefix, `slots` at a time, until `stop`; then finish those in hand.

    A `passing` consumer also ends once it has been idle for a while.
    """
    subscription = await persist(_subscribe, bus, stream, prefix, passing)
    free, in_hand, heard_at = asyncio.Semaphore(slots), set[asyncio.Task[None]](), time.monotonic()
    async with asyncio.TaskGroup() as handlers:
        while await free.acquire() and not stop.is_set():
            if raw := await _next(subscription, stop):
                in_hand.add(handler := handlers.create_task(_settle(bus, stream, raw, handle)))
                handler.add_done_callback(in_hand.discard)
                handler.add_done_callback(lambda _: free.release())
                heard_at = time.monotonic()
                continue
            free.release()
            if time.monotonic() - heard_at > IDLE_S:
                if passing and not in_hand:
                    break
                heard_at = time.monotonic()
                with suppress(UnavailableError):  # its stream may have been made anew
                    await _declare(bus, stream, prefix, passing)
    with suppress(NatsError):
        await subscription.unsubscribe()


async def _declare(bus: Bus, stream: Stream, prefix: str, passing: bool) -> str:
    config = api.ConsumerConfig(
        durable_name=(name := prefix.replace(".", "-")),
        filter_subject=stream.subject(f"{prefix}.>"),
        ack_policy=api.AckPolicy.EXPLICIT,
        ack_wait=bus.settings.ack_wait_s,
        max_ack_pending=-1,
        max_waiting=10_000,
        inactive_threshold=FORGOTTEN_S if passing else None,
    )
    with bus_errors():
        await bus.jetstream.add_consumer(stream.name, config)
    return name


async def _subscribe(bus: Bus, stream: Stream, prefix: str, passing: bool) -> JetStreamContext.PullSubscription:
    name = await _declare(bus, stream, prefix, passing)
    with bus_errors():
        return await bus.jetstream.pull_subscribe_bind(name, stream.name)


async def _next(subscription: JetStreamContext.PullSubscription, stop: asyncio.Event) -> Msg | None:
    try:
        fetched = await subscription.fetch(1, timeout=1)
    except TimeoutError:
        return None
    except NatsError:
        await asyncio.sleep(0.2)
        return None
    if fetched and stop.is_set():
        with suppress(NatsError):
            await fetched[0].nak()
        return None
    return fetched[0] if fetched else None


async def _settle(bus: Bus, stream: Stream, raw: Msg, handle: Handler) -> None:
    message = Message(raw.data, raw.headers or {}, raw.subject.removeprefix(stream.subject("")))
    heartbeat = asyncio.create_task(_beat(raw, bus.settings.ack_wait_s / 4))
    try:
        again_s = await handle(message, raw.metadata.num_delivered)
    except Exception:
        log.exception("Handling %s failed; it stays queued", raw.subject)
        again_s = bus.settings.ack_wait_s
    finally:
        heartbeat.cancel()
    with suppress(NatsError):
        await (raw.ack() if again_s is None else raw.nak(again_s))


async def _beat(raw: Msg, interval_s: float) -> None:
    while True:
        await asyncio.sleep(interval_s)
        with suppress(NatsError):
            await raw.in_progress()
