"""The economics service's operations."""

from carena.models.design import SizingRequest, SizingResult
from carena.models.economics.appraisal import AppraisalRequest, AppraisalResult, ComparisonRequest, ComparisonResult
from carena.models.economics.costs import CostsRequest, EconomicsSection
from carena.models.economics.selection import (
    DecisionRequest,
    DecisionResult,
    InfluenceRequest,
    InfluenceResult,
    SimilarRequest,
    SimilarResult,
)
from carena.models.mission import RouteRequest, RouteSection
from carena.models.state import VesselState
from carena.operations.operation import Operation

ROUTE = Operation(
    "economics/route", RouteRequest, RouteSection, "carena_economics.route:plan", "Speed, trips and fleet for a route"
)
COSTS = Operation(
    "economics/costs",
    CostsRequest,
    EconomicsSection,
    "carena_economics.costs:assess",
    "Costs, cash flows, fare and risk",
)
APPRAISE = Operation(
    "economics/appraise",
    AppraisalRequest,
    AppraisalResult,
    "carena_economics.appraisal:appraise",
    "NPV, IRR and payback of cash flows",
)
COMPARE = Operation(
    "economics/compare",
    ComparisonRequest,
    ComparisonResult,
    "carena_economics.appraisal:compare",
    "Rank alternative cash flows",
)
SIMILAR = Operation(
    "economics/similar-vessels",
    SimilarRequest,
    SimilarResult,
    "carena_economics.similar:regress",
    "Regressions on similar vessels",
)
INFLUENCE = Operation(
    "economics/influence-matrix",
    InfluenceRequest,
    InfluenceResult,
    "carena_economics.matrices:influence",
    "Order design steps by influence (QFD)",
)
DECISION = Operation(
    "economics/decision-matrix",
    DecisionRequest,
    DecisionResult,
    "carena_economics.matrices:decision",
    "Rank options by weighted criteria",
)
SIZE = Operation(
    "economics/size", SizingRequest, SizingResult, "carena_economics.sizing.start:size", "A first hull for a brief"
)
STEP = Operation(
    "economics/step", VesselState, EconomicsSection, "carena_economics.steps:economics", "Design step: costs and fare"
)
