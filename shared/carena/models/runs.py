"""Runs and studies as the API shows them."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from carena.errors import Problem
from carena.models.base import Model

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]
Collection = Literal["run", "study"]


class RunSummary(Model):
    id: str
    kind: str = Field(description="The `kind` of the file that was sent.")
    name: str
    reference: str | None = Field(None, description="The caller's own reference.")
    status: Status
    progress: str | None = Field(None, description="What the run is doing now.")
    verdict: Literal["pass", "fail"] | None = None
    created_at: datetime
    finished_at: datetime | None = None
    version: str = Field(description="Of the Carena that calculated it.")
    input_hash: str = Field(description="SHA-256 of the input, with its defaults filled in.")
    error: Problem | None = None

    @property
    def finished(self) -> bool:
        return self.status not in ("queued", "running")


class RunPage(Model):
    items: list[RunSummary] = Field(description="Newest first.")
    next_cursor: str | None = Field(description="Null on the last page. An earlier page may be short, or empty.")


class RunEvent(Model):
    number: int = Field(description="Counts from 1 within a run; the `id` of the server-sent event.")
    run: RunSummary


class Backlog(Model):
    """Of all tenants."""

    designs: int = Field(description="Unfinished runs, and the variants that studies have yet to finish.")
    queues: dict[str, int] = Field(description="Messages that are waiting or in hand, by service and kind of task.")
