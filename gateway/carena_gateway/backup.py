"""A store in one file: gzipped JSON lines, a header and then one line a message."""

import base64
import gzip
import json
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any, get_args

from carena import __version__
from carena.bus.connection import PROBE, RESTORING, Bus
from carena.bus.queues import enqueue
from carena.bus.streams import EVENTS, OBJECTS, RECORDS, STORE_FORMAT, TASKS
from carena.errors import ConflictError, InputError, UnavailableError
from carena.models.runs import Collection
from carena_gateway.runs.store import RunRecord, RunStore

# In this order a backup of a running platform is whole: an object is stored before the record that names it,
# and a record changes before its event is written.
KEPT = (EVENTS, RECORDS, OBJECTS)


async def require_whole(bus: Bus) -> None:
    if await bus.read(RECORDS, RESTORING):
        raise ConflictError("A restore into this store has not finished. If it was interrupted, run it again.")


async def back_up(bus: Bus, path: Path) -> int:
    """Returns the number of messages. An earlier file of that name is replaced only by a complete one."""
    await require_whole(bus)
    count = 0
    with NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as partial:
        try:
            with gzip.open(partial, "wt", compresslevel=3) as lines:
                print(json.dumps({"carena_backup": STORE_FORMAT, "version": __version__}), file=lines)
                for stream in KEPT:
                    async for message in bus.scan(stream, ">"):
                        if message.key == PROBE:
                            continue
                        headers = {name: text for name, text in message.headers.items() if not name.startswith("Nats-")}
                        data = base64.b64encode(message.data).decode()
                        print(json.dumps([stream.topic, message.key, headers, data]), file=lines)
                        count += 1
            partial.close()
            Path(partial.name).replace(path)
        finally:
            Path(partial.name).unlink(missing_ok=True)
    return count


def _entries(path: Path) -> Iterator[list[Any]]:
    try:
        with gzip.open(path, "rt") as lines:
            if (found := json.loads(next(lines))["carena_backup"]) > STORE_FORMAT:
                raise InputError(f"{path} has format {found}, and this Carena reads up to {STORE_FORMAT}; upgrade it.")
            yield from map(json.loads, lines)
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.") from None
    except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError, StopIteration):
        raise InputError(f"{path} is damaged, or is no Carena backup. Nothing was restored.") from None


async def _clear(bus: Bus) -> None:
    for stream in (TASKS, EVENTS, OBJECTS):
        await bus.purge(stream, ">")
    await bus.purge(RECORDS, "*.>")


async def restore(bus: Bus, path: Path) -> int:
    """Fill an empty store, all or nothing. Until it is done no platform opens the store, and a second try may start."""
    count = sum(1 for _ in _entries(path))  # reads it to its checksum before anything is written
    if not await bus.read(RECORDS, RESTORING) and await bus.keys(RECORDS, "*.>"):
        raise ConflictError("The store already holds data, and was left untouched. Restore into an empty one.")
    await bus.write(RECORDS, RESTORING, b"")
    await _clear(bus)
    try:
        await _fill(bus, path)
    except BaseException:
        with suppress(UnavailableError):  # the mark then stays
            await _clear(bus)
            await bus.purge(RECORDS, RESTORING)
        raise
    await bus.purge(RECORDS, RESTORING)
    return count


async def _fill(bus: Bus, path: Path) -> None:
    """Objects come before the records that name them. Whatever was unfinished is queued again."""
    for streams in ((OBJECTS,), (EVENTS, RECORDS)):
        named = {stream.topic: stream for stream in streams}
        for topic, key, headers, data in _entries(path):
            if topic in named and key != "format":
                await bus.write(named[topic], key, base64.b64decode(data), headers)
    for collection in get_args(Collection):
        async for stored in bus.scan(RECORDS, f"{collection}.>"):
            store = RunStore(bus, collection, stored.key.split(".")[1])
            run = RunRecord.model_validate_json(stored.data, extra="ignore")
            # The empty change writes the last event of a run that ended during the backup.
            await (store.update(run.id) if run.finished else store.queue(run))
    async for stored in bus.scan(RECORDS, "delivery.>"):
        if json.loads(stored.data)["status"] == "pending":
            await enqueue(bus, TASKS, stored.key, b"")
