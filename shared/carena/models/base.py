"""The base of all models, and the number types that inputs use."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field


class Model(BaseModel):
    """Immutable, closed to unknown fields, and free of NaN and infinity."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def part(self, base: type["Model"]) -> dict[str, Any]:
        """The fields that it shares with another model, to build a request from."""
        return {name: getattr(self, name) for name in base.__pydantic_fields__}


# Strict, so that `yes` or "1,5" is an error and not a number.
LARGEST = 1e15
Real = Annotated[float, Field(strict=True, ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, gt=0, le=LARGEST)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=LARGEST)]
Fraction = Annotated[float, Field(strict=True, ge=0, le=1)]
Length = Annotated[float, Field(strict=True, gt=0, le=1000)]
Coordinate = Annotated[float, Field(strict=True, ge=-10_000, le=10_000)]
Speed = Annotated[float, Field(strict=True, gt=0, le=100)]
Count = Annotated[int, Field(strict=True, ge=0, le=100_000)]
Text = Annotated[str, Field(min_length=1, max_length=200)]

Origin = Literal["stated", "estimated"]


def _rising(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] >= pair[1]:
        raise ValueError("should be a from–to pair with the smaller value first")
    return pair


Span = Annotated[tuple[Coordinate, Coordinate], AfterValidator(_rising)]


class Point(Model):
    x_m: Coordinate
    y_m: Coordinate
    z_m: Coordinate


class Region(Model):
    """A box in the hull's axes."""

    x_m: Span
    y_m: Span
    z_m: Span

    @property
    def length_m(self) -> float:
        return self.x_m[1] - self.x_m[0]

    @property
    def width_m(self) -> float:
        return self.y_m[1] - self.y_m[0]

    @property
    def middle(self) -> tuple[float, float, float]:
        return sum(self.x_m) / 2, sum(self.y_m) / 2, sum(self.z_m) / 2
