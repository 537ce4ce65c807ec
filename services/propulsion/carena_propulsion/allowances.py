"""What a stated type and area of service ask of the machinery, where the file is silent."""

from functools import cache
from typing import Any

from carena.datafiles import data_rows
from carena.models.propulsion.section import Allowances, PropulsionSpec
from carena.models.state import VesselState, needed

RATINGS_PER_SIZE = 3


@cache
def _row(filename: str, column: str, key: str) -> dict[str, str]:
    return next(row for row in data_rows("carena_propulsion", filename) if row[column] == key)


def _of_type(state: VesselState) -> dict[str, str]:
    return _row("vessel_types.csv", "vessel_type", state.basis.vessel_type)


def _is_margin_supplied(state: VesselState) -> bool:
    spec = state.design.propulsion
    has_own = spec.allowances.sea_margin is not None or spec.allowances.rating_share is not None
    return state.basis.is_stated and not (spec.engine or has_own or state.design.states("propulsion.power_margin"))


def allowances_of(state: VesselState) -> Allowances:
    """A stated engine is held only to the allowances that are stated with it, and a stated pull sizes a tug."""
    spec, row = state.design.propulsion, _of_type(state)
    usual = {"sea_margin": 0.0, "rating_share": 1.0, "manoeuvring_kw_per_t": 0.0}
    if _is_margin_supplied(state):
        usual["sea_margin"] = float(_row("sea_margins.csv", "area", state.basis.service_area)["sea_margin"])
        if not (spec.battery or spec.hybrid):  # a motor's rating is continuous
            usual["rating_share"] = float(row["rating_share"])
    if state.design.mission.states_seas and state.resistance and not spec.engine:
        usual["sea_margin"] = min(
            max([usual["sea_margin"], *(round(each, 3) for each in state.resistance.wave_shares)]), 1
        )
    if state.basis.is_stated and not (spec.engine or spec.bollard_pull_n):
        usual["manoeuvring_kw_per_t"] = float(row["manoeuvring_kw_per_t"])
    return Allowances(**usual | spec.allowances.model_dump(exclude_none=True))


def whole_margin(state: VesselState, allowed: Allowances) -> float:
    """The default margin stands for the same needs as a service's allowances, so the greater of them holds."""
    margin, service = state.design.propulsion.power_margin, needed(state.resistance, "resistance").service
    calm_share = 1 - service.seaway_n / service.total_n  # waves that the resistance counts are part of the sea margin
    more = max((1 + (allowed.sea_margin or 0)) * calm_share, 1) / (allowed.rating_share or 1) - 1
    return max(margin, more) if _is_margin_supplied(state) else margin + (1 + margin) * more


def spec_in_service(state: VesselState) -> PropulsionSpec:
    """With the fuel, engines, nozzles and the ship's own electrical load that the service supplies."""
    design, spec = state.design, state.design.propulsion
    if not state.basis.is_stated:
        return spec
    row, built, supplied = _of_type(state), needed(state.mass, "mass"), dict[str, Any]()
    if not (spec.engine or spec.engines or spec.battery or spec.hybrid):
        if spec.drive == "outboard":
            supplied["fuel"] = spec.fuel or "petrol"
        elif not design.states("propulsion.duty"):
            supplied["duty"] = row["duty"]
    tows_on_azimuths = spec.drive == "azimuth" and spec.bollard_pull_n
    if tows_on_azimuths and spec.may_take_nozzles and not design.states("propulsion.series"):
        supplied["series"] = "ka_19a"
    supplied["ratings_per_size"] = spec.ratings_per_size or RATINGS_PER_SIZE
    services: dict[str, Any] = {}
    if not design.states("propulsion.services.other_load_kw"):
        services["other_load_kw"] = round(float(row["load_kw_per_m2"]) * built.length_m * built.beam_m, 1)
    if spec.services.generators is None:
        services["generators"] = 1 + (built.length_m >= float(row["two_generators_from_m"]))
    return spec.model_copy(update=supplied | {"services": spec.services.model_copy(update=services)})
