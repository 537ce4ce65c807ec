"""Tables that users keep in spreadsheets."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model, Real


class TableOptions(Model):
    filename: str = Field("file", max_length=255)
    decimal: Literal["point", "comma"] | None = Field(None, description="Needed only where a number is ambiguous.")
    encoding: str | None = Field(None, max_length=40, description="Needed only outside UTF-8, UTF-16 and Windows-1252.")
    sheet: str | None = Field(None, max_length=100, description="Of a workbook with more than one.")


class TableNote(Model):
    code: str = Field(description="Stable name, as table.cause.")
    row: int | None = Field(None, description="As a spreadsheet numbers it.")
    message: str


class TableRemarks(Model):
    notes: list[TableNote] = Field(
        [], exclude_if=lambda notes: not notes, description="What was converted or skipped. Left out if nothing was."
    )
    warnings: list[TableNote] = Field(
        [], exclude_if=lambda notes: not notes, description="What may have been misread. Left out if nothing was."
    )


class CashFlowRow(Model):
    year: int | None = None
    cash_flow: Real
