import os
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml

import albpkit as ak

ROOT = Path(__file__).parents[1]


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    others = [f"python{project['requires-python']}", "pip", "--editable .[test]"]
    everywhere = [each for each in project["dependencies"] if ";" not in each]  # no marker
    assert sorted(conda + pip["pip"]) == sorted(everywhere + others)


@pytest.mark.parametrize("name", ak.__all__)
def test_every_public_name_loads_and_is_documented(name):
    assert getattr(ak, name).__doc__
    assert re.search(rf"`(ak\.)?{name}\b", (ROOT / "docs/api.md").read_text("utf-8"))


def test_a_wheel_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    code = "import albpkit.cli; albpkit.cli.main(['lab', 'my', '--copy-only'])\n"
    code += "print(albpkit.__file__, albpkit.load('connector'))"
    settings = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    out = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=settings, text=True
    )
    assert out.startswith(str(tmp_path))
    assert "40 tasks" in out
    assert len(list(tmp_path.glob("my/**/*.ipynb"))) == len(
        [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("notebooks/solutions/*.ipynb")]
    )
