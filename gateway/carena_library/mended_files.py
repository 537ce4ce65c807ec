"""A user's design file with a fix written into it."""

from pathlib import Path
from typing import Any

from carena.files.editing import edited_text
from carena.models.design import Design
from carena.models.stated import stated


def _rebase(node: Any, folder: Path) -> None:
    """So that the files which it names are still found."""
    if isinstance(node, dict) and isinstance(node.get("path"), str):
        node["path"] = str(folder / node["path"])
    for name, each in list(
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        if name in ("hull", "demihull", "base", "logo") and isinstance(each, str) and not each.startswith("data:"):
            node[name] = str(folder / each)
        _rebase(each, folder)


def mended_text(text: str, given: Design, mended: Design, folder: Path = Path()) -> str:
    """`folder` leads from the new file's folder to the old one's. Of a `fix` file, its design is written."""

    def design_of(tree: Any) -> Any:
        _rebase(tree, folder)
        return tree["design"] if tree.get("kind") == "fix" else tree

    return edited_text(text, stated(given), stated(mended), part=design_of)
