"""What an entry of a service's list says."""

from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from carena.models.base import Model

Request = TypeVar("Request", bound=Model)
Answer = TypeVar("Answer", bound=Model)


@dataclass(frozen=True)
class Operation(Generic[Request, Answer]):
    name: str  # SERVICE/OPERATION
    request: type[Request]
    result: type[Answer]
    function: str  # package.module:function
    summary: str

    @property
    def service(self) -> str:
        return self.name.partition("/")[0]


class Call(Protocol):
    """Has a service carry out an operation."""

    async def __call__(self, operation: Operation[Request, Answer], request: Request, /) -> Answer: ...
