"""In a real headless browser. Any console error, and any request to another host, fails the test."""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest
import yaml
from playwright.sync_api import expect, sync_playwright

from carena.example_files import example_text
from tests.processes import CARENA, eventually, processes
from tests.references import DATA, hull_file
from validation.examples import example, merged

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
PATIENCE_MS = int(os.getenv("PAGE_PATIENCE_MS", "200000"))
NARROW = """\
name: Shallow launch
hull: {kind: chine, length_m: 12, beam_m: 3.8, depth_m: 1.3}
water: {kind: fresh}
mission: {speed_kn: 9, passengers: 12}
stability:
  min_freeboard_m: 0.9  # as the owner asks
"""
pytestmark = pytest.mark.skipif(not BROWSER and not os.getenv("CI"), reason="Chromium is not installed")
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER)


@contextmanager
def opened(browser, url, faults, **options):
    with browser.new_context(**options) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda sent: sent.url.startswith((url, "blob:", "data:")) or faults.append(sent.url))
        page.goto(url)
        yield page


@pytest.fixture
def page(browser, platform):
    faults = []
    with opened(browser, platform.url, faults) as page:
        yield page
    assert faults == []


def figure(page, name):
    return float(page.locator("dl div", has_text=name).first.locator("dd").inner_text().split()[0].replace(",", ""))


def picture(page):
    return page.locator("canvas").evaluate("canvas => canvas.toDataURL()")


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def fill(page, **inputs):
    for path, value in inputs.items():
        control = page.locator(f'[id="{path.replace("__", ".")}"]')
        control.select_option(value) if control.evaluate("e => e.matches('select')") else control.fill(str(value))


def verdict(page):
    """Of the preview, once it has caught up."""
    return page.locator(".followed:not(.stale) .verdict")


def text_of(page):
    with page.expect_download() as download:
        press(page, "Save the file")
    return download.value.path().read_text(encoding="utf-8")


def new_ferry(page, beam_m=7):
    press(page, "New design")
    fill(page, name="Ferry", hull__length_m=24, hull__beam_m=beam_m, hull__depth_m=2.4, water__kind="fresh")
    fill(page, mission__vessel_type="passenger_ferry", mission__service_area="inland", mission__speed_kn=11)
    fill(page, mission__passengers=100, structure__material="aluminium_5083")


def test_a_ferry_from_nothing_then_a_tank_a_pasted_weight_list_and_a_dragged_bulkhead(page, api):
    runs = api.get("/v1/runs", params={"limit": 1}).json()["items"]
    press(page, "manaus-catamaran")
    expect(page.locator("#name")).to_have_value("Manaus catamaran")
    page.get_by_role("link", name="Start").click()
    new_ferry(page)
    expect(verdict(page)).to_have_text("Pass")
    assert set(yaml.safe_load(text_of(page))) == {"name", "hull", "water", "mission", "structure"}
    drawing = page.get_by_role("img", name="The vessel as it now stands")
    drawn = drawing.get_attribute("src")
    fill(page, hull__length_m=25)
    expect(drawing).not_to_have_attribute("src", drawn)
    expect(page.locator(".followed:not(.stale) .moved").first).to_contain_text("+")
    press(page, "Undo")
    expect(page.get_by_label("Length (m)", exact=True)).to_have_value("24")

    page.locator('[id="arrangement.tanks"] > summary').click()
    page.locator('[id="arrangement.tanks-add"]').click()
    tank = {"name": "day tank", "contents": "fuel", "density_kg_m3": 840}
    spans = {"x_m": 11, "x_m__1": 12.5, "y_m": -0.7, "y_m__1": 0.7, "z_m": 0.4, "z_m__1": 1.3}
    fill(page, **{f"arrangement__tanks__0__{name}": value for name, value in (tank | spans).items()})
    page.locator("#weights > summary").click()
    rows = "Item\tMass (t)\tLCG (m)\tVCG (m)\n=crane\t0.4\t6\t3\nkiosk\t0.25\t12\t3.2\nTotal\t0.65\t\t"
    page.locator("#weights-paste").fill(rows)
    page.locator("#weights-paste").blur()
    expect(page.get_by_label("Mass (kg), row 2")).to_have_value("250")
    expect(verdict(page)).to_have_text("Pass")
    wall = page.get_by_role("button", name="Move bulkhead 3")
    box, before_m = wall.bounding_box(), float(wall.get_attribute("aria-label").split()[-2])
    wall.hover()
    page.mouse.down()
    page.mouse.move(box["x"] + 25, box["y"] + 5)
    page.mouse.up()
    assert 0.3 < float(page.locator('[id="structure.bulkheads_x_m.2"]').input_value()) - before_m < 1.5
    press(page, "Undo")  # that wall was the engine room's
    expect(verdict(page)).to_have_text("Pass")
    assert api.get("/v1/runs", params={"limit": 1}).json()["items"] == runs

    page.reload()
    expect(page.get_by_label("Name, row 1").first).to_have_value("=crane")
    press(page, "Calculate")
    expect(page.get_by_text("Verdict: pass")).to_be_visible()
    result = api.get(f"/v1/runs/{page.url.rpartition('/')[2]}").json()["result"]
    assert {"=crane", "kiosk", "day tank"} <= {each["name"] for each in result["mass"]["weights"]}
    for name in ("Righting levers", "Power against speed", "General arrangement"):
        expect(page.get_by_role("heading", name=name)).to_be_visible()


def place_m(handle):
    return float(handle.get_attribute("aria-label").split()[-2])


@pytest.mark.parametrize(("name", "path"), [("saloon", "deckhouses"), ("fuel tank", "tanks")])
def test_a_house_or_a_tank_is_dragged_and_then_moved_by_keyboard(page, name, path):
    new_ferry(page)
    expect(verdict(page)).to_have_text("Pass")
    handle = page.get_by_role("button", name=f"Move {name}").first
    box, first_m = handle.bounding_box(), place_m(handle)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 8, y)
    page.mouse.up()
    expect(verdict(page)).to_be_visible()
    dragged_m = place_m(handle)
    assert 0.1 < dragged_m - first_m < 0.6
    handle.press("ArrowRight")
    expect(handle).to_have_accessible_name(re.compile(f"{dragged_m + 0.1:.2f} m"))
    expect(handle).to_be_focused()
    stated = yaml.safe_load(text_of(page))["arrangement"][path]
    assert next(each for each in stated if each["name"] == name)["x_m"][0] == pytest.approx(dragged_m + 0.1, abs=0.01)


def test_a_damage_case_floats_in_3d_at_its_own_heel_and_trim(page, api, platform):
    design = yaml.safe_load(NARROW) | {
        "stability": {"damage": {"stages": []}},
        "structure": {"bulkheads_x_m": [3, 6, 9]},
    }
    run = api.post("/v1/runs", json=design, headers={"Prefer": "wait=200"}).json()
    page.goto(f"{platform.url}/#/runs/{run['id']}")
    expect(page.locator("output")).to_contain_text("GZ")
    intact, cases = picture(page), run["result"]["stability"]["damage_cases"]
    index, case = max(enumerate(cases), key=lambda each: each[1]["trim_deg"] or 0)
    page.get_by_label("Damage case").select_option(str(index))
    expect(page.locator("output")).to_contain_text(f"trim {case['trim_deg']:.2f}°")
    assert picture(page) != intact


@pytest.mark.parametrize(
    ("vessel_type", "propulsion", "shown"),
    [
        ("patrol", {}, ["Fuel per trip"]),
        ("passenger_ferry", {"battery": {}}, ["Electricity per trip", "Break-even fare"]),
    ],
)
def test_the_headlines_have_the_energy_that_is_used_and_a_fare_only_for_a_ferry(
    page, api, platform, vessel_type, propulsion, shown
):
    mission = {"vessel_type": vessel_type, "speed_kn": 6, "endurance_h": 2}
    design = merged(yaml.safe_load(NARROW), {"mission": mission, "propulsion": propulsion})
    run = api.post("/v1/runs", json=design, headers={"Prefer": "wait=200"}).json()
    page.goto(f"{platform.url}/#/runs/{run['id']}")
    expect(page.locator("dl").first.locator("dt", has_text=re.compile("per trip|fare"))).to_have_text(shown)


def test_an_upload_is_turned_scaled_and_moved_before_it_is_used(page):
    press(page, "New design")
    page.get_by_text("Upload a hull").click()
    page.get_by_label("Hull file").set_input_files(DATA / "hulls" / "barge_from_corner.obj")
    said = page.locator("#upload [role=status]")

    def sizes_m():
        expect(said).to_contain_text("At this waterline")
        return [float(each) for each in re.findall(r"[\d.]+(?= ×| m\.)", said.inner_text())]

    length_m, beam_m, depth_m = sizes_m()
    page.get_by_label("Scale", exact=True).fill("2")
    page.get_by_label("Scale", exact=True).blur()
    expect(said).to_contain_text(f"{2 * length_m:.2f} × {2 * beam_m:.2f} × {2 * depth_m:.2f}")
    page.get_by_label("Bow axis").select_option("+y")
    expect(said).to_contain_text(f"{2 * beam_m:.2f} × {2 * length_m:.2f}")
    drawn = (image := page.get_by_role("img", name="The hull as it was read")).get_attribute("src")
    page.get_by_label("Move up (m)").fill("1.5")
    page.get_by_label("Move up (m)").blur()
    expect(image).not_to_have_attribute("src", drawn)


def test_four_runs_are_compared(page, api):
    for length_m in (11, 12, 13, 14):
        design = merged(yaml.safe_load(NARROW), {"hull": {"length_m": length_m}})
        api.post("/v1/runs", json=design, headers={"Prefer": "wait=200"})
    page.get_by_role("link", name="Past runs").click()
    for row in range(4):
        page.get_by_role("checkbox").nth(row).check()
    press(page, "Compare two to four designs")
    expect(page.get_by_role("row", name="Hull › length").get_by_role("cell")).to_contain_text(["11", "12", "13", "14"])
    expect(page.locator("a.verdict")).to_have_count(4)


def test_a_failure_leads_to_its_input_and_to_a_fix_that_keeps_the_comments(page, tmp_path):
    (file := tmp_path / "narrow.yaml").write_text(NARROW, encoding="utf-8")
    page.get_by_label("Or open a design file").set_input_files(file)
    expect(verdict(page)).to_have_text("Fail")
    page.locator(".failure").get_by_role("button", name="hull.depth_m").first.click()
    expect(page.locator(":focus")).to_have_id("hull.depth_m")
    press(page, "Find the smallest change that passes")
    expect(page.get_by_text("Verdict: pass")).to_be_visible()
    press(page, "Accept the changes")
    expect(verdict(page)).to_have_text("Pass")
    text = text_of(page)
    assert ("# as the owner asks" in text, yaml.safe_load(text)["hull"]["depth_m"] > 1.3) == (True, True)


def test_from_an_example_to_a_result_then_a_change_and_a_comparison(page):
    press(page, "aluminium-launch")
    page.locator("#name").fill("<img src=x onerror=alert(1)>")
    press(page, "Calculate")
    expect(page.get_by_text("Verdict: pass")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_have_text("<img src=x onerror=alert(1)>")
    expect(page.locator("output")).to_contain_text(re.compile(r"GZ −?0\.00"))  # at its list
    power_kw, upright = figure(page, "Service power"), picture(page)
    page.locator("#heel").fill("30")
    expect(page.locator("output")).to_contain_text("heel 30°, GZ 0.")
    heeled = picture(page)
    page.locator("canvas").press("ArrowLeft")
    assert len({upright, heeled, picture(page)}) == 3
    with page.expect_download() as download:
        press(page, "3D model")
    assert download.value.suggested_filename == "img-src-x-onerror-alert-1-vessel.glb"

    press(page, "Edit")
    assert text_of(page).startswith(example_text("aluminium-launch").partition("\n")[0])
    page.get_by_label("Speed (kn)", exact=True).fill("28.5")
    page.get_by_label("Speed (kn)", exact=True).press("Enter")
    expect(page.locator("dl")).to_contain_text("28.50 kn")
    assert figure(page, "Service power") > power_kw
    page.get_by_role("link", name="Past runs").click()
    for row in (0, 1):
        page.get_by_role("checkbox").nth(row).check()
    press(page, "Compare two to four designs")
    expect(page.get_by_role("row", name="Service speed")).to_contain_text("+3.5")
    expect(page.get_by_role("row", name="Mission › speed")).to_contain_text("28.5")
    expect(page.get_by_role("group", name="Sections").locator("polyline").first).to_be_attached()


def test_an_input_error_shows_at_its_field_in_either_language(page):
    press(page, "manaus-catamaran")
    fill(page, hull__demihull__length_m=-3)
    press(page, "Calculate")
    expect(page.locator(":focus")).to_have_accessible_description("should be greater than 0")
    page.get_by_label("Language").select_option("pt-BR")
    expect(page.get_by_label("Pontal (m)", exact=True)).to_have_value("1,71")
    page.get_by_label("Pontal (m)", exact=True).fill("1.500")
    press(page, "Calcular")
    expect(page.get_by_label("Pontal (m)", exact=True)).to_have_accessible_description("deve ser um número")


def test_a_run_that_stops_shows_what_it_had_worked_out(page):
    new_ferry(page)
    fill(page, mission__speed_kn=75)
    press(page, "Calculate")
    expect(page.get_by_role("img", name="Arrangement")).to_be_visible()
    assert figure(page, "Displacement") > 20


def test_a_tug_s_hull_that_faces_aft_runs_at_the_first_try_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    press(page, "New design")
    fill(page, mission__vessel_type="tug", mission__service_area="sheltered", mission__speed_kn=11)
    fill(page, structure__material="steel_a")
    page.get_by_text("Upload a hull").click()
    page.get_by_label("Hull file").set_input_files(hull_file("tug35_half.stl"))
    expect(page.get_by_role("img", name="The hull as it was read")).to_be_visible()
    expect(page.get_by_label("Bow axis")).to_have_value("-x")
    press(page, "Use this hull")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    press(page, "Calculate")
    expect(page.locator("output")).to_contain_text("GZ")
    assert (round(figure(page, "Length")), page.evaluate("document.documentElement.scrollWidth")) == (35, 360)


def test_a_brief_from_nothing(page):
    press(page, "New brief")
    fill(page, hull_type="catamaran", water__kind="fresh", mission__speed_kn=12, mission__passengers=30)
    expect(page.get_by_text("The search starts from this hull.")).to_be_visible()
    page.locator("#search > summary").click()
    fill(page, search__trials=8)
    press(page, "Calculate")
    expect(page.get_by_role("heading", name="Why this design")).to_be_visible()
    page.locator("#edit").click()
    expect(page.get_by_label("Hull type")).to_have_value("catamaran")


def test_a_point_of_a_study_s_front_opens_in_the_editor(page):
    new_ferry(page)
    page.get_by_text("Study many variants").click()
    page.get_by_label("Designs to try").fill("6")
    press(page, "Start the study")
    expect(page.locator("circle.base")).to_be_visible()
    page.locator("circle.best").first.press("Enter")
    expect(page.locator("#name")).to_have_value(re.compile("Ferry, "))


@pytest.mark.parametrize("name", ["tug-turnover", "zavora-repowering", "expresso-hull-form", "manaus-concepts"])
def test_every_stated_number_of_any_kind_of_file_is_in_the_form(page, name):
    def numbers(value):
        if isinstance(value, dict | list):
            return {each for own in (value.values() if isinstance(value, dict) else value) for each in numbers(own)}
        return {float(value)} if type(value) in (int, float) else set()

    press(page, name)
    expect(page.get_by_role("button", name="Calculate")).to_be_visible()
    typed = " ".join(
        page.locator("form input, form textarea, form select").evaluate_all("all => all.map(e => e.value)")
    )
    assert numbers(example(name)) <= set(map(float, re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", typed)))


def test_the_page_asks_for_a_key_where_one_is_needed(browser, tmp_path):
    with processes(tmp_path) as started:
        started.nats()
        key = subprocess.check_output([*CARENA, "keys", "create"], env=started.environment, text=True).strip()
        _, http = started.carena("gateway")
        eventually(lambda: http.get("/v1/runs").status_code == 401)
        with opened(browser, str(http.base_url), faults := []) as page:
            for typed in ("wrong", key):
                page.get_by_role("textbox", name="API key").fill(typed)
                page.get_by_role("button", name="Continue").click()
                expect(
                    page.get_by_text("That key was refused." if typed != key else "Describe a vessel")
                ).to_be_visible()
    assert [fault for fault in faults if "401" not in fault] == []
