"""The two text exports of DELFTship and FREE!ship: the table of offsets, and the stations one under another."""

import re

import numpy as np

from carena.arrays import Floats
from carena.files.sections.labels import read_title
from carena.files.sections.lengths import METRES, fold
from carena.files.sections.numbering import place_stations
from carena.files.sections.outlines import sections_hull, upward
from carena.files.sections.reading import Reading
from carena.geometry.lofting import loft
from carena.geometry.skinning import area_below

_STATION = re.compile(r"(?im)^\W*(?:station|section|frame|baliza|esta[cç][aã]o|se[cç][aã]o)[ \t:;,=\"]*(-?\d[^\n]*)$")
_PAIR = re.compile(r"[\s;,\"]*-?[\d.,]+[\s;,\"]+-?[\d.,]+[\s;,\"]*(\(?[A-Za-z]+\)?)?[\s;,\"]*")


def is_offsets(text: str) -> bool:
    return bool(re.search(r"(?i)//\W*number\W+of\W+waterlines", text[:2000]))


def is_stations(text: str) -> bool:
    """Several lines that each name one station, with pairs of figures under them."""
    heads = [
        found
        for found in _STATION.finditer(text)
        if len(_figures(found[1], "." not in found[1])) == 1 or re.search(r"(?i)x ?=", found[1])
    ]
    return len(heads) > 1 and any(_PAIR.fullmatch(line) for line in text[heads[0].end() : heads[1].start()].split("\n"))


def _decimal_comma(text: str) -> bool:
    """Commas are decimal marks where something else parts the figures."""
    return len(re.findall(r"\d,\d+\"?[ \t;|]+\"?-?\d|\d[ \t;|]+-?\d+,\d|\"-?\d+,\d+\"", text)) > len(
        re.findall(r"\d\.\d", text)
    )


def _figures(line: str, decimal_comma: bool) -> list[float]:
    mark = "," if decimal_comma else r"\."
    return [
        float(each.replace(",", "."))
        for each in re.findall(rf"-?(?:\d+(?:{mark}\d*)?|{mark}\d+)(?:[eE][-+]?\d+)?", line.replace("−", "-"))
    ]


def offsets_hull(text: str, reading: Reading) -> Floats:
    """Flags; the waterlines' heights; the aft contour; a row for each station; the forward contour.

    A station's row is x, its half-breadths, the deck's height and half-breadth, and the height of the keel.
    """
    comma, lines = _decimal_comma(text), text.split("\n")
    flags = {
        " ".join(re.findall("[a-z]+", line.partition("//")[2].lower())): figures[0]
        for line in lines
        if "//" in line and (figures := _figures(line.partition("//")[0], comma))
    }
    start = max(index for index, line in enumerate(lines) if "//" in line) + 1
    rows = [figures for line in lines[start:] if (figures := _figures(line, comma))]
    count, has_deck, has_keel = (
        int(flags["number of waterlines"]),
        bool(flags.get("read deckline")),
        bool(flags.get("read contour")),
    )
    z = np.array(rows.pop(0))
    aft = np.array(rows.pop(0)) if flags.get("read aft contour") else None
    fore = np.array(rows.pop()) if flags.get("read forward contour") else None
    width = 1 + count + 2 * has_deck + has_keel
    if (
        any(each is not None and len(each) != count for each in (z, aft, fore))
        or len(rows) < 2
        or any(not 0 <= len(row) - width <= flags.get("read flat of bottom", 0) for row in rows)
    ):
        raise reading.refusal(f"this DELFTship table is truncated, or its rows do not hold {count} waterlines.")
    table = np.array(sorted(row[:width] for row in rows))
    y = table[:, 1 : count + 1]
    grid = np.stack(np.broadcast_arrays(table[:, :1], y, z), axis=-1)
    if has_keel:
        grid[:, :, 2] = np.where((y == 0) & y.any(axis=1, keepdims=True), np.maximum(z, table[:, -1:]), z)
    if has_deck:
        grid = _with_deck(grid, table[:, count + 1], table[:, count + 2], reading)
    return loft(_with_contour(_with_contour(grid, aft, -1)[::-1], fore, 1)[::-1]).triangles


def _with_deck(grid: Floats, height: Floats, breadth: Floats, reading: Reading) -> Floats:
    """DELFTship takes each station's highest point for the deck, though it be a mast or the deck's middle."""
    y, z = grid[:, :, 1], grid[:, :, 2]
    side = y[np.arange(len(y)), y.shape[1] - 1 - (y[:, ::-1] > 0).argmax(axis=1)]
    if not (height > 0).any():
        return grid
    if (breadth < 0.5 * side).mean() > 0.25:
        reading.warn("no_deck_line")
        height, breadth = np.full(len(y), height[height > 0].min()), side
    deck = np.column_stack([grid[:, 0, 0], breadth, np.where(height > z[:, 0], height, z[:, -1])])[:, None]
    return np.concatenate([np.where(z[:, :, None] > deck[:, :, 2:], deck, grid), deck], axis=1)


def _with_contour(grid: Floats, contour: Floats | None, outward: int) -> Floats:
    """End each waterline at its own x. The grid's first station is the end concerned."""
    if contour is None:
        return grid
    grid = np.concatenate([grid[:1], grid])
    for level, x in enumerate(contour):
        wide = np.flatnonzero(grid[1:, level, 1]) + 1
        if len(wide) and (x - grid[wide[0], level, 0]) * outward > 0:
            beyond = [i for i in range(1, wide[0]) if not grid[i, : len(contour), 1].any()]
            grid[[0, *beyond], level, :2] = [x, 0]
    grid[0, len(contour) :] = grid[0, len(contour) - 1] * [1, 1, 0] + grid[0, len(contour) :] * [0, 0, 1]
    return grid if (grid[0, : len(contour), 0] * outward > grid[1, : len(contour), 0] * outward).any() else grid[1:]


def _joined(segments: list[Floats], tolerance: float) -> list[Floats]:
    """Segments that meet end to end, off the centreplane, are one outline."""
    outlines: list[Floats] = []
    for segment in segments:
        for index in reversed(range(len(outlines))):
            pairs = [(a, b) for a in (outlines[index], outlines[index][::-1]) for b in (segment, segment[::-1])]
            for one, other in pairs:
                if (
                    abs(one[-1] - other[0]).max()
                    <= tolerance
                    < min(one[-1, 1], abs(one[0] - one[-1]).max(), abs(other[0] - other[-1]).max())
                ):
                    segment = np.vstack([one, other[1:]])
                    del outlines[index]
                    break
        outlines.append(segment)
    return outlines


def _hull_outline(segments: list[Floats], reading: Reading) -> Floats:
    """The largest outline, with those on the centreplane below it, such as a bulb or a skeg."""
    tolerance = 1e-3 * float(np.ptp(np.vstack(segments)[:, 1:], axis=0).max())
    outlines = _joined(segments, tolerance)
    outlines.sort(key=lambda each: -abs(area_below(each, each[:, 2].max(keepdims=True))[0]))
    hull, middle = upward(outlines[0]), (outlines[0][:, 2].min() + outlines[0][:, 2].max()) / 2
    deck = np.flatnonzero((abs(hull[:, 1]) <= tolerance) & (hull[:, 2] > middle))
    if (
        len(deck)
        and hull[-1, 1] > tolerance
        and hull[: deck[0], 1].max(initial=0) == hull[:, 1].max()
        and hull.min(axis=0)[1] > -tolerance
    ):
        hull = hull[: deck[0] + 1]  # the outline has closed, and runs on into something that stands on the deck
        reading.note("loose_segments")
    for outline in sorted(outlines[1:], key=lambda each: -each[:, 2].max()):
        low, high = hull[:, 2].min(), hull[:, 2].max()
        on_centreplane = outline[[0, -1], 1].max() <= tolerance
        if on_centreplane and outline[:, 2].max() <= low + tolerance:
            hull = np.vstack([upward(outline), upward(hull)])
        elif (
            on_centreplane
            and outline[:, 2].min() > high + tolerance
            and outline[:, 1].max() > hull[:, 1].max() / 2
            and np.ptp(outline[:, 2]) > np.ptp(hull[:, 2]) / 3
        ):
            hull = np.vstack([upward(hull), upward(outline)])  # the largest was the bulb
        elif outline[:, 2].min() < (low + middle) / 2:
            reading.warn("segments_left_out")
        else:
            reading.note("loose_segments")
    return hull


def stations_hull(text: str, reading: Reading) -> Floats:
    comma, pieces = _decimal_comma(text), _STATION.split(text)
    title = read_title(
        [*pieces[0].split("\n"), *(line for line in pieces[2].split("\n") if not re.search(r"\d", line))]
    )
    if len(units := set().union(*title.units.values())) > 1:
        raise reading.refusal(
            f"the title names more than one unit ({', '.join(sorted(units))}). Write the table in one."
        )
    reading.unit = next(iter(units), None)
    unit = reading.unit or reading.options.units or "m"
    heads = [fold(head) for head in pieces[1::2]]
    x = np.array([_figures(head, "." not in head)[-1] for head in heads])
    if own := re.search(rf"\d ?({'|'.join(METRES)})\b", heads[-1]):
        x *= METRES[own[1]] / METRES[unit]
    elif "segment" not in text.lower() and "=" not in heads[-1]:
        x = place_stations(x, title, unit, reading, called_stations=True)
    heights_first = bool(re.search(r"\b(z|height|altura)\b.*\b(y|half|meia)\b", fold(pieces[0] + pieces[2])))
    sections = []
    for at, body in sorted(zip(x, pieces[2::2], strict=True), key=lambda station: station[0]):
        segments: list[list[list[float]]] = [[]]
        for line in body.split("\n"):
            figures = _figures(line, comma)
            if "segment" in line.lower():
                segments.append([])
            elif len(figures) == 2 and _PAIR.fullmatch(line.replace("−", "-").replace("|", ";")):
                segments[-1].append([at, *(figures[::-1] if heights_first else figures)])
            elif figures and not re.search(r"[^\W\d]{2}", line):
                raise reading.refusal(
                    f"under station {at:g}, {line.strip()[:40]!r} is not a half-breadth and a height."
                )
        if outlines := [np.array(segment) for segment in segments if segment]:
            sections.append(_hull_outline(outlines, reading))
    if len(sections) < 2:
        raise reading.refusal("the points should lie on at least two stations.")
    tops = np.array([section[:, 2].max() for section in sections])
    if tops[1:-1].max(initial=-np.inf) - tops[[0, -1]].max() > 0.15 * np.ptp(np.vstack(sections)[:, 2]):
        reading.warn("upperworks")
    return sections_hull(sections, reading)
