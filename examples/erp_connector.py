"""Submits a design, waits for its signed webhook, and writes its items and bill of materials for an ERP to import.

    CARENA_WEBHOOK_NETWORKS=127.0.0.1/32 carena serve
    carena example aluminium-launch --json > launch.json
    python erp_connector.py launch.json HULL-042 bom.csv

The receiver here listens on loopback. A real one has a public address, and keeps one webhook for all its runs.
With a key of the `write` scope in CARENA_KEY, it waits for the run without a webhook.
"""

import argparse
import json
import os
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from standardwebhooks.webhooks import Webhook, WebhookVerificationError

from carena.client import Client
from carena.errors import ForbiddenError


class Receiver(HTTPServer):
    verifier: Webhook
    ended: set[str]


class Handler(BaseHTTPRequestHandler):
    server: Receiver

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        try:
            self.server.ended.add(self.server.verifier.verify(body, dict(self.headers))["data"]["id"])
            self.send_response(204)
        except WebhookVerificationError:
            self.send_response(401)
        self.end_headers()


def main() -> None:
    parser = argparse.ArgumentParser(description="From a design to an ERP's import file.")
    parser.add_argument("design", type=Path, help="a JSON file")
    parser.add_argument("order", help="your reference, which becomes the vessel's item code")
    parser.add_argument("out", type=Path)
    parser.add_argument("--layout", choices=["odoo", "erpnext", "tryton"], default="odoo")
    parser.add_argument("--company", default="Company", help="its name in ERPNext")
    parser.add_argument("--catalogue", action="append", default=[], help="the name of one that you have uploaded")
    arguments = parser.parse_args()

    url, key = os.environ.get("CARENA_URL", "http://127.0.0.1:8000"), os.environ.get("CARENA_KEY")
    with Client(url, key) as carena, Receiver(("127.0.0.1", 0), Handler) as receiver:
        design, webhook = json.loads(arguments.design.read_bytes()), None
        with suppress(ForbiddenError):  # only an admin key may add webhooks
            webhook = carena.add_webhook(f"http://127.0.0.1:{receiver.server_port}/")
        try:
            run = carena.start_run(design, reference=arguments.order, catalogues=arguments.catalogue)
            if webhook:
                receiver.verifier, receiver.ended = Webhook(webhook.secret), set()
                while run.id not in receiver.ended:
                    receiver.handle_request()
        finally:
            if webhook:
                carena.delete_webhook(webhook.id)
        run = carena.wait(run)
        if run.verdict != "pass":
            raise SystemExit(f"Nothing to order: {run.error.detail if run.error else 'the design fails its checks'}")
        options = {"format": "csv", "layout": arguments.layout, "company": arguments.company}
        (items := arguments.out.with_suffix(".items.csv")).write_bytes(carena.download(run, "items", **options))
        arguments.out.write_bytes(carena.download(run, "bom", **options))
    print(f"Wrote {items} and {arguments.out}. Import them in that order.")


if __name__ == "__main__":
    main()
