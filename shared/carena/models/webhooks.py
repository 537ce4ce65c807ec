"""Webhooks: calls to the user's server when a run or a study ends."""

from datetime import datetime
from typing import Literal, get_args

from pydantic import Field, HttpUrl

from carena.models.base import Model

EventType = Literal[
    "carena.run.succeeded", "carena.run.failed", "carena.run.cancelled",
    "carena.study.succeeded", "carena.study.failed", "carena.study.cancelled",
]  # fmt: skip


class WebhookRequest(Model):
    url: HttpUrl
    events: list[EventType] = Field(list(get_args(EventType)), min_length=1, max_length=20)


class Webhook(WebhookRequest):
    id: str
    active: bool = Field(True, description="False once the receiver has answered 410.")
    created_at: datetime


class NewWebhook(Webhook):
    secret: str = Field(description="Verifies the Standard Webhooks signature. Shown only this once.")


class Attempt(Model, title="DeliveryAttempt"):
    at: datetime
    status_code: int | None = None
    error: str | None = None
    retry_after_s: float | None = Field(None, description="The pause that the receiver asked for.")


class Delivery(Model):
    id: str = Field(description="The `webhook-id` header: the same on every try.")
    webhook_id: str
    run_id: str
    event: EventType
    status: Literal["pending", "delivered", "failed"] = "pending"
    attempts: list[Attempt] = []
    next_attempt_at: datetime | None = None


class WebhookList(Model):
    items: list[Webhook]


class DeliveryPage(Model):
    items: list[Delivery] = Field(description="Newest run first.")
    next_cursor: str | None
