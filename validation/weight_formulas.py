"""Published regressions of weight groups, in tonnes, to set Carena's groups beside."""

import math

TUG_T_M3 = (0.20, 0.29)  # lightship over L·B·D: from Steerprop's design notes to a designer's on boatdesign.net


def grubisic_hull_t(length_m, beam_m, depth_m, draft_m, volume_m3, bulkheads):
    """Aluminium patrol craft in unrestricted service."""
    surface_m2 = (
        2.825 * math.sqrt(volume_m3 * length_m)
        + 0.73 * 2.18 * (length_m + beam_m) * (depth_m - draft_m)
        + 0.69 * 0.823 * length_m * beam_m
        + 0.65 * 0.6 * bulkheads * beam_m * depth_m
    )
    numeral = (0.7 + 2.4 * volume_m3 / (length_m**2 - 15.8)) * 1.144 * (draft_m / depth_m) ** 0.244 * surface_m2
    return (0.002 + 0.0064 * 1.2 * 1.25) * numeral**1.33


def grubisic_groups_t(length_m, beam_m, depth_m):
    cubic_m3 = length_m * beam_m * depth_m
    return {
        "other machinery": cubic_m3**0.94 / 45.66,
        "electrical": cubic_m3**1.24 / 592,
        "electronics": length_m**2.254 / 1887,
        "auxiliary systems": (length_m * beam_m) ** 1.784 / 1295,
        "outfit": length_m**2.132 / 102.5,
        "special systems": cubic_m3**1.422 / 3000,
    }


def watson_steel_t(length_m, beam_m, depth_m, draft_m, block, vessel_type):
    """With no houses. The factor for types other than tugs is recalled, not verified."""
    numeral = length_m * (beam_m + draft_m) + 0.85 * length_m * (depth_m - draft_m)
    deep_block = block + (1 - block) * (0.8 * depth_m - draft_m) / (3 * draft_m)
    return (0.044 if vessel_type == "tug" else 0.03) * numeral**1.36 * (1 + 0.5 * (deep_block - 0.7))
