"""Gerr, The Elements of Boat Strength (2000): single-skin FRP, metric."""


def scantling_number(length_m: float, beam_m: float, depth_m: float) -> float:
    return length_m * beam_m * depth_m / 28.32


def shell_mm(number: float, speed_kn: float) -> dict[str, float]:
    basic = 6.35 * number ** (1 / 3)
    return {"bottom": 1.15 * basic * (1 + 0.01 * max(speed_kn - 10, 0)), "side": basic, "deck": 0.85 * basic}
