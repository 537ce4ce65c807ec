"""The file that `carena fix` reads, and the mended one that it writes."""

import json
import os
import sys
from dataclasses import dataclass
from pathlib import Path

from carena.errors import InputError
from carena.example_files import example_names, example_text
from carena.files.documents import document_text, read_document
from carena.files.inputs import read_file
from carena.models.design import Fix
from carena.models.kinds import AnyDocument
from carena.models.outcome import DesignOutcome
from carena.validation import parse
from carena_cli.running import Runner
from carena_library.mended_files import mended_text


@dataclass(frozen=True)
class Given:
    fix: Fix
    text: str  # of the design
    path: Path


def read_fix(runner: Runner, file: str, allow: list[str]) -> Given:
    """FILE is a design, or a fix that holds one."""
    if file == "-":
        data, path = sys.stdin.buffer.read(), Path("design.yaml")
        document = runner.read(read_document(data, "standard input"), AnyDocument)
    else:
        is_example = file in example_names() and not Path(file).is_file()
        document, path = runner.read(file, AnyDocument), Path(file)
        data = example_text(file).encode() if is_example else read_file(path)
    if document.kind not in ("design", "fix"):
        raise InputError(f"Only a design can be fixed, and this file is a {document.kind}. Use `carena run`.")
    fields = dict(document) if document.kind == "fix" else {"name": document.name, "design": document}
    return Given(parse(Fix, fields | ({"allow": allow} if allow else {})), document_text(data, file), path)


def write_mended(runner: Runner, given: Given, run: DesignOutcome, to: Path | None) -> None:
    if not run.changes:
        runner.tell("Nothing was changed.")
        return
    to = to or given.path.with_name(f"{given.path.stem}.fixed.yaml")
    text = mended_text(given.text, given.fix.design, run.design, Path(os.path.relpath(given.path.parent, to.parent)))
    if to.suffix == ".json":
        text = json.dumps(read_document(text.encode(), to.stem), indent=2, ensure_ascii=False) + "\n"
    try:
        to.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write to {to}: {error.strerror}.") from None
    runner.tell(f"Wrote the mended design to {to}" if run.verdict == "pass" else f"Wrote the nearest design to {to}")
