"""What the gateway and the bus add to one operation, and what they carry with 50 clients for 10 seconds."""

import asyncio
import json
import statistics
import time
from urllib.parse import urlsplit

import psutil

from carena.kit.dispatch import answer
from carena_cli.launcher import passing_platform

BODY = json.dumps({"cash_flows": [-100, 60, 60], "discount_rate": 0.1}).encode()


async def client(port, seconds):
    """Bare HTTP, so that the client takes little of the shared cores."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    head = f"POST /v1/economics/appraise HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(BODY)}\r\n"
    times, end = [], time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        writer.write(head.encode() + b"Content-Type: application/json\r\n\r\n" + BODY)
        headers = await reader.readuntil(b"\r\n\r\n")
        assert b" 200 " in headers
        await reader.readexactly(int(headers.split(b"content-length: ")[1].split(b"\r")[0]))
        times.append(1000 * (time.perf_counter() - start))
    return times


async def main(platform):
    port, alone = urlsplit(platform.url).port, []
    for _ in range(200):
        start = time.perf_counter()
        answer(BODY, name="economics/appraise")
        alone.append(1000 * (time.perf_counter() - start))
    print(f"added to one operation: {statistics.median(await client(port, 3)) - statistics.median(alone):.1f} ms")
    times = [each for one in await asyncio.gather(*(client(port, 10) for _ in range(50))) for each in one]
    memory_mb = psutil.Process(platform.children[-1].process.pid).memory_info().rss / 1e6
    p99_ms = statistics.quantiles(times, n=100)[98]
    print(f"50 clients: {len(times) / 10:.0f} a second, p99 {p99_ms:.0f} ms, gateway {memory_mb:.0f} MB")


with passing_platform() as running:
    asyncio.run(main(running))
