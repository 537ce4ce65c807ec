"""JSON logs and OpenTelemetry traces, both of which follow a run from process to process."""

import json
import logging
import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime

from carena.errors import CarenaError

RUN = "Carena-Run"

_run_id: ContextVar[str | None] = ContextVar("run_id", default=None)
_tracing = False  # OpenTelemetry is imported only where it is used


class _JsonLines(logging.Formatter):
    def __init__(self, process: str) -> None:
        super().__init__()
        self._process = process

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "process": self._process,
            "run_id": _run_id.get(),
            "message": record.getMessage(),
            "exception": self.formatException(record.exc_info) if record.exc_info else None,
        }
        return json.dumps({name: value for name, value in line.items() if value is not None})


@contextmanager
def telemetry(process: str, log_level: str) -> Iterator[None]:
    """Log to standard error, and send traces where OTEL_EXPORTER_OTLP_ENDPOINT says."""
    global _tracing
    handler = logging.StreamHandler()
    handler.setFormatter(_JsonLines(process))
    # Libraries stay at warnings: httpx would log webhook addresses, which may hold a token.
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    for package in ("carena", "carena_gateway"):
        logging.getLogger(package).setLevel(log_level.upper())
    if not (os.getenv("OTEL_EXPORTER_OTLP_ENDPOINT") or os.getenv("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT")):
        yield
        return
    try:
        from opentelemetry import trace
        from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
        from opentelemetry.sdk.resources import Resource
        from opentelemetry.sdk.trace import TracerProvider
        from opentelemetry.sdk.trace.export import BatchSpanProcessor
    except ImportError:
        raise CarenaError('Traces need the otel extra: in a checkout, pip install ".[otel]".') from None
    provider = TracerProvider(resource=Resource.create({"service.name": f"carena-{process}"}))
    provider.add_span_processor(BatchSpanProcessor(OTLPSpanExporter()))
    trace.set_tracer_provider(provider)
    _tracing = True
    try:
        yield
    finally:
        provider.shutdown()


def context_headers() -> dict[str, str]:
    """What a message must carry for its handler to continue this run's log and trace."""
    headers = {RUN: run_id} if (run_id := _run_id.get()) else {}
    if _tracing:
        from opentelemetry.trace.propagation.tracecontext import TraceContextTextMapPropagator

        TraceContextTextMapPropagator().inject(headers)
        headers.pop("tracestate", None)  # a caller's text stays out of headers
    return headers


@contextmanager
def continued(name: str, headers: Mapping[str, str]) -> Iterator[None]:
    """Handle a message as part of the run and the trace that sent it."""
    with ExitStack() as stack:
        stack.callback(_run_id.reset, _run_id.set(headers.get(RUN)))
        if _tracing:
            from opentelemetry import propagate, trace

            stack.enter_context(
                trace.get_tracer("carena").start_as_current_span(
                    name, propagate.extract(headers), trace.SpanKind.CONSUMER, {"carena.run_id": headers.get(RUN, "")}
                )
            )
        yield
