"""Runs the docs. A `sh` or `python` block is run, and a block that starts with `# NAME.yaml` is written first.

Any other `yaml` block is a part of a design file, and is read as one. `console` blocks install or serve,
which `make` and the command's tests do.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from carena.files.export import to_stl
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.design import Design
from carena.models.hull import ChineHull
from carena.operations.registry import OPERATIONS
from carena.validation import parse
from tools.reference import generated

ROOT = Path(__file__).parents[2]
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r"^```(sh|python|yaml)\n(.*?)^```", re.MULTILINE | re.DOTALL)
BARE = {
    "name": "launch",
    "hull": {"kind": "chine", "length_m": 14, "beam_m": 4, "depth_m": 2},
    "mission": {"speed_kn": 12},
}


@pytest.mark.parametrize(
    "page", [path for path, text in PAGES.items() if BLOCK.search(text)], ids=lambda path: path.name
)
def test_a_page_s_commands_work(page, platform, tmp_path):
    hull = hull_mesh(ChineHull(length_m=24, beam_m=7, depth_m=3))
    (tmp_path / "hull.stl").write_bytes(to_stl(Mesh(1000 * hull.vertices, hull.faces)))
    environment = os.environ | {
        "CARENA_URL": platform.url,
        "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
    }
    for language, text in BLOCK.findall(PAGES[page]):
        if language == "yaml":
            if named := re.match(r"# (\S+\.yaml)", text):
                (tmp_path / named[1]).write_text(text, encoding="utf-8")
            else:
                parse(Design, BARE | yaml.safe_load(text))
            continue
        command = ["bash", "-euo", "pipefail", "-c", text] if language == "sh" else [sys.executable, "-c", text]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
        assert done.returncode == 0, f"{text}\n{done.stderr[-2000:]}"


def test_the_generated_pages_are_current():
    assert [path.name for path, text in generated().items() if path.read_text(encoding="utf-8") != text] == [], (
        "run make docs"
    )


def test_every_link_leads_somewhere_and_every_operation_is_described():
    links = [(path, target) for path, text in PAGES.items() for target in re.findall(r"\]\(([^)#]+)", text)]
    assert [link for link in links if not (link[0].parent / link[1]).exists()] == []
    assert [
        name for name in OPERATIONS if not name.endswith("step") and f"`{name}`" not in "".join(PAGES.values())
    ] == []
