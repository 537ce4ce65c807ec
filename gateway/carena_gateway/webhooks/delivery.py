"""Delivery by the Standard Webhooks convention, with CloudEvents bodies. The queue and the log outlast a restart."""

import json
import logging
import ssl
from asyncio import timeout
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from functools import cache

import httpx
from prometheus_client import Counter
from standardwebhooks.webhooks import Webhook as Signer

from carena.bus.connection import Bus, Message
from carena.bus.queues import enqueue
from carena.bus.records import Records
from carena.bus.streams import TASKS
from carena.errors import InputError
from carena.kit.telemetry import context_headers
from carena.models.webhooks import Attempt, Delivery, NewWebhook
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.webhooks.destinations import Networks, checked_addresses

log = logging.getLogger(__name__)

MOST_ATTEMPTS = 9  # with the default first pause of 5 s, the last comes 30 hours after the first
ANSWER_S, LONGEST_PAUSE_S = 15, 86_400
GONE = 410

ATTEMPTS = Counter("carena_webhook_attempts", "Webhook calls", ["status"])


class DeliveryRecord(Delivery):
    body: str
    replayed_after: int = 0  # so many attempts


class WebhookRecord(NewWebhook):
    old_secret: tuple[str, datetime] | None = None  # and until when calls are signed with it too

    def secrets_at(self, moment: datetime) -> list[str]:
        return [self.secret, *([self.old_secret[0]] if self.old_secret and moment < self.old_secret[1] else [])]


def webhook_records(bus: Bus, tenant: str) -> Records[WebhookRecord]:
    return Records(bus, WebhookRecord, "webhook", tenant)


def delivery_records(bus: Bus, tenant: str, webhook_id: str) -> Records[DeliveryRecord]:
    """Named by their run."""
    return Records(bus, DeliveryRecord, "delivery", f"{tenant}.{webhook_id}")


async def queue_deliveries(store: RunStore, run: RunRecord) -> None:
    event = f"carena.{store.collection}.{run.status}"
    async for webhook in webhook_records(store.bus, store.tenant).all():
        if not webhook.active or event not in webhook.events:
            continue
        delivery_id, run_json = f"{run.id}-{webhook.id}", run.summary().model_dump(mode="json")
        body = {
            "specversion": "1.0",
            "id": delivery_id,
            "source": "/v1/runs" if store.collection == "run" else "/v1/studies",
            "type": event,
            "subject": run.id,
            "time": run_json["finished_at"],
            "datacontenttype": "application/json",
            "data": run_json,
        }
        fields = {"id": delivery_id, "webhook_id": webhook.id, "run_id": run.id, "event": event}
        records = delivery_records(store.bus, store.tenant, webhook.id)
        delivery = await records.create(run.id, DeliveryRecord.model_validate(fields | {"body": json.dumps(body)}))
        if delivery.status == "pending":
            await enqueue(store.bus, TASKS, records.key(run.id), b"", context_headers())


async def deliver(bus: Bus, task: Message) -> float | None:
    """Make the next attempt, if it is due. Returns the seconds until the one after, or None when there is none."""
    _, tenant, webhook_id, run_id = task.key.split(".")
    webhooks, deliveries = webhook_records(bus, tenant), delivery_records(bus, tenant, webhook_id)
    webhook, delivery = await webhooks.find(webhook_id), await deliveries.find(run_id)
    if webhook is None or delivery is None or delivery.status != "pending":
        return None
    if delivery.next_attempt_at and (early_s := (delivery.next_attempt_at - datetime.now(UTC)).total_seconds()) > 0:
        return early_s
    if webhook.active:
        attempt = await _attempt(webhook, delivery, bus.settings.webhook_networks)
    else:
        attempt = Attempt(at=datetime.now(UTC), error="The receiver has answered 410, so it is no longer called.")
    attempts, before = [*delivery.attempts, attempt], len(delivery.attempts) - delivery.replayed_after
    pause_s = max(bus.settings.webhook_retry_s * 4**before, attempt.retry_after_s or 0)
    if attempt.status_code == GONE:
        await webhooks.update(webhook_id, lambda standing: standing.model_copy(update={"active": False}))
    if 200 <= (attempt.status_code or 0) < 300:
        status = "delivered"
    else:
        given_up = attempt.status_code == GONE or not webhook.active or before + 1 >= MOST_ATTEMPTS
        status = "failed" if given_up else "pending"
    due = datetime.now(UTC) + timedelta(seconds=pause_s) if status == "pending" else None
    await deliveries.put(
        run_id, delivery.model_copy(update={"status": status, "attempts": attempts, "next_attempt_at": due})
    )
    ATTEMPTS.labels(status).inc()
    log.info("Webhook %s: %s", webhook_id, status)
    return pause_s if due else None


@cache
def _certificates() -> ssl.SSLContext:
    return httpx.create_ssl_context()


def _asked_pause_s(retry_after: str) -> float | None:
    """Seconds or a date, as RFC 9110 has it."""
    try:
        is_seconds = retry_after.strip().isdigit()
        asked_s = (
            int(retry_after) if is_seconds else (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
        )
    except (ValueError, TypeError, OverflowError):
        return None
    return min(max(asked_s, 0), LONGEST_PAUSE_S)


async def _attempt(webhook: WebhookRecord, delivery: DeliveryRecord, allowed: Networks) -> Attempt:
    now, url = datetime.now(UTC), httpx.URL(str(webhook.url))
    headers = {
        "host": url.netloc.decode(),
        "content-type": "application/cloudevents+json",
        "webhook-id": delivery.id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(
            Signer(each).sign(delivery.id, now, delivery.body) for each in webhook.secrets_at(now)
        ),
    }
    host, error = url.raw_host.decode(), "The name has no address."
    try:
        # No proxy and no redirects: either would lead somewhere that was not checked.
        async with timeout(ANSWER_S), httpx.AsyncClient(trust_env=False, verify=_certificates(), timeout=None) as http:
            for address in await checked_addresses(host, allowed):
                pinned, name = url.copy_with(host=address), {"sni_hostname": host}
                try:
                    async with http.stream(
                        "POST", pinned, content=delivery.body, headers=headers, extensions=name
                    ) as answer:
                        pause_s = _asked_pause_s(answer.headers.get("retry-after", ""))
                        return Attempt(at=now, status_code=answer.status_code, retry_after_s=pause_s)
                except httpx.ConnectError:
                    error = "The receiver refused the connection or has a bad certificate."
    except InputError as refusal:
        error = str(refusal)
    except TimeoutError:
        error = f"The receiver did not answer in {ANSWER_S} s."
    except (httpx.HTTPError, OSError, UnicodeError) as trouble:
        error = f"The call failed ({type(trouble).__name__})."
    return Attempt(at=now, error=error)
