"""A brief on a warm platform with two workers a service, for each study's mission."""

import time

import httpx

from carena_cli.launcher import passing_platform


def main():
    with (
        passing_platform(workers=2) as platform,
        httpx.Client(base_url=platform.url, timeout=300, trust_env=False) as http,
    ):

        def run(document):
            return http.post("/v1/runs", json=document, headers={"Prefer": "wait=290"}).json()["result"]

        run(http.get("/v1/examples/manaus-concepts").json()["design"])
        for name in ("manaus-brief", "capibaribe-brief"):
            brief, start = http.get(f"/v1/examples/{name}").json(), time.perf_counter()
            found = run(brief)
            print(f"{name}: {time.perf_counter() - start:.1f} s, {found['search']['trials']} trials")


if __name__ == "__main__":
    main()
