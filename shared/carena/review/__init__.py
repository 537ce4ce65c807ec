"""A look over any file or request for likely slips, and for stated inputs that cannot apply.

What depends on a calculation, such as an option of a method that was not chosen, is warned of by its service.
"""

from collections.abc import Iterator
from functools import cache

from carena.models.base import Model
from carena.models.findings import Caution
from carena.review.idle import idle_inputs
from carena.review.slips import slips
from carena.validation import models_in

MOST_ALIKE = 10  # warnings of one code; a long list with one mistake throughout needs no more


@cache
def _holders(model: type[Model]) -> list[str]:
    return [name for name, field in model.model_fields.items() if any(models_in(field.annotation))]


def _walk(model: Model, prefix: str) -> Iterator[Caution]:
    yield from slips(model, prefix)
    yield from idle_inputs(model, prefix)
    for name in _holders(type(model)):
        value = getattr(model, name)
        held = enumerate(value) if isinstance(value, list) else value.items() if isinstance(value, dict) else None
        for path, each in [(name, value)] if held is None else ((f"{name}.{key}", each) for key, each in held):
            if isinstance(each, Model):
                yield from _walk(each, f"{prefix}{path}.")


def review(document: Model) -> list[Caution]:
    found: dict[str, list[Caution]] = {}
    for warning in dict.fromkeys(_walk(document, "")):
        found.setdefault(warning.code, []).append(warning)
    return [each for code, alike in found.items() for each in (alike if code == "input.unused" else alike[:MOST_ALIKE])]
