import json
import os
import subprocess
import sys
from pathlib import Path

import httpx

from carena_cli.launcher import passing_platform

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def as_lists(schema):
    """Schemathesis refuses `prefixItems` in an answer. A tuple of like items says the same as a list of its length."""
    if (items := schema.get("prefixItems")) and items == items[:1] * schema["maxItems"]:
        schema["items"] = schema.pop("prefixItems")[0]
    return schema


def test_schemathesis_finds_no_500_and_no_answer_outside_the_schema(tmp_path):
    with passing_platform() as platform:
        document = httpx.get(f"{platform.url}/openapi.json", timeout=120, trust_env=False).json(object_hook=as_lists)
        (tmp_path / "openapi.json").write_text(json.dumps(document))
        command = [
            Path(sys.executable).parent / "schemathesis",
            "run",
            "openapi.json",
            "--url",
            platform.url,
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
            "--generation-database",
            "none",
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
