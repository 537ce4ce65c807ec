"""Settings of the platform's processes. Each comes from a flag or a CARENA_* variable."""

from pydantic import Field, SecretStr
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CARENA_", env_ignore_empty=True, frozen=True)

    host: str = Field("127.0.0.1", description="Address that HTTP listens on.")
    port: int | None = Field(None, ge=1, le=65535, description="HTTP port.")
    nats: SecretStr | None = Field(None, description="NATS address, or several with commas between them.")
    nats_token: SecretStr | None = Field(None, description="Token for NATS.")
    replicas: int = Field(1, ge=1, le=5, description="Copies that JetStream keeps; 3 on a cluster.")
    deadline_s: float = Field(120, gt=0, description="Longest time that one calculation may take.")
    ack_wait_s: float = Field(6, ge=1, description="Silence after which a dead process's work goes to another.")
    concurrent_runs: int = Field(16, ge=1, description="Runs that one gateway drives at a time.")
    log_level: str = Field("info", pattern="^(debug|info|warning|error)$", description="Least level that is logged.")
