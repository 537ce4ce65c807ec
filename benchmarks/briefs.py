"""A brief on a warm platform with two workers a service, for each study's mission and for one at sea."""

import time

import httpx

from carena_cli.launcher import passing_platform

COASTAL_FERRY = {
    "kind": "brief",
    "name": "Coastal ferry",
    "hull_type": "catamaran",
    "water": {"kind": "sea"},
    "mission": {"vessel_type": "passenger_ferry", "service_area": "coastal", "passengers": 150, "speed_kn": 24},
    "stability": {"damage": {}},
}


def main():
    with (
        passing_platform(workers=2) as platform,
        httpx.Client(base_url=platform.url, timeout=300, trust_env=False) as http,
    ):

        def run(document):
            return http.post("/v1/runs", json=document, headers={"Prefer": "wait=290"}).json()["result"]

        run(http.get("/v1/examples/manaus-concepts").json()["design"])
        briefs = {name: http.get(f"/v1/examples/{name}").json() for name in ("manaus-brief", "capibaribe-brief")}
        for name, brief in (briefs | {"a coastal ferry with damage": COASTAL_FERRY}).items():
            start = time.perf_counter()
            found = run(brief)
            print(
                f"{name}: {time.perf_counter() - start:.1f} s, {found['search']['trials']} trials, {found['verdict']}"
            )


if __name__ == "__main__":
    main()
