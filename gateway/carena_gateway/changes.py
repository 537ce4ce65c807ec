"""Changes to a document, named by dotted paths."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any, TypeVar

from carena.errors import InputError
from carena.models.design import Design, Requirements
from carena.validation import parse

File = TypeVar("File", bound=Requirements)


def changed(document: dict[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The same dictionary, changed in place."""
    for path, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
        holder: Any = document
        try:
            for part in parents:
                if (holder.get(part) if isinstance(holder, dict) else holder[part]) is None:
                    holder[part] = {}
                holder = holder[part]
            holder[last] = deepcopy(value)
        except (IndexError, TypeError):
            raise InputError(f"There is nothing at {path}.") from None
    return document


def variant_of(base: File, changes: Mapping[str, Any], name: str | None = None) -> File:
    """A design or a brief, with those inputs stated."""
    document = base.model_dump(mode="json") | {"name": (name or base.name)[:200]}
    document["defaulted"] = [path for path in base.defaulted if path not in changes]
    return parse(type(base), changed(document, changes))


def differences(before: Any, after: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """The changes that turn one document into another, each as deep in it as can be."""
    if isinstance(before, dict) and isinstance(after, dict) and before.keys() == after.keys():
        inner = [(name, before[name], after[name]) for name in after]
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        inner = [(str(index), *pair) for index, pair in enumerate(zip(before, after, strict=True))]
    else:
        yield from [(path, after)] * (before != after)
        return
    for name, old, new in inner:
        yield from differences(old, new, f"{path}.{name}".lstrip("."))


def design_differences(before: Design, after: Design) -> dict[str, Any]:
    old, new = (each.model_dump(mode="json", exclude={"defaulted"}) for each in (before, after))
    return dict(differences(old, new))


def value_at(holder: Any, path: str) -> Any:
    """In a model or a document. None where the path leads nowhere."""
    for part in path.split("."):
        if isinstance(holder, list | tuple):
            holder = holder[int(part)] if part.isdigit() and int(part) < len(holder) else None
        else:
            holder = holder.get(part) if isinstance(holder, dict) else getattr(holder, part, None)
    return holder
