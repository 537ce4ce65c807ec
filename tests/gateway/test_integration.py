import asyncio
import json
import queue
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from ipaddress import ip_address, ip_network

import pytest
from standardwebhooks.webhooks import Webhook

from carena.bus.streams import OBJECTS
from carena.client import AsyncClient, Client
from carena.errors import InputError
from carena.operations.economics import APPRAISE
from carena.settings import Settings
from carena_cli.data_dir import with_bus
from carena_cli.launcher import platform as launched
from carena_gateway.backup import back_up, restore
from carena_gateway.retention import sweep
from carena_gateway.webhooks.destinations import permitted
from tests.processes import eventually, processes
from validation.examples import example

DESIGN = example("manaus-catamaran")


def test_idempotency_paging_and_the_two_clients(platform):
    with Client(platform.url) as client:
        runs = [client.start_run(DESIGN, reference="order *.> 7", idempotency_key=key) for key in "abca"]
        assert runs[3].id == runs[0].id
        with pytest.raises(InputError, match="Idempotency-Key"):
            client.start_run(DESIGN | {"name": "other"}, idempotency_key="a")
        assert [run.id for run in client.list_runs(reference="order *.> 7", limit=2)] == [run.id for run in runs[2::-1]]

    async def use():
        async with AsyncClient(platform.url) as client:
            return await client.wait(runs[0]), await client.calc(APPRAISE, {"cash_flows": [-1, 2], "discount_rate": 0})

    run, appraisal = asyncio.run(use())
    assert (run.result.converged, appraisal.irr) == (True, pytest.approx(1))


def test_events_resume_after_the_last_one_seen(api):
    events = api.post("/v1/runs", json=DESIGN).headers["Location"] + "/events"
    whole = [event for event in api.get(events).text.split("\n\n") if event.startswith("id")]
    assert "event: succeeded" in whole[-1]
    assert api.get(events, headers={"Last-Event-ID": "2"}).text.split("\n\n")[:-1] == whole[2:]


@pytest.mark.parametrize("method", ["grid", "latin_hypercube", "optimise"])
def test_a_study_ranks_its_variants_the_same_for_the_same_seed(api, method):
    vary = [{"path": "mission.cargo_t", "values": [0, 0.3, 80]}]
    study = {"name": "cargo", "design": DESIGN, "method": method, "vary": vary, "samples": 14}
    first, second = (api.post("/v1/studies", json=study, headers={"Prefer": "wait=250"}).json() for _ in range(2))
    best, *_, worst = first["result"]["variants"]
    assert first["result"] == second["result"]
    assert (best["changes"], "too small" in worst["error"]) == ({"mission.cargo_t": 0}, True)
    assert api.get(f"/v1/studies/{first['id']}/variants/{worst['number']}").json()["mission"]["cargo_t"] == 80


@pytest.mark.parametrize(
    "address",
    [
        "127.0.0.1",
        "10.1.2.3",
        "169.254.1.1",
        "100.64.0.1",
        "224.0.0.1",
        "::1",
        "fd00::1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
    ],
)
def test_the_address_check_refuses_internal_addresses_unless_allowed(address):
    assert not permitted(ip_address(address), [])
    assert permitted(ip_address(address), [ip_network(address)])


def test_a_cancelled_run_s_webhook_is_signed_and_retried_after_a_restart(tmp_path):
    calls, answers = queue.Queue(), [500, 204]

    class Receiver(BaseHTTPRequestHandler):
        def do_POST(self):
            calls.put((self.rfile.read(int(self.headers["content-length"])), dict(self.headers)))
            self.send_response(answers.pop(0) if len(answers) > 1 else answers[0])
            self.end_headers()

    settings = {"CARENA_WEBHOOK_NETWORKS": "127.0.0.1/32", "CARENA_WEBHOOK_RETRY_S": "2", "CARENA_MAX_QUEUED": "1"}
    with HTTPServer(("127.0.0.1", 0), Receiver) as server, processes(tmp_path, **settings) as started:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        started.nats()
        gateway, http = started.carena("gateway")
        eventually(lambda: http.get("/v1/runs").is_success)
        webhook = http.post("/v1/webhooks", json={"url": f"http://127.0.0.1:{server.server_port}/hook"}).json()
        run = http.post("/v1/runs", json=DESIGN).headers["Location"]
        assert http.post("/v1/runs", json=DESIGN).status_code == 429
        assert http.post(f"{run}/cancel").json()["status"] == "cancelled"
        log = f"/v1/webhooks/{webhook['id']}/deliveries"
        eventually(lambda: any(each["attempts"] for each in http.get(log).json()["items"]))
        gateway.process.kill()
        gateway.process.wait()
        gateway.start()
        eventually(lambda: [each["status"] for each in http.get(log).json().get("items", [])] == ["delivered"])
        server.shutdown()
    (body, headers), (again, _) = calls.get(), calls.get()
    assert Webhook(webhook["secret"]).verify(body, headers) == json.loads(again)
    assert json.loads(body)["type"] == "carena.run.cancelled"


def test_a_webhook_waits_as_it_is_asked_and_is_replayed_under_both_secrets(tmp_path):
    calls, answers = queue.Queue(), [503, 204]

    class Receiver(BaseHTTPRequestHandler):
        def do_POST(self):
            calls.put((self.rfile.read(int(self.headers["content-length"])), dict(self.headers)))
            self.send_response(answers.pop(0))
            self.send_header("Retry-After", "7200")
            self.end_headers()

    with (
        HTTPServer(("127.0.0.1", 0), Receiver) as server,
        processes(tmp_path, CARENA_WEBHOOK_NETWORKS="127.0.0.1/32") as started,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        started.nats()
        _, http = started.carena("gateway")
        eventually(lambda: http.get("/v1/runs").is_success)
        first = http.post("/v1/webhooks", json={"url": f"http://127.0.0.1:{server.server_port}/hook"}).json()
        run, address = http.post("/v1/runs", json=DESIGN).json(), f"/v1/webhooks/{first['id']}"
        http.post(f"/v1/runs/{run['id']}/cancel")
        (waiting,) = eventually(
            lambda: [each for each in http.get(f"{address}/deliveries").json()["items"] if each["attempts"]]
        )
        assert datetime.fromisoformat(waiting["next_attempt_at"]) > datetime.now(UTC) + timedelta(hours=1.5)
        second = http.post(f"{address}/secret").json()
        assert http.post(f"{address}/deliveries/{run['id']}/replay").status_code == 202
        eventually(lambda: http.get(f"{address}/deliveries").json()["items"][0]["status"] == "delivered")
        server.shutdown()
    (_, before), (body, headers) = calls.get(), calls.get()
    assert (first["secret"] != second["secret"], before["webhook-id"]) == (True, headers["webhook-id"])
    assert Webhook(first["secret"]).verify(body, headers) == Webhook(second["secret"]).verify(body, headers)


def test_a_backup_restores_whole_and_retention_removes_it(tmp_path):
    settings, old, new, file = Settings(), tmp_path / "old", tmp_path / "new", tmp_path / "backup.gz"
    with launched(settings, old) as running, Client(running.url) as client:
        running.wait_until_ready()
        run = client.wait(client.start_run(DESIGN))
        with_bus(settings, old, lambda bus: back_up(bus, file))
    with_bus(settings, new, lambda bus: restore(bus, file))
    with launched(settings, new, drain=False) as running, Client(running.url) as client:
        running.wait_until_ready()
        with_bus(settings, new, lambda bus: sweep(bus, datetime.now(UTC) + timedelta(days=364)))
        assert client.get_run(run.id) == run
        with_bus(settings, new, lambda bus: sweep(bus, datetime.now(UTC) + timedelta(days=366)))
        assert list(client.list_runs()) == with_bus(settings, new, lambda bus: bus.keys(OBJECTS, ">")) == []
