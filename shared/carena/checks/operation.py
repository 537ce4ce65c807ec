"""Criteria of the route, the owner's limits and studies."""

from carena.models.findings import Criterion

_LESS_DRAFT = "Raise hull.beam_m or hull.length_m, or lower mission.cargo_t or mission.passengers."

TRIP_TIME = Criterion("trip_time", "trip time", "Raise mission.speed_kn, or lower mission.route.stops_min.")
SERVICE_HOURS = Criterion(
    "hours_of_service_a_day",
    "hours of service a day",
    "Lower mission.route.trips_per_day, or raise mission.speed_kn or mission.route.service_h_per_day.",
)
KEEL_CLEARANCE = Criterion("under_keel_clearance", "under-keel clearance", _LESS_DRAFT)
WASH_HEIGHT = Criterion(
    "wash_height", "wash height", "Lower mission.speed_kn or mission.route.legs.speed_limit_kn, or raise hull.length_m."
)
LENGTH = Criterion("length", "length", "Lower hull.length_m.")
BEAM = Criterion(
    "beam", "beam", "Lower hull.beam_m or hull.centreline_spacing_m, or narrow arrangement.deckhouses.y_m."
)
DRAFT = Criterion("draft", "draft", _LESS_DRAFT)
AIR_DRAFT = Criterion(
    "air_draft", "air draft", "Lower arrangement.deckhouses.z_m, arrangement.mast_top_m or hull.depth_m."
)
GROSS_TONNAGE = Criterion(
    "gross_tonnage", "gross tonnage", "Shrink arrangement.deckhouses, or lower hull.depth_m or hull.beam_m."
)
PASSING_VARIANTS = Criterion("variants_that_pass", "variants that pass", "Widen vary.range, or raise samples.")

# What a search keeps to, though no rule asks for it.
USUAL_SIZE = Criterion("usual_size", "size of built vessels", "Raise hull.length_m or hull.beam_m.")
USUAL_DEPTH = Criterion("usual_depth", "depth to beam of built vessels", "Raise hull.depth_m.")
LEAST_SLENDERNESS = Criterion(
    "least_length_to_beam", "least length to beam", "Raise hull.length_m, or lower hull.beam_m."
)
MOST_SLENDERNESS = Criterion(
    "most_length_to_beam", "greatest length to beam", "Lower hull.length_m, or raise hull.beam_m."
)
USUAL_FREEBOARD = Criterion("usual_freeboard", "freeboard of built vessels", "Raise hull.depth_m.")
USUAL_TRIM = Criterion("usual_trim", "usual trim", "Move arrangement.engine_x_m, or change hull.keel_rise_ratio.")
METHOD_RANGE = Criterion("method_range", "range of the resistance method", "Change hull.length_m or hull.beam_m.")
