"""Changes to a document, named by dotted paths."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from carena.errors import InputError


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
