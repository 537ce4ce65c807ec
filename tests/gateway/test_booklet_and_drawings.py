import base64
import io
from datetime import datetime
from itertools import combinations
from typing import get_args

import ezdxf
import numpy as np
import pytest
import trimesh
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from openpyxl import load_workbook
from PIL import Image
from pypdf import PdfReader
from pytest import approx

import carena
from carena.models.exports import Drawing
from carena_gateway.reports.drawings.model import vessel_model
from carena_gateway.reports.drawings.running_gear import running_gear
from carena_gateway.reports.drawings.vessel import Vessel
from carena_gateway.reports.tasks import drawing_of, titles_of
from carena_library.plots import draw_view
from tests.gateway.test_reports import pdf_text, ran
from validation.examples import example


def logo():
    Image.new("RGB", (60, 30), "navy").save(file := io.BytesIO(), "png")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


@pytest.fixture(scope="module")
def ferry(api):
    return ran(
        api, example("manaus-catamaran", title_block={"client": "Porto & Rio", "revision": "B2", "logo": logo()})
    )


@pytest.fixture(scope="module")
def booklet(api, ferry):
    return load_workbook(io.BytesIO(api.get(f"{ferry[0]}/report?part=stability&format=xlsx").content))


def tables(workbook, starting):
    """By their titles in the contents."""
    listed = list(workbook["Contents"].values)[1:]
    return {title: list(workbook[name].values) for name, _, title in listed if (title or "").startswith(starting)}


def columns(table, *starts):
    header, *rows = table
    return [
        np.array([row[[str(each).startswith(start) for each in header].index(True)] for row in rows])
        for start in starts
    ]


def by_trim(workbook, starting):
    found = tables(workbook, starting)
    return [float(title.split()[-2].replace("−", "-")) for title in found], list(found.values())


def test_a_master_recomputes_a_condition_from_the_booklet_s_own_tables(booklet, ferry):
    weights, afloat, levers = (next(iter(tables(booklet, each).values())) for each in ("Weights", "Afloat", "Righting"))
    masses_t, *centres_m, surfaces = columns(weights[:-1], "Mass", "LCG", "TCG", "KG", "Free")
    lcg_m, tcg_m, kg_m = np.array(centres_m) @ masses_t / (mass_t := masses_t.sum())
    fluid_m, facts = kg_m + sum(filter(None, surfaces)) / mass_t, {row[0]: row[1] for row in afloat}

    trims_m, hydrostatics = by_trim(booklet, "Hydrostatics")
    lcb_m, kb_m, kmt_m = np.transpose(
        [
            [np.interp(mass_t, *columns(each, "Displacement", name)) for name in ("LCB", "KB", "KMt")]
            for each in hydrostatics
        ]
    )
    length_m = ferry[1]["result"]["floating"]["hydrostatics"]["waterline_length_m"]
    trimming_m = lcb_m + (kg_m - kb_m) * np.array(trims_m) / length_m - lcg_m
    trim_m = np.interp(0, trimming_m[::-1], trims_m[::-1])
    assert np.interp(trim_m, trims_m, kmt_m) - fluid_m == approx(facts["GM"], abs=0.01)

    trims_m, curves = by_trim(booklet, "KN")
    for heel, printed_m in list(zip(*levers, strict=True))[1:]:
        kn_m = np.interp(trim_m, trims_m, [np.interp(mass_t, *columns(each, "Mass", heel)) for each in curves])
        angle = np.radians(float(heel.rstrip("°")))
        assert kn_m - fluid_m * np.sin(angle) - abs(tcg_m) * np.cos(angle) == approx(printed_m, abs=0.02), heel


def test_the_workbook_s_sums_are_live_and_its_headers_frozen(booklet):
    total = next(iter(tables(booklet, "Weights").values()))[-1]
    assert (total[1].startswith("=SUM("), {sheet.freeze_panes for sheet in booklet}) == (True, {"A2"})


def test_the_title_block_and_the_logo_reach_the_paper(api, ferry):
    pdf = api.get(f"{ferry[0]}/report?format=pdf").content
    assert "Porto & Rio" in pdf_text(pdf)
    assert PdfReader(io.BytesIO(pdf)).pages[-1].images
    assert "preliminary" in api.get(f"{ferry[0]}/report?part=stability").text.lower()
    drawing = ezdxf.read(io.StringIO(api.get(f"{ferry[0]}/drawings/midship").text))
    assert "B2" in {each.dxf.text for each in drawing.modelspace().query("TEXT")}


def test_the_model_and_the_hull_are_at_full_size(api, ferry):
    particulars = ferry[1]["result"]["particulars"]
    hull = trimesh.load(io.BytesIO(api.get(f"{ferry[0]}/hull").content), "stl")
    model = trimesh.load(io.BytesIO(api.get(f"{ferry[0]}/model").content), "glb")
    assert hull.extents[:2] == approx([particulars["length_m"], particulars["beam_m"]], abs=0.01)
    assert (max(model.extents), len(model.geometry) > 3) == (approx(particulars["length_m"], rel=0.1), True)


@pytest.mark.parametrize(("name", "language"), [("manaus-catamaran", "pt-BR"), ("steel-tug", "en")])
def test_no_two_labels_overlap_as_matplotlib_measures_them(name, language):
    titles = titles_of(run := carena.run(example(name)), language, datetime(2026, 1, 1))
    for sheet in (sheet for each in get_args(Drawing) for sheet in drawing_of(run, each, titles).sheets):
        renderer = FigureCanvasAgg(figure := Figure(sheet.view.size_mm / 25.4, dpi=150)).get_renderer()
        draw_view(figure, titles.words, sheet.view)
        boxes = [(each.get_text(), each.get_window_extent(renderer).padded(-1)) for each in figure.axes[0].texts]
        assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []


def test_an_engine_close_to_its_propeller_is_drawn_with_a_v_drive_and_no_steep_shaft():
    solids = running_gear(Vessel.of(carena.run(example("steel-tug", arrangement={"engine_x_m": 4.5}))))
    shaft = next(each.points for each in solids if each.name == "shaft")
    run_m, _, rise_m = np.ptp(shaft.reshape(2, -1, 3).mean(axis=1), axis=0)
    assert ("V-drive" in [each.name for each in solids], np.degrees(np.arctan2(rise_m, run_m)) < 15.2) == (True, True)


def test_an_engine_over_its_propeller_is_still_joined_to_it():
    vessel = Vessel.of(carena.run(example("steel-tug", arrangement={"engine_x_m": 2.5})))
    engine = next(each for each in vessel.fixtures if each.kind == "engine")
    solids = running_gear(vessel)
    hub, shaft, gear = (
        next(s.points[:, 0] for s in solids if s.name == name) for name in ("propeller", "shaft", "V-drive")
    )
    assert engine.x_m[0] < hub.min() < shaft.min() < hub.max()
    assert engine.x_m[1] == gear.min() < shaft.max() < gear.max()


@pytest.mark.parametrize(("series", "count"), [("ka_19a", 2), ("wageningen_b", 0)])
def test_a_ducted_propeller_is_drawn_inside_its_nozzle(series, count):
    run = carena.run(example("steel-tug", propulsion={"series": series}))
    nozzles = [each.points for each in running_gear(Vessel.of(run)) if each.name == "nozzle"]
    diameter_m = run.propulsion.propeller.diameter_m
    assert [np.ptp(each[:, 0]) for each in nozzles] == approx([diameter_m / 2] * count)
    assert all(np.ptp(each[:, 1:], axis=0).min() > diameter_m for each in nozzles)


def test_a_nozzle_is_an_open_tube_in_the_model():
    def running_gear_m2(series):
        run = carena.run(example("steel-tug", propulsion={"series": series, "max_diameter_m": 1.5}))
        model = trimesh.load(io.BytesIO(vessel_model(Vessel.of(run))), "glb")
        return model.geometry["running gear"].area, run.propulsion.propeller.diameter_m

    (ducted_m2, diameter_m), (open_m2, _) = map(running_gear_m2, ("ka_19a", "wageningen_b"))
    wall_m2 = np.pi * 1.13 * diameter_m * diameter_m / 2
    assert ducted_m2 - open_m2 == approx(4 * wall_m2, rel=0.15)  # two nozzles, each with two faces
