"""Settings of the platform's processes. Each comes from a flag or a CARENA_* variable."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, FilePath, IPvAnyNetwork, SecretStr, ValidationError
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from carena.errors import InputError

_COMMAS = BeforeValidator(
    lambda given: [each.strip() for each in given.split(",")] if isinstance(given, str) else given
)
Networks = Annotated[list[IPvAnyNetwork], NoDecode, _COMMAS]
Origins = Annotated[list[Annotated[str, Field(pattern=r"^(\*|https?://[^/\s]+)$")]], NoDecode, _COMMAS]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CARENA_", env_ignore_empty=True, frozen=True)

    host: str = Field("127.0.0.1", description="Address that HTTP listens on.")
    port: int | None = Field(None, ge=1, le=65535, description="HTTP port.")
    allow_anonymous: bool = Field(False, description="Serve any address while there are no API keys.")
    cors_origins: Origins = Field([], description="Web origins whose pages may call the API, with commas.")
    body_deadline_s: float = Field(30, gt=0, description="Longest silence while a request's body is being sent.")

    nats: SecretStr | None = Field(None, description="NATS address, or several with commas between them.")
    nats_token: SecretStr | None = Field(None, description="Token for NATS.")
    nats_user: str | None = Field(None, description="User name for NATS.")
    nats_password: SecretStr | None = Field(None, description="That user's password.")
    nats_tls_ca: FilePath | None = Field(None, description="Certificate authority that signed NATS's certificate.")
    nats_tls_cert: FilePath | None = Field(None, description="Client certificate for NATS.")
    nats_tls_key: FilePath | None = Field(None, description="That certificate's key.")
    replicas: int = Field(1, ge=1, le=5, description="Least copies kept of the store; 3 on a cluster.")
    cache_mb: int = Field(128, ge=2, description="Room in a new store for steps' answers, kept for reuse.")

    deadline_s: float = Field(120, gt=0, description="Longest time that one calculation may take.")
    ack_wait_s: float = Field(6, ge=1, description="Silence after which a dead process's work goes to another.")
    concurrent_runs: int = Field(16, ge=1, description="Runs of one tenant that one gateway drives at a time.")
    concurrent_variants: int = Field(8, ge=1, description="Variants that a study's own gateway drives at a time.")
    max_queued: int = Field(1000, ge=1, description="Unfinished runs and studies that one tenant may have.")
    retention_days: float = Field(365, ge=0, description="How long finished runs and unused hulls stay; 0 is for ever.")

    webhook_networks: Networks = Field([], description="Internal networks that webhooks may reach, with commas.")
    webhook_retry_s: float = Field(
        5, gt=0, description="First pause between deliveries; each later one is 4 times longer."
    )
    log_level: Literal["debug", "info", "warning", "error"] = Field("info", description="Least level that is logged.")


def settings_with(**flags: Any) -> Settings:
    """The environment's settings, under the flags that were given."""
    try:
        return Settings(**{name: value for name, value in flags.items() if value is not None})
    except ValidationError as error:
        # Never the value: it may be a secret.
        causes = [f"CARENA_{str(finding['loc'][0]).upper()}: {finding['msg']}" for finding in error.errors()]
        raise InputError("; ".join(causes)) from None
