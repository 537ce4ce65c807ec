"""Writes this version's sample store, as a data folder and as a backup, with a digest of all that it answers."""

import hashlib
import json
import subprocess
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx

from carena import __version__
from carena.bus.streams import ANSWERS
from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull
from carena.settings import Settings
from carena_cli.data_dir import with_bus
from carena_cli.launcher import platform
from carena_gateway.backup import back_up
from tools.interface import RELEASES

WAIT = {"Prefer": "wait=250"}


def digest(answer):
    """A later version may add to a run's summary, but gives its result and its input as they were stored."""
    if answer.headers["content-type"] != "application/json":
        return hashlib.sha256(answer.content).hexdigest()
    data = answer.json()
    kept = (
        {name: data[name] for name in ("id", "name", "status", "reference", "input_hash", "result")}
        if "input_hash" in data
        else data
    )
    return hashlib.sha256(json.dumps(kept, sort_keys=True).encode()).hexdigest()


def _filled(http):
    stl = to_stl(hull_mesh(ChineHull(length_m=12, beam_m=3.8, depth_m=1.7)))
    hull = http.post("/v1/hulls?filename=launch.stl", content=stl)
    http.put("/v1/catalogues/yard?kind=prices", content=b"code,price\naluminium_plate,9").raise_for_status()
    # For an event that never comes, so that nothing is ever sent.
    http.post(
        "/v1/webhooks", json={"url": "https://receiver.invalid", "events": ["carena.study.failed"]}
    ).raise_for_status()
    addresses = [hull.headers["Location"], f"{hull.headers['Location']}/export", "/v1/catalogues/yard"]
    files = [
        http.get(f"/v1/examples/{name}").json()
        for name in (
            "aluminium-launch",
            "manaus-brief",
            "tug-turnover",
            "zavora-repowering",
            "expresso-hull-form",
            "manaus-concepts",
        )
    ]
    files[0]["hull"] = {"kind": "mesh", "id": hull.json()["id"]}
    files[1]["search"] = {"trials": 8}
    files[4]["wash"]["grid"] |= {"columns": 20, "rows": 10}
    files[4]["variants"] = files[4]["variants"][:2]
    for file in [*files, files[0] | {"mission": {"speed_kn": 20, "cargo_t": 900}}]:
        query = {"reference": "Ordem nº 7", "catalogue": ["yard"] * ("mission" in file)}
        address = http.post(
            "/v1/studies" if file.get("kind") == "study" else "/v1/runs", json=file, params=query, headers=WAIT
        ).headers["Location"]
        addresses += [address, f"{address}/input"]
    return {address: digest(http.get(address).raise_for_status()) for address in addresses}


def _anonymous(member):
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def main():
    (folder := RELEASES / __version__).mkdir(exist_ok=True)
    with TemporaryDirectory() as name:
        data_dir, command = Path(name), [sys.executable, "-m", "carena_cli", "keys", "create", "--scope", "admin"]
        key = subprocess.check_output([*command, "--tenant", "yard", "--data-dir", name], text=True).strip()
        with platform(Settings(), data_dir) as running:
            running.wait_until_ready()
            with httpx.Client(
                base_url=running.url, headers={"Authorization": f"Bearer {key}"}, timeout=300, trust_env=False
            ) as http:
                digests = _filled(http)
        with_bus(Settings(), data_dir, lambda bus: bus.purge(ANSWERS, ">"))  # only a cache
        with_bus(Settings(), data_dir, lambda bus: back_up(bus, folder / "backup.gz"))
        with tarfile.open(folder / "store.tar.xz", "w:xz") as archive:
            for part in ("format", "jetstream"):
                archive.add(data_dir / part, part, filter=_anonymous)
    (folder / "store.json").write_text(json.dumps({"key_of_this_sample": key, "digests": digests}, indent=1) + "\n")


if __name__ == "__main__":
    main()
