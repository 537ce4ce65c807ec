"""A command's run: on a platform that is named, or on one of its own."""

from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import Any

import typer

from carena.client import Client
from carena.errors import CarenaError
from carena.files.inputs import HullSources, load
from carena.models.exports import Language
from carena.models.hull_file import HullFileOptions, HullReport
from carena.models.kinds import Run, StudyRun
from carena_cli.launcher import passing_platform
from carena_cli.outputs import write_outputs
from carena_cli.summary import print_summary
from carena_gateway.reports.words import Words


class Runner(ExitStack):
    def __init__(self, url: str | None, key: str | None, workers: int, lang: Language) -> None:
        super().__init__()
        self._url, self._key, self._workers, self.words = url, key, workers, Words(lang)
        self.sources: HullSources = {}

    @cached_property
    def client(self) -> Client:
        """Started only once the file has been read, so that a mistake in it shows at once."""
        url = self._url or self.enter_context(passing_platform(workers=self._workers)).url
        return self.enter_context(Client(url, self._key, retries=4))

    def tell(self, text: str) -> None:
        typer.echo(self.words.message(text), err=True)

    def _upload(self, data: bytes, options: HullFileOptions) -> HullReport:
        return self.client.upload_hull(data, **dict(options))

    def read(self, source: Any, annotation: Any) -> Any:
        try:
            return load(source, annotation, self._upload, self.sources)
        except CarenaError as error:
            raise self._translated(error) from None

    def _translated(self, error: CarenaError) -> CarenaError:
        return CarenaError.from_problem(self.words.problem(error.problem))

    def finish(self, document: Any, *, as_json: bool) -> Any:
        started: Any = (self.client.start_study if document.kind == "study" else self.client.start_run)(document)
        self.tell(f"Running {document.name}")
        try:
            ended = self.client.wait(started, progress=self.tell)
        except KeyboardInterrupt:
            if self._url:
                address = f"{self._url.rstrip('/')}/v1/{'studies' if document.kind == 'study' else 'runs'}/{started.id}"
                self.tell(f"The run goes on. To cancel it: curl -X POST {address}/cancel")
            raise
        if as_json:
            typer.echo(ended.model_dump_json(indent=1))
        if ended.result is None:
            raise self._translated(
                CarenaError.from_problem(ended.error) if ended.error else CarenaError("The run was cancelled.")
            )
        return ended

    def present(self, ended: Run | StudyRun, out: Path | None, *, as_json: bool, every_check: bool = False) -> None:
        try:
            if out:
                names = write_outputs(self.client, ended, out, self.words.language, self.sources)
                self.tell(f"Wrote to {out}: {', '.join(names)}")
        finally:  # the verdict comes last, and comes even where the folder cannot be written
            if ended.result and not as_json:
                print_summary(ended.result, self.words, every_check=every_check)
