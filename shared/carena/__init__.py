"""What Carena's services, gateway and clients share: models, hull geometry, file readers, the bus and the kit.

`carena.run` and `carena.calc` calculate in this process. They are loaded on first use, so a service never needs them.
"""

from pkgutil import resolve_name
from typing import Any

__version__ = "0.2.0"


def __getattr__(name: str) -> Any:
    if name in ("run", "calc"):
        return resolve_name(f"carena_library.running:{name}")
    raise AttributeError(f"module 'carena' has no attribute {name!r}")
