"""Errors that users can act on, and their RFC 9457 form."""

from typing import Any, ClassVar

from pydantic import BaseModel, Field


class FieldError(BaseModel):
    pointer: str = Field(description="JSON pointer to the field, such as /hull/length_m.")
    detail: str


class Problem(BaseModel):
    """An RFC 9457 problem document."""

    type: str = Field(description="Stable name of the kind of problem, as urn:carena:problem:NAME.")
    title: str
    status: int
    detail: str
    errors: list[FieldError] = []
    history: list[dict[str, Any]] | None = Field(None, description="The turns of a spiral that did not settle.")
    worked_out: dict[str, Any] | None = Field(
        None,
        exclude_if=lambda found: found is None,
        description="Of a design run that stopped: its last `mass`, `floating` and `resistance`, as far as it came.",
    )


class CarenaError(Exception):
    """Base of every error whose message is meant for the user."""

    name: ClassVar[str] = "internal"
    title: ClassVar[str] = "Internal error"
    status: ClassVar[int] = 500

    def __init__(self, detail: str, *, pointer: str | None = None, errors: list[FieldError] | None = None) -> None:
        super().__init__(detail)
        self.problem = Problem(
            type=f"urn:carena:problem:{self.name}",
            title=self.title,
            status=self.status,
            detail=detail,
            errors=[FieldError(pointer=pointer, detail=detail)] if pointer is not None else errors or [],
        )

    @staticmethod
    def from_fault(error: Exception) -> "CarenaError":
        """What the user is told of an exception that nothing expected."""
        return CarenaError(f"Carena has a fault here ({type(error).__name__}); its log has the details.")

    @staticmethod
    def from_problem(problem: Problem) -> "CarenaError":
        """The error that another process raised."""
        name = problem.type.rpartition(":")[2]
        kind = next((each for each in CarenaError.__subclasses__() if each.name == name), CarenaError)
        error = kind(problem.detail)
        error.problem = problem
        return error


class InputError(CarenaError):
    name, title, status = "invalid-input", "The input is not valid", 422


class CalculationError(CarenaError):
    """The input is well formed but has no answer: no equilibrium, no convergence, nothing that fits."""

    name, title, status = "no-solution", "The calculation has no answer", 422


class AbandonedError(CarenaError):
    """The calculation passed its deadline, or kept crashing its process."""

    name, title, status = "abandoned", "The calculation was given up", 422


class UnauthorizedError(CarenaError):
    name, title, status = "unauthorized", "An API key is needed", 401


class ForbiddenError(CarenaError):
    name, title, status = "forbidden", "Not allowed", 403


class TooManyError(CarenaError):
    name, title, status = "too-many", "Too many requests", 429


class NotFoundError(CarenaError):
    name, title, status = "not-found", "Not found", 404


class ConflictError(CarenaError):
    name, title, status = "conflict", "Conflict", 409


class TooLargeError(CarenaError):
    name, title, status = "too-large", "The input is too large", 413


class UnavailableError(CarenaError):
    """Worth trying again: the bus, the store or a service is down or full."""

    name, title, status = "unavailable", "Unavailable for now", 503
