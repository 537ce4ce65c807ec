"""The web page, and the examples that it starts from."""

from importlib.resources import files
from typing import Any

from fastapi import APIRouter, FastAPI
from fastapi.responses import HTMLResponse
from fastapi.staticfiles import StaticFiles

from carena.example_files import example_names, example_summary, example_text
from carena.files.documents import read_document
from carena.models.base import Model

# The report is shown from a blob, and has inline styles and images.
POLICY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
    "frame-src blob:; frame-ancestors 'none'"
)


class Example(Model):
    name: str
    summary: str


class ExampleList(Model):
    items: list[Example]


def example_routes() -> APIRouter:
    router = APIRouter(prefix="/v1/examples", tags=["files"])

    @router.get("", summary="List the examples")
    def list_examples() -> ExampleList:
        return ExampleList(items=[Example(name=name, summary=example_summary(name)) for name in example_names()])

    @router.get("/{name}", summary="An example, ready to run")
    def get_example(name: str) -> dict[str, Any]:
        return read_document(example_text(name).encode(), name)

    return router


def add_page(app: FastAPI) -> None:
    page = (files("carena_gateway") / "web" / "index.html").read_bytes()
    app.mount("/web", StaticFiles(packages=[("carena_gateway", "web")]))

    @app.get("/", include_in_schema=False)
    async def get_page() -> HTMLResponse:
        return HTMLResponse(page, headers={"Content-Security-Policy": POLICY})
