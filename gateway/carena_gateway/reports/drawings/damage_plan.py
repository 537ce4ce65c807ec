"""All the damage cases as bars under the hull."""

from collections.abc import Sequence

from carena.models.stability.damage import DamageCase
from carena_gateway.reports.drawings import profile
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import View
from carena_gateway.reports.words import Words

TINTS = {True: "#bfe0cb", False: "#f0b5a6"}


def severity(case: DamageCase) -> tuple[bool, bool, float, float]:
    return (
        case.outcome != "floats",
        not case.passes,
        abs(case.heel_deg or 0) + abs(case.trim_deg or 0),
        case.x_m[0] - case.x_m[1],
    )


def damage_plan(vessel: Vessel, words: Words, cases: Sequence[DamageCase]) -> View:
    """One bar for each stretch, by its worst case."""
    mesh = vessel.mesh
    view = profile.subdivision(vessel, words, 1000 * mesh.extents[0] / 160)
    walls_m = [mesh.low[0], *vessel.layout.bulkheads_x_m, mesh.high[0]]
    for number in range(1, len(walls_m)):
        view.place(str(number), [((walls_m[number - 1] + walls_m[number]) / 2, mesh.high[2] + view.mm(2.5))])
    worst = {(each.both_hulls, each.x_m): each for each in sorted(cases, key=severity)}
    lanes: list[list[DamageCase]] = []
    for case in sorted(worst.values(), key=lambda each: (each.both_hulls, each.name.count("–"), each.x_m)):
        lane = next(
            (own for own in lanes if all(o.x_m[1] <= case.x_m[0] or case.x_m[1] <= o.x_m[0] for o in own)), None
        )
        if lane is None:
            lanes.append(lane := [])
        lane.append(case)
    for row, lane in enumerate(lanes):
        top_m = mesh.low[2] - view.mm(3 + 4.4 * row)
        for case in lane:
            across, up = (case.x_m[0] + view.mm(0.3), case.x_m[1] - view.mm(0.3)), (top_m - view.mm(3.6), top_m)
            view.box("tables", across, up, TINTS[case.passes])
            bays = case.name.partition(" (")[0]
            fate = words(case.outcome) if case.heel_deg is None else f"{words.number(abs(case.heel_deg), 1)}°"
            view.name([f"{bays}: {fate}", bays], across, up)
    return view
