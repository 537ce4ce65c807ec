import ast
import base64
import io
import json
import re
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from pytest import approx

from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull
from carena_gateway.reports.formats import to_pdf
from carena_gateway.reports.tasks import Sources, booklet_of
from carena_gateway.reports.words import Words
from tests.verdicts.boats import CATAMARAN
from validation.examples import example, merged

ROOT = Path(__file__).parents[2]
NASTY = ["<script>alert(1)</script>", "=1+1", '#read("a") $x^$ *b* _c', "]]> & \x07 船"]


def ran(api, document):
    collection = "studies" if document.get("kind") == "study" else "runs"
    answer = api.post(f"/v1/{collection}", json=document, headers={"Prefer": "wait=250"})
    assert answer.json()["status"] == "succeeded", answer.text[:2000]
    return answer.headers["Location"], answer.json()


def report(api, address, format, lang="en"):
    answer = api.get(f"{address}/report", params={"format": format, "lang": lang})
    assert answer.status_code == 200, answer.text
    return answer.content


def cells(data):
    return [cell for sheet in load_workbook(io.BytesIO(data)) for row in sheet.iter_rows() for cell in row]


def pdf_text(data):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).replace("\u200b", "")


def filled_share(page):
    """Of its height, down to the last line above the footer."""
    lows, height = [], float(page.mediabox.height)
    page.extract_text(visitor_text=lambda text, cm, tm, *_: text.strip() and lows.append(tm[5] * cm[3] + cm[5]))
    return 1 - min(low for low in lows if low > 0.06 * height) / height


@pytest.fixture(scope="module")
def hostile(api):
    """The user's text in a title, a table, a figure and a drawing."""
    conditions = [{"name": name, "passengers": share / 10} for share, name in enumerate(NASTY, 2)]
    weights = [{"name": name, "mass_kg": 10, "lcg_m": 5, "vcg_m": 1} for name in NASTY]
    return ran(api, example("manaus-catamaran", name=NASTY[0], stability={"conditions": conditions}, weights=weights))


@pytest.mark.parametrize(
    "name",
    [
        "capibaribe-ferry",
        "manaus-brief",
        "aluminium-launch",
        "steel-tug",
        "tug-turnover",
        "expresso-hull-form",
        "zavora-repowering",
        "manaus-concepts",
    ],
)
def test_every_kind_has_a_report_wholly_in_portuguese(api, name):
    address, run = ran(api, example(name, **{"search": {"trials": 4}} if "brief" in name else {}))
    sources = Sources(outcome=run.pop("result"), run=run, document=api.get(f"{address}/input").json())
    assert "Veredito" in pdf_text(pdf := to_pdf(book := booklet_of(sources, "pt-BR")))
    assert min(map(filled_share, PdfReader(io.BytesIO(pdf)).pages)) > 0.3
    assert book.words.untranslated == set()


def test_every_check_and_warning_of_the_services_and_every_text_of_the_page_is_translated():
    words = Words("pt-BR")
    for path in [*ROOT.glob("services/**/*.py"), *ROOT.glob("shared/**/*.py")]:
        for call in (node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)):
            texts = call.args[1 : {"failed": 2, "not_assessed": 2}.get(getattr(call.func, "id", ""), 0)]
            for text in [*texts, *(each.value for each in call.keywords if each.arg in ("message", "remedy"))]:
                if isinstance(text, ast.Constant):
                    words(text.value)
        for text in re.findall(r'clause="([a-z]{4}[a-z ,]*)"', path.read_text()):
            words(text)
    for path in ROOT.glob("gateway/carena_gateway/web/*.js"):
        for text in re.findall(r'\bt\("([^"]+)"\)', path.read_text()):
            words(text)
    assert words.untranslated == set()


def test_every_error_of_the_readers_and_the_services_is_translated():
    words, english = Words("pt-BR"), []
    for path in [*ROOT.glob("services/**/*.py"), *ROOT.glob("shared/carena/files/**/*.py")]:
        for raised in (node.exc for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Raise)):
            if isinstance(raised, ast.Call) and raised.args:
                parts = raised.args[0].values if isinstance(raised.args[0], ast.JoinedStr) else raised.args[:1]
                text = "".join(str(each.value) if isinstance(each, ast.Constant) else "77" for each in parts)
                english += [text] * bool(re.search("[a-z]{3} ", text) and words.message(text) == text)
    assert english == []


def test_a_numbered_part_is_translated_whole():
    assert Words("pt-BR").name("bulkhead 1 plating") == "antepara 1: chapeamento"
    assert Words("pt-BR").name("house top frames") == "teto da casaria: cavernas"
    assert Words("pt-BR").label("stops_min") == ("paradas", "min")


def test_users_text_stays_text(api, hostile):
    html = report(api, hostile[0], "html").decode()
    assert "<script" not in html
    figures = [ElementTree.fromstring(base64.b64decode(data)) for data in re.findall(r"xml;base64,([^\"]+)", html)]
    drawn = {text for figure in figures for text in figure.itertext()}
    sheet, printed = cells(report(api, hostile[0], "xlsx")), pdf_text(report(api, hostile[0], "pdf"))
    for text in NASTY[:3]:
        assert [text in each for each in (unescape(html), drawn, printed, [cell.value for cell in sheet])] == [True] * 4
    assert all("SUM" in cell.value for cell in sheet if cell.data_type == "f")


def test_the_html_is_one_file_and_its_numbers_are_the_json_s_and_the_workbook_s(api, hostile):
    address, run = hostile
    html, result = report(api, address, "html").decode(), run["result"]
    assert all(address.startswith(("data:", "#")) for address in re.findall(r'(?:src|href)="([^"]*)', html))
    assert run["input_hash"] in html
    rows = load_workbook(io.BytesIO(report(api, address, "xlsx")))["Summary"].iter_rows(values_only=True)
    figures = {row[0]: row[1:3] for row in rows}
    for label, value, unit in [
        ("Displacement", result["particulars"]["displacement_t"], "t"),
        ("Build cost", result["economics"]["build_cost"], "USD"),
    ]:
        shown = re.search(f">{label}</td>\\s*<td[^>]*>(.*?)</td>\\s*<td[^>]*>{unit}<", html)[1]
        assert (float(shown.replace(",", "")), figures[label]) == (
            approx(value, rel=5e-4),
            (approx(value, rel=1e-12), unit),
        )
    assert html.count('class=" pass"') == sum(check["status"] == "pass" for check in result["checks"])
    assert (
        f"{result['particulars']['displacement_t']:.2f}".replace(".", ",")
        in report(api, address, "html", "pt-BR").decode()
    )


def test_an_uploaded_hull_s_drawings_are_at_full_size(api):
    stl = to_stl(hull_mesh(ChineHull(length_m=12, beam_m=3.8, depth_m=1.7)))
    design = example("aluminium-launch", structure={"optimise": None})
    design["hull"] = {"kind": "mesh", "id": api.post("/v1/hulls?filename=a.stl", content=stl).json()["id"]}
    address, _ = ran(api, design)
    assert b"Lines plan" in report(api, address, "html")
    for name in ("lines", "arrangement"):
        document = ezdxf.read(io.StringIO(api.get(f"{address}/drawings/{name}").text))
        x_m = [point[0] for line in document.modelspace().query('LWPOLYLINE[layer=="outline"]') for point in line]
        assert (max(x_m) - min(x_m), document.units, document.audit().errors) == (approx(12, abs=1e-3), 6, [])


def test_a_doubt_about_an_uploaded_hull_reaches_its_run(api):
    stl = to_stl(hull_mesh(ChineHull(length_m=20, beam_m=7, depth_m=3.2)))
    hull = api.post("/v1/hulls?filename=a.stl&bow=-x", content=stl).json()
    design = {"name": "astern", "hull": {"kind": "mesh", "id": hull["id"]}, "mission": {"speed_kn": 6}}
    assert ran(api, design)[1]["result"]["warnings"][:1] == hull["warnings"] != []


def test_a_run_with_no_result_has_no_report(api):
    failed = api.post("/v1/runs", json=example("steel-tug", mission={"cargo_t": 900}), headers={"Prefer": "wait=250"})
    answer = api.get(f"{failed.headers['Location']}/report")
    assert (answer.status_code, "failed" in json.loads(answer.text)["detail"]) == (409, True)


def test_a_preview_of_a_hull_of_absurd_sizes_is_refused(api):
    hull = {"kind": "fair_round_bilge", "length_m": 307, "beam_m": 2e-309, "depth_m": 10, "draft_m": 1e-44}
    answer = api.post(
        "/v1/previews/hull", json={"hull": hull | {"displacement_m3": 6e14, "prismatic_coefficient": 0.5}}
    )
    assert (answer.status_code, "Check their sizes" in answer.json()["detail"]) == (422, True)


@pytest.mark.parametrize("material", ["frp_sandwich", "carbon_sandwich", "frp_abs_basic", "steel_ah32"])
def test_a_built_in_material_is_named_in_words(material):
    english, portuguese = (Words(language).name(material) for language in ("en", "pt-BR"))
    assert "_" not in english + portuguese and english != portuguese


def test_an_electric_boat_s_report_has_its_battery_and_no_generator(api):
    mission = {"service_area": "inland", "speed_kn": 7, "endurance_h": 3}
    address, run = ran(api, merged(CATAMARAN, {"mission": mission, "propulsion": {"battery": {}}}))
    texts = [each.value for each in cells(report(api, address, "xlsx")) if isinstance(each.value, str)]
    assert run["result"]["propulsion"]["services"]["generator_kw"] > 0  # what one would need
    assert {"Generator", "Fuel per trip"} & set(texts) == set()
    assert {"Battery", "Thrust of each shaft"} <= set(texts)
    assert any("Its battery holds" in each for each in texts)
    assert any("not exceeded in 90 % of the year" in each for each in texts)
