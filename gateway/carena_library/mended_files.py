"""A user's design file with a fix written into it. Its comments, order and everything unchanged stay."""

from io import StringIO
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap

from carena.models.design import Design
from carena_library.design_files import stated


def _is_same_list(node: Any, before: Any, after: Any) -> bool:
    return all(isinstance(each, list) and len(each) == len(after) for each in (after, before, node))


def _mend(node: Any, before: Any, after: Any) -> Any:
    """`node` is what the file has for `before`. A table that it names by `path` is written out if that changes."""
    if before == after:
        return node
    if isinstance(after, dict) and isinstance(before, dict) and before.get("kind") != after.get("kind"):
        return CommentedMap(after | {"base": node})  # a hull that is now stretched
    if isinstance(after, dict) and isinstance(before, dict) and isinstance(node, dict):
        for name in [*after, *(name for name in before if name not in after)]:
            if name in after:
                if (value := _mend(node.get(name), before.get(name), after[name])) is not node.get(name):
                    node[name] = value
            elif isinstance(before[name], dict) and isinstance(node.get(name), dict):
                if not _mend(node[name], before[name], {}):
                    del node[name]
            else:
                node.pop(name, None)
        return node
    if isinstance(after, list) and _is_same_list(node, before, after):
        for index, pair in enumerate(zip(before, after, strict=True)):
            node[index] = _mend(node[index], *pair)
        return node
    return after


def _rebase(node: Any, folder: Path) -> None:
    """So that the files which it names are still found."""
    if isinstance(node, dict) and isinstance(node.get("path"), str):
        node["path"] = str(folder / node["path"])
    for name, each in list(
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        if name in ("hull", "demihull", "base") and isinstance(each, str):
            node[name] = str(folder / each)
        _rebase(each, folder)


def mended_text(text: str, given: Design, mended: Design, folder: Path = Path()) -> str:
    """`folder` leads from the new file's folder to the old one's. Of a `fix` file, its design is written."""
    yaml, written = YAML(), StringIO()
    yaml.preserve_quotes, yaml.width = True, 120
    yaml.indent(mapping=2, sequence=4, offset=2)
    tree = yaml.load(text)
    tree = _mend(tree["design"] if tree.get("kind") == "fix" else tree, stated(given), stated(mended))
    _rebase(tree, folder)
    yaml.dump(tree, written)
    return written.getvalue()
