"""Criteria of scantlings, tanks and the engine room."""

from carena.models.findings import Criterion

_STRONGER_SECTION = (
    "Enlarge the section in structure.stringers, structure.frames or structure.girders, "
    "or lower structure.frame_spacing_m."
)
_STRONGER_GIRDER = "Raise hull.depth_m, or the deck and bottom in structure.plating_mm."
_STRONGER_SKINS = "Thicken the skins or the core in structure.sandwich, or lower structure.stringer_spacing_m."
_STRONGER_BEAMS = "Enlarge structure.cross_beam, raise structure.cross_beams, or lower hull.centreline_spacing_m."

THICKNESS = Criterion(
    "thickness",
    "thickness",
    "Raise structure.plating_mm or the stiffener's thickness, or lower structure.stringer_spacing_m.",
)
HEIGHT = Criterion("height", "height", _STRONGER_SECTION)
WIDTH = Criterion("width", "width", _STRONGER_SECTION)
SECTION_MODULUS = Criterion("section_modulus", "section modulus", _STRONGER_SECTION)
INERTIA = Criterion("inertia", "inertia", _STRONGER_SECTION)
WEB_AREA = Criterion("web_area", "web area", _STRONGER_SECTION)
OUTER_SKIN = Criterion("outer_skin_modulus", "outer skin modulus", _STRONGER_SKINS)
INNER_SKIN = Criterion("inner_skin_modulus", "inner skin modulus", _STRONGER_SKINS)
PANEL_INERTIA = Criterion("panel_inertia", "panel inertia", _STRONGER_SKINS)
SHEAR_DEPTH = Criterion("depth_for_shear", "depth for shear", _STRONGER_SKINS)
PANEL_BUCKLING = Criterion("buckling_stress", "buckling stress", _STRONGER_SKINS)
OUTER_FIBRE = Criterion("outer_fibre", "outer skin fibre", "Thicken the outer skin in structure.sandwich.")
INNER_FIBRE = Criterion("inner_fibre", "inner skin fibre", "Thicken the inner skin in structure.sandwich.")
CORE_STRENGTH = Criterion("core_strength", "core shear strength", "Use a denser core in structure.materials.")
GIRDER_PLATING = Criterion("hull_girder_plating", "plating for the hull girder", "Deepen the hull: raise hull.depth_m.")
GIRDER_MODULUS = Criterion("hull_girder_modulus", "hull girder modulus", _STRONGER_GIRDER)
GIRDER_INERTIA = Criterion("hull_girder_inertia", "hull girder inertia", _STRONGER_GIRDER)
STILL_WATER_STRESS = Criterion("still_water_stress", "still-water stress", _STRONGER_GIRDER)
STRINGER_COUNT = Criterion("stringers_a_side", "stringers a side", "Lower structure.stringer_spacing_m.")
FRAME_COUNT = Criterion("ring_frames", "ring frames", "Lower structure.frame_spacing_m.")
CROSS_BENDING = Criterion("cross_beam_bending", "cross beam bending", _STRONGER_BEAMS)
CROSS_TORSION = Criterion("cross_beam_torsion", "cross beam torsion", _STRONGER_BEAMS)
CROSS_SHEAR = Criterion("cross_beam_shear", "cross beam shear", _STRONGER_BEAMS)

TANK_CAPACITY = Criterion(
    "tank_capacity", "tank capacity", "Enlarge arrangement.tanks, or lower propulsion.trips_per_fill."
)
ENGINE_ROOM_LENGTH = Criterion(
    "engine_room_length",
    "room beyond the engines",
    "Move arrangement.engine_x_m, or widen its gap in structure.bulkheads_x_m.",
)
ENGINE_ROOM_BREADTH = Criterion(
    "engine_room_breadth", "breadth at the engines", "Raise hull.beam_m or propulsion.shafts."
)
ENGINE_HEADROOM = Criterion(
    "engine_headroom",
    "headroom over the engines",
    "Raise hull.depth_m or propulsion.shafts, or move arrangement.engine_x_m forward.",
)
