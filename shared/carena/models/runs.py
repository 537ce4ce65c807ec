"""A run as the API shows it."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from carena.errors import Problem
from carena.models.base import Model
from carena.models.outcome import DesignOutcome

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]


class RunSummary(Model):
    id: str
    name: str
    status: Status
    progress: str | None = Field(None, description="What the run is doing now.")
    created_at: datetime
    finished_at: datetime | None = None
    error: Problem | None = None

    @property
    def finished(self) -> bool:
        return self.status not in ("queued", "running")


class Run(RunSummary):
    result: DesignOutcome | None = None
