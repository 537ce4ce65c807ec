"""All of a vessel's fields, each with a name and an area that no other has."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from carena.errors import InputError
from carena.memo import remembered
from carena.models.compartments import BridgeDeck, Partition
from carena.models.layout import Bulwark, Deck, Deckhouse
from carena.models.structure.scantlings import ScantlingsRequest
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.bridge_deck import bridge_fields
from carena_structure.scantlings.house_faces import house_faces
from carena_structure.scantlings.houses import floor_fields, main_deck_load_kpa, wall_fields
from carena_structure.scantlings.panels import (
    CHINE_STRIP_M,
    LONGEST_FRAME_M,
    LONGEST_GIRDER_M,
    Field,
    Pillars,
    Strake,
    bulwark_field,
    pieces,
    shell_fields,
    transom_field,
)
from carena_structure.scantlings.partitions import bulkhead_fields, girder_span_m, partition_fields
from carena_structure.scantlings.rules.book import FLOOR_KPA, Duty
from carena_structure.scantlings.rules.dnv_2015 import keel_width_m

ONE_OF_A_KIND = ("bottom", "chine", "keel", "side", "transom", "deck", "wet_deck")  # zones whose areas have names
_Parts = tuple[list[Deckhouse], list[Deck], list[Bulwark], list[Partition], BridgeDeck | None]


def fields_of(lines: Strips, walls_x_m: Sequence[float], r: ScantlingsRequest) -> tuple[Field, ...]:
    parts = r.deckhouses, r.decks, r.bulwarks, r.partitions, r.bridge_deck
    strakes = {"gerr": Strake("chine", 3, CHINE_STRIP_M), "dnv_2015": Strake("keel", 1, keel_width_m(lines.length_m))}
    return _fields(lines, tuple(walls_x_m), parts, r.deck_load_kpa or 0, strakes.get(r.rule))


@remembered(48)
def _fields(
    lines: Strips, walls_x_m: tuple[float, ...], parts: _Parts, stated_kpa: float, strake: Strake | None
) -> tuple[Field, ...]:
    """The same for every mass, so the turns of a run share them."""
    houses, decks, bulwarks, partitions, bridge = parts
    for index, deck in enumerate(decks):
        if deck.house_id is not None and all(house.id != deck.house_id for house in houses):
            raise InputError(f"No deckhouse has the id {deck.house_id!r}.", pointer=f"/decks/{index}/house_id")
    load_kpa, faces = max(stated_kpa, main_deck_load_kpa(lines, decks)), house_faces(lines, houses)
    shell = shell_fields(lines, girder_span_m(walls_x_m, lines.aft_m, lines.at(1)), strake)
    found = [
        *(_load_deck(lines, each, load_kpa, walls_x_m) if each.zone == "deck" else each for each in shell),
        transom_field(lines),
        *bulkhead_fields(lines, walls_x_m, partitions),
        *partition_fields(lines, walls_x_m, partitions),
        *wall_fields(lines, faces),
        *floor_fields(lines, faces, decks, partitions),
        *(bridge_fields(lines, bridge, houses, load_kpa) if lines.hulls == 2 else ()),
        *(bulwark_field(lines, each) for each in sorted(bulwarks, key=lambda each: each.x_m)),
    ]
    return tuple(
        _name_fields([each for each in found if each.area_m2 > 1e-3 and min(each.girth_m, each.length_m) > 0.02])
    )


def _load_deck(lines: Strips, deck: Field, load_kpa: float, walls_x_m: Sequence[float]) -> Field:
    """Under more than people, its girders get pillars where the bulkheads stand far apart."""
    rows = lines.hulls * (pieces(deck.girth_m, LONGEST_FRAME_M) - 1)
    each = sum(pieces(b - a, LONGEST_GIRDER_M) - 1 for a, b in pairwise([lines.aft_m, *walls_x_m, lines.at(1)]))
    pillars = Pillars(rows * each, lines.deck_m - lines.base_m) if rows * each and load_kpa > FLOOR_KPA else None
    return replace(deck, duty=Duty(load_kpa=load_kpa), pillars=pillars)


def _name_fields(fields: Sequence[Field]) -> Iterator[Field]:
    """The first of a zone keeps the zone's name as its area, and the others are numbered. So are names that repeat."""
    names = [field.name or field.area.replace("_", " ") for field in fields]
    totals, in_zone, of_name = Counter(names), Counter[str](), Counter[str]()
    for field, name in zip(fields, names, strict=True):
        in_zone[field.zone] += field.zone not in ONE_OF_A_KIND
        of_name[name] += 1
        number = in_zone[field.zone]
        area = f"{field.zone}_{number}" if number > 1 else field.area
        yield replace(field, area=area, number=number, name=f"{name} {of_name[name]}" if totals[name] > 1 else name)
