"""Tells a default that was left alone from the same value stated."""

from typing import Any, ClassVar, Self

from pydantic import Field, model_validator

from carena.models.base import Model, Text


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
        *blocks, name = path.split(".")
        holder: Any = self
        for block in blocks:
            holder = holder and getattr(holder, block)
        if holder is None or getattr(holder, name) != holder.__pydantic_fields__[name].default:
            return False
        return name not in holder.model_fields_set or path in self.defaulted

    def states(self, path: str) -> bool:
        """Whether the user gave this field of SUPPLIED."""
        return path not in self.defaulted
