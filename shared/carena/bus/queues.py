"""Work queues. A message stays stored until its handler has finished, and goes to another process if this one dies."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress

from nats.aio.msg import Msg
from nats.errors import Error as NatsError
from nats.js import JetStreamContext, api

from carena.bus.connection import Bus, Headers, Message, bus_errors, persist
from carena.bus.streams import Stream
from carena.errors import ConflictError

log = logging.getLogger(__name__)

# Takes the message and the number of times it has been handed out. A number in return asks for it again after
# that many seconds.
Handler = Callable[[Message, int], Awaitable[float | None]]


async def enqueue(bus: Bus, stream: Stream, key: str, data: bytes, headers: Headers | None = None) -> None:
    """Queue a message, unless one with this key is still queued."""
    with suppress(ConflictError):
        await bus.write(stream, key, data, headers, after=0)


async def consume(bus: Bus, stream: Stream, prefix: str, handle: Handler, *, slots: int, stop: asyncio.Event) -> None:
    """Handle messages whose key starts with the prefix, `slots` at a time, until `stop`; then finish those in hand."""
    subscription = await persist(_subscribe, bus, stream, prefix)
    free = asyncio.Semaphore(slots)
    async with asyncio.TaskGroup() as handlers:
        while await free.acquire() and not stop.is_set():
            raw = await _next(subscription, stop)
            if raw is None:
                free.release()
            else:
                handlers.create_task(_settle(bus, stream, raw, handle)).add_done_callback(lambda _: free.release())


async def _subscribe(bus: Bus, stream: Stream, prefix: str) -> JetStreamContext.PullSubscription:
    name = prefix.replace(".", "-")
    config = api.ConsumerConfig(
        durable_name=name,
        filter_subject=stream.subject(f"{prefix}.>"),
        ack_policy=api.AckPolicy.EXPLICIT,
        ack_wait=bus.settings.ack_wait_s,
        max_ack_pending=-1,
        max_waiting=10_000,
    )
    with bus_errors():
        await bus.jetstream.add_consumer(stream.name, config)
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
