"""Hours of work. The rates are round figures for a small yard, not measured in one."""

from carena_structure.scantlings.members import Sized

# For each kilogram, each square metre of plating and each metre of stiffener.
HOURS = {
    "frp": (0.12, 0.8, 0.35),
    "plywood": (0.08, 1.2, 0.3),
    "aluminium": (0.15, 1.5, 0.6),
    "steel": (0.04, 1.2, 0.5),
}
CORE_H_M2 = 0.9  # to fit a sandwich's core and lay its second skin
FITTING_H_PER_KG = {"machinery": 0.08, "electrical": 0.3, "outfit": 0.25, "safety": 0.05, "ballast": 0.005}
DECK_GEAR_H_PER_KG = 0.04  # winches, fenders, ramps and beds come whole, and are only bolted or welded down


def member_hours(member: Sized) -> float:
    per_kg, per_m2, per_m = HOURS[member.material.kind]
    per_m2 += CORE_H_M2 * bool(member.layup)
    return per_kg * member.solid_kg + (per_m if member.profile else per_m2) * member.extent
