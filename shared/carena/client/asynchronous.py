"""The asyncio client, method for method the same as the blocking one."""

import asyncio
import math
import time
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from os import PathLike
from typing import Any, Self

import httpx

from carena.client import exchanges
from carena.client.blocking import Started
from carena.client.exchanges import Document, Exchange, FilePath, Parsed
from carena.models.catalogues import Catalogue, CatalogueKind
from carena.models.hull_file import HullReport
from carena.models.kinds import AnyDocument, Run, StudyRun
from carena.models.runs import RunSummary
from carena.models.webhooks import NewWebhook
from carena.operations.operation import Answer, Operation, Request


class AsyncClient:
    def __init__(
        self, url: str = "http://127.0.0.1:8000", key: str | None = None, *, retries: int = 6, timeout_s: float = 300
    ) -> None:
        self._http, self._retries = httpx.AsyncClient(**exchanges.http_options(url, key, timeout_s)), retries

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._http.aclose()

    async def _send(self, exchange: Exchange[Parsed], retries: int | None = None) -> Parsed:
        for attempt in range(tries := 1 + (self._retries if retries is None else retries)):
            response: httpx.Response | httpx.TransportError
            try:
                response = await self._http.send(exchange.request(self._http))
            except httpx.TransportError as error:
                response = error
            if (pause_s := exchanges.pause_s(response, attempt)) is None or attempt == tries - 1:
                break
            await asyncio.sleep(pause_s)
        return exchange.read(response)

    async def _read(self, given: Document | FilePath, annotation: Any) -> Any:
        if not isinstance(given, str | PathLike):
            return given
        loop = asyncio.get_running_loop()

        def upload(data: bytes, **options: Any) -> HullReport:
            return asyncio.run_coroutine_threadsafe(self.upload_hull(data, **options), loop).result()

        return await asyncio.to_thread(exchanges.read_document, given, annotation, upload)

    async def calc(
        self, operation: Operation[Request, Answer] | str, request: Request | Mapping[str, Any] | FilePath
    ) -> Answer:
        chosen = exchanges.as_operation(operation)
        return await self._send(exchanges.calc(chosen, await self._read(request, chosen.request)))

    async def start_run(
        self,
        document: Document | FilePath,
        *,
        reference: str | None = None,
        idempotency_key: str | None = None,
        catalogues: Sequence[str] = (),
    ) -> Run:
        return await self._send(
            exchanges.start(Run, await self._read(document, AnyDocument), reference, idempotency_key, catalogues)
        )

    async def start_study(
        self,
        document: Document | FilePath,
        *,
        reference: str | None = None,
        idempotency_key: str | None = None,
        catalogues: Sequence[str] = (),
    ) -> StudyRun:
        return await self._send(
            exchanges.start(StudyRun, await self._read(document, AnyDocument), reference, idempotency_key, catalogues)
        )

    async def get_run(self, run_id: str) -> Run:
        return await self._send(exchanges.get(Run, run_id))

    async def get_study(self, study_id: str) -> StudyRun:
        return await self._send(exchanges.get(StudyRun, study_id))

    async def wait(
        self, run: Started, *, timeout_s: float = math.inf, progress: Callable[[str], None] | None = None
    ) -> Started:
        """The run or study once it has ended, in whatever status. Raises TimeoutError if that takes too long."""
        end, shown = time.monotonic() + timeout_s, None
        while not run.finished:
            if (left_s := end - time.monotonic()) <= 0:
                raise TimeoutError(f"{run.id} is still {run.status}.")
            run = await self._send(exchanges.get(type(run), run.id, min(left_s, 0.1) if progress else left_s))
            if progress and run.progress and run.progress != shown:
                progress(shown := run.progress)
        return run

    async def cancel(self, run: Started) -> Started:
        return await self._send(exchanges.cancel(run, run.id))

    async def delete(self, run: Run | StudyRun) -> None:
        await self._send(exchanges.delete(run))

    async def list_runs(self, *, studies: bool = False, **filters: Any) -> AsyncIterator[RunSummary]:
        """Newest first, through all pages. The filters are those of GET /v1/runs."""
        cursor: str | None = ""
        while cursor is not None:
            page = await self._send(exchanges.page(studies, cursor or None, filters))
            for item in page.items:
                yield item
            cursor = page.next_cursor

    async def upload_hull(self, data: bytes, **options: Any) -> HullReport:
        return await self._send(exchanges.upload_hull(data, options))

    async def add_webhook(self, url: str) -> NewWebhook:
        return await self._send(exchanges.add_webhook(url), retries=0)  # a repeat would register it twice

    async def delete_webhook(self, webhook_id: str) -> None:
        await self._send(exchanges.delete_webhook(webhook_id))

    async def upload_catalogue(self, name: str, kind: CatalogueKind, data: bytes, **options: Any) -> Catalogue:
        return await self._send(exchanges.upload_catalogue(name, data, options | {"kind": kind}))

    async def download(self, run: Run | StudyRun, part: str, **options: Any) -> bytes:
        """What lies under a finished run's address, such as `report`, `bom` or `costs`, with its query's options."""
        return await self._send(exchanges.download(run, part, options))
