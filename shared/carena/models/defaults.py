"""Tells a default that was left alone from the same value stated."""

from functools import cache
from typing import Any, ClassVar, Self

from pydantic import Field, model_validator

from carena.models.base import Model, Text


@cache
def _parts_of(path: str) -> tuple[list[str], str]:
    *blocks, name = path.split(".")
    return blocks, name


class TracksDefaults(Model):
    """A file is stored and sent with its defaults filled in, so it lists those that something else may supply."""

    SUPPLIED: ClassVar[tuple[str, ...]] = ()

    defaulted: list[Text] = Field(
        [],
        max_length=50,
        description="Carena writes this: the fields that hold their default only because the file left them out.",
    )

    @model_validator(mode="after")
    def _note_defaults(self) -> Self:
        if unknown := [path for path in self.defaulted if path not in self.SUPPLIED]:
            raise ValueError(f"defaulted cannot hold {unknown[0]}; remove it")
        self.__dict__["defaulted"] = [path for path in self.SUPPLIED if self._is_left_out(path)]
        return self

    def _is_left_out(self, path: str) -> bool:
        holder: Any = self
        blocks, name = _parts_of(path)
        for block in blocks:
            if (holder := holder.__dict__[block]) is None:
                return False
        if name in holder.__pydantic_fields_set__ and path not in self.defaulted:
            return False
        return bool(holder.__dict__[name] == holder.__pydantic_fields__[name].default)

    def states(self, path: str) -> bool:
        """Whether the user gave this field of SUPPLIED."""
        return path not in self.defaulted
