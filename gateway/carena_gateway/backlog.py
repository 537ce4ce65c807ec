"""How much work is waiting, for an autoscaler. A study queues only a few of its variants at a time."""

from prometheus_client import Gauge

from carena.bus.connection import Bus
from carena.bus.streams import JOBS, TASKS
from carena.models.runs import Backlog
from carena.operations import SERVICES
from carena_gateway.runs.store import QUEUES, RunRecord, RunStore

QUEUED = Gauge("carena_queue_depth", "Messages waiting or in hand", ["queue"])
DESIGNS = Gauge("carena_backlog_designs", "Unfinished runs, and the variants that studies have yet to finish")


async def measure_backlog(bus: Bus) -> Backlog:
    """It sets the gauges too."""
    depths = {service: len(await bus.keys(JOBS, f"{service}.>")) for service in SERVICES}
    depths["delivery"] = len(await bus.keys(TASKS, "delivery.>"))
    for kind, queue in QUEUES.items():
        depths[kind] = len(await bus.keys(TASKS, f"{kind}.>")) + len(await bus.keys(TASKS, f"{queue}.>"))
    designs = depths["run"]
    async for task in bus.scan(TASKS, f"{QUEUES['study']}.>"):
        queued = RunRecord.model_validate_json(task.data, extra="ignore")
        study = await RunStore(bus, "study", task.key.split(".")[1]).records.find(queued.id) or queued
        designs += 0 if study.finished else study.designs_left
    for name, depth in depths.items():
        QUEUED.labels(name).set(depth)
    DESIGNS.set(designs)
    return Backlog(designs=designs, queues=depths)
