"""Writes the README's pictures. Needs Chromium."""

import shutil
from pathlib import Path

import httpx
from playwright.sync_api import sync_playwright

from carena_cli.launcher import passing_platform

IMAGES = Path(__file__).parents[1] / "docs" / "images"
FIGURES = {"arrangement": "General arrangement", "levers": "Righting and heeling levers", "resistance": "Resistance"}


def main():
    with passing_platform() as platform, sync_playwright() as playwright:
        with httpx.Client(base_url=platform.url, headers={"Prefer": "wait=200"}, timeout=300, trust_env=False) as http:
            run = http.post("/v1/runs", json=http.get("/v1/examples/manaus-catamaran").json()).json()
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1180, "height": 800})
        page.goto(f"{platform.url}/#/runs/{run['id']}")
        page.locator("output", has_text="GZ").wait_for()
        page.locator("#heel").fill("8")
        page.locator("#heel").blur()
        page.screenshot(path=IMAGES / "page.png")
        page.goto(f"{platform.url}/v1/runs/{run['id']}/report")
        for name, title in FIGURES.items():
            page.get_by_role("img", name=title, exact=True).screenshot(path=IMAGES / f"{name}.png")


if __name__ == "__main__":
    main()
