import re

import pytest

import carena
from carena.example_files import example_names
from validation.examples import example

WAIT = {"Prefer": "wait=250"}


@pytest.mark.parametrize("name", ["capibaribe-ferry", "manaus-catamaran"])
def test_the_examples_converge(api, name):
    answer = api.post("/v1/runs", json=example(name), headers=WAIT)
    assert answer.status_code == 200
    result = answer.json()["result"]
    before, last = result["history"][-2:]
    assert abs(last["mass_t"] / before["mass_t"] - 1) < 1e-3
    assert result["floating"]["hydrostatics"]["displacement_t"] == pytest.approx(last["mass_t"], rel=1e-8)
    assert result["particulars"] == carena.run(example(name)).particulars.model_dump(mode="json")
    assert api.get(answer.headers["Location"]).json() == answer.json()


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"hull": {"demihull": {"lenght_m": 11}}}, "/hull/demihull/lenght_m", "did you mean length_m"),
        ({"hull": {"demihull": {"length_m": -11}}}, "/hull/demihull/length_m", "greater than 0"),
        ({"hull": {"kind": "trimaran"}}, "/hull", "catamaran"),
        ({"mission": {"passengers": True}}, "/mission/passengers", "integer"),
        ({"weights": [{"name": "winch"}]}, "/weights/0/mass_kg", "required"),
    ],
)
def test_bad_input_is_named(api, change, pointer, words):
    answer = api.post("/v1/runs", json=example("manaus-catamaran", **change))
    assert (answer.status_code, answer.headers["content-type"]) == (422, "application/problem+json")
    first = answer.json()["errors"][0]
    assert first["pointer"] == pointer
    assert words in first["detail"]


@pytest.mark.parametrize("body", [b"{", b"", b"[1]", b'{"name": NaN}', b"\xff\xfe\x00", b"[" * 100_000])
def test_an_unreadable_body_is_refused(api, body):
    answer = api.post("/v1/runs", content=body, headers={"content-type": "application/json"})
    assert answer.status_code in (400, 422)
    assert answer.json()["detail"]


def test_a_hull_too_small_for_its_mass_fails_the_run_with_the_cause(api):
    run = api.post("/v1/runs", json=example("manaus-catamaran", mission={"cargo_t": 80}), headers=WAIT).json()
    assert (run["status"], run["result"]) == ("failed", None)
    assert "too small" in run["error"]["detail"]


def test_an_unknown_run_is_not_found(api):
    assert [api.get(f"/v1/runs/{name}").status_code for name in ("0" * 24, "a.>", "*")] == [404] * 3


def test_the_api_docs_need_no_other_host(api):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', api.get("/docs").text)
    assert addresses
    assert all(address.startswith("/") and api.get(address).is_success for address in addresses)
    assert "/v1/stability/gz" in api.get("/openapi.json").json()["paths"]


@pytest.mark.parametrize("name", example_names())
def test_every_example_runs(api, name):
    document = example(name)
    document |= {"samples": 4} if "samples" in document else {}
    if "hull_type" in (brief := document.get("design", document)):  # searched at length elsewhere
        brief |= {"search": {"trials": 4}}
    run = api.post("/v1/studies" if document.get("kind") == "study" else "/v1/runs", json=document, headers=WAIT).json()
    assert (run["status"], run["error"]) == ("succeeded", None)
    assert run["result"]["converged"]
    assert run["result"]["verdict"] == (
        "fail" if "fail" in [check["status"] for check in run["result"]["checks"]] else "pass"
    )
