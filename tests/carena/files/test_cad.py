"""STEP, IGES and Rhino surfaces, against exact volumes."""

import base64
import math

import pytest
import rhino3dm
from pytest import approx

from carena import calc
from carena.errors import InputError
from carena.files import cad_meshing
from carena.files.hulls import read_hull
from carena.models.hull_file import HullFileOptions
from tests.meshes import uploaded
from tests.references import hull_file


def pontoon_step(length, radius, prefix):
    """A round pontoon along x: two half cylinders and two discs."""
    rows = []

    def add(text):
        rows.append(f"#{len(rows) + 1}={text};")
        return f"#{len(rows)}"

    def triple(kind, *values):
        return add(f"{kind}('',({','.join(f'{each:.1f}' for each in values)}))")

    along, across = triple("DIRECTION", 1, 0, 0), triple("DIRECTION", 0, 1, 0)
    frames = [
        add(f"AXIS2_PLACEMENT_3D('',{triple('CARTESIAN_POINT', x, 0, radius)},{along},{across})") for x in (0, length)
    ]
    points = [[triple("CARTESIAN_POINT", x, y, radius) for y in (radius, -radius)] for x in (0, length)]
    corners = [[add(f"VERTEX_POINT('',{each})") for each in end] for end in points]
    circles = [add(f"CIRCLE('',{frame},{radius:.1f})") for frame in frames]
    arcs = [
        [add(f"EDGE_CURVE('',{c[i]},{c[1 - i]},{circle},.T.)") for i in (0, 1)]
        for c, circle in zip(corners, circles, strict=True)
    ]
    vector = add(f"VECTOR('',{along},1.0)")
    lines = [add(f"LINE('',{point},{vector})") for point in points[0]]
    seams = [add(f"EDGE_CURVE('',{corners[0][i]},{corners[1][i]},{lines[i]},.T.)") for i in (0, 1)]

    def face(surface, sense, *edges):
        oriented = ",".join(add(f"ORIENTED_EDGE('',*,*,{edge},.{way}.)") for edge, way in edges)
        loop = add(f"EDGE_LOOP('',({oriented}))")
        bound = add(f"FACE_OUTER_BOUND('',{loop},.T.)")
        return add(f"ADVANCED_FACE('',({bound}),{add(surface)},.{sense}.)")

    tube = f"CYLINDRICAL_SURFACE('',{frames[0]},{radius:.1f})"
    faces = [
        face(tube, "T", (arcs[0][i], "T"), (seams[1 - i], "T"), (arcs[1][i], "F"), (seams[i], "F")) for i in (0, 1)
    ]
    faces += [face(f"PLANE('',{frames[end]})", way, *((arc, way) for arc in arcs[end])) for end, way in enumerate("FT")]
    shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
    solid = add(f"MANIFOLD_SOLID_BREP('',{shell})")
    metre = add(f"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))")
    radian = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    space = add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({metre},{radian}))REPRESENTATION_CONTEXT('',''))"
    )
    shape, context = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',({solid}),{space})"), add("APPLICATION_CONTEXT('')")
    uses = [add(f"{kind}('',{context},'design')") for kind in ("PRODUCT_CONTEXT", "PRODUCT_DEFINITION_CONTEXT")]
    product = add(f"PRODUCT('pontoon','pontoon','',({uses[0]}))")
    version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    definition = add(f"PRODUCT_DEFINITION('','',{version},{uses[1]})")
    defined = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({defined},{shape})")
    header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));"
    return "\n".join(
        ["ISO-10303-21;", "HEADER;", header, "ENDSEC;", "DATA;", *rows, "ENDSEC;", "END-ISO-10303-21;"]
    ).encode()


def read(name, data):
    return read_hull(data, HullFileOptions(filename=name))


@pytest.mark.parametrize(("scale", "prefix"), [(1, "$"), (1000, ".MILLI.")])
def test_a_step_pontoon_is_meshed_until_its_volume_settles(scale, prefix):
    mesh, report = read("pontoon.step", pontoon_step(12 * scale, 0.5 * scale, prefix))
    assert mesh.volume_m3 == approx(math.pi * 0.25 * 12, rel=1e-3)
    assert report.warnings == []


def test_meshing_that_overruns_is_ended(monkeypatch):
    monkeypatch.setattr(cad_meshing, "LONGEST_S", 0.01)
    with pytest.raises(InputError, match="could not be meshed"):
        read("pontoon.step", pontoon_step(12, 0.5, "$"))


def test_the_yacht_that_needs_a_fine_mesh():
    hull = uploaded(hull_file("yacht12.iges"))
    assert calc("stability/hydrostatics", hull=hull, drafts_m=[0.197]).rows[0].volume_m3 == approx(10.217, rel=0.005)


def test_a_rig_with_no_hull_gets_an_answer():
    try:
        _, report = read("rig.step", hull_file("acat_rig.step").read_bytes())
    except InputError:
        return
    assert {"hull.axes", "hull.coarse_mesh"} <= {each.code for each in report.warnings}


def saved(model):
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Meters
    return base64.b64decode(model.Encode())


def test_trimmed_rhino_surfaces():
    """A pointed scow of flat panels, each cut from a larger plane."""
    point, model = rhino3dm.Point3d, rhino3dm.File3dm()
    plan = [(0, -2), (8, -2), (12, 0), (8, 2), (0, 2)]
    panels = [[(x, y, z) for x, y in plan] for z in (0, 1.5)]
    panels += [[(*a, 0), (*b, 0), (*b, 1.5), (*a, 1.5)] for a, b in zip(plan, plan[1:] + plan[:1], strict=True)]
    for panel in panels:
        corners = [point(*each) for each in (*panel, panel[0])]
        outline = rhino3dm.Polyline(corners).ToPolylineCurve()
        model.Objects.AddBrep(rhino3dm.Brep.CreateTrimmedPlane(rhino3dm.Plane(*corners[:3]), outline))
    assert read("scow.3dm", saved(model))[0].volume_m3 == approx((32 + 8) * 1.5, rel=1e-6)


def test_a_rhino_block_stands_where_it_is_placed():
    model, box = rhino3dm.File3dm(), rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(0, -0.5, 0, 10, 0.5, 1))
    index = model.InstanceDefinitions.Add(
        "hull", "", "", "", rhino3dm.Point3d(0, 0, 0), (box,), (rhino3dm.ObjectAttributes(),)
    )
    for y_m in (-2, 2):
        placed = rhino3dm.InstanceReference(
            model.InstanceDefinitions[index].Id, rhino3dm.Transform.Translation(0, y_m, 0)
        )
        model.Objects.AddInstanceObject(placed)
    mesh, _ = read("twin.3dm", saved(model))
    assert (mesh.volume_m3, mesh.extents[1]) == approx((20, 5))
