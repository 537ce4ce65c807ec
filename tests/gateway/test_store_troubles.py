"""Too few copies, a full disk, a restore that is cut off, and a row that comes too late."""

import os
import subprocess
from contextlib import suppress
from datetime import UTC, datetime

import httpx
import pytest

from carena.bus.connection import Bus
from carena.bus.streams import OBJECTS, RECORDS, STREAMS
from carena.errors import ConflictError, UnavailableError
from carena.models.design import Design
from carena.models.study import VariantRow
from carena.settings import Settings
from carena.validation import parse
from carena_cli.data_dir import with_bus
from carena_cli.nats_server import free_port
from carena_gateway.backup import back_up, restore
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.studies import sharing
from tests.faults import start_nats
from tests.processes import CARENA, eventually, processes
from tools.interface import RELEASES
from validation.examples import example

BACKUP = RELEASES / "0.1.0" / "backup.gz"


def reaching(started):
    return Settings(nats=started.environment["CARENA_NATS"], nats_token=started.environment["CARENA_NATS_TOKEN"])


@pytest.mark.parametrize("nodes", [1, 3])
def test_a_gateway_raises_the_copies_or_is_not_ready(tmp_path, nodes):
    async def copies(bus):
        return {(await bus.jetstream.stream_info(each.name)).config.num_replicas for each in STREAMS}

    with processes(tmp_path) as started:
        start_nats(started, nodes)
        key = subprocess.check_output([*CARENA, "keys", "create"], env=started.environment, text=True).strip()
        started.environment["CARENA_REPLICAS"] = "3"
        _, http = started.carena("gateway")
        if nodes == 1:
            eventually(lambda: "3 copies" in http.get("/readyz").text)
        else:
            eventually(lambda: http.get("/v1/runs", headers={"Authorization": f"Bearer {key}"}).is_success)
            assert with_bus(reaching(started), tmp_path, copies) == {3}


@pytest.mark.parametrize("cleans_up", [True, False])
def test_a_restore_is_all_or_nothing(tmp_path, cleans_up):
    async def cut_off(bus: Bus):
        write, purge, written = bus.write, bus.purge, []

        async def failing_write(stream, *rest, **options):
            written.append(stream)
            if written.count(RECORDS) > 5:
                bus.purge = purge if cleans_up else failing_write
                raise UnavailableError("cut off")
            return await write(stream, *rest, **options)

        bus.write = failing_write
        with suppress(UnavailableError, TypeError):
            await restore(bus, BACKUP)
        return len(await bus.keys(RECORDS, "*.>")), len(await bus.keys(OBJECTS, ">"))

    with processes(tmp_path) as started:
        started.nats()
        settings = reaching(started)
        assert (with_bus(settings, tmp_path, cut_off) == (0, 0)) == cleans_up
        if not cleans_up:
            _, http = started.carena("gateway")
            eventually(lambda: "carena restore" in http.get("/v1/runs").text)
            with pytest.raises(ConflictError, match="run it again"):
                with_bus(settings, tmp_path, lambda bus: back_up(bus, tmp_path / "copy.gz"))
        assert with_bus(settings, tmp_path, lambda bus: restore(bus, BACKUP)) > 20
        if not cleans_up:
            eventually(lambda: http.get("/v1/runs").status_code == 401)


@pytest.mark.parametrize("meanwhile", ["running", "cancelled", "succeeded", "deleted"])
def test_a_variant_s_row_does_not_outlive_its_study(tmp_path, monkeypatch, meanwhile):
    fields = {"kind": "study", "name": "late", "version": "0", "input_hash": "0", "created_at": datetime.now(UTC)}

    async def rows_left(bus):
        store = RunStore(bus, "study", "yard")
        await store.records.put("late", RunRecord(id="late", status="running", **fields))

        async def carry_out(*_):
            if meanwhile == "deleted":
                await bus.purge(RECORDS, store.records.key("late"))
            else:
                await store.records.put("late", RunRecord(id="late", status=meanwhile, **fields))
            return VariantRow(number=1, changes={}, status="pass")

        monkeypatch.setattr(sharing, "_carry_out", carry_out)
        await sharing.SharedStudy(store, None, None, "late").row(
            parse(Design, example("manaus-catamaran")), 1, None, {}
        )
        return len(await bus.keys(RECORDS, "variant.>"))

    with processes(tmp_path) as started:
        started.nats()
        assert with_bus(reaching(started), tmp_path, rows_left) == (meanwhile == "running")


def test_a_full_disk_is_reported_and_the_platform_recovers_when_there_is_room(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", disk], capture_output=True).returncode:
        pytest.skip("a small disk can be mounted only by root")
    port, design = free_port(), {"name": "a", "hull": {"kind": "box", "length_m": 12, "beam_m": 5, "depth_m": 2}}
    design["mission"] = {"speed_kn": 5}
    try:
        with (
            processes(tmp_path) as started,
            httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=300, trust_env=False) as http,
        ):
            started.start("serve", [*CARENA, "serve", "--port", str(port), "--data-dir", str(disk / "store")])
            eventually(lambda: http.get("/readyz").is_success, 300)
            before = http.post("/v1/runs", json=design, headers={"Prefer": "wait=200"}).json()
            with suppress(OSError):
                (disk / "filler").write_bytes(bytes(70_000_000))
            weights = [{"name": os.urandom(90).hex(), "mass_kg": 1, "lcg_m": 5, "vcg_m": 1} for _ in range(200)]
            assert http.post("/v1/runs", json=design | {"weights": weights}).status_code == 503
            eventually(lambda: "disk may be full" in http.get("/readyz").text)
            assert b"disk may be full" in (tmp_path / "processes.log").read_bytes()
            (disk / "filler").unlink()
            eventually(
                lambda: (
                    http.post("/v1/runs", json=design | {"name": "b"}, headers={"Prefer": "wait=200"}).status_code
                    == 200
                )
            )
            eventually(lambda: http.get("/readyz").is_success)
            assert http.get(f"/v1/runs/{before['id']}").json() == before
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)
