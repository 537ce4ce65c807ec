import json
import signal
import subprocess

import psutil
import pytest
import yaml

from carena import __version__
from tests.processes import CARENA, eventually, processes
from validation.examples import example


def carena(*arguments, given=None):
    return subprocess.run([*CARENA, *map(str, arguments)], input=given, capture_output=True, text=True, check=False)


def test_run_starts_its_own_platform_and_prints_a_summary(tmp_path):
    (file := tmp_path / "f.yaml").write_text(carena("example", "manaus-catamaran").stdout)
    done = carena("run", file)
    assert done.returncode == 0, done.stderr
    assert "Manaus catamaran" in done.stdout
    assert "Turn" in done.stderr


def test_the_summary_shows_failures_with_remedies_and_ends_with_the_verdict(platform):
    design = json.dumps(example("manaus-catamaran", mission={"limits": {"max_gross_tonnage": 5}}))
    short, whole = (carena("run", "-", "--url", platform.url, *more, given=design).stdout for more in ([], ["--all"]))
    assert short.splitlines()[-1].startswith("Manaus catamaran: FAIL (1 failed")
    assert "to mend gross tonnage: Shrink arrangement.deckhouses" in short
    assert "checked to: " in short
    assert short.count(" pass") < 10 < 60 < whole.count(" pass")


@pytest.mark.parametrize("vessel_type", ["passenger_ferry", "patrol"])
def test_only_a_ferry_s_summary_has_a_fare(platform, vessel_type):
    design = json.dumps(example("manaus-catamaran", mission={"vessel_type": vessel_type, "passengers": 6}))
    summary = carena("run", "-", "--url", platform.url, given=design).stdout
    assert "to build" in summary
    assert ("to break even" in summary) == (vessel_type == "passenger_ferry")


def test_version():
    assert carena("--version").stdout == f"carena {__version__}\n"


def test_strict_exits_with_3_on_a_failing_verdict(platform):
    design = json.dumps(example("manaus-catamaran", mission={"limits": {"max_gross_tonnage": 5}}))
    done = carena("run", "-", "--json", "--strict", "--url", platform.url, given=design)
    assert done.returncode == 3
    assert json.loads(done.stdout)["result"]["verdict"] == "fail"


def test_calc_reads_standard_input():
    done = carena("calc", "economics/appraise", "-", given="{cash_flows: [-100, 121], discount_rate: 1e-1}")
    assert json.loads(done.stdout)["npv"] == pytest.approx(10)


def test_example_prints_the_same_in_yaml_and_json():
    assert "manaus-catamaran" in carena("example").stdout
    printed = [carena("example", "manaus-catamaran", *flags).stdout for flags in ([], ["--json"])]
    assert yaml.safe_load(printed[0]) == json.loads(printed[1])


@pytest.mark.parametrize(
    ("arguments", "given", "words"),
    [
        (["run", "absent.yaml"], None, "Cannot read absent.yaml"),
        (["run", "-"], "name: [", "line"),
        (["run", "-"], "nmae: x", "did you mean name"),
        (["calc", "stability/gx", "-"], "{}", "stability/gz"),
        (["example", "ferry"], None, "capibaribe-ferry"),
        (["service", "cooking"], None, "stability"),
    ],
)
def test_errors_name_their_cause_with_no_traceback(arguments, given, words):
    done = carena(*arguments, given=given)
    assert (done.returncode, done.stdout) == (1, "")
    assert words in done.stderr
    assert "Traceback" not in done.stderr


def test_bad_usage_exits_with_2():
    assert carena("run").returncode == 2


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda number: number.name)
def test_serve_leaves_no_process_behind(tmp_path, number):
    with processes(tmp_path) as started:
        launcher, http = started.carena("serve", "--data-dir", str(tmp_path / "data"))
        eventually(lambda: http.get("/readyz").is_success)
        family = psutil.Process(launcher.process.pid).children(recursive=True)
        assert "nats-server" in [process.name() for process in family]
        launcher.process.send_signal(number)
        assert launcher.process.wait(120) == (-number if number == signal.SIGKILL else 0)
        eventually(lambda: not any(each.is_running() and each.status() != "zombie" for each in family))


def test_hull_goes_from_a_bare_file_to_gz(tmp_path):
    (file := tmp_path / "barge.csv").write_text("x (m);0;3\n0;6;6\n40;6;6\n")
    shown = json.loads(carena("hull", file, "--mass", 492, "--vcg", 2, "--json").stdout)
    assert shown["hydrostatics"]["draft_m"] == pytest.approx(1)
    assert shown["gz"]["points"][6]["gz_m"] == pytest.approx(2.80815, abs=1e-4)
