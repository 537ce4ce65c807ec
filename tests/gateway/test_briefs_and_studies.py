import asyncio

import pytest

import carena
from carena.errors import CalculationError
from carena.models.study import Study
from carena.operations import economics
from carena_gateway.studies.sharing import shares_steps
from carena_gateway.studies.variants import variant_row
from carena_library.running import call
from tests.processes import eventually
from tests.verdicts.boats import RIVER_BOAT
from validation.examples import example

WAIT = {"Prefer": "wait=290"}


@pytest.mark.parametrize("name", ["capibaribe-brief", "manaus-brief"])
def test_a_brief_gives_a_design_that_passes_and_runs_again(name):
    run = carena.run(example(name, search={"trials": 24}))
    assert len(run.search.runners_up) >= 2
    assert all(each.objective >= 0.99 * run.search.value or each.departures for each in run.search.runners_up)
    assert (run.verdict, run.attempts[-1].failed_checks) == ("pass", {})
    assert carena.run(run.design.model_dump(mode="json")).particulars == run.particulars


@pytest.mark.parametrize(
    ("stated", "is_open"),
    [
        ({}, True),
        ({"drive": "shaft"}, True),
        ({"max_diameter_m": 2}, True),
        ({"series": "wageningen_b"}, False),
        ({"blade_counts": [3]}, False),
    ],
)
def test_a_tug_s_brief_tries_nozzles_first_unless_it_rules_them_out(stated, is_open):
    mission = {"vessel_type": "tug", "service_area": "sheltered", "speed_kn": 11}
    brief = {"name": "tug", "mission": mission, "propulsion": {"bollard_pull_n": 300_000} | stated}
    choices = carena.calc("economics/size", {"brief": brief}).ground.choices
    series = [each["propulsion.series"] for own in choices.values() for each in own if "propulsion.series" in each]
    assert series == ["ka_19a", "wageningen_b"] * is_open


def test_a_hull_over_its_tonnage_is_shrunk_to_it_in_one_step():
    run = carena.run(example("manaus-brief", search={"trials": 1}))
    assert ["stated.gross_tonnage" in each.failed_codes for each in run.attempts[:2]] == [True, False]
    assert run.particulars.gross_tonnage >= run.design.mission.limits.max_gross_tonnage - 1  # and no further


def test_a_brief_that_cannot_be_met_says_what_fails():
    run = carena.run(example("manaus-brief", mission={"limits": {"max_gross_tonnage": 8}}, search={"trials": 4}))
    assert "gross tonnage" in [each.check.name for each in run.conflicts]
    assert "gross tonnage" in [check.name for check in run.checks if check.status == "fail"]
    with pytest.raises(CalculationError, match="aground"):
        carena.run(example("manaus-brief", water={"depth_m": 0.1}))


def test_the_manaus_concepts_rank_as_in_the_study(api):
    rows = api.post("/v1/studies", json=example("manaus-concepts"), headers=WAIT).json()["result"]["variants"]
    assert [row["name"] for row in sorted(rows, key=lambda row: row["objectives"])] == [
        "concept 1",
        "concept 2",
        "concept 3",
    ]


def test_from_the_manaus_brief_the_optimiser_finds_a_small_design_that_passes(api):
    document = example("manaus-optimised", samples=24, design={"search": {"trials": 4}})
    study = api.post("/v1/studies", json=document, headers=WAIT).json()
    best = api.get(f"/v1/studies/{study['id']}/variants/{study['result']['pareto_front'][0]}").json()
    run = api.post("/v1/runs", json=best, headers=WAIT).json()["result"]
    assert (run["verdict"], run["particulars"]["gross_tonnage"] <= 20) == ("pass", True)
    assert all(row["failed_checks"] for row in study["result"]["variants"] if row["status"] == "fail")


def test_a_study_lets_a_run_pass_it_survives_a_killed_gateway_and_can_be_cancelled(api, platform):
    vary = [{"path": "hull.length_m", "range": [19, 22]}]
    study = {"name": "lengths", "design": RIVER_BOAT, "vary": vary, "method": "latin_hypercube", "samples": 12}
    endless = api.post("/v1/studies", json=study | {"samples": 20_000}).headers["Location"]
    eventually(lambda: api.get(endless).json()["progress"])
    assert api.post("/v1/runs", json=example("steel-tug"), headers=WAIT).json()["status"] == "succeeded"
    assert api.post(f"{endless}/cancel").json()["status"] == "cancelled"

    address = api.post("/v1/studies", json=study | {"seed": 1}).headers["Location"]
    eventually(lambda: api.get(address).json()["progress"])
    gateway = next(child for child in platform.children if child.name == "gateway")
    gateway.process.kill()
    gateway.process.wait()
    gateway.start()
    platform.wait_until_ready()
    resumed = eventually(lambda: api.get(address).json()["result"])
    assert resumed == api.post("/v1/studies", json=study | {"seed": 1}, headers=WAIT).json()["result"]


def test_a_variant_that_is_not_priced_has_the_verdict_and_the_figures_of_one_that_is():
    asked = []

    async def noting(operation, request):
        asked.append(operation)
        return await call(operation, request)

    def row(changes, *outputs):
        study, asked[:] = (
            Study(name="one", design=example("aluminium-launch"), outputs=["particulars.gm_m", *outputs]),
            [],
        )
        return asyncio.run(variant_row(study, study.design, 1, None, changes, noting)), economics.STEP in asked

    thin = {"structure.plating_mm": {"bottom": 2}, "structure.optimise": None}
    (brief, is_priced), (whole, _) = row(thin), row(thin, "economics.build_cost")
    assert (is_priced, whole.outputs.pop("economics.build_cost") > 0, brief) == (False, True, whole)
    assert any(code.endswith("thickness") for code in brief.failed_codes)
    assert "outlasts" in row({"economics.loan": {"years": 50, "share": 0.5, "rate": 0.05}})[0].error


@pytest.mark.parametrize(
    ("method", "path", "shared"),
    [
        ("latin_hypercube", "hull.length_m", False),
        ("grid", "hull.length_m", True),
        ("optimise", "economics.fare", True),
    ],
)
def test_a_study_stores_its_steps_answers_where_its_variants_can_share_them(method, path, shared):
    study = Study(name="one", design=RIVER_BOAT, method=method, vary=[{"path": path, "range": [19, 22]}])
    assert shares_steps(study) == shared


def test_a_tug_s_brief_keeps_its_trim_as_its_fuel_is_burnt():
    mission = {"vessel_type": "tug", "service_area": "coastal", "speed_kn": 12, "crew": 5, "endurance_h": 120}
    plant = {"drive": "azimuth", "bollard_pull_n": 500_000}
    run = carena.run(
        {"kind": "brief", "name": "tug", "mission": mission, "propulsion": plant, "search": {"trials": 16}}
    )
    assert max(each.trim_deg for each in run.stability.conditions) < 1.6
    assert all(abs(each.check.margin) < 0.14 * each.check.required for each in run.search.binding)
