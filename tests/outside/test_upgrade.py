"""Rolling upgrades, in the order of docs/operations.md: every accepted run waits or succeeds."""

import shutil
from pathlib import Path

import pytest

import carena
from carena.operations import SERVICES
from carena_cli.supervisor import stop_all
from tests.outside.programs import outside
from tests.processes import CARENA, eventually, processes

WAIT = {"Prefer": "wait=280"}


def launch(number, **mission):
    hull = {"kind": "chine", "length_m": 12, "beam_m": 3.8, "depth_m": 1.7}
    return {"name": "launch", "hull": hull, "mission": {"speed_kn": 8, "cargo_t": number / 100} | mission}


class Version:
    def __init__(self, started, path=None):
        self.started, self.variables = started, {"PYTHONPATH": str(path)} if path else {}

    def _start(self, start):
        own, self.started.environment = self.started.environment, self.started.environment | self.variables
        try:
            return start()
        finally:
            self.started.environment = own

    def workers(self):
        return [
            self._start(lambda name=name: self.started.start(name, [*CARENA, "service", name, "--no-http"]))
            for name in SERVICES
        ]

    def gateway(self):
        child, http = self._start(lambda: self.started.carena("gateway"))
        eventually(lambda: http.get("/v1/runs").is_success, 300)
        return child, http


def accepted(http, design):
    return http.post("/v1/runs", json=design).raise_for_status().headers["Location"]


def ended(http, address):
    return eventually(lambda: (run := http.get(address, headers=WAIT).json())["finished_at"] and run, 900)


def test_from_release_0_1(tmp_path):
    if not outside("release-0.1").exists():
        pytest.skip("this checkout's history does not reach release 0.1")
    with processes(tmp_path, CARENA_ACK_WAIT_S="2") as started:
        started.nats()
        old, new = Version(started, outside("release-0.1")), Version(started)
        old_workers, (old_gateway, before) = old.workers(), old.gateway()
        new.workers()
        first = ended(before, accepted(before, launch(0)))
        assert (first["status"], first["version"]) == ("succeeded", "0.1.0")
        _, after = new.gateway()
        runs = [accepted(before, launch(number)) for number in (1, 2)]
        runs += [accepted(after, launch(number, vessel_type="workboat")) for number in (3, 4, 5)]
        stop_all(old_workers, drain=True)  # too early, so that the old gateway's runs must wait
        runs += [accepted(before, launch(6))]
        stop_all([old_gateway], drain=True)
        assert [ended(after, each)["status"] for each in runs] == ["succeeded"] * len(runs)
        assert after.get(f"/v1/runs/{first['id']}").json()["result"] == first["result"]
        assert after.get(f"/v1/runs/{first['id']}/report?part=stability").is_success


def next_version(folder):
    """With one more optional field in a request, and one in an answer."""
    shutil.copytree(Path(carena.__file__).parent, folder / "carena")
    for name, model in (("mission.py", "class Mission("), ("stability/section.py", "class FloatingSection(")):
        head, found, tail = (path := folder / "carena" / "models" / name).read_text().partition(model)
        path.write_text(head + found + tail.replace("\n", "\n    pets: int = 0\n", 1))
    return folder


def test_to_a_next_version_with_a_field_more_on_either_side(tmp_path):
    with processes(tmp_path, CARENA_ACK_WAIT_S="2") as started:
        started.nats()
        today, later = Version(started), Version(started, next_version(tmp_path / "next"))
        old_workers, (old_gateway, before), (_, after) = today.workers(), today.gateway(), later.gateway()
        runs = [accepted(after, launch(number, pets=2)) for number in (0, 1)]
        eventually(lambda: b"left to a worker" in (tmp_path / "processes.log").read_bytes())
        assert {after.get(each).json()["status"] for each in runs} <= {"queued", "running"}
        later.workers()
        stop_all(old_workers, drain=True)
        runs += [accepted(before, launch(number)) for number in (2, 3, 4)]
        assert [ended(before, each)["status"] for each in runs] == ["succeeded"] * len(runs)
        assert ended(after, runs[0])["result"]["design"]["mission"]["pets"] == 2
        assert old_gateway.process.poll() is None
