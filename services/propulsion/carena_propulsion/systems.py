"""The machinery as a list of what is weighed, placed and bought."""

import math
import re
from collections.abc import Iterator
from functools import cache

from carena.datafiles import data_rows
from carena.models.findings import Caution
from carena.models.propulsion.drive_train import DriveTrainResult
from carena.models.propulsion.equipment import Equipment
from carena.models.propulsion.machinery import Engine
from carena.models.propulsion.section import PropulsionSpec
from carena.models.propulsion.services import ServicesResult
from carena_propulsion.drive_train import STEEL_KG_M3, iacs_diameter_mm
from carena_propulsion.energy import Energy
from carena_propulsion.plant import Plant

INSTALLATION = "engine installation"  # a stated weight of this name stands for all of an engine's systems
ELECTRICAL = ("generator", "battery", "electrical", "solar_panel")
SHAFT_FITTINGS = 1.5  # a shaft with its bearings, seal and coupling, over the bare one
FORWARD_SHAFT_SHARE, FORWARD_SHAFT_MPA = 0.6, 600  # of the hull's length, and its steel
ALTERNATOR_KG_PER_KW, SWITCHBOARD_KG_PER_KW = 3.0, 0.8


def _item(name: str, commodity: str, place: str, mass_kg: float, count: int, **more: object) -> Equipment:
    fields = {"code": re.sub(r"\W+", "-", name).upper(), "name": name, "commodity": commodity, "place": place}
    group = "electrical" if commodity in ELECTRICAL else "machinery"
    return Equipment.model_validate(fields | {"group": group, "count": count, "unit_mass_kg": mass_kg} | more)


@cache
def _system_rows() -> list[dict[str, str]]:
    return data_rows("carena_propulsion", "systems.csv")


def _main_mover(spec: PropulsionSpec) -> str:
    """Whose systems the stated masses are: in a hybrid, the generating sets'."""
    if spec.hybrid:
        return "inboard"
    return "motor" if spec.battery else "outboard" if spec.drive == "outboard" else "inboard"


def unused_masses(spec: PropulsionSpec) -> Iterator[Caution]:
    own = {row["system"] for row in _system_rows() if row["mover"] == _main_mover(spec)}
    for system in sorted(set(spec.system_masses_kg) - own):
        yield Caution(
            code="propulsion.unused_input",
            subject=f"propulsion.system_masses_kg.{system}",
            message="This machinery has no such system, so its mass was not used.",
            remedy="Remove it, or state it under weights.",
        )


def _systems(spec: PropulsionSpec, mover: str, engine: Engine, place: str, count: int) -> Iterator[Equipment]:
    stated_kg = {str(name): kg for name, kg in spec.system_masses_kg.items() if mover == _main_mover(spec)}
    for row in (row for row in _system_rows() if row["mover"] == mover):
        usual_kg = float(row["kg"]) + float(row["kg_per_kw"]) * engine.power_kw + float(row["share"]) * engine.mass_kg
        yield _item(
            row["name"],
            row["commodity"],
            place,
            stated_kg.get(row["system"], usual_kg),
            count,
            group="machinery",
            family=INSTALLATION,
            origin="stated" if row["system"] in stated_kg else "estimated",
        )


def _generating_sets(spec: PropulsionSpec, diesel: Engine, count: int) -> Iterator[Equipment]:
    price = {"unit_price": diesel.price, "currency": diesel.currency}
    yield _item(diesel.name, "engine", "engine_room", diesel.mass_kg, count, **price)
    yield _item("main alternator", "generator", "engine_room", ALTERNATOR_KG_PER_KW * diesel.power_kw, count)
    yield _item("main switchboard", "electrical", "amidships", SWITCHBOARD_KG_PER_KW * count * diesel.power_kw, 1)
    yield from _systems(spec, "inboard", diesel, "engine_room", count)


def _engines(spec: PropulsionSpec, plant: Plant) -> Iterator[Equipment]:
    engine, box, is_electric = plant.engine, plant.gearbox, plant.request.battery is not None
    place = "transom" if spec.drive == "outboard" else "engine_room"
    yield _item(
        engine.name,
        "motor" if is_electric else "engine",
        place,
        engine.mass_kg,
        spec.shafts,
        unit_price=engine.price,
        currency=engine.currency,
        origin="stated" if spec.engine else "estimated",
    )
    yield _item(box.name, "gearbox", place, box.mass_kg, spec.shafts, unit_price=box.price, currency=box.currency)
    yield from _systems(spec, "motor" if is_electric else _main_mover(spec), engine, place, spec.shafts)


def _propulsors(spec: PropulsionSpec, plant: Plant, line: DriveTrainResult | None) -> Iterator[Equipment]:
    forward = spec.shafts // 2 * spec.double_ended
    name, commodity = (
        f"{spec.drive.replace('_', ' ')} propulsor",
        "thruster" if spec.drive == "azimuth" else "propulsor",
    )
    yield _item(name, commodity, "stern", plant.propulsor_mass_kg, spec.shafts - forward)
    yield _item("water in the jets", "fluids", "stern", plant.entrained_water_kg, spec.shafts, unit_price=0)
    if forward:
        yield _item(f"forward {name}", commodity, "bow", plant.propulsor_mass_kg, forward)
    if forward and not plant.request.battery:
        diameter_m = iacs_diameter_mm(plant.engine.power_kw, plant.engine.rated_rpm, FORWARD_SHAFT_MPA) / 1000
        shaft_kg = STEEL_KG_M3 * math.pi / 4 * diameter_m**2 * FORWARD_SHAFT_SHARE * plant.request.boat.length_m
        yield _item("shaft to the forward drive", "shafting", "amidships", SHAFT_FITTINGS * shaft_kg, forward)
    if line:
        name = f"shaft line {line.shaft_diameter_mm:g} mm"
        yield _item(name, "shafting", "stern", SHAFT_FITTINGS * line.shaft_mass_kg, spec.shafts)
        # By the torque and not by the stock gear: a lighter boat is faster, and would flip between two sizes.
        steering_kg = 100 * line.rudder_area_m2 + 0.025 * line.rudder_torque_n_m
        yield _item("rudder and steering gear", "steering", "stern", steering_kg, spec.shafts)


def _supplies(spec: PropulsionSpec, hotel: ServicesResult, energy: Energy) -> Iterator[Equipment]:
    if energy.pack:
        yield _item("battery pack", "battery", "amidships", energy.pack.mass_kg, 1)
    elif hotel.generator_kw and not spec.hybrid:
        name = f"generator {hotel.generator_kw:g} kW"
        yield _item(name, "generator", "amidships", 128 + 14 * hotel.generator_kw, hotel.generators)
    if spec.solar:
        yield _item("solar panels", "solar_panel", "deckhouse", spec.solar.kg_per_m2 * energy.solar_area_m2, 1)
    yield _item("air conditioning", "air_conditioning", "deckhouse", 0.002 * hotel.cooling_btu_h, 1)


def list_equipment(
    spec: PropulsionSpec, plant: Plant, line: DriveTrainResult | None, hotel: ServicesResult, energy: Energy
) -> list[Equipment]:
    """The engine room is laid out round the first engine listed. Masses without a catalogue are round figures."""
    items = [
        *(_generating_sets(spec, energy.diesel, spec.hybrid.generators) if energy.diesel and spec.hybrid else ()),
        *_engines(spec, plant),
        *_propulsors(spec, plant, line),
        *_supplies(spec, hotel, energy),
    ]
    return [each for each in items if each.unit_mass_kg > 0]
