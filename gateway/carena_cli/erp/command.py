"""`carena erp`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from carena_cli.designing import Key, Url

app = typer.Typer(help="Work with a shipyard's ERP.", no_args_is_help=True)


@app.command()
def push(
    run: Annotated[str, typer.Argument(help="A run's id at --url; or a design file or an example, which is run.")],
    tryton: Annotated[str, typer.Option(envvar="CARENA_ERP_URL", help="The database's address: https://HOST/NAME.")],
    password: Annotated[str, typer.Option(envvar="CARENA_ERP_PASSWORD", prompt=True, hide_input=True)],
    user: Annotated[str, typer.Option(envvar="CARENA_ERP_USER")] = "admin",
    product: Annotated[
        str | None, typer.Option(help="The vessel's item code; else its run's reference or name.")
    ] = None,
    company: Annotated[str | None, typer.Option(help="A company to make, if the user has none.")] = None,
    overwrite_prices: Annotated[bool, typer.Option("--overwrite-prices", help="Replace the yard's costs.")] = False,
    prices: Annotated[Path | None, typer.Option(help="A CSV file for the yard's prices of these items.")] = None,
    catalogue: Annotated[str | None, typer.Option(help="A catalogue at --url for those prices.")] = None,
    url: Url = None,
    key: Key = None,
) -> None:
    """Create or update a design's items, bill and labour in Tryton, and take the yard's prices back."""
    import httpx

    from carena.client.exchanges import http_options
    from carena.errors import InputError
    from carena.models.exports import ItemList
    from carena.models.kinds import RunDocument
    from carena_cli.erp.tryton import push
    from carena_cli.erp.tryton_rpc import Session
    from carena_cli.running import Runner
    from carena_gateway.spreadsheets import to_csv

    is_id = re.fullmatch("[0-9a-f]{24}", run)
    if not url and (catalogue or is_id):
        raise InputError("A run's id and a catalogue need the platform's --url.")
    with httpx.Client(**http_options(tryton.rstrip("/") + "/", None, 300)) as http, Runner(url, key, 1, "en") as runner:
        session = Session(http, user, password)
        ended = (
            runner.client.wait(runner.client.get_run(run))
            if is_id
            else runner.finish(runner.read(run, RunDocument), as_json=False)
        )
        code = product or ended.reference or re.sub(r"\W+", "-", ended.name).strip("-").upper() or ended.id
        items = ItemList.model_validate_json(runner.client.download(ended, "items", product=code), extra="ignore")
        if ended.verdict != "pass":
            typer.echo("warning: this design fails its checks.", err=True)
        done = push(session, items.rows, company=company, overwrite=overwrite_prices)
        rows = [
            (each.item.item_code, each.price * each.per_item_unit, each.item.currency, each.item.unit)
            for each in done.lines
            if each.price
        ]
        table = to_csv([("code", "price", "currency", "unit"), *rows])
        if prices:
            prices.write_bytes(table)
        if catalogue:
            runner.client.upload_catalogue(catalogue, "prices", table, decimal="point")
    action = "replaced the" if done.replaced else "made a"
    own = sum(each.quantity * (each.unit_price or 0) for each in items.rows)
    typer.echo(f"{code}: {action} bill of {len(done.lines)} lines, with {done.created} new items")
    typer.echo(f"stock and labour: {done.cost:,.2f} {items.rows[0].currency} in Tryton, {own:,.2f} in Carena")
    if abs(done.cost - own) > 0.001 * own:
        typer.echo("Tryton kept its own costs. Run again with its prices, or push with --overwrite-prices.")
    if items.allowance_cost:
        typer.echo(f"margins and allowances, which are no stock: {items.allowance_cost:,.2f} more in Carena")
