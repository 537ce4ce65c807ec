"""A service is ready only once its kernels are loaded."""

import subprocess
import sys

SCRIPT = """
import gc
import carena
from numba.core.dispatcher import Dispatcher
from carena.kit.dispatch import load
from carena.operations import SERVICES

def loaded():
    gc.unfreeze()
    kernels = (each for each in gc.get_objects() if isinstance(each, Dispatcher))
    return {(each.__name__, str(kinds)) for each in kernels for kinds in each.signatures}

for name in SERVICES:
    load(b"", service=name)
before = loaded()
for name in ("capibaribe-ferry", "steel-tug", "aluminium-launch"):
    carena.run(name)
assert before and not loaded() - before, loaded() - before
"""


def test_design_runs_need_no_kernel_that_the_services_have_not_loaded():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
