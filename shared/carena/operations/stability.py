"""The stability service's operations."""

from carena.models.compartments import SubdivisionSection
from carena.models.stability import booklet, criteria, damage, gz, hydrostatics, inclining, tonnage, turnover
from carena.models.stability.hydrostatics import SurfaceRequest, SurfaceResult
from carena.models.stability.section import FloatingSection, StabilitySection
from carena.models.state import VesselState
from carena.operations.operation import Operation

HYDROSTATICS = Operation(
    "stability/hydrostatics",
    hydrostatics.HydrostaticsRequest,
    hydrostatics.HydrostaticsResult,
    "carena_stability.hydrostatics:table",
    "Hydrostatics and Bonjean curves",
)
CROSS_CURVES = Operation(
    "stability/cross-curves",
    hydrostatics.CrossCurvesRequest,
    hydrostatics.CrossCurvesResult,
    "carena_stability.gz:cross_curves",
    "Cross curves (KN)",
)
TANKS = Operation(
    "stability/tanks",
    hydrostatics.TanksRequest,
    hydrostatics.TanksResult,
    "carena_stability.tanks:capacities",
    "Tank capacity tables",
)
GZ = Operation("stability/gz", gz.GzRequest, gz.GzResult, "carena_stability.gz:curve", "Righting levers")
CRITERIA = Operation(
    "stability/criteria",
    criteria.CriteriaRequest,
    criteria.CriteriaResult,
    "carena_stability.criteria:assess",
    "Intact criteria in every load condition",
)
LIMITING_KG = Operation(
    "stability/limiting-kg",
    criteria.LimitingKgRequest,
    criteria.LimitingKgResult,
    "carena_stability.criteria:limiting_kg",
    "Highest KG that passes",
)
DAMAGE = Operation(
    "stability/damage",
    damage.DamageRequest,
    damage.DamageResult,
    "carena_stability.damage.assessment:assess",
    "The HSC Code's damage cases",
)
FLOODABLE_LENGTH = Operation(
    "stability/floodable-length",
    damage.FloodableLengthRequest,
    damage.FloodableLengthResult,
    "carena_stability.floodable_length:curve",
    "Floodable length",
)
TONNAGE = Operation(
    "stability/tonnage",
    tonnage.TonnageRequest,
    tonnage.TonnageResult,
    "carena_stability.tonnage:measure",
    "Gross and net tonnage",
)
TURNOVER = Operation(
    "stability/turnover",
    turnover.TurnoverRequest,
    turnover.TurnoverResult,
    "carena_stability.turnover:turn",
    "Turning a hull afloat",
)
INCLINING = Operation(
    "stability/inclining",
    inclining.IncliningRequest,
    inclining.IncliningResult,
    "carena_stability.inclining:reduce_test",
    "The lightship from an inclining test",
)
BOOKLET_STEP = Operation(
    "stability/booklet-step",
    VesselState,
    booklet.BookletResult,
    "carena_stability.steps:booklet",
    "Design step: the tables of a stability booklet",
)
FLOATING_STEP = Operation(
    "stability/floating-step",
    VesselState,
    FloatingSection,
    "carena_stability.steps:floating",
    "Design step: the floating position",
)
SUBDIVISION_STEP = Operation(
    "stability/subdivision-step",
    VesselState,
    SubdivisionSection,
    "carena_stability.steps:subdivision",
    "Design step: bulkheads and a double bottom that survive damage",
)
STEP = Operation(
    "stability/step",
    VesselState,
    StabilitySection,
    "carena_stability.steps:stability",
    "Design step: criteria, damage and tonnage",
)
SURFACE = Operation(
    "stability/surface",
    SurfaceRequest,
    SurfaceResult,
    "carena_stability.surface:surface",
    "A hull as triangles, to show",
)
