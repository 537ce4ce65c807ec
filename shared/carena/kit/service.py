"""One service as a process."""

from typing import TYPE_CHECKING

from carena.kit.keys import KeyRing
from carena.kit.serving import run_process
from carena.kit.worker import Worker
from carena.settings import Settings

if TYPE_CHECKING:
    from fastapi import FastAPI


def run_service(name: str, settings: Settings) -> None:
    """Take jobs from NATS where an address is set, and answer HTTP where a port is."""
    worker = Worker(name, settings)
    run_process(worker, (lambda keys: _app(worker, keys)) if settings.port else None)


def _app(worker: Worker, keys: KeyRing) -> "FastAPI":
    # Here, as a worker with no port needs neither FastAPI nor the models.
    from carena.kit.http import new_app, operation_routes
    from carena.operations.registry import operations_of

    async def not_ready() -> list[str]:
        return [] if worker.ready else ["the service to load and reach NATS"]

    app = new_app(f"Carena {worker.name}", worker.settings, keys, not_ready)
    operations = operations_of(worker.name)
    app.include_router(operation_routes(operations, lambda operation, *rest: worker.answer(operation.name, *rest)))
    return app
