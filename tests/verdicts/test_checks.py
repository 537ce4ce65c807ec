import json
import re
from importlib.resources import files

import pytest

from carena.checks.registry import CRITERIA
from carena.models.design import Design
from carena.models.findings import STATED_LIMIT, at_least, key_of
from carena.models.repowering_run import Repowering
from carena.models.study import Study
from carena.models.turnover_run import Turnover
from carena.validation import models_in
from tests.verdicts.boats import run
from validation.examples import example

EVERY_BOOK = ["normam_area_1", "normam_area_2", "imo_is_2008", "hsc", "es_trin"]


def is_a_field(path):
    models = [Design, Study, Turnover, Repowering]
    for name in path.split("."):
        if not (fields := [model.model_fields[name] for model in models if name in model.model_fields]):
            return False
        models = [inner for field in fields for inner in models_in(field.annotation)]
    return True


@pytest.mark.parametrize("criterion", CRITERIA.values(), ids=CRITERIA)
def test_a_remedy_names_inputs_that_exist(criterion):
    paths = re.findall(r"[a-z_]+(?:\.[a-z_0-9]+)+", criterion.remedy)
    assert paths
    assert [path for path in paths if not is_a_field(path)] == []


def test_every_criterion_is_translated_by_its_key_with_the_same_inputs():
    said = json.loads((files("carena_gateway") / "web" / "checks.pt-BR.json").read_text(encoding="utf-8"))
    assert set(said) == set(CRITERIA)
    paths = re.compile(r"[a-z_]+(?:\.[a-z_0-9]+)+")
    assert [key for key, each in CRITERIA.items() if paths.findall(each.remedy) != paths.findall(said[key][1])] == []


@pytest.mark.parametrize("name", ["capibaribe-ferry", "steel-tug", "zavora-repowering", "tug-turnover"])
def test_every_check_has_a_code_a_remedy_and_a_label_of_its_own(name):
    twins = [{"name": "mine", "passengers": share} for share in (0.3, 0.6)]
    changes = {} if "kind" in example(name) else {"stability": {"rules": EVERY_BOOK, "conditions": twins}}
    found = run(example(name), **changes).checks
    assert len({check.label for check in found}) == len(found)
    assert [each for each in found if each.key not in CRITERIA or each.remedy != CRITERIA[each.key].remedy] == []
    apart = [(check.code, check.case) for check in found if "mine" not in (check.case or "")]
    assert len(set(apart)) == len(apart)


def test_a_check_made_from_a_name_as_in_release_0_1_gets_its_criterion_s_key():
    assert at_least("initial GM", 1, 0.15, unit="m", clause=STATED_LIMIT).code == "stated.initial_gm"
    assert CRITERIA[key_of("area from 30° to 40°")].name == "area from 30° to 40°"
