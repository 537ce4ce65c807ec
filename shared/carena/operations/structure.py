"""The structure service's operations."""

from carena.models.findings import Section
from carena.models.state import VesselState
from carena.models.structure.arrangement import ArrangementRequest, ArrangementResult, SafetyRequest, SafetyResult
from carena.models.structure.materials import MaterialChoice, MaterialResult, ProfileRequest, ProfileResult
from carena.models.structure.scantlings import ScantlingsRequest, ScantlingsResult
from carena.models.structure.section import MassSection, SketchSection, StructureSection, WeightsRequest, WeightsResult
from carena.operations.operation import Operation

SCANTLINGS = Operation(
    "structure/scantlings",
    ScantlingsRequest,
    ScantlingsResult,
    "carena_structure.scantlings.results:scantlings",
    "Size or check a hull's structure",
)
MATERIAL = Operation(
    "structure/material",
    MaterialChoice,
    MaterialResult,
    "carena_structure.scantlings.materials:describe",
    "A material's properties under a rule book",
)
PROFILE = Operation(
    "structure/profile",
    ProfileRequest,
    ProfileResult,
    "carena_structure.scantlings.profiles:describe",
    "A stiffener's section with its plating",
)
ARRANGEMENT = Operation(
    "structure/arrangement",
    ArrangementRequest,
    ArrangementResult,
    "carena_structure.arrangement.deck_plan:arrange",
    "Lay out or check seats, aisles and wheelhouse",
)
SAFETY_OUTFIT = Operation(
    "structure/safety-outfit",
    SafetyRequest,
    SafetyResult,
    "carena_structure.arrangement.safety_outfit:outfit",
    "Lifesaving, fire-fighting and lights",
)
WEIGHTS = Operation(
    "structure/weights",
    WeightsRequest,
    WeightsResult,
    "carena_structure.weights.weight_list:sum_weights",
    "Lightship, deadweight and centres of a weight list",
)
MASS_STEP = Operation(
    "structure/mass-step", VesselState, MassSection, "carena_structure.steps:mass", "Design step: weights and layout"
)
STEP = Operation(
    "structure/step",
    VesselState,
    StructureSection,
    "carena_structure.steps:structure",
    "Design step: scantlings, strength, seats and the bill of materials",
)
CHECKS_STEP = Operation(
    "structure/checks-step",
    VesselState,
    Section,
    "carena_structure.steps:checks",
    "Design step: the checks of the structure and the layout alone",
)
SKETCH_STEP = Operation(
    "structure/sketch-step",
    VesselState,
    SketchSection,
    "carena_structure.steps:sketch",
    "Design step: a first layout and its masses, to draw",
)
