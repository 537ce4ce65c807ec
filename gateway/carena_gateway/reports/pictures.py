"""Pictures for the web page, made in a process of their own: bytes in, bytes out."""

import base64

from pydantic import BaseModel

from carena.geometry.shapes import hull_mesh
from carena.models.design import Design
from carena.models.exports import Language
from carena.models.outcome import DesignOutcome
from carena.models.previews import HullPreview, Picture, ViewName
from carena.models.stability.section import FloatingSection
from carena.models.structure.section import SketchSection
from carena.numeric_faults import blaming_the_inputs
from carena_gateway.reports.drawings.arrangement import arrangement_views
from carena_gateway.reports.drawings.axes_plan import axes_plan
from carena_gateway.reports.drawings.hull_lines import lines_of
from carena_gateway.reports.drawings.lines_plan import LinesPlan
from carena_gateway.reports.drawings.model import vessel_model
from carena_gateway.reports.drawings.profile import portrait
from carena_gateway.reports.drawings.svg import edges_m, view_svg
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.drawings.view import View, stacked
from carena_gateway.reports.words import Words

LENGTH_MM = 135  # of the hull, beside lettering of the usual size


class Sketch(BaseModel):
    design: Design
    sketch: SketchSection
    floating: FloatingSection


def _flat(view: View, **more: object) -> bytes:
    (left, bottom), (right, top) = edges_m(view)
    return (
        Picture.model_validate({"svg": view_svg(view), "box_m": (left, bottom, right, top)} | more)
        .model_dump_json()
        .encode()
    )


def _picture(vessel: Vessel, view: ViewName, words: Words) -> bytes:
    scale = 1000 * vessel.mesh.extents[0] / LENGTH_MM
    if view == "model":
        return (
            Picture(glb=base64.b64encode(vessel_model(vessel, compartments=True)).decode()).model_dump_json().encode()
        )
    if view != "lines":
        return _flat(portrait(vessel) if view == "portrait" else stacked(arrangement_views(vessel, words, scale), 3))
    plan, body = LinesPlan(words, vessel.lines, vessel.floating.hydrostatics.draft_m), View(scale)
    body.add(plan.body_plan(scale), (vessel.mesh.middle[0], 0))
    sections = [
        ((curve[:, 1:] - (vessel.mesh.middle[1], vessel.mesh.low[2])) * (1 if number > 5 else -1, 1)).round(3).tolist()
        for number, (_, cut) in plan.stations.items()
        for curve in cut
        if number in (0, 5, 7, 9)
    ]
    return _flat(stacked([plan.profile(scale), plan.half_breadths(scale), body], 3), sections=sections)


def of_sketch(data: bytes, *, view: ViewName, lang: Language) -> bytes:
    given = Sketch.model_validate_json(data, extra="ignore")
    return _picture(
        Vessel(given.design, given.sketch.mass.layout, given.sketch.arrangement, given.floating), view, Words(lang)
    )


def of_run(data: bytes, *, view: ViewName, lang: Language) -> bytes:
    return _picture(Vessel.of(DesignOutcome.model_validate_json(data, extra="ignore")), view, Words(lang))


@blaming_the_inputs()  # no service has seen this hull
def of_hull(data: bytes, *, lang: Language) -> bytes:
    given = HullPreview.model_validate_json(data, extra="ignore")
    mesh = hull_mesh(given.hull)
    draft_m = mesh.low[2] + 0.4 * mesh.extents[2] if given.draft_m is None else given.draft_m
    return _flat(axes_plan(lines_of(mesh), Words(lang), draft_m, 1000 * mesh.extents.max() / LENGTH_MM))
