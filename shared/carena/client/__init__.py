"""A typed client for the gateway. Errors are those of `carena.errors`, each with its `problem`."""

from carena.client.asynchronous import AsyncClient
from carena.client.blocking import Client

__all__ = ["AsyncClient", "Client"]
