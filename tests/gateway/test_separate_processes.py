from carena.operations import SERVICES
from tests.processes import eventually, processes
from validation.examples import example

APPRAISAL = {"cash_flows": [-100, 60, 60], "discount_rate": 0.1}


def test_a_run_posted_while_a_service_is_down_finishes_when_it_comes_up(tmp_path):
    with processes(tmp_path) as started:
        started.nats()
        _, gateway = started.carena("gateway")
        for name in SERVICES[:-1]:
            started.carena("service", name)
        eventually(lambda: gateway.get("/readyz").json()["detail"] == "Waiting for economics.")

        accepted = gateway.post("/v1/runs", json=example("manaus-catamaran"), headers={"Prefer": "wait=1"})
        assert accepted.status_code == 202
        refused = gateway.post("/v1/economics/appraise", json=APPRAISAL)
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")

        _, economics = started.carena("service", "economics")
        run = gateway.get(accepted.headers["Location"], headers={"Prefer": "wait=250"}).json()
        assert (run["status"], run["result"]["converged"]) == ("succeeded", True)
        assert gateway.get("/readyz").status_code == economics.get("/readyz").status_code == 200
        own, relayed = (port.post("/v1/economics/appraise", json=APPRAISAL).json() for port in (economics, gateway))
        assert own == relayed
        assert "carena_operation_seconds_count" in economics.get("/metrics").text
