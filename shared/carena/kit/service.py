"""One service as a process."""

from typing import TYPE_CHECKING, Any

from carena.kit.serving import run_process
from carena.kit.worker import Worker
from carena.models.base import Model
from carena.operations.operation import Operation
from carena.operations.registry import operations_of
from carena.settings import Settings

if TYPE_CHECKING:
    from fastapi import FastAPI


def run_service(name: str, settings: Settings) -> None:
    """Take jobs from NATS where an address is set, and answer HTTP where a port is."""
    worker = Worker(name, settings)
    run_process(settings, worker.work, _app(worker) if settings.port else None)


def _app(worker: Worker) -> "FastAPI":
    from carena.kit.http import new_app, operation_routes  # here, as a worker with no port does without FastAPI

    async def not_ready() -> list[str]:
        return [] if worker.ready else ["the service to load and reach NATS"]

    async def answer(operation: Operation[Any, Any], body: Model, _: object) -> bytes:
        return await worker.answer(operation.name, body.model_dump_json().encode())

    app = new_app(f"Carena {worker.service}", not_ready)
    app.include_router(operation_routes(operations_of(worker.service), answer))
    return app
