import subprocess

import pytest
import yaml

import carena
from carena.errors import InputError
from carena.models.design import Fix
from carena_gateway.search.fix_moves import moves_of
from tests.processes import CARENA

TENDER = """# Our own notes stay.
name: tender
hull:
  kind: round_bilge
  length_m: 14  # the berth
  beam_m: 4.4
  depth_m: 1.3
water: {kind: fresh}
mission: {speed_kn: 7, passengers: 20}
structure: {material: aluminium_5083}
stability: {min_freeboard_m: 1.05}
"""


def test_the_mended_file_passes_and_keeps_its_comments_its_mission_and_its_rules(tmp_path):
    (tmp_path / "tender.yaml").write_text(TENDER)
    assert carena.run(tmp_path / "tender.yaml").verdict == "fail"
    done = subprocess.run([*CARENA, "fix", "tender.yaml"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "hull.depth_m" in done.stdout) == (0, True), done.stdout + done.stderr
    text = (tmp_path / "tender.fixed.yaml").read_text()
    before, after = yaml.safe_load(TENDER), yaml.safe_load(text)
    assert ("# Our own notes stay." in text, "# the berth" in text) == (True, True)
    assert [after[name] == before[name] for name in ("mission", "stability", "water")] == [True] * 3
    assert carena.run(tmp_path / "tender.fixed.yaml").verdict == "pass"


def test_what_may_not_move_stays_and_the_conflict_is_named():
    run = carena.run({"kind": "fix", "name": "tender", "design": yaml.safe_load(TENDER), "allow": ["machinery"]})
    assert (run.verdict, run.design.hull.depth_m) == ("fail", 1.3)
    assert any("freeboard" in each.check.code for each in run.conflicts)


def test_a_hull_that_must_be_twice_as_deep_is_mended_and_no_conflict_is_named():
    design = yaml.safe_load(TENDER) | {"mission": {"speed_kn": 7}, "stability": {"min_freeboard_m": 1.55}}
    design["hull"]["depth_m"] = 0.9
    run = carena.run({"kind": "fix", "name": "tender", "design": design})
    assert (run.verdict, run.conflicts, run.design.hull.depth_m > 1.8) == ("pass", [], True)


def test_an_inclined_vessel_is_not_reshaped():
    design = yaml.safe_load(TENDER) | {"structure": {"lightship": {"mass_t": 9, "lcg_m": 6, "vcg_m": 1.2}}}
    with pytest.raises(InputError, match="inclined"):
        carena.run({"kind": "fix", "name": "tender", "design": design})


def test_an_error_comes_in_portuguese(tmp_path):
    (tmp_path / "bad.yaml").write_text(TENDER.replace("beam_m: 4.4", "beem_m: 4.4"))
    done = subprocess.run([*CARENA, "run", "bad.yaml", "--lang", "pt-BR"], cwd=tmp_path, capture_output=True, text=True)
    assert "você quis dizer beam_m" in " ".join(done.stderr.split())


def test_a_design_that_is_lost_in_damage_is_mended_to_survive_it():
    design = yaml.safe_load(TENDER) | {"structure": {"material": "aluminium_5083", "bulkheads_x_m": [12]}}
    design["stability"] = {"damage": {"stages": []}}
    assert not all(case.passes for case in carena.run(design).stability.damage_cases)
    run = carena.run({"kind": "fix", "name": "tender", "design": design})
    assert (run.verdict, run.design.stability.damage.stages) == ("pass", [])
    assert "structure.bulkheads_x_m" in [change.path for change in run.changes]


@pytest.mark.parametrize("drive", ["shaft", "azimuth"])
def test_nozzles_are_tried_only_on_a_vessel_that_has_none(drive):
    design = yaml.safe_load(TENDER) | {"propulsion": {"drive": drive, "bollard_pull_n": 20_000}}
    design["mission"] |= {"vessel_type": "workboat", "passengers": 0}
    topics = moves_of(Fix(name="tender", design=design), carena.run(design))
    assert any(topic.startswith("propulsion.series") for topic in topics) == (drive == "shaft")
