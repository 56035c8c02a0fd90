"""Compiled code is kept between runs, but never when stale, and a bad cache is no error."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import albpkit as ak

# The probe's helper is compiled into it from another file.
PROBE = """
from albpkit.solvers.twins.compiling import compiled
from albpkit.solvers.twins.helper import answer

@compiled
def probe():
    return answer()
"""
HELPER = """
from albpkit.solvers.twins.compiling import inner

@inner
def answer():
    return {}
"""
RUN = "from albpkit.solvers.twins.probe import probe; print(probe(), len(probe.stats.cache_hits))"


@pytest.fixture
def copy(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(ak.__file__).parent, tmp_path / "albpkit", ignore=ignored)
    twins = tmp_path / "albpkit/solvers/twins"
    (twins / "probe.py").write_text(PROBE)
    (twins / "helper.py").write_text(HELPER.format(1))
    return tmp_path


def run(folder, code=RUN):
    settings = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    command = [sys.executable, "-B", "-c", code]
    return subprocess.check_output(command, cwd=folder, env=settings, text=True).split()


def test_a_change_to_a_helper_in_another_file_is_seen(copy):
    assert run(copy) == ["1", "0"]
    assert run(copy) == ["1", "1"]
    (copy / "albpkit/solvers/twins/helper.py").write_text(HELPER.format(2))
    assert run(copy) == ["2", "0"]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_or_unwritable_cache_file_is_compiled_afresh(copy, suffix):
    run(copy)
    (file,) = copy.rglob(f"*.{suffix}")
    file.write_bytes(b"")
    assert run(copy) == ["1", "0"]
    assert run(copy) == ["1", "1"]
    file.unlink()
    file.mkdir()  # which not even root can read or replace as a file
    assert run(copy) == ["1", "0"]


def test_a_studys_runs_go_stale_with_the_solvers_code(copy):
    code = """if True:
        import albpkit as ak
        from albpkit.studies.runs import Run
        print(Run(ak.Line(times={"A": 1}, stations=1), "search", {}, {}, 0).file_name)
    """
    before = run(copy, code)
    assert run(copy, code) == before
    with (copy / "albpkit/solvers/control.py").open("a") as source:
        source.write("CHANGED = True\n")
    assert run(copy, code) != before
