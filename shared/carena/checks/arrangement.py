"""Criteria of the decks' layout."""

from carena.models.findings import Criterion

_MORE_FLOOR = "Enlarge arrangement.deckhouses, or raise hull.length_m or hull.beam_m."

PASSENGER_PLACES = Criterion(
    "passenger_places",
    "passenger places",
    "Enlarge arrangement.deckhouses, raise hull.length_m, hull.beam_m or arrangement.standing_share, "
    "or lower mission.passengers.",
)
OVERLAPS = Criterion("overlapping_spaces", "overlapping spaces", "Move arrangement.spaces apart.")
OFF_THE_DECK = Criterion(
    "spaces_off_the_deck", "spaces off the deck", "Move arrangement.spaces inboard, or raise hull.beam_m."
)
WHEELCHAIRS = Criterion("wheelchair_places", "wheelchair places", _MORE_FLOOR)
TOILETS = Criterion("accessible_toilets", "accessible toilets", _MORE_FLOOR)
HEADROOM = Criterion("headroom", "headroom", "Raise the top of arrangement.deckhouses.z_m.")
DOOR_WIDTH = Criterion("door_width", "door width", "Widen a door in arrangement.spaces.")
HELM_VIEW = Criterion("helm_view", "helm view", "Move the wheelhouse in arrangement.deckhouses forward or up.")
SEAT_WIDTH = Criterion(
    "seat_width", "seat width", "Raise arrangement.seat_width_m, or lower arrangement.spaces.across."
)
SEAT_FLOOR = Criterion(
    "floor_for_each_seat", "floor for each seat", "Raise arrangement.seat_pitch_m, or lower arrangement.spaces.rows."
)
SEAT_DEPTH = Criterion("seat_depth", "seat depth", "Raise arrangement.seat_pitch_m, or lower arrangement.spaces.rows.")
SEATS_IN_A_ROW = Criterion("seats_in_a_row", "seats in a row", "Lower arrangement.spaces.across, or add an aisle.")
AISLE_WIDTH = Criterion("aisle_width", "aisle width", "Widen the aisle's arrangement.spaces.y_m.")
BLOCKED_DOORS = Criterion(
    "blocked_doors", "blocked doors", "Keep 0.6 m clear on both sides of each door in arrangement.spaces."
)
TRAPPED = Criterion(
    "places_with_no_way_out",
    "places with no way out",
    "Add aisles, doors or stairs to arrangement.spaces, or leave it out.",
)
EXITS = Criterion("exits", "exits", "Add a door to arrangement.spaces, or enlarge arrangement.deckhouses.")
EXIT_WIDTH = Criterion("width_of_exits", "width of exits", "Widen or add doors in arrangement.spaces.")
STAIRS = Criterion(
    "stairs", "stairs", "Add stairs to arrangement.spaces, or lengthen the upper house in arrangement.deckhouses."
)
STAIR_WIDTH = Criterion("width_of_stairs", "width of stairs", "Widen or add stairs in arrangement.spaces.")
HOUSE_OVERHANG = Criterion(
    "house_overhang",
    "house overhang",
    "Narrow arrangement.deckhouses.y_m, shape it with arrangement.deckhouses.outline_m, or raise hull.beam_m.",
)
HOUSES_ADRIFT = Criterion(
    "unsupported_houses",
    "unsupported houses",
    "Start arrangement.deckhouses.z_m in the hull, on the deck or on another house.",
)
FLOOR_THROUGH_ENGINES = Criterion(
    "floor_through_engines",
    "floor through the engines",
    "Raise the floor in arrangement.deckhouses.z_m, move arrangement.engine_x_m, or raise hull.depth_m.",
)
EYE_HEIGHT = Criterion(
    "helm_eye_height", "eye height at the helm", "Move the wheelhouse in arrangement.deckhouses forward or up."
)
VEHICLE_PLACES = Criterion(
    "vehicle_places", "vehicle places", "Raise hull.length_m or hull.beam_m, or lower arrangement.vehicles."
)
LIFERAFT_PLACES = Criterion(
    "liferaft_places", "liferaft places", "Add liferafts to arrangement.fixtures, or leave deck clear for them."
)
