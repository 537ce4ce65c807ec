import json
import queue
import random
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from carena.bus.streams import RECORDS
from carena.errors import CarenaError
from carena.settings import Settings
from carena_cli.data_dir import own_nats, with_bus
from carena_cli.nats_server import free_port
from tests.processes import eventually, processes
from validation.examples import example


def test_a_store_in_use_or_of_a_newer_format_is_refused(tmp_path):
    with (
        own_nats(Settings(), tmp_path),
        pytest.raises(CarenaError, match="Another Carena"),
        own_nats(Settings(), tmp_path),
    ):
        pass
    with_bus(Settings(), tmp_path, lambda bus: bus.write(RECORDS, "format", b"2"))
    with pytest.raises(CarenaError, match="has format 2"):
        with_bus(Settings(), tmp_path, lambda bus: bus.keys(RECORDS, ">"))


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the test's certificate")
def test_nats_takes_tls_and_refuses_a_wrong_token(tmp_path):
    cert, key, port = tmp_path / "cert.pem", tmp_path / "key.pem", free_port()
    request = [
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=nats",
        "-out",
        cert,
        "-keyout",
        key,
    ]
    subprocess.run([*request, "-addext", "subjectAltName=IP:127.0.0.1"], check=True, capture_output=True)
    with processes(tmp_path) as started:
        started.nats(port=port, tls={"cert_file": str(cert), "key_file": str(key)})
        reach = {"nats": f"nats://127.0.0.1:{port}", "nats_tls_ca": cert}
        assert with_bus(
            Settings(**reach, nats_token="token-for-tests"), tmp_path, lambda bus: bus.keys(RECORDS, ">")
        ) == ["format"]
        with pytest.raises(CarenaError, match="refused the credentials"):
            with_bus(Settings(**reach, nats_token="wrong"), tmp_path, lambda bus: bus.keys(RECORDS, ">"))


def test_a_full_store_answers_503_and_never_a_false_202(tmp_path):
    with processes(tmp_path, CARENA_CACHE_MB="2") as started:
        started.nats(jetstream={"store_dir": str(tmp_path / "store"), "max_file_store": 3_000_000})
        _, http = started.carena("gateway")
        eventually(lambda: http.get("/v1/runs").is_success)
        weights = [
            {"name": random.Random(i).randbytes(90).hex(), "mass_kg": 0, "lcg_m": 1, "vcg_m": 1} for i in range(1000)
        ]
        answers = [http.post("/v1/runs", json=example("manaus-catamaran", weights=weights[i:])) for i in range(16)]
        assert (answers[0].status_code, answers[-1].status_code, answers[-1].headers["Retry-After"]) == (202, 503, "2")
        assert all(
            http.get(each.headers["Location"] + "/input").is_success for each in answers if each.status_code == 202
        )


def test_one_trace_and_the_run_s_id_cross_http_and_nats(tmp_path):
    exported, trace_id = queue.Queue(), "4bf92f3577b34da6a3ce929d0e0e4736"

    class Collector(BaseHTTPRequestHandler):
        def do_POST(self):
            exported.put(self.rfile.read(int(self.headers["content-length"])))
            self.send_response(200)
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Collector) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        settings = {
            "OTEL_EXPORTER_OTLP_ENDPOINT": f"http://127.0.0.1:{server.server_port}",
            "OTEL_BSP_SCHEDULE_DELAY": "100",
        }
        with processes(tmp_path, **settings, CARENA_LOG_LEVEL="debug") as started:
            started.nats()
            http, _ = started.carena("gateway")[1], started.carena("service", "economics")
            eventually(lambda: http.get("/v1/runs").is_success)
            parent = {"traceparent": f"00-{trace_id}-00f067aa0ba902b7-01"}
            run_id = http.post("/v1/runs", json=example("manaus-catamaran"), headers=parent).json()["id"]
            eventually(
                lambda: any(
                    b"carena-economics" in spans and bytes.fromhex(trace_id) in spans for spans in list(exported.queue)
                ),
                60,
            )
        server.shutdown()
    lines = [json.loads(line) for line in (tmp_path / "processes.log").read_text().splitlines() if line.startswith("{")]
    assert {line["process"] for line in lines if line.get("run_id") == run_id} == {"gateway", "economics"}
