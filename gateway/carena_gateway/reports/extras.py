"""What only a report needs, and so no run pays for."""

from typing import Any

from carena.models.base import Model
from carena.models.exports import ReportPart
from carena.models.outcome import DesignOutcome
from carena.models.resistance.curve import ComparisonRequest, ResistanceOptions
from carena.models.resistance.motions import MotionsRequest, MotionsSection, Place
from carena.models.resistance.wash import WashGrid, WashRequest
from carena.models.seas import SeaState
from carena.models.state import VesselState
from carena.operations import resistance, stability
from carena.operations.operation import Operation

PATTERN = WashGrid(astern_lengths=5, aside_lengths=1.5, columns=240, rows=70)
DECK_POINTS, LONGEST_DOSE_H = 13, 6


def _head_sea(run: DesignOutcome, year: MotionsSection, afloat: dict[str, Any]) -> MotionsRequest:
    """The mean sea of the year, from ahead."""
    layout, (aft_m, *_, fore_m) = run.mass.layout, run.structure.still_water.x_m
    shares = sum(each.share for each in year.seas)
    mean_m = sum(each.share * each.wave_height_m for each in year.seas) / shares
    deck = [
        Place(
            name="deck",
            x_m=aft_m + i * (fore_m - aft_m) / (DECK_POINTS - 1),
            y_m=layout.centreplane_y_m,
            z_m=layout.deck_height_m,
        )
        for i in range(DECK_POINTS)
    ]
    return MotionsRequest(
        **afloat,
        **dict(run.design.resistance.motions) | {"pitch_radius_m": year.pitch_radius_m},
        speed_kn=run.route.service_speed_kn,
        seas=[SeaState(wave_height_m=max(round(mean_m, 1), 0.1), heading_deg=180)],
        places=[*year.places, *deck],
        wet_deck=year.wet_deck,
        duration_h=min(run.route.under_way_h, LONGEST_DOSE_H),
        envelope=True,
    )


def extra_requests(run: DesignOutcome, part: ReportPart) -> dict[str, tuple[Operation[Any, Any], Model]]:
    """By the field of the report's sources that each fills."""
    if part == "stability":
        sections = {
            name: getattr(run, name) for name in ("design", "service", "route", "mass", "floating", "propulsion")
        }
        return {"booklet": (stability.BOOKLET_STEP, VesselState(**sections))}
    afloat: dict[str, Any] = {"hull": run.design.hull, "water": run.design.water, "load": run.mass.full_load}
    estimated = run.resistance.model_dump(include={"windage_m2", "appendages"})
    if flaps := run.resistance.flaps:
        estimated["planing"] = run.design.resistance.planing.model_copy(update={"flaps": flaps})
    options = run.design.resistance.part(ResistanceOptions) | estimated
    speeds_kn = [point.speed_kn for point in run.resistance.points if point.speed_kn <= 100]
    asked: dict[str, tuple[Operation[Any, Any], Model]] = {
        "compared": (resistance.COMPARE, ComparisonRequest(**afloat, **options, speeds_kn=speeds_kn)),
        "wash": (resistance.WASH, WashRequest(**afloat, speed_kn=run.route.service_speed_kn, grid=PATTERN)),
    }
    if run.motions and run.motions.seas:
        asked["head_sea"] = resistance.MOTIONS, _head_sea(run, run.motions, afloat)
    return asked
