"""The propulsion service's operations."""

from carena.models.propulsion.open_water import OpenWaterRequest, OpenWaterResult
from carena.models.propulsion.section import PropulsionSection
from carena.models.state import VesselState
from carena.operations.operation import Operation

OPEN_WATER = Operation(
    "propulsion/open-water",
    OpenWaterRequest,
    OpenWaterResult,
    "carena_propulsion.open_water:diagram",
    "A propeller's open-water diagram",
)
STEP = Operation(
    "propulsion/step",
    VesselState,
    PropulsionSection,
    "carena_propulsion.steps:propulsion",
    "Design step: propeller, engine and fuel",
)
