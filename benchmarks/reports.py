"""The longest example's reports, and what making one does to other requests."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle

import httpx

from carena_cli.launcher import passing_platform


def seconds(request):
    start = time.perf_counter()
    request().raise_for_status()
    return time.perf_counter() - start


def main():
    with passing_platform() as platform, httpx.Client(base_url=platform.url, timeout=200, trust_env=False) as http:
        design = http.get("/v1/examples/capibaribe-ferry").json()
        runs = [http.post("/v1/runs", json=design, headers={"Prefer": "wait=200"}) for _ in range(2)]
        addresses = cycle(run.headers["Location"] for run in runs)  # in turn, so that no report's figures are reused

        def report(format):
            return seconds(lambda: http.get(f"{next(addresses)}/report", params={"format": format}))

        def appraisal():
            return seconds(
                lambda: http.post("/v1/economics/appraise", json={"cash_flows": [-1, 2], "discount_rate": 0})
            )

        print(f"first report, which starts the reporting process: {report('html'):.2f} s")
        for format in ("html", "pdf", "xlsx"):
            print(f"{format}: median {statistics.median(report(format) for _ in range(5)):.2f} s")
        idle, busy = [appraisal() for _ in range(200)], []
        with ThreadPoolExecutor() as pool:
            making = pool.submit(report, "pdf")
            while not making.done():
                busy.append(appraisal())
        for name, times in (("alone", idle), ("during a PDF", busy)):
            print(
                f"an operation {name}: median {1e3 * statistics.median(times):.1f} ms, worst {1e3 * max(times):.0f} ms"
            )


if __name__ == "__main__":
    main()
