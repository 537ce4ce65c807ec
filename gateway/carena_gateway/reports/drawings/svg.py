"""A view or a sheet as SVG, in millimetres of paper."""

from collections.abc import Iterable, Iterator
from html import escape

import numpy as np

from carena.arrays import Floats
from carena_gateway.reports.drawings.lettering import FAMILY
from carena_gateway.reports.drawings.sheet import PAPER_MM, Sheet
from carena_gateway.reports.drawings.view import INK, PENS, View

ANCHORS = {"left": "start", "center": "middle", "right": "end"}
EDGE_MM = 2


def _elements(view: View, top_left_m: Floats) -> Iterator[str]:
    def on_paper(points: object) -> Floats:
        return np.asarray(((np.array(points) - top_left_m) * [1, -1] / view.mm(1)).round(2))

    def path(lines: Iterable[Floats]) -> str:
        return "".join("M" + " ".join(map(str, on_paper(line).ravel().tolist())) for line in lines)

    for colour, rings in view.tints:
        yield f'<path fill="{colour}" fill-rule="evenodd" d="{path(rings)}"/>'
    for layer, pen in PENS.items():
        if lines := path(points for own, points in view.strokes if own == layer):
            dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes_mm))}"' * bool(pen.dashes_mm)
            yield f'<path fill="none" stroke="{pen.colour}" stroke-width="{pen.width_mm}"{dashes} d="{lines}"/>'
    for label in view.labels:
        ((left, bottom), (right, top)), (x, y) = on_paper(np.reshape(label.box, (2, 2))), on_paper(label.at)
        size, turn = label.size_m / view.mm(1), f' transform="rotate(-90 {x} {y})"' * label.turned
        yield f'<path fill="#fff" opacity=".88" d="M{left} {top}H{right}V{bottom}H{left}Z"/>'
        yield (
            f'<text x="{x}" y="{y + 0.35 * size:.2f}" font-size="{size:.2f}" text-anchor="{ANCHORS[label.align]}"'
            f"{turn}>{escape(label.text)}</text>"
        )


def _document(size_mm: Floats, elements: Iterable[str]) -> str:
    width, height = size_mm.round(2)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" '
        f'font-family="{FAMILY}" fill="{INK}" stroke-linejoin="round">{"".join(elements)}</svg>'
    )


def edges_m(view: View) -> tuple[Floats, Floats]:
    """The lower left and the upper right corner of its picture."""
    low, high = view.bounds
    return low - view.mm(EDGE_MM), high + view.mm(EDGE_MM)


def view_svg(view: View) -> str:
    low, high = edges_m(view)
    return _document((high - low) / view.mm(1), _elements(view, np.array([low[0], high[1]])))


def sheet_svg(sheet: Sheet) -> str:
    view, mm = sheet.view, sheet.view.mm(1)
    elements = list(_elements(view, sheet.corner_m + np.array([0, mm * PAPER_MM[1]])))
    if sheet.logo:
        (left, foot), (width, height) = (sheet.logo_box_m[0] - sheet.corner_m) / mm, sheet.logo_box_m[1] / mm
        place = f'x="{left:.1f}" y="{PAPER_MM[1] - foot - height:.1f}" width="{width:.1f}" height="{height:.1f}"'
        elements.append(f'<image {place} href="{escape(sheet.logo)}"/>')
    return _document(PAPER_MM, elements)
