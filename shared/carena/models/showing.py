"""What a result offers a person in Python. The work is the library's, and is imported only when it is asked for."""

from os import PathLike
from pkgutil import resolve_name
from typing import Any

from carena.models.base import Model


class Showable(Model):
    def __repr__(self) -> str:
        return resolve_name("carena.headlines:short_form")(self)

    __str__ = __repr__

    def _repr_html_(self) -> str:
        return resolve_name("carena_library.views:notebook_view")(self)

    def tables(self) -> dict[str, list[dict[str, Any]]]:
        """Each list of rows in the result by its path, with plain values, as `pandas.DataFrame` takes them."""
        return resolve_name("carena_library.views:tables_of")(self)

    def plot(self, table: str | None = None) -> Any:
        """A matplotlib figure of the result, or of one of its tables."""
        return resolve_name("carena_library.plots:plot")(self, table)

    def save(self, folder: str | PathLike[str], *, lang: str = "en") -> None:
        """Writes the result as JSON and its tables as CSV; for a run, what `carena run --out` writes."""
        resolve_name("carena_library.saving:save")(self, folder, lang)
