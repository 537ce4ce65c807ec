"""`carena hull`: from a bare hull file to its particulars, hydrostatics and GZ curve."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

app = typer.Typer()


@app.command()
def hull(
    file: Path,
    units: Annotated[str | None, typer.Option(help="m, mm, cm, ft or in, where the file states none.")] = None,
    up: Annotated[str | None, typer.Option(help="The file's upward axis.", show_default="+z")] = None,
    bow: Annotated[str | None, typer.Option(help="The file's axis towards the bow.", show_default="+x")] = None,
    half: Annotated[bool | None, typer.Option("--half/--whole", help="Whether it is one side only.")] = None,
    station_spacing: Annotated[float | None, typer.Option(help="Metres, if a table numbers its stations.")] = None,
    waterline_spacing: Annotated[float | None, typer.Option(help="Metres, if it numbers its waterlines.")] = None,
    superstructure: Annotated[
        str, typer.Option(help="auto: told from the hull; hull: watertight; ignore: left out.")
    ] = "auto",
    deck: Annotated[float | None, typer.Option(help="Metres above z = 0 at which the hull ends.")] = None,
    open_boat: Annotated[
        bool | None, typer.Option("--open-boat/--decked", help="Whether it floods over the top of its sides.")
    ] = None,
    decimal: Annotated[str | None, typer.Option(help="point or comma, for an ambiguous table.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Of a workbook.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Of a text file.")] = None,
    draft: Annotated[float | None, typer.Option(help="Metres above z = 0.")] = None,
    mass: Annotated[float | None, typer.Option(help="Tonnes.")] = None,
    lcg: Annotated[float | None, typer.Option(help="Metres; for level trim if left out.")] = None,
    tcg: Annotated[float | None, typer.Option(help="Metres; for no list if left out.")] = None,
    vcg: Annotated[float | None, typer.Option(help="Metres. Gives the GZ curve.")] = None,
    density: Annotated[float, typer.Option(help="Of the water, kg/m³.")] = 1025,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Read a hull file; with a draft or a mass also give hydrostatics, and with --vcg the GZ curve."""
    from carena.files.inputs import hold_locally, notes_on, read_file
    from carena.models.hull_file import HullFileOptions
    from carena.validation import parse
    from carena_library.running import calc

    if (draft is not None and mass is not None) or (vcg is not None and draft is None and mass is None):
        raise typer.BadParameter("Give either --draft or --mass.")
    options = {
        "units": units,
        "up": up,
        "bow": bow,
        "half": half,
        "station_spacing_m": station_spacing,
        "waterline_spacing_m": waterline_spacing,
        "superstructure": superstructure,
        "deck_m": deck,
        "open_boat": open_boat,
        "decimal": decimal,
        "sheet": sheet,
        "encoding": encoding,
    }
    report = hold_locally(read_file(file), parse(HullFileOptions, options | {"filename": file.name}))
    afloat = {"hull": {"kind": "mesh", "id": report.id}, "water": {"density_kg_m3": density}}
    shown: dict[str, Any] = report.model_dump()
    if mass is not None:
        resting = {"mass_t": mass, "lcg_m": 0, "vcg_m": 0}
        draft = calc("stability/gz", afloat, load=resting, heels_deg=[0], fixed_trim_deg=0).points[0].level_m
    if draft is not None:
        (row,) = calc("stability/hydrostatics", afloat, drafts_m=[draft]).rows
        shown["hydrostatics"] = row.model_dump()
        if vcg is not None:
            load = {"mass_t": row.displacement_t, "lcg_m": row.lcb_m if lcg is None else lcg, "vcg_m": vcg}
            load["tcg_m"] = row.tcb_m if tcg is None else tcg
            shown["gz"] = calc("stability/gz", afloat, load=load, properties=True).model_dump()
    typer.echo(json.dumps(shown, indent=2) if as_json else "\n".join([*_lines(shown), *notes_on(report)]))


def _lines(shown: dict[str, Any]) -> list[str]:
    def listed(values: dict[str, Any]) -> list[str]:
        return [
            f"  {name:26}{f'{value:z.3f}' if isinstance(value, float) else value}" for name, value in values.items()
        ]

    lines = [
        f"{shown['filename']}: {shown['triangles']:,} triangles, read in {shown['units']}, {shown['volume_m3']:.6g} m³"
    ]
    for axis, name in enumerate(("length", "beam", "height")):
        low, high = shown["low_m"][axis], shown["high_m"][axis]
        lines.append(f"  {name:8}{high - low:9.3f} m, {'xyz'[axis]} from {low:z.3f} to {high:z.3f}")
    if "hydrostatics" in shown:
        lines += ["Hydrostatics, upright and level", *listed(shown["hydrostatics"])]
    if gz := shown.get("gz"):
        lines += ["Stability", *listed(gz["properties"]), "  heel_deg      gz_m  trim_deg"]
        lines += [
            f"{point['heel_deg']:10.0f}{point['gz_m']:z10.3f}{point['trim_deg']:z10.2f}" for point in gz["points"]
        ]
        lines += [f"warning: {warning['message']} {warning['remedy']}" for warning in gz["warnings"]]
    return lines
