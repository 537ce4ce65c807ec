"""The example designs that ship with Carena."""

from pathlib import Path

from carena.errors import NotFoundError

_PACKAGE = Path(__file__).parent
# The wheel holds them inside the package; a checkout, at its top.
FOLDER = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parents[1] / "examples"


def example_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


def example_text(name: str) -> str:
    if name not in example_names():
        raise NotFoundError(f"There is no example {name!r}. The examples are {', '.join(example_names())}.")
    return (FOLDER / f"{name}.yaml").read_text(encoding="utf-8")


def example_summary(name: str) -> str:
    """The comment on the example's first line."""
    return example_text(name).partition("\n")[0].lstrip("# ")
