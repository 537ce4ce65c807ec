"""Turns pydantic's findings into errors that point at the field and suggest the nearest known name."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, TypeAdapter, ValidationError

from carena.errors import FieldError, InputError

Parsed = TypeVar("Parsed", bound=BaseModel)
MOST_ERRORS = 10


def parse(model: type[Parsed], data: object) -> Parsed:
    """Validate plain data as a model, or raise InputError."""
    return parse_as(model, data)


def parse_as(annotation: Any, data: object) -> Any:
    """Like `parse`, for a union of models or any other annotation."""
    try:
        return _adapter(annotation).validate_python(data)
    except ValidationError as error:
        raise input_error(annotation, error.errors()) from None


def input_error(annotation: Any, findings: Sequence[Mapping[str, Any]]) -> InputError:
    # A misspelt field is also a missing one; the misspelling is the cause, so it goes first.
    ordered = sorted(findings, key=lambda finding: finding["type"] != "extra_forbidden")
    errors = [_field_error(annotation, finding) for finding in ordered[:MOST_ERRORS]]
    lines = [f"{dotted(error.pointer)}: {error.detail}" if error.pointer else error.detail for error in errors]
    if len(findings) > MOST_ERRORS:
        lines.append(f"and {len(findings) - MOST_ERRORS} more")
    return InputError("; ".join(lines), errors=errors)


def dotted(pointer: str) -> str:
    return pointer.lstrip("/").replace("/", ".")


def models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    """The model classes that an annotation admits, looking through unions and containers."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from models_in(argument)


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


def _field_error(annotation: Any, finding: Mapping[str, Any]) -> FieldError:
    models, path, tag_allowed = list(models_in(annotation)), [], True
    unknown = finding["type"] == "extra_forbidden"
    for part in finding["loc"][:-1] if unknown else finding["loc"]:
        tagged = [model for model in models if part in _tags(model)]
        if tagged and tag_allowed and len(models) > 1:
            # pydantic names the member of a union that it tried; the user's document has no such level.
            models, tag_allowed = tagged, False
            continue
        path.append(part)
        if fields := [model.model_fields[part] for model in models if part in model.model_fields]:
            models, tag_allowed = [inner for field in fields for inner in models_in(field.annotation)], True
    if unknown:
        path.append(finding["loc"][-1])
        detail = _unknown_field(str(path[-1]), [name for model in models for name in model.model_fields])
    else:
        detail = _plain_message(finding)
    pointer = "".join("/" + str(part).replace("~", "~0").replace("/", "~1") for part in path)
    return FieldError(pointer=_printable(pointer), detail=_printable(detail))


def _tags(model: type[BaseModel]) -> tuple[str, ...]:
    kind = model.model_fields.get("kind")
    return (model.__name__, *(get_args(kind.annotation) if kind else ()))


def _unknown_field(name: str, known: list[str]) -> str:
    if name == "draft_m" and "depth_m" in known:
        return "unknown field; the draft is a result, which follows from the mass"
    nearest = get_close_matches(name.lower(), known, n=1, cutoff=0.5)
    hint = f"did you mean {nearest[0]}?" if nearest else f"the fields here are {', '.join(dict.fromkeys(known))}"
    return f"unknown field; {hint}"


def _plain_message(finding: Mapping[str, Any]) -> str:
    if finding["type"] == "missing":
        return "this field is required"
    if finding["type"] == "union_tag_not_found":
        return "state its `kind`, such as chine or round_bilge for a hull"
    message = str(finding["msg"]).removeprefix("Value error, ").removeprefix("Input ")
    given = finding.get("input")
    return f"{message} (got {repr(given)[:60]})" if isinstance(given, str | int | float) else message


def _printable(text: str) -> str:
    """JSON may carry lone surrogates, which no answer could encode."""
    return text[:500].encode(errors="replace").decode()
