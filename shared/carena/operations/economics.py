"""The economics service's operations."""

from carena.models.economics.appraisal import AppraisalRequest, AppraisalResult
from carena.models.economics.section import EconomicsSection
from carena.models.mission import RouteSection
from carena.models.state import VesselState
from carena.operations.operation import Operation

APPRAISE = Operation(
    "economics/appraise",
    AppraisalRequest,
    AppraisalResult,
    "carena_economics.appraisal:appraise",
    "NPV, IRR and payback of cash flows",
)
ROUTE_STEP = Operation(
    "economics/route-step",
    VesselState,
    RouteSection,
    "carena_economics.steps:route",
    "Design step: speed and time on the route",
)
STEP = Operation(
    "economics/step", VesselState, EconomicsSection, "carena_economics.steps:economics", "Design step: costs and fare"
)
