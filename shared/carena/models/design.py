"""The one description of a vessel that a design run starts from."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model, Text
from carena.models.economics.section import EconomicsSpec
from carena.models.hull import Hull
from carena.models.mission import Mission
from carena.models.propulsion.section import PropulsionSpec
from carena.models.resistance.section import ResistanceInputs
from carena.models.stability.section import StabilitySpec
from carena.models.structure.section import ArrangementSpec, StructureSpec
from carena.models.water import Water
from carena.models.weights import WeightItem


class Design(Model):
    """What is stated is kept; what is left out is estimated."""

    kind: Literal["design"] = "design"
    name: Text
    hull: Hull
    water: Water = Water()
    mission: Mission
    structure: StructureSpec = StructureSpec()
    arrangement: ArrangementSpec = ArrangementSpec()
    weights: list[WeightItem] = Field([], max_length=2000, description="Items that Carena does not work out itself.")
    stability: StabilitySpec = StabilitySpec()
    resistance: ResistanceInputs = ResistanceInputs()
    propulsion: PropulsionSpec = PropulsionSpec()
    economics: EconomicsSpec | None = None
