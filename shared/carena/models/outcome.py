"""What finished runs give."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model
from carena.models.bom import Assembly
from carena.models.compartments import SubdivisionSection
from carena.models.design import Attempt, Design
from carena.models.economics.costs import EconomicsSection
from carena.models.findings import Caution, Check, Verdict
from carena.models.mission import RouteSection
from carena.models.propulsion.section import PropulsionSection
from carena.models.resistance.motions import MotionsSection
from carena.models.resistance.section import ResistanceSection
from carena.models.search import Change, Conflict, SearchReport
from carena.models.service import ServiceSection
from carena.models.showing import Showable
from carena.models.stability.section import FloatingSection, StabilitySection
from carena.models.structure.section import MassSection, StructureSection

DESIGN_KINDS = ("design", "brief", "fix")  # of file, that give a design
RANGE = "Low and high, meant to hold four built vessels in five. Null in a result of release 0.1."


class Coverage(Model):
    """What a verdict speaks for."""

    rule_books: list[str] = Field([], description="Each that at least one check was made to.")
    not_assessed: list[Check] = Field([], description="The parts that apply but were not checked, once each.")


class Outcome(Showable):
    """The part that every kind of run shares."""

    name: str
    converged: bool = Field(True, description="A spiral that does not settle fails the run, with its history.")
    iterations: int = 1
    verdict: Verdict
    coverage: Coverage = Coverage()
    checks: list[Check]
    warnings: list[Caution]
    bill_of_materials: Assembly | None = None


class Turn(Model):
    """One turn of the spiral."""

    iteration: int
    mass_t: float
    mass_change: float | None = Field(description="Against the turn before, as a share.")
    draft_m: float
    resistance_n: float
    service_power_kw: float
    engine_name: str


class Particulars(Model):
    length_m: float
    beam_m: float
    depth_m: float
    draft_m: float = Field(description="Above z = 0.")
    draft_above_keel_m: float | None = Field(
        None, description="Null, as the next three are, in a result of release 0.1."
    )
    kg_m: float | None = Field(None, description="Above the keel.")
    tcg_m: float | None = Field(None, description="To port of the hull's centreplane.")
    list_deg: float | None = Field(None, description="Starboard down.")
    trim_deg: float
    displacement_t: float
    displacement_range_t: tuple[float, float] | None = Field(None, description=RANGE)
    lightship_t: float
    lightship_range_t: tuple[float, float] | None = Field(None, description=RANGE)
    gm_m: float
    gross_tonnage: int
    passengers: int
    service_speed_kn: float
    resistance_n: float
    service_power_kw: float
    installed_power_kw: float
    installed_power_range_kw: tuple[float, float] | None = Field(None, description=RANGE)
    engine_name: str


class DesignOutcome(Outcome):
    kind: Literal["design"] = "design"
    particulars: Particulars
    history: list[Turn]
    service: ServiceSection | None = Field(None, description="Null in a result stored by release 0.1.")
    route: RouteSection
    mass: MassSection
    subdivision: SubdivisionSection | None = Field(None, description="Where Carena placed bulkheads for damage.")
    structure: StructureSection
    floating: FloatingSection
    resistance: ResistanceSection
    propulsion: PropulsionSection
    stability: StabilitySection
    motions: MotionsSection | None = Field(None, description="Where a service area or seas are stated.")
    economics: EconomicsSection
    design: Design = Field(description="What was run, ready to edit and run again.")
    attempts: list[Attempt] = Field([], description="For a brief: each hull that was the best so far.")
    search: SearchReport | None = Field(None, description="For a brief: why this design.")
    conflicts: list[Conflict] = Field([], description="For a brief or a fix that no design passes.")
    changes: list[Change] = Field([], description="For a fix: what was changed.")
