"""The studies' own inputs, where both a test and the validation page use them."""

from carena import calc
from validation.examples import example

CAPIBARIBE_INFLUENCE = [
    [0, 2, 1, 3, 0, 3],
    [2, 0, 1, 1, 1, 2],
    [2, 1, 0, 0, 0, 1],
    [3, 1, 0, 0, 2, 0],
    [1, 1, 2, 3, 0, 0],
    [3, 2, 1, 1, 1, 0],
]


def zavora_drive_train():
    return calc(
        "propulsion/drive-train",
        **example("zavora-repowering")["options"][1]["drive_train"],
        power_kw=223,
        rated_rpm=2500,
        max_torque_n_m=970,
        gear_ratio=2.1,
        engine_weight_n=6278,
        thrust_n=8311,
        shaft_angle_deg=12,
        propeller_diameter_m=0.6,
        propeller_weight_n=150,
        speed_kn=26 / 1.852,
    )


def _weights(*rows):
    return [dict(zip(("group", "mass_kg", "lcg_m", "vcg_m"), row, strict=True), name=row[0]) for row in rows]


CAPIBARIBE_WEIGHTS = _weights(
    ("structure", 5484.37, 6.579, 2.0297), ("structure", 1888.99, 6.463, 1.1736), ("machinery", 1570, 0.6, 0.455),
    ("electrical", 422, 5.25, 0.65), ("outfit", 641.88, 5.403, 1.3903), ("fuel", 426.5, 2.66, 0.554),
    ("fresh_water", 500, 5.19, 0.75), ("passengers", 6450, 6.977, 2.093),
)  # fmt: skip
MANAUS_WEIGHTS = _weights(
    ("structure", 4141.2, -0.8, 1), ("passengers", 3300, -0.36, 2.5), ("machinery", 1540, -3.5, 0.5),
    ("fresh_water", 440, 1, 4), ("fuel", 1428, -2.4, 0.8), ("luggage", 1100, -0.36, 0.3),
)  # fmt: skip
