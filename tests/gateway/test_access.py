import re
import subprocess

import pytest

from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull
from tests.processes import CARENA, eventually, processes
from validation.examples import example

TURNOVER = example("tug-turnover")


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    with processes(tmp_path_factory.mktemp("guarded")) as started:
        started.nats()

        def carena(*arguments):
            return subprocess.run(
                [*CARENA, *arguments], env=started.environment, capture_output=True, text=True, check=True
            ).stdout

        def key(*flags):
            return {"Authorization": f"Bearer {carena('keys', 'create', *flags).strip()}"}

        keys = {name: key("--tenant", name, "--scope", "admin") for name in ("ours", "theirs", "revoked")}
        keys |= {"reader": key("--scope", "read"), "limited": key("--rate", "0.001", "--max-body-mb", "0.001")}
        ports = [started.carena("gateway")[1], started.carena("service", "stability")[1]]
        eventually(lambda: all(port.get("/metrics", headers=keys["revoked"]).is_success for port in ports))
        carena("keys", "revoke", keys["revoked"]["Authorization"].split("_")[1])
        eventually(lambda: not any(port.get("/metrics", headers=keys["revoked"]).is_success for port in ports))
        yield ports, keys
        assert not [
            name
            for name, each in keys.items()
            if each["Authorization"][-64:] in (started.folder / "processes.log").read_text()
        ]


def routes(port):
    paths = port.get("/openapi.json").json()["paths"]
    return [(method, path) for path in paths for method in paths[path] if path not in ("/healthz", "/readyz")]


def test_every_route_refuses_no_key_and_a_revoked_key(guarded):
    ports, keys = guarded
    for port in ports:
        for method, path in routes(port):
            for headers in ({}, keys["revoked"]):
                assert port.request(method, re.sub("{.*?}", "1", path), headers=headers).status_code == 401, path


def test_a_tenant_sees_only_its_own(guarded):
    (gateway, service), keys = guarded
    ours, theirs, box = keys["ours"], keys["theirs"], to_stl(hull_mesh(BoxHull(length_m=9, beam_m=3, depth_m=2)))
    study = {"name": "study", "design": example("manaus-catamaran")}
    names = {
        "runs": gateway.post("/v1/runs", json=TURNOVER, headers=ours).json()["id"],
        "studies": gateway.post("/v1/studies", json=study, headers=ours).json()["id"],
        "hulls": gateway.post("/v1/hulls?filename=a.stl", content=box, headers=ours).json()["id"],
        "catalogues": gateway.put("/v1/catalogues/a?kind=prices", content=b"code,price\nresin,4", headers=ours).json()[
            "name"
        ],
        # For an event that never comes, so that nothing is ever sent.
        "webhooks": gateway.post(
            "/v1/webhooks", json={"url": "https://receiver.invalid", "events": ["carena.study.failed"]}, headers=ours
        ).json()["id"],
    }
    for method, path in routes(gateway):
        if (name := names.get([*path.split("/"), ""][2])) and "{" in path and method != "put":
            assert (
                gateway.request(
                    method,
                    re.sub("{(id|name)}", name, path)
                    .replace("{number}", "1")
                    .replace("{drawing}", "lines")
                    .replace("{table}", "bom")
                    + "?since=1" * ("changes" in path),
                    headers=theirs,
                ).status_code
                == 404
            ), path
    for collection in ("runs", "studies", "webhooks", "catalogues"):
        assert [len(gateway.get(f"/v1/{collection}", headers=key).json()["items"]) for key in (ours, theirs)] == [1, 0]
    request = {"hull": {"kind": "mesh", "id": names["hulls"]}, "drafts_m": [1]}
    for port in (gateway, service):
        answers = [port.post("/v1/stability/hydrostatics", json=request, headers=key) for key in (ours, theirs)]
        assert [answer.status_code for answer in answers] == [200, 422]


def test_scope_size_and_rate_limits(guarded):
    (gateway, _), keys = guarded
    assert gateway.get("/v1/runs", headers=keys["reader"]).status_code == 200
    assert gateway.post("/v1/runs", json=TURNOVER, headers=keys["reader"]).status_code == 403
    answers = [gateway.post("/v1/runs", json=TURNOVER, headers=keys["limited"]) for _ in range(2)]
    assert [answer.status_code for answer in answers] == [413, 429]
    assert answers[1].headers["Retry-After"]


def test_with_no_keys_other_origins_and_host_names_are_refused(api):
    for headers in ({"Host": "elsewhere.example"}, {"Origin": "https://elsewhere.example"}, {"Origin": "null"}):
        assert api.get("/v1/runs", headers=headers).status_code == 403
    assert api.get("/v1/runs", headers={"Origin": str(api.base_url).rstrip("/")}).status_code == 200
