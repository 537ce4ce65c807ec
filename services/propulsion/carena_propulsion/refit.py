"""What other machinery does to a boat's mass, trim and yearly cost."""

import math

from carena.models.propulsion.repowering import Plant, Refit, RefitRequest, RefitResult

STABILITY_SHARE = 0.10


def compare(r: RefitRequest) -> RefitResult:
    def litres(plant: Plant) -> float:
        return r.days_per_year * (
            plant.kwh_per_day * plant.fuel_l_per_kwh if plant.fuel_l_per_kwh else plant.fuel_l_per_day
        )

    def cost(plant: Plant) -> float:
        return litres(plant) * r.fuel_price_per_l + plant.upkeep_per_year

    hull = r.particulars
    scale = r.water.rho * (2 if hull.centreline_spacing_m else 1)
    # A waterplane of that fullness between a diamond's and a rectangle's: I = C_WP²·B·L³/12 holds at both ends.
    inertia_m4 = (hull.waterplane_coefficient or 0.8) ** 2 * hull.beam_m * hull.length_m**3 / 12
    present, refits = r.plants[0], []
    for plant in r.plants:
        change_kg, moment_t_m = (
            plant.mass_kg - present.mass_kg,
            (plant.mass_kg * plant.lcg_m - present.mass_kg * present.lcg_m) / 1000,
        )
        refits.append(
            Refit(
                fuel_l_per_year=litres(plant),
                cost_per_year=cost(plant),
                mass_change_kg=change_kg,
                trim_change_deg=-math.degrees(math.atan(1000 * moment_t_m / (scale * inertia_m4))),
                ballast_kg=max(-change_kg, 0),
                needs_stability_check=abs(change_kg) > STABILITY_SHARE * scale * hull.volume_m3,
                cash_flows=[present.price - plant.price, *[cost(present) - cost(plant)] * r.years],
            )
        )
    return RefitResult(method="differences from the present plant", source="Amosse (2006)", plants=refits)
