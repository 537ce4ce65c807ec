"""A user's file with changes written into it. Its comments, its order and everything unchanged stay."""

import json
from collections.abc import Callable
from io import StringIO
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError

from carena.errors import InputError


def _fresh(value: Any) -> Any:
    """Short lists and the rows of a table go on one line."""
    if isinstance(value, dict):
        return CommentedMap((name, _fresh(each)) for name, each in value.items())
    if not isinstance(value, list):
        return value
    items = CommentedSeq(map(_fresh, value))
    flat: list[Any] = [
        each for each in items if isinstance(each, dict) and not any(isinstance(own, dict) for own in each.values())
    ]
    for each in flat if any(isinstance(each, dict) for each in value) else [items]:
        each.fa.set_flow_style()
    return items


def _mend(node: Any, before: Any, after: Any) -> Any:
    """`node` is what the file has for `before`. A table that it names by `path` is written out if that changes."""
    if before == after:
        return _fresh(after) if node is None else node
    if isinstance(after, dict) and isinstance(before, dict) and after.get("kind") == "scaled" != before.get("kind"):
        return CommentedMap(_fresh(after) | {"base": node} if after.get("base") == before else _fresh(after))
    if isinstance(after, dict) and isinstance(before, dict) and isinstance(node, dict):
        for name in [*after, *(name for name in before if name not in after)]:
            if name in after:
                if (value := _mend(node.get(name), before.get(name), after[name])) is not node.get(name):
                    node[name] = value
            elif not (
                isinstance(before[name], dict)
                and isinstance(node.get(name), dict)
                and _mend(node[name], before[name], {})
            ):
                node.pop(name, None)
        return node
    if isinstance(after, list) and isinstance(before, list) and isinstance(node, list) and len(node) == len(before):
        return _mend_list(node, before, after)
    return _fresh(after)


def _mend_list(node: list[Any], before: list[Any], after: list[Any]) -> list[Any]:
    """Rows that were added or removed at one place leave the others as they are."""
    shared = min(len(before), len(after))
    first = next((i for i in range(shared) if before[i] != after[i]), shared)
    before = list(before)
    for _ in range(len(before) - len(after)):
        del node[first], before[first]
    for index in range(first, first + len(after) - len(before)):
        node.insert(index, _fresh(after[index : index + 1])[0])
        before.insert(index, after[index])
    for index, pair in enumerate(zip(before, after, strict=True)):
        if pair[0] != pair[1]:
            node[index] = _mend(node[index], *pair)
    return node


def edited_text(text: str, before: Any, after: Any, *, part: Callable[[Any], Any] = lambda tree: tree) -> str:
    """The text of `before`, changed to that of `after`. `part` takes what is to be changed out of the file."""
    yaml, written = YAML(), StringIO()
    yaml.preserve_quotes, yaml.width = True, 120
    yaml.indent(mapping=2, sequence=4, offset=2)
    try:
        tree = yaml.load(text)
    except YAMLError:
        raise InputError("The file's text is not YAML, so it cannot be changed in place.") from None
    if text.lstrip().startswith("{"):  # JSON has no comments to keep, and is written out as YAML
        tree = _fresh(json.loads(json.dumps(tree)))
    yaml.dump(_mend(tree and part(tree), before, after), written)
    return written.getvalue()
