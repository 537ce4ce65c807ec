"""The resistance service's operations."""

from carena.models.resistance.curve import ComparisonRequest, ComparisonResult, CurveRequest, CurveResult, RunUpRequest
from carena.models.resistance.motions import MotionsRequest, MotionsResult, MotionsSection
from carena.models.resistance.section import ResistanceSection
from carena.models.resistance.wash import WashRequest, WashResult
from carena.models.state import VesselState
from carena.operations.operation import Operation

CURVE = Operation(
    "resistance/curve", CurveRequest, CurveResult, "carena_resistance.curve:curve", "Resistance at a list of speeds"
)
RUN_UP = Operation(
    "resistance/run-up",
    RunUpRequest,
    CurveResult,
    "carena_resistance.run_up:run_up",
    "Resistance all the way up to a speed or a power, with its humps resolved",
)
COMPARE = Operation(
    "resistance/compare",
    ComparisonRequest,
    ComparisonResult,
    "carena_resistance.curve:compare",
    "Every method side by side",
)
WASH = Operation(
    "resistance/wash", WashRequest, WashResult, "carena_resistance.wash:wash", "Wave pattern and wave cuts"
)
STEP = Operation(
    "resistance/step", VesselState, ResistanceSection, "carena_resistance.steps:resistance", "Design step: resistance"
)
MOTIONS = Operation(
    "resistance/motions",
    MotionsRequest,
    MotionsResult,
    "carena_resistance.motions.analysis:motions",
    "Motions and comfort in waves",
)
MOTIONS_STEP = Operation(
    "resistance/motions-step",
    VesselState,
    MotionsSection,
    "carena_resistance.motions.steps:motions",
    "Design step: motions in waves",
)
