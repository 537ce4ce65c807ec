import httpx

from carena_cli import launcher


def test_a_long_start_names_each_thing_that_it_waits_for_and_the_kernels_once(monkeypatch, capsys):
    states = ["Waiting for NATS.", "Waiting for NATS.", "Waiting for structure."]
    answers = iter([*(httpx.Response(503, json={"detail": state}) for state in states), httpx.Response(200)])
    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lambda *_: next(answers))
    monkeypatch.setattr(launcher, "QUIET_S", -1)

    launcher.Platform("http://127.0.0.1", []).wait_until_ready()

    assert capsys.readouterr().err.splitlines() == [f"{states[0]} {launcher.FIRST_START}", states[2]]
