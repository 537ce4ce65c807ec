"""The structure service's operations."""

from carena.models.state import VesselState
from carena.models.structure.section import StructureSection
from carena.operations.operation import Operation

STEP = Operation(
    "structure/step",
    VesselState,
    StructureSection,
    "carena_structure.steps:structure",
    "Design step: scantlings, layout and weights",
)
