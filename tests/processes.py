"""Real processes on loopback, for tests that start and kill them one by one."""

import os
import sys
import time
from contextlib import contextmanager

import httpx

from carena_cli.nats_server import free_port, nats_command
from carena_cli.supervisor import Child, stop_all

CARENA = [sys.executable, "-m", "carena_cli"]


def eventually(condition, seconds=120):
    """The limit only ends a test that would hang; nothing is timed."""
    end = time.monotonic() + seconds
    while True:
        try:
            if found := condition():
                return found
        except httpx.TransportError:
            pass
        assert time.monotonic() < end, "the condition never came true"
        time.sleep(0.05)


class Processes:
    def __init__(self, folder, **variables):
        self.folder, self.children = folder, []
        self.log = (folder / "processes.log").open("ab")
        self.environment = os.environ | {"CARENA_NATS_TOKEN": "token-for-tests"} | variables

    def start(self, name, command):
        self.children.append(child := Child(name, command, self.environment, self.log).start())
        return child

    def nats(self, name="nats", port=None, **settings):
        (folder := self.folder / name).mkdir(exist_ok=True)
        port = port or free_port()
        addresses = [*filter(None, [self.environment.get("CARENA_NATS")]), f"nats://127.0.0.1:{port}"]
        self.environment["CARENA_NATS"] = ",".join(addresses)
        return self.start(name, nats_command(folder, port, "token-for-tests", **settings))

    def carena(self, *arguments):
        """Start a command that listens on a port; returns the child and a client for it."""
        port = free_port()
        child = self.start(arguments[-1], [*CARENA, *arguments, "--port", str(port)])
        return child, httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=300, trust_env=False)


@contextmanager
def processes(folder, **variables):
    started = Processes(folder, **variables)
    try:
        yield started
    finally:
        stop_all(started.children, drain=False)
        started.log.close()
