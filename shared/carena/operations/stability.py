"""The stability service's operations."""

from carena.models.stability.gz import GzRequest, GzResult
from carena.models.stability.hydrostatics import HydrostaticsRequest, HydrostaticsResult
from carena.models.stability.section import FloatingSection, StabilitySection
from carena.models.state import VesselState
from carena.operations.operation import Operation

HYDROSTATICS = Operation(
    "stability/hydrostatics",
    HydrostaticsRequest,
    HydrostaticsResult,
    "carena_stability.hydrostatics:table",
    "Hydrostatics at a list of drafts",
)
GZ = Operation("stability/gz", GzRequest, GzResult, "carena_stability.gz:curve", "Righting levers at a list of heels")
FLOATING_STEP = Operation(
    "stability/floating-step",
    VesselState,
    FloatingSection,
    "carena_stability.steps:floating",
    "Design step: the floating position",
)
STEP = Operation(
    "stability/step",
    VesselState,
    StabilitySection,
    "carena_stability.steps:criteria",
    "Design step: criteria and tonnage",
)
