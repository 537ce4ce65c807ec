"""Each released version has a folder here. Programs written against it, and stores written by it, must still work."""

import copy
import json
import tarfile

import httpx
import pytest

from carena import __version__
from carena.client import Client
from carena.models.kinds import AnyDocument
from carena.settings import Settings
from carena.validation import parse_as
from carena_cli.data_dir import with_bus
from carena_cli.launcher import platform
from carena_gateway.backup import restore
from tools import interface
from tools.sample_store import digest

VERSIONS = sorted(path.parent.name for path in interface.RELEASES.glob("*/openapi.json"))


def baseline(version, name):
    return json.loads((interface.RELEASES / version / f"{name}.json").read_text(encoding="utf-8"))


def test_this_version_has_a_baseline():
    assert __version__ in VERSIONS


@pytest.mark.parametrize("version", VERSIONS)
def test_no_route_flag_or_name_has_broken(version):
    assert list(interface.Comparison(baseline(version, "openapi"), interface.openapi()).breaks()) == []
    assert list(interface.broken_names(baseline(version, "names"), interface.names())) == []


@pytest.mark.parametrize(
    ("model", "change", "breaks"),
    [
        ("Mission", lambda model: model["properties"].pop("crew"), True),
        ("Mission", lambda model: model.update(required=["crew"]), True),
        ("Mission", lambda model: model["properties"]["crew"].update(default=3), True),
        ("Mission", lambda model: model["properties"]["crew"].update(maximum=9), True),
        ("Mission", lambda model: model["properties"]["speed_kn"]["anyOf"].pop(), True),
        ("ChineHull", lambda model: model["properties"].pop("stem_rake_deg"), True),
        ("Loan", lambda model: model["properties"]["kind"]["enum"].pop(), True),
        ("Particulars", lambda model: model["properties"]["gm_m"].update(type="string"), True),
        (
            "Particulars",
            lambda model: model["properties"]["gm_m"].update(anyOf=[{"type": "number"}, {"type": "null"}]),
            True,
        ),
        ("Mission", lambda model: model["properties"].update(pets={"type": "integer"}), False),
        ("Mission", lambda model: model["properties"]["crew"].pop("maximum"), False),
        ("Loan", lambda model: model["properties"]["kind"]["enum"].append("bullet"), False),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(model, change, breaks):
    new = copy.deepcopy(old := baseline(VERSIONS[0], "openapi"))
    change(new["components"]["schemas"][model])
    assert any(interface.Comparison(old, new).breaks()) == breaks


def test_a_lost_flag_or_a_new_required_one_is_a_break():
    old = {"carena run": {"--json": "False"}}
    changed = [
        {},
        {"carena run": {}},
        {"carena run": {"--json": "False", "--x": "required"}},
        {"carena run": {"--json": "False", "--x": "1"}},
    ]
    assert [any(interface.broken_names(old, new)) for new in changed] == [True, True, True, False]


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("form", ["folder", "backup"])
def test_a_released_store_opens_whole(version, form, tmp_path, monkeypatch):
    monkeypatch.setenv("CARENA_RETENTION_DAYS", "0")
    if form == "backup":
        with_bus(Settings(), tmp_path, lambda bus: restore(bus, interface.RELEASES / version / "backup.gz"))
    else:
        with tarfile.open(interface.RELEASES / version / "store.tar.xz") as archive:
            archive.extractall(tmp_path, filter="data")
    key, digests = baseline(version, "store").values()
    with platform(Settings(), tmp_path, drain=False) as running, Client(running.url, key) as client:
        running.wait_until_ready()
        with httpx.Client(
            base_url=running.url, headers={"Authorization": f"Bearer {key}"}, trust_env=False, timeout=300
        ) as http:
            assert {address: digest(http.get(address).raise_for_status()) for address in digests} == digests
            assert len(http.get("/v1/webhooks").json()["items"]) == 1
        runs = [client.get_run(each.id) for each in client.list_runs(reference="Ordem nº 7")]
        runs += [client.get_study(each.id) for each in client.list_runs(studies=True)]
        assert {run.id for run in runs} == {address.split("/")[3] for address in digests if address.endswith("/input")}
        for run in runs:
            assert parse_as(AnyDocument, json.loads(client.download(run, "input"))).name == run.name
            assert run.error or client.download(run, "report", format="xlsx").startswith(b"PK")
        on_a_hull = next(run for run in reversed(runs) if run.kind == "design" and run.result)
        assert client.wait(client.start_run(on_a_hull.result.design)).status == "succeeded"
