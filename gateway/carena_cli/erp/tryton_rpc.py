"""A session with a Tryton server, over its JSON-RPC."""

import base64
from typing import Any

import httpx

from carena.errors import CarenaError, ForbiddenError, UnauthorizedError, UnavailableError


def decimal(value: float, places: int = 4) -> dict[str, str]:
    return {"__class__": "Decimal", "decimal": f"{value:.{places}f}"}


def _plain(value: dict[str, Any]) -> Any:
    return float(value["decimal"]) if value.get("__class__") == "Decimal" else value


class Session:
    def __init__(self, http: httpx.Client, user: str, password: str) -> None:
        """The client's address is the database's, such as https://erp.example/yard."""
        self._http, self.context = http, dict[str, Any]()
        self.user_id, token = self._request("common.db.login", user, {"password": password})[:2]
        self._http.headers["Authorization"] = (
            "Session " + base64.b64encode(f"{user}:{self.user_id}:{token}".encode()).decode()
        )
        self.reload()

    def reload(self) -> None:
        self.context = {}  # or its old company would come back
        self.context = {"company": None} | self.call("res.user", "get_preferences", True)

    def _request(self, method: str, *params: Any) -> Any:
        try:
            answer = self._http.post("rpc/", json={"id": 1, "method": method, "params": params})
        except httpx.HTTPError as error:
            raise UnavailableError(f"Tryton cannot be reached ({error or type(error).__name__}).") from None
        if answer.status_code in (401, 429):
            raise UnauthorizedError("Tryton refused the user or the password.")
        if answer.status_code == 403:
            raise ForbiddenError(f"Tryton does not allow this user {method}.")
        try:
            found = answer.json(object_hook=_plain)
            if "error" in found:
                raise CarenaError(f"Tryton refused {method}: {str(found['error'])[:600]}")
            return found["result"]
        except (ValueError, KeyError, TypeError):
            raise CarenaError(
                f"Tryton answered {answer.status_code}. Does the address end in the database's name?"
            ) from None

    def call(self, model: str, method: str, *arguments: Any) -> Any:
        return self._request(f"model.{model}.{method}", *arguments, self.context)

    def find(self, model: str, domain: list[Any], *fields: str) -> list[dict[str, Any]]:
        return list(self.call(model, "search_read", domain, 0, None, None, fields or ["id"]))

    def create(self, model: str, values: dict[str, Any]) -> int:
        return int(self.call(model, "create", [values])[0])

    def set_cost(self, product_id: int, price: float) -> None:
        """By Tryton's wizard, as a product that has been moved refuses a plain change of its cost."""
        wizard, today = "wizard.product.modify_cost_price", self.call("ir.date", "today")
        context = self.context | {
            "active_model": "product.product",
            "active_id": product_id,
            "active_ids": [product_id],
        }
        session = self._request(f"{wizard}.create", context)[0]
        self._request(
            f"{wizard}.execute", session, {"start": {"date": today, "cost_price": f"{price:.4f}"}}, "modify", context
        )
        self._request(f"{wizard}.delete", session, context)
