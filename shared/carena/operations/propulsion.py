"""The propulsion service's operations."""

from carena.models.propulsion import drive_train, machinery, open_water, repowering, services
from carena.models.propulsion.section import PropulsionSection
from carena.models.state import VesselState
from carena.operations.operation import Operation

OPEN_WATER = Operation(
    "propulsion/open-water",
    open_water.OpenWaterRequest,
    open_water.OpenWaterResult,
    "carena_propulsion.open_water:diagram",
    "A propeller's open-water diagram",
)
SELECT = Operation(
    "propulsion/select",
    open_water.SelectionRequest,
    open_water.SelectionResult,
    "carena_propulsion.selection:select",
    "The best propeller for a thrust or a power",
)
MATCH = Operation(
    "propulsion/match",
    machinery.MatchRequest,
    machinery.MatchResult,
    "carena_propulsion.matching:match",
    "Machinery for a resistance curve",
)
DRIVE_TRAIN = Operation(
    "propulsion/drive-train",
    drive_train.DriveTrainRequest,
    drive_train.DriveTrainResult,
    "carena_propulsion.drive_train:size",
    "Shaft line, mounts and rudder",
)
SERVICES = Operation(
    "propulsion/services",
    services.ServicesRequest,
    services.ServicesResult,
    "carena_propulsion.auxiliaries:balance",
    "Electrical balance and tanks",
)
REFIT = Operation(
    "propulsion/refit",
    repowering.RefitRequest,
    repowering.RefitResult,
    "carena_propulsion.refit:compare",
    "Mass, trim and yearly cost of other machinery",
)
STEP = Operation(
    "propulsion/step",
    VesselState,
    PropulsionSection,
    "carena_propulsion.steps:propulsion",
    "Design step: machinery, services and fuel",
)
