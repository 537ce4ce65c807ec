"""Several tenants on one platform: each gets its turn, and can be removed."""

import socket
import subprocess

import httpx
import pytest

from carena.bus.streams import OBJECTS, RECORDS
from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull
from carena.settings import Settings
from carena_cli.data_dir import with_bus
from carena_cli.launcher import platform
from tests.processes import CARENA, eventually

WAIT = {"Prefer": "wait=250"}
HULL = {"kind": "chine", "length_m": 12, "beam_m": 3.8, "depth_m": 1.7}
STL = to_stl(hull_mesh(ChineHull(**HULL)))


def launch(cargo_t=0):
    return {"name": "launch", "hull": HULL, "mission": {"speed_kn": 8, "cargo_t": cargo_t}}


def study(count, most_t=1):
    return {
        "name": "study",
        "design": launch(),
        "vary": [{"path": "mission.cargo_t", "range": [0, most_t], "steps": count}],
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("store")


def command(folder, *arguments):
    return subprocess.run([*CARENA, *arguments, "--data-dir", str(folder)], capture_output=True, text=True, check=True)


@pytest.fixture(scope="module")
def tenants(folder):
    keys = {name: command(folder, "keys", "create", "--tenant", name, "--scope", "admin") for name in ("a", "b", "c")}
    assert [(str(folder) in each.stderr, "is new" in each.stderr) for each in keys.values()][:2] == [
        (True, True),
        (True, False),
    ]
    variables = {"BODY_DEADLINE_S": "3", "CONCURRENT_VARIANTS": "2", "CORS_ORIGINS": "https://yard.example"}
    with pytest.MonkeyPatch.context() as patch:
        for name, value in variables.items():
            patch.setenv(f"CARENA_{name}", value)
        with platform(Settings(), folder, drain=False) as running:
            patch.undo()
            running.wait_until_ready()
            yield [
                httpx.Client(
                    base_url=running.url,
                    headers={"Authorization": f"Bearer {each.stdout.strip()}"},
                    timeout=300,
                    trust_env=False,
                )
                for each in keys.values()
            ]


def stored(folder, stream):
    return set(with_bus(Settings(), folder, lambda bus: bus.keys(stream, ">")))


def test_a_full_queue_holds_up_no_other_tenant_and_shows_in_the_backlog(tenants):
    first, second, _ = tenants
    studies = [first.post("/v1/studies", json=study(5000, 1 + i)).headers["Location"] for i in range(4)]
    runs = [first.post("/v1/runs", json=launch(i / 100)).headers["Location"] for i in range(60)]
    assert 19_900 < first.get("/v1/backlog").json()["designs"] <= 20_060
    assert second.post("/v1/runs", json=launch(0.777), headers=WAIT).json()["status"] == "succeeded"
    assert first.get(runs[-1]).json()["status"] == "queued"
    for address in runs:
        first.post(f"{address}/cancel")
    assert second.post("/v1/studies", json=study(2, 0.3), headers=WAIT).json()["status"] == "succeeded"
    assert {first.delete(address).status_code for address in studies} == {204}
    eventually(lambda: first.get("/v1/backlog").json()["designs"] == 0)
    assert first.get("/v1/studies").json()["items"] == []


def test_variants_past_a_gateway_s_own_share_are_driven_by_any(tenants):
    result = (
        tenants[1]
        .post("/v1/studies", json=study(7, 0.6) | {"objectives": [{"output": "mass.deadweight_t"}]}, headers=WAIT)
        .json()["result"]
    )
    masses_t = {row["number"]: row["objectives"][0] for row in result["variants"]}
    assert sorted(masses_t, key=masses_t.get) == list(range(1, 8))


def test_stalled_uploads_hold_up_nobody_and_are_ended(tenants):
    first, second, _ = tenants
    head = f"POST /v1/hulls HTTP/1.1\r\nHost: localhost\r\nAuthorization: {first.headers['Authorization']}\r\n"
    stalled = [socket.create_connection(("127.0.0.1", first.base_url.port), 100) for _ in range(3)]
    for each in stalled:
        each.sendall(f"{head}Content-Length: 100000\r\n\r\nsolid".encode())
    assert second.post("/v1/hulls?filename=a.stl", content=STL).is_success
    for each in stalled:
        with each:
            assert b" 408 " in each.recv(100)


def test_runs_and_hulls_go_with_their_bytes_but_not_with_another_tenant_s(tenants, folder):
    first, second, _ = tenants
    hull, shared = (
        first.post("/v1/hulls?filename=a.stl", content=data).json()
        for data in (to_stl(hull_mesh(ChineHull(**HULL | {"beam_m": 4}))), STL)
    )
    second.post("/v1/hulls?filename=a.stl", content=STL)
    assert {each["id"] for each in first.get("/v1/hulls").json()["items"]} == {hull["id"], shared["id"]}
    before, design = stored(folder, OBJECTS), launch() | {"hull": {"kind": "mesh", "id": hull["id"]}}
    address = first.post("/v1/runs?reference=7", json=design, headers=WAIT | {"Idempotency-Key": "k"}).headers[
        "Location"
    ]
    assert (second.delete(address).status_code, first.delete(f"/v1/hulls/{hull['id']}").status_code) == (404, 409)
    assert (first.delete(address).status_code, first.get(address).status_code) == (204, 404)
    assert stored(folder, OBJECTS) == before
    assert not [
        key for key in stored(folder, RECORDS) if address.rpartition("/")[2] in key or key.startswith("claim.a")
    ]
    assert {first.delete(f"/v1/hulls/{each['id']}").status_code for each in (hull, shared)} == {204}
    assert before - stored(folder, OBJECTS) == {f"{hull['id']}.0"}
    assert second.get(f"/v1/hulls/{shared['id']}/export").is_success


def test_a_tenant_goes_whole(tenants, folder):
    before, third = stored(folder, OBJECTS), tenants[2]
    third.post("/v1/runs", json=launch(0.4321), headers=WAIT)
    third.put("/v1/catalogues/own?kind=prices", content=b"code,price\nPAINT,3")
    third.post("/v1/studies", json=study(500, 0.9))
    assert command(folder, "tenants", "list").stdout.split() == ["a", "b", "c"]
    command(folder, "tenants", "delete", "c", "--yes")
    eventually(lambda: third.get("/v1/runs").status_code == 401)
    assert (stored(folder, OBJECTS), command(folder, "tenants", "list").stdout.split()) == (before, ["a", "b"])


def test_the_conventions_of_http(tenants):
    http = tenants[1]
    answer = http.post("/v1/runs", json=launch(0.123), headers=[("Prefer", "respond-async"), ("Prefer", "wait=200")])
    assert answer.status_code == 200
    events = f"{answer.headers['Location']}/events"
    last = [line for line in http.get(events).text.splitlines() if line.startswith("id: ")][-1][4:]
    assert http.get(events, headers={"Last-Event-ID": last}).status_code == 204
    assert http.get("/v1/runs", params={"created_after": "2999-01-01T00:00:00Z", "limit": 1}).json() == {
        "items": [],
        "next_cursor": None,
    }
    for origin, allowed in (("https://yard.example", True), ("https://other.example", False)):
        asked = {
            "Origin": origin,
            "Access-Control-Request-Method": "POST",
            "Access-Control-Request-Headers": "authorization",
        }
        assert (http.options("/v1/runs", headers=asked).headers.get("access-control-allow-origin") == origin) == allowed
