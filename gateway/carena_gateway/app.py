"""The gateway as an HTTP application and as a process."""

from fastapi import FastAPI

from carena.kit.http import new_app, operation_routes
from carena.kit.keys import KeyRing
from carena.kit.serving import run_process
from carena.models.kinds import Run, RunDocument, StudyRun
from carena.models.study import Study
from carena.operations.registry import OPERATIONS
from carena.settings import Settings
from carena_gateway.gateway import Gateway
from carena_gateway.routes.catalogues import catalogue_routes
from carena_gateway.routes.erp import erp_routes
from carena_gateway.routes.files import file_routes
from carena_gateway.routes.page import add_page, example_routes
from carena_gateway.routes.previews import preview_routes
from carena_gateway.routes.reports import report_routes
from carena_gateway.routes.results import result_routes
from carena_gateway.routes.runs import run_routes
from carena_gateway.routes.webhooks import webhook_routes


def gateway_app(gateway: Gateway, keys: KeyRing) -> FastAPI:
    app = new_app("Carena", gateway.settings, keys, gateway.not_ready)
    app.include_router(run_routes(gateway, "run", RunDocument, Run))
    app.include_router(run_routes(gateway, "study", Study, StudyRun))
    app.include_router(result_routes(gateway))
    app.include_router(report_routes(gateway))
    app.include_router(erp_routes(gateway))
    app.include_router(catalogue_routes(gateway))
    app.include_router(operation_routes(OPERATIONS.values(), gateway.caller.at_once))
    app.include_router(file_routes(gateway))
    app.include_router(preview_routes(gateway))
    app.include_router(webhook_routes(gateway.bus))
    app.include_router(example_routes())
    add_page(app)
    return app


def run_gateway(settings: Settings) -> None:
    gateway = Gateway(settings)
    run_process(gateway, lambda keys: gateway_app(gateway, keys))
