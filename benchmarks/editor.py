"""From a change of length in the editor until its new drawing has loaded. Needs Chromium."""

import shutil
import statistics

from playwright.sync_api import sync_playwright

from carena_cli.launcher import passing_platform

TYPE_AND_WAIT = """(value) => new Promise((resolve) => {
    const field = document.getElementById("hull.length_m"), start = performance.now();
    document.addEventListener("load", () => resolve(performance.now() - start), { capture: true, once: true });
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def main():
    with passing_platform() as platform, sync_playwright() as playwright:
        page, times = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page(), []
        page.goto(platform.url)
        page.get_by_role("button", name="aluminium-launch").click()
        for step in range(1, 8):
            page.locator(".followed:not(.stale) .verdict").wait_for()
            page.wait_for_timeout(300)
            times.append(page.evaluate(TYPE_AND_WAIT, f"{12 + step / 10:.1f}"))
        print(f"the drawing follows in a median of {statistics.median(times):.0f} ms, at worst {max(times):.0f} ms")


if __name__ == "__main__":
    main()
