"""All services' operations, by name."""

from difflib import get_close_matches
from typing import Any

from carena.errors import NotFoundError
from carena.operations import economics, propulsion, resistance, stability, structure
from carena.operations.operation import Operation

OPERATIONS: dict[str, Operation[Any, Any]] = {
    operation.name: operation
    for service in (resistance, stability, propulsion, structure, economics)
    for operation in vars(service).values()
    if isinstance(operation, Operation)
}


def operations_of(service: str) -> list[Operation[Any, Any]]:
    return [operation for operation in OPERATIONS.values() if operation.service == service]


def operation_named(name: str) -> Operation[Any, Any]:
    if name not in OPERATIONS:
        nearest = ", ".join(get_close_matches(name, OPERATIONS, n=3, cutoff=0))
        raise NotFoundError(f"There is no operation {name!r}. The nearest are {nearest}.")
    return OPERATIONS[name]
