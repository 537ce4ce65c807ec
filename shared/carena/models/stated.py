"""A model as plain data, as a person would write it."""

from collections.abc import Collection
from typing import Any

from pydantic import BaseModel

from carena.models.defaults import TracksDefaults


def stated(value: Any, kept: Collection[str] = ()) -> Any:
    """Without the defaults. The paths in `kept` were stated all the same."""
    if isinstance(value, TracksDefaults):
        kept = [path for path in value.SUPPLIED if value.states(path)]
    if isinstance(value, BaseModel):
        fields, written = type(value).model_fields, {}
        for name, each in sorted(value, key=lambda field: field[0] not in ("kind", "name", "hull")):
            inner = [path.partition(".")[2] for path in kept if path.startswith(f"{name}.")]
            if name != "defaulted" and (each != fields[name].default or name in ("kind", *kept)):
                written[name] = stated(each, inner)
            elif inner and (block := stated(each, inner)):
                written[name] = block
        return written
    if isinstance(value, dict):
        return {name: stated(each) for name, each in value.items()}
    return list(map(stated, value)) if isinstance(value, list | tuple) else value
