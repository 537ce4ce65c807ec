"""A drawing for CAD: at full size, in metres, with a layer for each family of lines and a layout for each sheet."""

import io
from typing import Any

import numpy as np

from carena_gateway.reports.drawings.sheet import PAPER_MM, Drawing
from carena_gateway.reports.drawings.view import PENS, TEXT_MM, View

CAPITALS = 0.7  # CAD states a text's height by them


def _write(space: Any, view: View) -> None:
    from ezdxf.enums import TextEntityAlignment

    for layer, points in (each for each in view.strokes if each[0] != "dimensions"):
        space.add_lwpolyline(points.tolist(), dxfattribs={"layer": layer})
    for label in (each for each in view.labels if each.layer != "dimensions"):
        text = " ".join(label.text.split()).replace("%%", "%%%%%%")  # %% starts a code
        entity = space.add_text(text, height=CAPITALS * label.size_m, rotation=90 * label.turned)
        entity.dxf.layer = label.layer
        entity.set_placement(label.at, align=TextEntityAlignment[f"MIDDLE_{label.align.upper()}"])
    for each in view.dimensions:
        first, second, base = each.ends.tolist()
        space.add_linear_dim(
            base,
            first,
            second,
            angle=90 * each.upright,
            text=f"{each.name} <>".strip(),
            dimstyle="carena",
            dxfattribs={"layer": "dimensions"},
        ).render()


def to_dxf(drawing: Drawing) -> bytes:
    """The sheets lie one under another, clear of the curves in three dimensions, which are in the hull's own axes."""
    from ezdxf.filemanagement import new
    from ezdxf.units import M

    document, mm = new("R2010", units=M), drawing.sheets[0].view.mm(1)
    space, size_m = document.modelspace(), mm * PAPER_MM
    sizes = {"dimtxt": CAPITALS * TEXT_MM, "dimtsz": 0.9, "dimasz": 0.9, "dimexe": 1, "dimexo": 0.5, "dimgap": 0.8}
    style = {"dimdec": 3, "dimzin": 0, "dimtad": 1, "dimlfac": 1} | {name: mm * each for name, each in sizes.items()}
    document.dimstyles.new("carena", dxfattribs=style)
    document.layers.add("text")
    for layer, pen in PENS.items():
        pattern = [mm * each * (-1) ** i for i, each in enumerate(pen.dashes_mm)]
        if pattern:
            document.linetypes.add(layer.upper(), pattern=[sum(map(abs, pattern)), *pattern])
        document.layers.add(layer, color=pen.cad_colour, linetype=layer.upper() if pattern else "Continuous")
    for layer, points in drawing.curves:
        if (name := f"3D {layer}") not in document.layers:
            document.layers.add(name, color=PENS[layer].cad_colour)
        space.add_polyline3d(points.tolist(), dxfattribs={"layer": name})
    top_m = min((points[:, 1].min() for _, points in drawing.curves), default=0)
    for number, sheet in enumerate(drawing.sheets, 1):
        shift, moved = np.array([0, top_m - 1.05 * number * size_m[1] - sheet.corner_m[1]]), View(sheet.view.scale)
        moved.add(sheet.view, shift)
        _write(space, moved)
        layout, middle_m = document.layouts.new(f"A3 {number}"), tuple(sheet.corner_m + shift + size_m / 2)
        layout.page_setup(size=tuple(PAPER_MM), margins=(0, 0, 0, 0))
        layout.add_viewport(tuple(PAPER_MM / 2), tuple(PAPER_MM), middle_m, size_m[1])
        if number == 1:
            document.set_modelspace_vport(float(size_m[1]), middle_m)
    document.layouts.delete("Layout1")
    document.write(file := io.StringIO())
    return file.getvalue().encode()
