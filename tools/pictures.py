"""Writes the README's pictures. Needs Chromium."""

import shutil
from pathlib import Path

import httpx
from playwright.sync_api import sync_playwright

from carena_cli.launcher import passing_platform

IMAGES = Path(__file__).parents[1] / "docs" / "images"
FIGURES = {"arrangement": "General arrangement", "lines": "Lines plan", "levers": "Righting and heeling levers"}
FERRY = {
    "name": "Harbour ferry",
    "hull__length_m": "24",
    "hull__beam_m": "7",
    "hull__depth_m": "2.4",
    "mission__vessel_type": "passenger_ferry",
    "mission__service_area": "inland",
    "mission__speed_kn": "11",
    "mission__passengers": "100",
    "water__kind": "fresh",
    "structure__material": "aluminium_5083",
}


def main():
    with passing_platform() as platform, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.goto(platform.url)
        page.get_by_role("button", name="New design").click()
        for path, value in FERRY.items():
            control = page.locator(f'[id="{path.replace("__", ".")}"]')
            control.select_option(value) if control.evaluate("e => e.matches('select')") else control.fill(value)
        page.locator(".followed:not(.stale) .verdict").wait_for()
        page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        page.screenshot(path=IMAGES / "editor.png")
        with httpx.Client(base_url=platform.url, headers={"Prefer": "wait=200"}, timeout=300, trust_env=False) as http:
            run = http.post("/v1/runs", json=http.get("/v1/examples/manaus-catamaran").json()).json()
        page.goto(f"{platform.url}/v1/runs/{run['id']}/report")
        for name, title in FIGURES.items():
            page.get_by_role("img", name=title).first.screenshot(path=IMAGES / f"{name}.png")


if __name__ == "__main__":
    main()
