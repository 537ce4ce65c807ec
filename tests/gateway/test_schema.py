import os
import subprocess
import sys
from pathlib import Path

import httpx

from carena_cli.launcher import passing_platform

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_schemathesis_finds_no_500_and_no_answer_outside_the_schema(tmp_path):
    with passing_platform() as platform:
        httpx.get(f"{platform.url}/openapi.json", timeout=120, trust_env=False)  # built once, and slowly on busy cores
        command = [
            Path(sys.executable).parent / "schemathesis",
            "run",
            f"{platform.url}/openapi.json",
            "--checks",
            CHECKS,
        ]
        command += [
            "--seed",
            "1",
            "--max-examples",
            os.getenv("FUZZ_EXAMPLES", "8"),  # of each operation
            "--phases",
            "fuzzing",
            "--suppress-health-check",
            "all",
            "--no-shrink",
        ]
        # No webhook may be registered to a made-up address, and an event stream lasts as long as its run.
        command += [
            "--exclude-operation-id",
            "create_webhook",
            "--exclude-path-regex",
            "events$",
            "--request-timeout",
            "200",
        ]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-6000:]
