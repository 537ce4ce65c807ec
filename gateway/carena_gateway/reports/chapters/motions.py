"""A design's motions in waves."""

from carena.models.outcome import DesignOutcome
from carena.models.resistance.motions import MotionsResult
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters.frame import check_rows
from carena_gateway.reports.figures import motions as plots


def motions(book: Booklet, run: DesignOutcome, head_sea: MotionsResult | None) -> None:
    if not (year := run.motions):
        return
    book.chapter("Motions in waves")
    shares = (
        Column("operability", label="year_within_limits", unit="%"),
        Column("sick_share", label="seasick_on_a_trip", unit="%"),
    )
    book.facts("Over the year", year, "seat_acceleration_g", *shares, "added_resistance_n", "pitch_radius_m")
    rows = [
        row | {"within_limits": each.status == "pass"}
        for row, each in zip(check_rows(book, year.figures), year.figures, strict=True)
    ]
    book.table("Limits of motion", rows, "check", "rule", "required", "actual", "unit", "within_limits")
    said = book.words("Each figure is not exceeded in %s of the year. A limit is a check only where it is asked for.")
    book.say(said % f"{book.words.plain(100 * run.design.resistance.motions.share_of_year)} %", "note")
    book.table(
        "Seas",
        year.seas,
        *(
            "wave_height_m",
            "peak_period_s",
            "heading_deg",
            Column("share", unit="%"),
            "heave_m",
            "pitch_deg",
            "roll_deg",
        ),
        *("added_resistance_n", "lost_speed_kn", "within_limits"),
    )
    if head_sea:
        book.figure("Response in head seas at the service speed", plots.responses, head_sea, height_cm=5.5)
        sea = book.words.quantity("height_m", head_sea.seas[0].wave_height_m)
        book.figure("Comfort along the deck in a head sea", plots.comfort, head_sea.seas[0], height_cm=5.5, of=sea)
        names = {each.code: book.words.check(each)[0] for each in head_sea.figures}
        book.figure("Speed against wave height, with the limits", plots.envelope, head_sea.envelope, names, height_cm=7)
