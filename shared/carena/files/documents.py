"""Design and request files, in YAML or JSON."""

import re
from typing import Any

import yaml

from carena.errors import InputError


class _Loader(yaml.SafeLoader):
    """YAML 1.1 reads 1e-6 as text; engineers mean a number."""


_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?(\d+\.?\d*|\.\d+)[eE][-+]?\d+$"), list("-+0123456789.")
)


def read_document(data: bytes, filename: str) -> dict[str, Any]:
    try:
        document = yaml.load(data, _Loader)
    except yaml.YAMLError as error:
        raise InputError(f"{filename} is neither YAML nor JSON: {error}") from None
    if not isinstance(document, dict):
        raise InputError(f"{filename} should hold fields such as `name: …`, but holds none.")
    return document
