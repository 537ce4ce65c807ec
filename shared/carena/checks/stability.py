"""Criteria of intact and damaged stability, subdivision and turnover."""

from carena.models.findings import Criterion

_STIFFER = "Raise hull.beam_m or hull.centreline_spacing_m, or lower weights.vcg_m."
_MORE_RANGE = "Raise hull.depth_m for more freeboard, or lower weights.vcg_m."
_MORE_AREA = "Lower weights.vcg_m, or raise hull.depth_m, hull.beam_m or arrangement.openings.z_m."
_LESS_CROWD = "Lower mission.passengers, narrow arrangement.deckhouses.y_m, or raise hull.beam_m."
_LESS_WIND = "Lower arrangement.deckhouses.z_m or weights.vcg_m, or raise hull.beam_m."
_SLOWER_TURN = "Lower stability.turning_speed_kn or weights.vcg_m, or raise hull.beam_m."
_LESS_PULL = "Lower stability.towing.hook.z_m or propulsion.bollard_pull_n, or raise hull.beam_m."
_HIGHER_DECK = "Raise hull.depth_m, or lower mission.cargo_t or weights.mass_kg."
_HIGHER_OPENINGS = "Raise arrangement.openings.z_m or hull.depth_m, or move arrangement.openings.y_m inboard."
_SUBDIVIDE = "Add to structure.bulkheads_x_m or arrangement.flats, or raise hull.depth_m or hull.beam_m."

POSITIVE_GM = Criterion("positive_gm", "positive GM", _STIFFER)
DECK_ABOVE_WATER = Criterion("deck_above_water", "deck above water", _HIGHER_DECK)
WET_DECK_ABOVE_WATER = Criterion(
    "wet_deck_above_water", "wet deck above water", "Raise hull.depth_m or arrangement.bridge_deck.z_m."
)
INITIAL_GM = Criterion("initial_gm", "initial GM", _STIFFER)
GREATEST_GZ = Criterion("greatest_gz", "greatest GZ", _MORE_AREA)
GZ_PAST_30 = Criterion("gz_at_30_or_more", "GZ at 30° or more", _MORE_RANGE)
HEEL_OF_GREATEST_GZ = Criterion("heel_of_greatest_gz", "heel of greatest GZ", _MORE_RANGE)
AREA_TO_30 = Criterion("area_to_30", "area to 30°", _MORE_AREA)
AREA_TO_40 = Criterion("area_to_40", "area to 40°", _MORE_AREA)
AREA_30_TO_40 = Criterion("area_from_30_to_40", "area from 30° to 40°", _MORE_AREA)
AREA_TO_GREATEST_GZ = Criterion("area_to_greatest_gz", "area to greatest GZ", _MORE_AREA)
FLOODING_ANGLE = Criterion("flooding_angle", "flooding angle", _HIGHER_OPENINGS)
OPENING_HEIGHT = Criterion("height_of_openings", "height of openings", _HIGHER_OPENINGS)
FREEBOARD = Criterion("freeboard", "freeboard", _HIGHER_DECK)
RESIDUAL_FREEBOARD = Criterion("residual_freeboard", "residual freeboard", _HIGHER_DECK)
STERN_FREEBOARD = Criterion("stern_freeboard", "stern freeboard", "Raise hull.depth_m, or raise weights.lcg_m.")
WEATHER = Criterion("weather_criterion", "weather criterion", _LESS_WIND)
ROLL_AREA = Criterion("reserve_area_in_a_roll", "reserve area in a roll", _MORE_AREA)

CROWDING_HEEL = Criterion("heel_from_crowding", "heel from crowding", _LESS_CROWD)
CROWDING_AREA = Criterion("reserve_area_under_crowding", "reserve area under crowding", _LESS_CROWD)
CROWDING_AND_WIND_HEEL = Criterion("heel_from_crowding_with_wind", "heel from crowding with wind", _LESS_CROWD)
COMBINED_HEEL = Criterion(
    "heel_from_crowding_with_wind_or_turning", "heel from crowding with wind or turning", _LESS_CROWD
)
WIND_HEEL = Criterion("heel_from_wind", "heel from wind", _LESS_WIND)
WIND_AREA = Criterion("reserve_area_under_wind", "reserve area under wind", _LESS_WIND)
STEADY_WIND_HEEL = Criterion("heel_from_steady_wind", "heel from steady wind", _LESS_WIND)
GUST_HEEL = Criterion("heel_from_gust", "heel from gust", _LESS_WIND)
TURNING_HEEL = Criterion("heel_from_turning", "heel from turning", _SLOWER_TURN)
TURNING_AREA = Criterion("reserve_area_under_turning", "reserve area under turning", _SLOWER_TURN)
TURNING_AND_WIND_HEEL = Criterion("heel_from_turning_with_wind", "heel from turning with wind", _SLOWER_TURN)
PLANING_TURN = Criterion(
    "heel_in_a_planing_turn", "heel in a planing turn", "Lower stability.turning_speed_kn, or hold a turning trial."
)

TOWING = Criterion("towing", "towing", "State the tow hook's place in stability.towing.hook.")
TOWING_HEEL = Criterion("heel_from_towing", "heel from towing", _LESS_PULL)
TOWING_AREA = Criterion("reserve_area_under_towing", "reserve area under towing", _LESS_PULL)
SELF_TRIPPING = Criterion("self_tripping", "self-tripping", _LESS_PULL)
TOW_TRIPPING_HEEL = Criterion(
    "heel_from_tow_tripping",
    "heel from tow-tripping",
    "Lower stability.towing.hook.z_m or stability.towing.hook.x_m, or raise arrangement.openings.z_m.",
)
FISHING = Criterion(
    "fishing_vessel_criteria",
    "fishing vessel criteria",
    "Add the catch and the gear to stability.conditions, and the authority's limits to stability.limits.",
)
ASSIGNED_FREEBOARD = Criterion(
    "assigned_freeboard", "assigned freeboard", "State the rule's freeboard as stability.min_freeboard_m."
)
RULE_BOOK = Criterion("stability_rule_book", "stability rule book", "Name one in stability.rules.")
OWN_LIMIT = Criterion("own_limit", "own limit", "Change hull.beam_m, hull.depth_m or weights.vcg_m towards the limit.")

LONGEST_COMPARTMENT = Criterion(
    "longest_compartment", "longest compartment", "Add a bulkhead to structure.bulkheads_x_m."
)
COLLISION_BULKHEAD = Criterion(
    "collision_bulkhead", "collision bulkhead", "Move the foremost of structure.bulkheads_x_m aft, or add one."
)
COLLISION_BULKHEAD_LIMIT = Criterion(
    "collision_bulkhead_aft_limit", "collision bulkhead", "Move the foremost of structure.bulkheads_x_m forward."
)

DAMAGE = Criterion("damage_stability", "damage stability", "State stability.damage to check the HSC Code's cases.")
SURVIVAL = Criterion("survival", "survival", _SUBDIVIDE)
INCLINATION = Criterion("inclination", "inclination", _SUBDIVIDE)
DAMAGED_FREEBOARD = Criterion("damaged_freeboard", "damaged freeboard", _SUBDIVIDE)
RESIDUAL_RANGE = Criterion("residual_range", "residual range", _MORE_AREA)
RESIDUAL_AREA = Criterion("residual_area", "residual area", _MORE_AREA)
RESIDUAL_GZ = Criterion("residual_gz", "residual GZ", _MORE_AREA)
DAMAGED_WIND_HEEL = Criterion("damaged_heel_in_wind", "damaged heel in wind", _SUBDIVIDE)
DAMAGED_RESERVE_AREA = Criterion("damaged_reserve_area", "damaged reserve area", _SUBDIVIDE)
FLOODING_RANGE = Criterion("range_while_flooding", "range while flooding", _MORE_AREA)
FLOODING_GZ = Criterion("gz_while_flooding", "GZ while flooding", _STIFFER)
LAUNCHING = Criterion(
    "launching_of_survival_craft",
    "launching of survival craft",
    "Where a davit launches them, add the swung-out craft to stability.conditions.extra.",
)

FREE_FALL = Criterion("free_fall", "free fall", "Move cases.lift_points.z_m towards the deck.")
LONGEST_FALL = Criterion("longest_free_fall", "free fall", "Move cases.lift_points.z_m towards the keel.")
CRANE_LOAD = Criterion(
    "crane_load", "crane load", "Raise cases.lift_points.capacity_t, or move cases.lift_points.y_m outboard."
)
