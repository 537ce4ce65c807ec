"""A study's variants, and the backlog."""

from fastapi import APIRouter

from carena.errors import NotFoundError
from carena.kit.http import Tenant
from carena.models.design import Design
from carena.models.runs import Backlog
from carena.models.study import StudyOutcome
from carena_gateway.backlog import measure_backlog
from carena_gateway.gateway import Gateway
from carena_gateway.runs.store import RunStore
from carena_gateway.studies.variants import design_of


def result_routes(gateway: Gateway) -> APIRouter:
    router, bus = APIRouter(prefix="/v1"), gateway.bus

    @router.get("/studies/{id}/variants/{number}", tags=["studies"], summary="A variant's design, ready to run")
    async def get_variant(id: str, number: int, tenant: Tenant) -> Design:
        store = RunStore(bus, "study", tenant)
        record = await store.records.get(id)
        study = StudyOutcome.model_validate_json(await store.result(record), extra="ignore")
        for row in filter(None, [study.base, *study.variants]):
            if row.number == number:
                return design_of(study, row)
        raise NotFoundError("The study has no variant of that number.")

    @router.get("/backlog", tags=["platform"], summary="The work that is waiting, for an autoscaler")
    async def get_backlog() -> Backlog:
        return await measure_backlog(bus)

    return router
