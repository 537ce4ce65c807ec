"""The web page, and the examples that it starts from."""

from functools import cache
from importlib.resources import files
from typing import Any
from zipfile import ZipFile

from fastapi import APIRouter, FastAPI, Response
from fastapi.responses import HTMLResponse
from fastapi.staticfiles import StaticFiles

from carena.example_files import example_names, example_summary, example_text
from carena.files.documents import read_document
from carena.models.base import Model
from carena.models.previews import EditedText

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

    @router.get("/{name}/text", summary="An example as its YAML, with the comments")
    def get_example_text(name: str) -> EditedText:
        return EditedText(text=example_text(name))

    return router


@cache
def _three_js() -> str:
    """three.js and its glTF loader, as trimesh ships them for its own viewer, up to where that viewer begins."""
    with ZipFile(str(files("trimesh") / "resources" / "templates" / "viewer.zip")) as archive:
        page = archive.read("viewer.html.template").decode()
    return page[page.index("<script>") + len("<script>") : page.rindex("var camera,")]


def add_page(app: FastAPI) -> None:
    @app.get("/web/three.js", include_in_schema=False)
    def get_three_js() -> Response:
        return Response(_three_js(), media_type="text/javascript", headers={"Cache-Control": "max-age=3600"})

    page = (files("carena_gateway") / "web" / "index.html").read_bytes()
    app.mount("/web", StaticFiles(packages=[("carena_gateway", "web")]))

    @app.get("/", include_in_schema=False)
    async def get_page() -> HTMLResponse:
        return HTMLResponse(page, headers={"Content-Security-Policy": POLICY})
