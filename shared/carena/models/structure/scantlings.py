"""Plating, stiffeners and global strength."""

import re
from typing import Annotated, Literal, get_args

from pydantic import AfterValidator, Field, TypeAdapter, WithJsonSchema

from carena.models.base import Coordinate, Model, Positive, Speed, Text
from carena.models.caps import BULKHEADS_ABOARD, DECKHOUSES_ABOARD
from carena.models.compartments import BridgeDeck, Partition
from carena.models.findings import Section
from carena.models.hull import Hull
from carena.models.layout import Bulwark, Deck, Deckhouse
from carena.models.service import VesselType
from carena.models.structure.materials import Layup, Material, MaterialChoice, Millimetres, Profile, Shape
from carena.models.water import Water

Zone = Literal[
    "bottom", "chine", "side", "transom", "deck", "wet_deck", "bulkhead", "house_front", "house_side", "house_top",
    "longitudinal_bulkhead", "flat", "sole", "bridge_end", "bulwark", "keel",
]  # fmt: skip
Area = Literal[Zone, "bottom_aft", "bottom_mid", "bottom_fore", "side_aft", "side_mid", "side_fore", "bridge_deck"]
Role = Literal["plating", "stringers", "frames", "girders", "pillars"]
RaisedFor = Literal["service", "hull_girder"]
PrintSide = Annotated[float, Field(strict=True, ge=0.02, le=2)]
_AREA: TypeAdapter[Area] = TypeAdapter(Area)
_NUMBERED = f"^({'|'.join(get_args(Zone))})_[1-9][0-9]*$"


def _known_area(name: str) -> str:
    return name if re.fullmatch(_NUMBERED, name) else _AREA.validate_python(name)


# An area, or one of several of a zone by its number, such as bulkhead_2.
AreaName = Annotated[
    str,
    AfterValidator(_known_area),
    WithJsonSchema(
        {"anyOf": [{"type": "string", "enum": list(get_args(Area))}, {"type": "string", "pattern": _NUMBERED}]}
    ),
]


class RuleOptions(Model):
    """What the rule books leave open, and their constants that are recalled but not verified."""

    running_trim_deg: float = Field(4, strict=True, ge=3, le=15, description="ABS.")
    graded_slamming: bool = Field(False, description="ABS: let bottom slamming fall towards the ends (F_V).")
    wave_height_floor: bool = Field(False, description="ABS: take the wave height as at least L/12.")
    search_and_rescue: bool = Field(False, description="ABS: accelerations up to 7 g, not 6.")
    cross_bending_share: Positive = Field(0.33, description="ABS, FRP: of the tensile strength. Unverified.")
    cross_torsion_share: Positive = Field(0.367, description="ABS, FRP: of the tensile strength. Unverified.")
    cross_shear_share: Positive = Field(0.40, description="ABS, FRP: of the shear strength. Unverified.")
    high_strength_steel_floor: Positive = Field(0.72, description="ABS: least q_s. Unverified.")
    iso_category: Literal["A", "B", "C", "D"] | None = Field(None, description="By the wave height if left out.")
    gerr_heavy_hull_ratio: Positive = Field(2500, description="The divisor of D/L for heavy hulls. Unverified.")
    gerr_deck_spacing_m: float = Field(
        0.5, strict=True, ge=0.15, le=3, description="Of stiffeners off the shell. Carena's own."
    )
    gerr_cross_beam_safety: Positive = 2
    still_water_share: Positive = Field(0.25, description="Of the strength; leaves the rest to waves. Carena's own.")


class ScantlingSpec(MaterialChoice):
    """A stated thickness or section is checked; the rest is sized."""

    deckhouse_material: Text | None = Field(None, description="The hull's if left out, as are the next two.")
    bulkhead_material: Text | None = None
    cross_beam_material: Text | None = None
    core: Text = Field("foam", description="foam, balsa, or a name from `materials`.")
    wave_height_m: float | None = Field(
        None, strict=True, ge=0.1, le=10, description="Significant; 0.5 in fresh water and 2.5 at sea if left out."
    )
    deck_load_kpa: Positive | None = Field(None, description="On the main deck, unless more stands there.")
    wheel_load_n: float | None = Field(
        None,
        strict=True,
        ge=1000,
        le=500_000,
        description="At rest, on one wheel or close pair; else from the vehicles.",
    )
    wheel_print_m: tuple[PrintSide, PrintSide] | None = Field(
        None, description="Across the vessel and along it; a road tyre's if left out."
    )
    stringer_spacing_m: float | None = Field(None, strict=True, ge=0.15, le=3, description="The most; panels are even.")
    frame_spacing_m: float | None = Field(None, strict=True, ge=0.3, le=4)
    optimise: Literal["mass", "cost"] | None = Field(None, description="Search the spacings that are not stated.")
    labour_hour_in_kg: Positive = Field(5, description="For that search: the material that costs an hour's work.")
    bulkheads_x_m: list[Coordinate] | None = Field(None, max_length=BULKHEADS_ABOARD)
    stiffener_shape: Shape | None = Field(None, description="Hats in FRP and the lightest in metal if left out.")
    corrosion_allowance_mm: float = Field(0, strict=True, ge=0, le=10, description="Added to metal plating.")
    plating_mm: dict[AreaName, Millimetres] = {}
    sandwich: dict[AreaName, Layup] = Field(
        {}, description="For a material with a core; `plating_mm` is a single skin."
    )
    stringers: dict[AreaName, Profile] = {}
    frames: dict[AreaName, Profile] = {}
    girders: dict[AreaName, Profile] = {}
    cross_beam: Profile | None = None
    cross_beams: int | None = Field(None, strict=True, ge=2, le=200, description="One every 2 m if left out.")
    options: RuleOptions = RuleOptions()


class ScantlingsRequest(ScantlingSpec):
    hull: Hull
    water: Water = Water()
    mass_t: Positive
    speed_kn: Speed
    vessel_type: VesselType | None = Field(None, description="With one, what is sized is as heavy as yards build it.")
    deckhouses: list[Deckhouse] = Field([], max_length=DECKHOUSES_ABOARD)
    decks: list[Deck] = Field([], max_length=120, description="Each is sized for its own load.")
    bulwarks: list[Bulwark] = Field([], max_length=20)
    bridge_deck: BridgeDeck | None = None
    partitions: list[Partition] = Field([], max_length=5000, description="As a design run's layout lists them.")


class Member(Model):
    """`required` and `actual` are those of the requirement that governs."""

    area: AreaName = Field(description="With `role`, it identifies the member. A zone's second is `bulkhead_2`.")
    role: Role
    name: str = Field("", description="As the checks and the weight list call it.")
    material: str
    origin: Literal["stated", "estimated"]
    spacing_m: float = Field(description="For plating, the panel's short side.")
    span_m: float
    thickness_mm: float | None = Field(None, description="Of a sandwich, its two skins together.")
    sandwich: Layup | None = None
    raised_for: RaisedFor | None = Field(None, description="Why plating is thicker than its own loads need.")
    plies: int | None = None
    profile: Profile | None = None
    pressure_kpa: float | None = Field(description="Null where the rule book sizes it with no pressure.")
    clause: str
    quantity: str
    required: float
    actual: float
    unit: str
    margin: float = Field(description="As a share of what is required.")
    extent: float = Field(description="Plating in m², stiffeners and pillars in m.")
    mass_kg: float
    centre_m: tuple[float, float, float] | None = Field(None, description="Of its plating. Null in release 0.1.")


class Stringer(Model):
    zone: Zone
    y_m: float
    z_m: float


class MidshipSection(Model):
    x_m: float
    area_cm2: float
    neutral_axis_m: float
    inertia_cm2_m2: float
    modulus_cm2_m: float = Field(description="The lesser of deck and keel.")
    stringers: list[Stringer]


class CrossStructure(Model):
    material: str
    profile: Profile
    x_m: list[float]
    length_m: float
    bending_n_m: float = Field(description="On all beams together, as are the next two.")
    torsion_n_m: float
    shear_n: float
    mass_kg: float


class SpacingTrial(Model):
    stringer_spacing_m: float
    frame_spacing_m: float
    mass_kg: float
    labour_h: float


class ScantlingsResult(Section):
    design_mass_t: float = Field(description="What the pressures are worked out for.")
    wave_height_m: float
    acceleration_g: float | None
    wheel_load_n: float | None = Field(None, description="At rest, that the main deck is sized for.")
    stringer_spacing_m: float
    frame_spacing_m: float
    frames_x_m: list[float]
    materials: list[Material]
    members: list[Member]
    midship: MidshipSection
    cross_structure: CrossStructure | None
    mass_kg: float = Field(description="Of the members and cross beams, without joints and coatings.")
    trials: list[SpacingTrial]


class StillWater(Model):
    """At full departure. A hogging moment is positive."""

    x_m: list[float]
    shear_n: list[float]
    bending_n_m: list[float]
