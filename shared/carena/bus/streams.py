"""Every stream that Carena keeps."""

from dataclasses import dataclass

STORE_FORMAT = 1
MIB = 1 << 20


@dataclass(frozen=True)
class Stream:
    topic: str
    queue: bool = False  # a message goes once it is acknowledged
    history: bool = False  # a key keeps all its messages, not only the last
    cache_bytes: int | None = None  # past this size, or after a day, the oldest messages go

    @property
    def name(self) -> str:
        return f"CARENA_{self.topic.upper()}"

    def subject(self, key: str) -> str:
        return f"carena.{self.topic}.{key}"


JOBS = Stream("jobs", queue=True)  # SERVICE.LANE.ID: calculations waiting for a worker
TASKS = Stream("tasks", queue=True)  # KIND.TENANT.ID: runs waiting for a gateway
ANSWERS = Stream("answers", cache_bytes=512 * MIB)  # results by the hash of their request
RECORDS = Stream("records")  # KIND.TENANT.ID
EVENTS = Stream("events", history=True)  # TENANT.ID
OBJECTS = Stream("objects")  # HASH.CHUNK: hulls, inputs and results

STREAMS = (RECORDS, OBJECTS, EVENTS, TASKS, JOBS, ANSWERS)
