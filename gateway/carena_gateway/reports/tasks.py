"""Reports and drawings as the gateway calls for them, in a process of their own: bytes in, bytes out."""

from collections.abc import Callable
from datetime import datetime
from functools import lru_cache
from typing import Annotated, Any, get_args

from pydantic import BaseModel, Field

from carena.files.export import to_offsets_csv, to_stl
from carena.geometry.shapes import hull_mesh
from carena.models import exports
from carena.models.exports import HullFormat, Language, ReportFormat, ReportPart
from carena.models.findings import verdict_of
from carena.models.hull import Catamaran
from carena.models.hull_forms_run import HullForms, HullFormsOutcome
from carena.models.kinds import AnyDocument, RunOutcome
from carena.models.outcome import DesignOutcome
from carena.models.repowering_run import Repowering, RepoweringOutcome
from carena.models.resistance.curve import ComparisonResult
from carena.models.resistance.motions import MotionsResult
from carena.models.resistance.wash import WashResult
from carena.models.runs import RunSummary
from carena.models.stability.booklet import BookletResult
from carena.models.study import StudyOutcome
from carena.models.title_block import TitleBlock
from carena.models.turnover_run import TurnoverOutcome
from carena_gateway.reports import formats
from carena_gateway.reports.booklet import Booklet
from carena_gateway.reports.chapters import economics, frame, other_kinds, powering
from carena_gateway.reports.chapters.inputs import inputs
from carena_gateway.reports.chapters.motions import motions
from carena_gateway.reports.chapters.reasons import reasons
from carena_gateway.reports.chapters.recurring_blocks import drawing_sheets
from carena_gateway.reports.chapters.stability import stability
from carena_gateway.reports.chapters.stability_booklet import stability_booklet
from carena_gateway.reports.chapters.structure import structure
from carena_gateway.reports.chapters.summary import summary
from carena_gateway.reports.drawings.arrangement import general_arrangement
from carena_gateway.reports.drawings.dxf import to_dxf
from carena_gateway.reports.drawings.lines_plan import lines_plan
from carena_gateway.reports.drawings.midship import midship_section
from carena_gateway.reports.drawings.model import vessel_model
from carena_gateway.reports.drawings.profile import portrait
from carena_gateway.reports.drawings.sheet import Drawing, Titles
from carena_gateway.reports.drawings.svg import view_svg
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.words import Words
from carena_gateway.reports.workbook import to_xlsx
from carena_gateway.spreadsheets import xml_safe

SUBTITLES = {
    "design": "Concept design",
    "turnover": "Turnover afloat",
    "hull_forms": "Comparison of hull forms",
    "repowering": "Repowering",
    "study": "Design study",
}
OFFSETS = (41, 21)  # stations and waterlines


class Sources(BaseModel):
    """All that a report is made from."""

    run: RunSummary
    document: AnyDocument
    outcome: Annotated[RunOutcome | StudyOutcome, Field(discriminator="kind")]
    compared: ComparisonResult | None = None
    wash: WashResult | None = None
    head_sea: MotionsResult | None = None
    booklet: BookletResult | None = None


def titles_of(outcome: Any, language: Language, day: datetime) -> Titles:
    block = getattr(getattr(outcome, "design", None), "title_block", TitleBlock())
    date = block.date or f"{day:%Y-%m-%d}"
    return Titles(Words(language), xml_safe(outcome.name), block.model_copy(update={"date": date}))


def drawing_of(run: DesignOutcome, name: exports.Drawing, titles: Titles) -> Drawing:
    if name == "lines":
        return lines_plan(titles, run.design.hull, run.particulars.draft_m)
    if name == "midship":
        return midship_section(titles, Vessel.of(run), run.structure.scantlings)
    return general_arrangement(titles, Vessel.of(run))


def _design(book: Booklet, run: DesignOutcome, sources: Sources) -> None:
    reasons(book, run)
    stability(book, run)
    structure(book, run)
    powering.powering_chapter(book, run, sources.compared, sources.wash)
    powering.spiral(book, run)
    motions(book, run, sources.head_sea)
    economics.economics(book, run)
    economics.bill(book, run)


def _drawings(book: Booklet, sources: Sources, titles: Titles) -> None:
    match sources.outcome, sources.document:
        case DesignOutcome() as run, _:
            book.chapter("Drawings")
            for name in get_args(exports.Drawing):
                drawing_sheets(book, drawing_of(run, name, titles))
        case HullFormsOutcome() as forms, HullForms() as compared:
            book.chapter("Drawings")
            for name, hull in forms.hulls.items():
                drawing_sheets(book, lines_plan(Titles(titles.words, name, titles.block), hull, compared.draft_m), name)


def booklet_of(sources: Sources, language: Language, *, part: ReportPart = "design", whole: bool = False) -> Booklet:
    outcome, document = sources.outcome, sources.document
    titles = titles_of(outcome, language, sources.run.finished_at or sources.run.created_at)
    book = Booklet(titles.vessel, titles.words(SUBTITLES[outcome.kind]), outcome.verdict, titles.words, whole=whole)
    book.title_block = titles.block
    if isinstance(design := outcome, DesignOutcome):
        book.portrait = lambda: view_svg(portrait(Vessel.of(design)))
        if part == "stability" and (found := sources.booklet):
            book.subtitle = book.words("Stability booklet")
            book.verdict = verdict_of(
                [*design.stability.checks, *(c for each in found.conditions for c in each.checks)]
            )
            stability_booklet(book, design, found, sources.run)
            return book

    def opening(first: Callable[[Booklet, Any], None]) -> None:
        book.chapter("Summary")
        frame.rule_books(book, outcome)
        first(book, outcome)
        frame.findings(book, outcome)

    match outcome, document:
        case DesignOutcome() as run, _:
            opening(summary)
            _design(book, run, sources)
        case TurnoverOutcome() as turned, _:
            opening(other_kinds.turnover_summary)
            other_kinds.turnover(book, turned)
        case HullFormsOutcome() as forms, _:
            opening(other_kinds.hull_forms_summary)
            other_kinds.hull_forms(book, forms)
        case RepoweringOutcome() as options, Repowering() as refit:
            opening(other_kinds.repowering_summary)
            other_kinds.repowering(book, options, refit)
        case StudyOutcome() as study, _:
            opening(other_kinds.study_summary)
            other_kinds.study(book, study, whole=whole)
    frame.all_checks(book, outcome)
    inputs(book, document, outcome)
    frame.sources(book, sources.run, outcome)
    if not whole:
        _drawings(book, sources, titles)
    return book


@lru_cache(maxsize=1)
def _booklet(data: bytes, lang: Language, part: ReportPart, whole: bool) -> Booklet:
    """Kept, as the HTML and the PDF are often asked for in turn, and have the same figures."""
    return booklet_of(Sources.model_validate_json(data, extra="ignore"), lang, part=part, whole=whole)


def report(data: bytes, *, format: ReportFormat, lang: Language, part: ReportPart = "design") -> bytes:
    book = _booklet(data, lang, part, format == "xlsx")
    return {"html": formats.to_html, "pdf": formats.to_pdf, "xlsx": to_xlsx}[format](book)


def drawing(data: bytes, *, name: exports.Drawing, lang: Language, day: str) -> bytes:
    run = DesignOutcome.model_validate_json(data, extra="ignore")
    return to_dxf(drawing_of(run, name, titles_of(run, lang, datetime.fromisoformat(day))))


def model(data: bytes, *, compartments: bool = False) -> bytes:
    return vessel_model(Vessel.of(DesignOutcome.model_validate_json(data, extra="ignore")), compartments=compartments)


def hull(data: bytes, *, format: HullFormat) -> bytes:
    """Offsets are those of one hull of a catamaran."""
    given = DesignOutcome.model_validate_json(data, extra="ignore").design.hull
    if format == "stl":
        return to_stl(hull_mesh(given))
    return to_offsets_csv(hull_mesh(given.demihull if isinstance(given, Catamaran) else given), *OFFSETS)
