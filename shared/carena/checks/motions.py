"""Criteria of motions in waves."""

from carena.models.findings import Criterion

_EASIER = "Raise hull.length_m, or lower mission.speed_kn or resistance.motions.share_of_year."
_STEADIER = "Raise resistance.motions.roll_damping with bilge keels, or change hull.beam_m."

BOW_ACCELERATION = Criterion("bow_acceleration", "vertical acceleration at the bow", _EASIER)
HELM_ACCELERATION = Criterion("helm_acceleration", "vertical acceleration at the helm", _EASIER)
SEAT_ACCELERATION = Criterion("seat_acceleration", "vertical acceleration at the seats", _EASIER)
PEAK_ACCELERATION = Criterion("peak_acceleration", "greatest vertical acceleration at G", _EASIER)
HELM_LATERAL = Criterion("helm_lateral_acceleration", "lateral acceleration at the helm", _STEADIER)
SEAT_LATERAL = Criterion("seat_lateral_acceleration", "lateral acceleration at the seats", _STEADIER)
PEAK_LATERAL = Criterion("peak_lateral_acceleration", "greatest lateral acceleration", _STEADIER)
ROLL = Criterion("roll", "roll", _STEADIER)
SLAMMING = Criterion("slamming", "chance of bottom slamming", _EASIER)
WET_DECK_SLAMMING = Criterion(
    "wet_deck_slamming", "chance of wet-deck slamming", "Raise hull.depth_m or arrangement.bridge_deck.z_m."
)
DECK_WETNESS = Criterion("deck_wetness", "chance of a wet foredeck", "Raise hull.depth_m or hull.sheer_bow_m.")
OPERABILITY = Criterion("operability", "share of the year within the limits", _EASIER)
