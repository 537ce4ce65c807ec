"""What only a report needs, and so no run pays for."""

from typing import Any

from carena.models.base import Model
from carena.models.outcome import DesignOutcome
from carena.models.resistance.curve import ComparisonRequest, ResistanceOptions
from carena.models.resistance.wash import WashGrid, WashRequest
from carena.operations import resistance
from carena.operations.operation import Operation

PATTERN = WashGrid(astern_lengths=5, aside_lengths=1.5, columns=240, rows=70)


def extra_requests(run: DesignOutcome) -> dict[str, tuple[Operation[Any, Any], Model]]:
    """By the field of the report's sources that each fills."""
    afloat: dict[str, Any] = {"hull": run.design.hull, "water": run.design.water, "load": run.mass.full_load}
    estimated = run.resistance.model_dump(include={"windage_m2", "appendages"})
    options = run.design.resistance.part(ResistanceOptions) | estimated
    speeds_kn = [point.speed_kn for point in run.resistance.points if point.speed_kn <= 100]
    return {
        "compared": (resistance.COMPARE, ComparisonRequest(**afloat, **options, speeds_kn=speeds_kn)),
        "wash": (resistance.WASH, WashRequest(**afloat, speed_kn=run.route.service_speed_kn, grid=PATTERN)),
    }
