"""Webhooks and their delivery log."""

import base64
import secrets
from datetime import UTC, datetime

from fastapi import APIRouter

from carena.bus.connection import Bus
from carena.bus.records import new_id
from carena.errors import ConflictError
from carena.kit.http import Tenant
from carena.models.webhooks import DeliveryPage, NewWebhook, Webhook, WebhookList, WebhookRequest
from carena_gateway.routes.runs import Cursor, Limit
from carena_gateway.webhooks.delivery import delivery_records, webhook_records
from carena_gateway.webhooks.destinations import check_literal

MOST_WEBHOOKS = 20


def webhook_routes(bus: Bus) -> APIRouter:
    router = APIRouter(prefix="/v1/webhooks", tags=["webhooks"])

    @router.post("", status_code=201, summary="Be called when a run or a study ends")
    async def create_webhook(body: WebhookRequest, tenant: Tenant) -> NewWebhook:
        check_literal(body.url.host or "", bus.settings.webhook_networks)
        records = webhook_records(bus, tenant)
        if len(await records.names()) >= MOST_WEBHOOKS:
            raise ConflictError(f"A tenant may have {MOST_WEBHOOKS} webhooks; delete one first.")
        secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
        webhook = NewWebhook(id=new_id(), created_at=datetime.now(UTC), secret=secret, **dict(body))
        return await records.put(webhook.id, webhook)

    @router.get("", summary="List webhooks")
    async def list_webhooks(tenant: Tenant) -> WebhookList:
        stored = webhook_records(bus, tenant).all()
        return WebhookList(items=[Webhook(**webhook.model_dump(exclude={"secret"})) async for webhook in stored])

    @router.delete("/{id}", status_code=204, summary="Delete a webhook and its log")
    async def delete_webhook(id: str, tenant: Tenant) -> None:
        await webhook_records(bus, tenant).delete(id)
        await delivery_records(bus, tenant, id).clear()

    @router.get("/{id}/deliveries", summary="The delivery log")
    async def list_deliveries(id: str, tenant: Tenant, cursor: Cursor = None, limit: Limit = 50) -> DeliveryPage:
        await webhook_records(bus, tenant).get(id)
        records = delivery_records(bus, tenant, id)
        names = sorted((name for name in await records.names() if cursor is None or name < cursor), reverse=True)
        items = [delivery for name in names[:limit] if (delivery := await records.find(name))]
        return DeliveryPage(items=list(items), next_cursor=names[limit - 1] if len(names) > limit else None)

    return router
