"""In a real headless browser. Any console error, and any request to another host, fails the test."""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull
from tests.processes import CARENA, eventually, processes

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
PATIENCE_MS = 200_000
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
    return float(page.locator("dl div", has_text=name).first.locator("dd").inner_text().split()[0])


def picture(page):
    return page.locator("canvas").evaluate("canvas => canvas.toDataURL()")


def test_from_an_example_to_a_result_then_a_change_and_a_comparison(page):
    page.get_by_label("Start from an example").select_option("aluminium-launch")
    expect(page.get_by_label("Name")).to_have_value("Aluminium launch")
    page.get_by_label("Name").fill("<img src=x onerror=alert(1)>")
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_text("Verdict: pass")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_have_text("<img src=x onerror=alert(1)>")
    expect(page.locator("output")).to_contain_text(re.compile(r"heel −?[01]°, GZ −?0\.00"))  # at its list
    power_kw, upright = figure(page, "Service power"), picture(page)
    page.locator("#heel").fill("30")
    expect(page.locator("output")).to_contain_text("heel 30°, GZ 0.")
    heeled = picture(page)
    page.locator("canvas").press("ArrowLeft")
    assert len({upright, heeled, picture(page)}) == 3
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    page.get_by_role("button", name="Edit").click()
    page.get_by_label("Speed (kn)").fill("28.5")
    page.get_by_label("Speed (kn)").press("Enter")
    expect(page.locator("dl")).to_contain_text("28.50 kn")
    assert figure(page, "Service power") > power_kw
    page.get_by_role("link", name="Past runs").click()
    for row in (0, 1):
        page.get_by_role("checkbox").nth(row).check()
    page.get_by_role("button", name="Compare two designs").click()
    expect(page.get_by_role("row", name="Service speed")).to_contain_text("+3.5")
    expect(page.get_by_role("row", name="speed_kn")).to_contain_text("28.5")


def test_an_input_error_shows_at_its_field_in_either_language(page):
    page.locator('[id="hull.demihull.length_m"]').fill("-3")
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator(":focus")).to_have_accessible_description("should be greater than 0")
    page.get_by_label("Language").select_option("pt-BR")
    expect(page.get_by_label("Pontal (m)")).to_have_value("1,71")
    page.get_by_label("Pontal (m)").fill("1.500")
    page.get_by_role("button", name="Calcular").click()
    expect(page.get_by_label("Pontal (m)")).to_have_accessible_description("deve ser um número")


def test_an_uploaded_hull_is_run_on_a_phone(page, tmp_path):
    page.set_viewport_size({"width": 360, "height": 740})
    (tmp_path / "mine.stl").write_bytes(to_stl(hull_mesh(ChineHull(length_m=17, beam_m=4.6, depth_m=1.8))))
    page.get_by_text("Upload a hull").click()
    page.get_by_label("Hull file").set_input_files(tmp_path / "mine.stl")
    expect(page.get_by_role("status")).to_contain_text("mine.stl: 17")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("output")).to_contain_text("GZ")
    assert (figure(page, "Length"), page.evaluate("document.documentElement.scrollWidth")) == (17, 360)
    page.get_by_text("The full report").click()
    expect(page.frame_locator("iframe").get_by_role("img", name="Lines plan")).to_be_visible()


def test_a_point_of_a_study_s_front_opens_its_design(page):
    page.get_by_label("Maximum gross tonnage").fill("")
    page.get_by_text("Study many variants").click()
    page.get_by_label("Designs to try").fill("6")
    page.get_by_role("button", name="Start the study").click()
    page.locator("circle.best").first.press("Enter")
    expect(page.locator("output")).to_contain_text("GZ")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Manaus catamaran, ")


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
