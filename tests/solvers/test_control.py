import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import albpkit as ak

from oracle import confirm

ENDLESS = {"mowoa": {"generations": 10**9}, "search": {"work": 10**15}, "exact": {"work": 10**15}}


@pytest.mark.parametrize("method", ENDLESS)
def test_ctrl_c_keeps_the_best_so_far(connector, method):
    calls, handler = [], signal.getsignal(signal.SIGINT)

    def press_once(done):
        calls.append(done)
        if len(calls) == 5:
            signal.raise_signal(signal.SIGINT)

    result = ak.solve(connector, method, progress=press_once, **ENDLESS[method])
    assert (result.interrupted, result.proved) == (True, False)
    assert signal.getsignal(signal.SIGINT) is handler
    confirm(connector, result.to_dict())


@pytest.mark.parametrize("method", ["mowoa", "search"])
def test_a_time_limit_ends_an_endless_run(connector, method):
    result = ak.solve(connector, method, time_limit=0.1, **ENDLESS[method])
    assert not result.interrupted
    confirm(connector, result.to_dict())


def test_with_no_cache_on_a_plain_processor_the_result_is_the_same(tmp_path, whale_run):
    """Files stand where the cache folders would go, which stops even root from writing them."""
    package = Path(ak.__file__).parent
    shutil.copytree(package, tmp_path / "albpkit", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(package.parent / "data", tmp_path / "data")
    for source in list(tmp_path.glob("albpkit/**/__init__.py")):
        source.with_name("__pycache__").touch()
    blocked = str(tmp_path / "albpkit" / "__pycache__")
    settings = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), blocked)
    settings |= {"NUMBA_CPU_NAME": "generic", "NPY_DISABLE_CPU_FEATURES": "X86_V3 X86_V4"}
    code = """if True:
        import albpkit as ak
        line = ak.load("connector")
        print(ak.solve(line, "mowoa", generations=60).history, ak.solve(line, work=500_000).plans)
    """
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env=os.environ | settings,
        capture_output=True,
        text=True,
        check=True,
    )
    assert (
        done.stdout.strip() == f"{whale_run.history} {ak.solve(whale_run.line, work=500_000).plans}"
    )
    assert done.stderr.count("compiling the solver") == 1
    assert not list(tmp_path.rglob("*.nbi"))
