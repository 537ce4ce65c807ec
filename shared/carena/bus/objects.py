"""The object store: bytes of any size, named by their SHA-256.

Each chunk has a key of its own under the hash, so writing an object twice, or from two processes at once, is harmless.
The client library's store loses or leaks chunks in those cases.
"""

import asyncio
import hashlib

from carena.bus.connection import LARGEST_MESSAGE, Bus
from carena.bus.streams import OBJECTS, Stream
from carena.errors import CarenaError


async def put_object(bus: Bus, data: bytes, stream: Stream = OBJECTS) -> str:
    name = await _digest(data)
    count = max(1, -(-len(data) // LARGEST_MESSAGE))
    for index in reversed(range(count)):  # chunk 0 goes last, so an object that has it is whole
        chunk = data[index * LARGEST_MESSAGE : (index + 1) * LARGEST_MESSAGE]
        await bus.write(stream, f"{name}.{index}", chunk, {"Chunks": str(count)})
    return name


async def get_object(bus: Bus, name: str, stream: Stream = OBJECTS) -> bytes | None:
    chunks: list[bytes] = []
    count = 1
    while len(chunks) < count:
        chunk = await bus.read(stream, f"{name}.{len(chunks)}")
        if chunk is None:
            return None
        count = int(chunk.headers["Chunks"])
        chunks.append(chunk.data)
    data = b"".join(chunks)
    if await _digest(data) != name:
        raise CarenaError(f"The stored object {name} is damaged; restore it from a backup.")
    return data


async def _digest(data: bytes) -> str:
    digest = await asyncio.to_thread(hashlib.sha256, data) if len(data) > LARGEST_MESSAGE else hashlib.sha256(data)
    return digest.hexdigest()
