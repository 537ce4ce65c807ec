"""Inputs of absurd sizes overflow or vanish on the way. That is the inputs' fault, and is reported as theirs."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pydantic import ValidationError

from carena.errors import CalculationError
from carena.validation import input_error

# How math and numpy refuse a number that has underflowed or become NaN.
OUT_OF_DOMAIN = (
    "math domain error",
    "expected a positive",
    "expected a nonnegative",
    "float NaN",
    "did not converge",
    "infs or NaNs",
)


def _not_finite(cause: str) -> CalculationError:
    return CalculationError(f"These inputs lead to no usable number ({cause}). Check their sizes and units.")


@contextmanager
def blaming_the_inputs() -> Iterator[None]:
    try:
        yield
    except ArithmeticError as error:
        raise _not_finite(str(error)) from error
    except ValidationError as error:
        findings: list[Any] = [finding for finding in error.errors() if finding["type"] == "finite_number"]
        if findings:
            raise _not_finite(f"{'.'.join(map(str, findings[0]['loc']))} is not finite") from error
        raise _not_finite(str(input_error(None, error.errors()))) from error
    except ValueError as error:
        if not any(words in str(error) for words in OUT_OF_DOMAIN):
            raise
        raise _not_finite(str(error)) from error
