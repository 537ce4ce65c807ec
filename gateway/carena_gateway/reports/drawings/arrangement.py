"""The general arrangement, and the plan of compartments and tanks."""

import math
from collections.abc import Collection

from carena_gateway.reports.drawings import profile
from carena_gateway.reports.drawings.deck_plans import DeckPlans
from carena_gateway.reports.drawings.lettering import cut_to
from carena_gateway.reports.drawings.sheet import ROOM_MM, Drawing, Titles, on_sheets
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import View, abreast, stacked, table
from carena_gateway.reports.words import Words, sentence

KEY_COLUMN_MM, MOST_IN_KEY = 74, 120


def arrangement_views(vessel: Vessel, words: Words, scale: float) -> list[View]:
    """The profile, each deck from the top down, and the hull below them."""
    plans = DeckPlans(vessel, words)
    decks = [plans.deck(index, scale) for index in reversed(range(len(plans.levels_m)))]
    return [profile.profile(vessel, words, scale), *decks, plans.below_deck(scale)]


def _key(vessel: Vessel, words: Words, scale: float) -> list[View]:
    listed = vessel.layout.compartments[:MOST_IN_KEY]
    rows = [[each.id, cut_to(words.name(each.name), 17), words.number(each.volume_m3, 2)] for each in listed]
    if not rows:
        return []
    each = max(math.ceil(len(rows) / (ROOM_MM[0] // KEY_COLUMN_MM)), 3)
    header = ["", sentence(words("compartment")), "m³"]
    key = abreast([table(scale, [header, *rows[i : i + each]], (0, 1)) for i in range(0, len(rows), each)], 0, 2)
    key.title(words("Compartments and tanks"))
    centred = View(scale)
    centred.add(key, (vessel.mesh.middle[0] - (key.bounds[0][0] + key.bounds[1][0]) / 2, 0))
    return [centred]


def general_arrangement(titles: Titles, vessel: Vessel) -> Drawing:
    words, title = titles.words, titles.words("General arrangement")

    def views_at(scale: float) -> list[View]:
        return [*arrangement_views(vessel, words, scale), *_key(vessel, words, scale)]

    most_sheets = 2 + len(DeckPlans(vessel, words).levels_m) // 4
    return Drawing(title, on_sheets(title, titles, views_at, vessel.mesh.extents[0], most_sheets))


def compartment_plan(vessel: Vessel, words: Words, flooded: Collection[str] = ()) -> View:
    """For a page of the booklet. The flooding points are numbered as in its table."""
    scale, plans, mesh = 1000 * vessel.mesh.extents[0] / 155, DeckPlans(vessel, words), vessel.mesh
    side, above = profile.subdivision(vessel, words, scale, flooded), plans.subdivision(scale, flooded)
    profile.name_compartments(side, words, vessel, mesh.low[2])
    plans.name_compartments(above)
    for number, each in enumerate(() if flooded else vessel.layout.openings[:40], 1):
        out_m = abs(each.y_m - mesh.middle[1])
        side.ring("openings", (each.x_m, each.z_m), side.mm(0.8))
        side.point_out(f"{words('F')}{number}", (each.x_m, each.z_m), max(each.z_m, mesh.high[2]) + side.mm(1))
        for y_m in {mesh.middle[1] - out_m, mesh.middle[1] + out_m}:
            above.ring("openings", (each.x_m, y_m), side.mm(0.8))
    profile.mark_datum(side, words, vessel)
    return stacked([side, above], 5)
