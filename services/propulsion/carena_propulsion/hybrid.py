"""The generating sets of a diesel-electric vessel, and what they burn."""

import math

from carena.models.propulsion.machinery import Engine, MachinerySpec
from carena.models.propulsion.section import Hybrid
from carena_propulsion.engines import engines_to_try, fuel_l_h

MOST_LOAD = 0.9  # another set starts beyond this
CHARGING_LOAD = 0.8  # at which a set runs when a pack takes up the difference


def choose_diesel(hybrid: Hybrid, spec: MachinerySpec, load_kw: float) -> Engine:
    """The least of which all the sets together carry that electrical load."""
    if hybrid.engine:
        return hybrid.engine
    each_kw = load_kw / hybrid.generator_efficiency / hybrid.generators
    return engines_to_try(MachinerySpec(duty=spec.duty, ratings_per_size=spec.ratings_per_size), each_kw, each_kw)[0]


def sets_l_h(hybrid: Hybrid, diesel: Engine, load_kw: float) -> float:
    """As few sets run as carry the load, and they share it equally."""
    brake_kw = load_kw / hybrid.generator_efficiency
    running = min(math.ceil(brake_kw / (MOST_LOAD * diesel.power_kw)), hybrid.generators)
    return running and running * fuel_l_h(diesel, brake_kw / running)


def buffered_l_per_kwh(hybrid: Hybrid, diesel: Engine) -> float:
    """With a pack aboard, a set runs at a good load or not at all."""
    brake_kw = CHARGING_LOAD * diesel.power_kw
    return fuel_l_h(diesel, brake_kw) / (brake_kw * hybrid.generator_efficiency)
