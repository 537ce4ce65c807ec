"""Keeps the last results of a pure function, so that the turns of a run share what has not changed."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

from pydantic_core import to_json

Function = TypeVar("Function", bound=Callable[..., Any])


class _Call(tuple[object, ...]):
    """The arguments' keys, which alone are hashed and compared."""

    arguments: tuple[Any, ...]


def _key(argument: object) -> object:
    return argument if type(argument).__hash__ is object.__hash__ else (type(argument), to_json(argument))


def remembered(size: int) -> Callable[[Function], Function]:
    """Like `lru_cache`, but it takes models and lists. A mesh, or another object with no equality, is itself alone."""

    def decorate(function: Function) -> Function:
        @lru_cache(maxsize=size)
        def kept(call: _Call) -> Any:
            return function(*call.arguments)

        @wraps(function)
        def recall(*arguments: Any) -> Any:
            call = _Call(map(_key, arguments))
            call.arguments = arguments
            return kept(call)

        return cast(Function, recall)

    return decorate
