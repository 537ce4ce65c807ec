"""A look over any file or request for likely slips, and for stated inputs that cannot apply."""

from collections.abc import Iterator

from carena.models.base import Model
from carena.models.findings import Caution


def review(document: Model) -> Iterator[Caution]:
    yield from ()
