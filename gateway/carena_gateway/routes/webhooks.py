"""Webhooks and their delivery log."""

import base64
import secrets
from datetime import UTC, datetime, timedelta
from typing import Annotated

from fastapi import APIRouter, Query

from carena.bus.connection import Bus
from carena.bus.queues import enqueue
from carena.bus.records import new_id
from carena.bus.streams import TASKS
from carena.errors import ConflictError
from carena.kit.http import Tenant
from carena.models.webhooks import Delivery, DeliveryPage, NewWebhook, Webhook, WebhookList, WebhookRequest
from carena_gateway.routes.runs import Cursor, Limit
from carena_gateway.webhooks.delivery import WebhookRecord, delivery_records, webhook_records
from carena_gateway.webhooks.destinations import check_literal

MOST_WEBHOOKS = 20


def _new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()


def webhook_routes(bus: Bus) -> APIRouter:
    router = APIRouter(prefix="/v1/webhooks", tags=["webhooks"])

    @router.post("", status_code=201, summary="Be called when a run or a study ends")
    async def create_webhook(body: WebhookRequest, tenant: Tenant) -> NewWebhook:
        check_literal(body.url.host or "", bus.settings.webhook_networks)
        records = webhook_records(bus, tenant)
        if len(await records.names()) >= MOST_WEBHOOKS:
            raise ConflictError(f"A tenant may have {MOST_WEBHOOKS} webhooks; delete one first.")
        webhook = WebhookRecord(id=new_id(), created_at=datetime.now(UTC), secret=_new_secret(), **dict(body))
        return NewWebhook(**(await records.put(webhook.id, webhook)).part(NewWebhook))

    @router.post("/{id}/secret", summary="Rotate the secret")
    async def rotate_secret(
        id: str, tenant: Tenant, overlap_h: Annotated[float, Query(ge=0, le=720)] = 24
    ) -> NewWebhook:
        """For `overlap_h` hours each call is signed with the old secret as well."""
        secret, until = _new_secret(), datetime.now(UTC) + timedelta(hours=overlap_h)
        webhook = await webhook_records(bus, tenant).update(
            id, lambda standing: standing.model_copy(update={"secret": secret, "old_secret": (standing.secret, until)})
        )
        return NewWebhook(**webhook.part(NewWebhook))

    @router.post("/{id}/deliveries/{run_id}/replay", status_code=202, summary="Deliver an event again")
    async def replay_delivery(id: str, run_id: str, tenant: Tenant) -> Delivery:
        """With its first `webhook-id`. A webhook that had answered 410 is active again."""
        await webhook_records(bus, tenant).get(id)
        records, again = delivery_records(bus, tenant, id), {"status": "pending", "next_attempt_at": None}
        delivery = await records.update(
            run_id, lambda own: own.model_copy(update=again | {"replayed_after": len(own.attempts)})
        )
        await webhook_records(bus, tenant).update(id, lambda standing: standing.model_copy(update={"active": True}))
        await bus.purge(TASKS, records.key(run_id))  # one that is waiting for its next try
        await enqueue(bus, TASKS, records.key(run_id), b"")
        return Delivery(**delivery.part(Delivery))

    @router.get("", summary="List webhooks")
    async def list_webhooks(tenant: Tenant) -> WebhookList:
        stored = webhook_records(bus, tenant).all()
        return WebhookList(items=[Webhook(**webhook.part(Webhook)) async for webhook in stored])

    @router.delete("/{id}", status_code=204, summary="Delete a webhook and its log")
    async def delete_webhook(id: str, tenant: Tenant) -> None:
        await webhook_records(bus, tenant).delete(id)
        await delivery_records(bus, tenant, id).clear()

    @router.get("/{id}/deliveries", summary="The delivery log")
    async def list_deliveries(id: str, tenant: Tenant, cursor: Cursor = None, limit: Limit = 50) -> DeliveryPage:
        await webhook_records(bus, tenant).get(id)
        items, after = await delivery_records(bus, tenant, id).page(cursor, limit, reverse=True)
        return DeliveryPage(items=list(items), next_cursor=after)

    return router
