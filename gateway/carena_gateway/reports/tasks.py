"""Reports and drawings as the gateway calls for them, in a process of their own: bytes in, bytes out."""

from collections.abc import Callable
from typing import Annotated, Any

from pydantic import BaseModel, Field

from carena.models.exports import Drawing, Language, ReportFormat
from carena.models.hull_forms_run import HullForms, HullFormsOutcome
from carena.models.kinds import AnyDocument, RunOutcome
from carena.models.outcome import DesignOutcome
from carena.models.repowering_run import Repowering, RepoweringOutcome
from carena.models.resistance.curve import ComparisonResult
from carena.models.resistance.wash import WashResult
from carena.models.runs import RunSummary
from carena.models.study import StudyOutcome
from carena.models.turnover_run import TurnoverOutcome
from carena_gateway.reports import formats
from carena_gateway.reports.booklet import Booklet
from carena_gateway.reports.chapters import design, frame, other_kinds
from carena_gateway.reports.figures import arrangement, drawings, sheets
from carena_gateway.reports.words import Words
from carena_gateway.spreadsheets import xml_safe

SUBTITLES = {
    "design": "Concept design",
    "turnover": "Turnover afloat",
    "hull_forms": "Comparison of hull forms",
    "repowering": "Repowering",
    "study": "Design study",
}


class Sources(BaseModel):
    """All that a report is made from."""

    run: RunSummary
    document: AnyDocument
    outcome: Annotated[RunOutcome | StudyOutcome, Field(discriminator="kind")]
    compared: ComparisonResult | None = None
    wash: WashResult | None = None


def booklet_of(sources: Sources, language: Language, *, whole: bool = False) -> Booklet:
    outcome, document, words = sources.outcome, sources.document, Words(language)
    book = Booklet(xml_safe(outcome.name), words(SUBTITLES[outcome.kind]), outcome.verdict, words, whole=whole)

    def opening(summary: Callable[[Booklet, Any], None]) -> None:
        book.chapter("Summary")
        summary(book, outcome)
        frame.findings(book, outcome)
        frame.inputs(book, document)

    match outcome, document:
        case DesignOutcome() as run, _:
            opening(design.summary)
            design.body(book, run, sources.compared, sources.wash)
        case TurnoverOutcome() as turned, _:
            opening(other_kinds.turnover_summary)
            other_kinds.turnover(book, turned)
        case HullFormsOutcome() as forms, HullForms() as compared:
            opening(other_kinds.hull_forms_summary)
            other_kinds.hull_forms(book, forms, compared)
        case RepoweringOutcome() as options, Repowering() as refit:
            opening(other_kinds.repowering_summary)
            other_kinds.repowering(book, options, refit)
        case StudyOutcome() as study, _:
            opening(other_kinds.study_summary)
            other_kinds.study(book, study, whole=whole)
    frame.all_checks(book, outcome)
    frame.sources(book, sources.run, outcome)
    return book


def report(data: bytes, *, format: ReportFormat, lang: Language) -> bytes:
    book = booklet_of(Sources.model_validate_json(data, extra="ignore"), lang, whole=format == "xlsx")
    return {"html": formats.to_html, "pdf": formats.to_pdf, "xlsx": formats.to_xlsx}[format](book)


def drawing(data: bytes, *, name: Drawing, lang: Language) -> bytes:
    run, words = DesignOutcome.model_validate_json(data, extra="ignore"), Words(lang)
    if name == "lines":
        return sheets.to_dxf(drawings.lines_plan(words, run.design.hull, run.particulars.draft_m))
    return sheets.to_dxf(arrangement.general_arrangement(words, run))
