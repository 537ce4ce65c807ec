"""The resistance service's operations."""

from carena.models.resistance.curve import CurveRequest, CurveResult
from carena.models.resistance.section import ResistanceSection
from carena.models.state import VesselState
from carena.operations.operation import Operation

CURVE = Operation(
    "resistance/curve", CurveRequest, CurveResult, "carena_resistance.curve:curve", "Resistance at a list of speeds"
)
STEP = Operation(
    "resistance/step", VesselState, ResistanceSection, "carena_resistance.steps:resistance", "Design step: resistance"
)
