"""Every stream that Carena keeps."""

from dataclasses import dataclass

STORE_FORMAT = 1


@dataclass(frozen=True)
class Stream:
    topic: str
    queue: bool = False  # a message goes once it is acknowledged
    history: bool = False  # a key keeps all its messages, not only the last
    cache: bool = False  # the oldest messages go after a day, or when it is full
    repeatable: bool = False  # what a crash loses of it is asked for again, so its writes need not wait for the disk

    @property
    def name(self) -> str:
        return f"CARENA_{self.topic.upper()}"

    def subject(self, key: str) -> str:
        return f"carena.{self.topic}.{key}"


JOBS = Stream("jobs", queue=True, repeatable=True)  # SERVICE.LANE.TENANT.ID: calculations waiting for a worker
TASKS = Stream("tasks", queue=True)  # KIND.TENANT.ID: runs, studies and webhook deliveries waiting for a gateway
ANSWERS = Stream("answers", cache=True, repeatable=True)  # results by the hash of their request
RECORDS = Stream("records")  # KIND.TENANT.ID
EVENTS = Stream("events", history=True)  # TENANT.ID
OBJECTS = Stream("objects")  # HASH.CHUNK: hulls, inputs and results

STREAMS = (RECORDS, OBJECTS, EVENTS, TASKS, JOBS, ANSWERS)
