"""Child processes that are restarted when they die, and that never outlive the launcher."""

import ctypes
import signal
import subprocess
import sys
import time
from dataclasses import dataclass, field
from typing import IO

from carena.errors import CarenaError

STOP_S = 25
# A child that ends by itself this often in a row, this soon after starting, will not get better.
QUICK_ENDS, QUICK_S = 3, 10
_PR_SET_PDEATHSIG = 1


def _die_with_parent() -> None:
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


@dataclass
class Child:
    name: str
    command: list[str]
    environment: dict[str, str]
    log: IO[bytes] | None = None  # standard error if None
    process: subprocess.Popen[bytes] = field(init=False)
    _started: float = 0
    _quick_ends: int = 0

    def start(self) -> "Child":
        self._started = time.monotonic()
        self.process = subprocess.Popen(
            self.command,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=self.log or 2,
            stderr=self.log,
            start_new_session=True,  # Ctrl-C reaches only the launcher, which stops the children in order
            preexec_fn=_die_with_parent if sys.platform == "linux" else None,
        )
        return self

    def revive(self) -> None:
        status = self.process.poll()
        if status is None:
            return
        failed_at_once = status > 0 and time.monotonic() - self._started < QUICK_S
        self._quick_ends = self._quick_ends + 1 if failed_at_once else 0
        if self._quick_ends == QUICK_ENDS:
            raise CarenaError(f"The {self.name} process keeps ending with status {status}.")
        self.start()


def stop_all(children: list[Child], *, drain: bool) -> None:
    for child in children:
        child.process.terminate() if drain else child.process.kill()
    end = time.monotonic() + STOP_S
    for child in children:
        try:
            child.process.wait(max(end - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            child.process.kill()
            child.process.wait()
