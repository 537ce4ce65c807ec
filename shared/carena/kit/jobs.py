"""How a job and its answer travel over the bus."""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from carena.bus.connection import LARGEST_MESSAGE, Bus, Headers, Message
from carena.bus.objects import get_object, put_object
from carena.bus.streams import ANSWERS
from carena.errors import UnavailableError

# Studies queue apart from single runs and operations, so that they cannot starve them.
# Release 0.1 has lanes of other names, so its processes and today's never take each other's jobs.
Lane = Literal["now", "bulk"]

OPERATION = "Carena-Operation"
JOB = "Carena-Job"
TENANT = "Carena-Tenant"
REPLY_TO = "Carena-Reply-To"
ANSWER_KEY = "Carena-Answer-Key"  # set where the answer is to be stored
EXPIRES = "Carena-Expires"  # set where nobody waits for the answer after this time
CODE = "Carena-Code"  # of the sender
FAILED = "Carena-Failed"  # the body is a problem document
_OBJECT = "Carena-Object"


@cache
def code_version(service: str) -> str:
    """A digest of the code and data behind a service's answers. Read from the files, which are not imported."""
    digest = hashlib.sha256()
    for package in ("carena", f"carena_{service}"):
        spec = find_spec(package)
        paths = Path(spec.origin).parent.rglob("*") if spec and spec.origin else []
        for path in sorted(path for path in paths if path.is_file() and "__pycache__" not in path.parts):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


async def packed(bus: Bus, data: bytes, headers: Headers) -> Message:
    """A message that fits the bus: a large body is stored, and a reference goes in its place."""
    if len(data) <= LARGEST_MESSAGE:
        return Message(data, headers)
    return Message(b"", headers | {_OBJECT: await put_object(bus, data, ANSWERS)})


async def unpacked(bus: Bus, message: Message) -> bytes:
    if _OBJECT not in message.headers:
        return message.data
    data = await get_object(bus, message.headers[_OBJECT], ANSWERS)
    if data is None:
        raise UnavailableError("A large message expired before it was read.")
    return data
