import ast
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
from albpkit.app import lab
from albpkit.app.cli import main

ROOT = Path(__file__).parents[1]
LAYERS = [
    {"errors", "model"},
    {"compiled", "ready", "staffing", "decoding", "hungarian", "whales", "pareto", "rules"},
    {"generate", "choice", "indicators", "sphere"},
    {"solvers"},
    {"tables", "plots", "files"},
    {"study", "sizing", "lab", "widgets", "course", "cli"},
]


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    others = [f"python{project['requires-python']}", "pip", "--editable .[test]"]
    assert sorted(conda + pip["pip"]) == sorted(project["dependencies"] + others)


def test_imports_point_one_way():
    level = {name: number for number, names in enumerate(LAYERS) for name in names}
    for name in level:
        for path in [*ROOT.glob(f"albpkit/{name}.py"), *ROOT.glob(f"albpkit/{name}/*.py")]:
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.ImportFrom) and node.module.startswith("albpkit"):
                    used = node.module.split(".")[1:2] or [each.name for each in node.names]
                    assert all(level.get(other, 0) <= level[name] for other in used), path


@pytest.mark.parametrize("name", ak.__all__)
def test_every_public_name_loads_and_is_documented(name):
    assert getattr(ak, name).__doc__
    assert re.search(rf"`(ak\.)?{name}\b", (ROOT / "docs/api.md").read_text("utf-8"))


def test_a_wheel_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    code = "import albpkit.app.lab; albpkit.app.lab.copy_notebooks('my')\n"
    code += "print(albpkit.__file__, albpkit.load('connector'))"
    settings = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    out = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=settings, text=True
    )
    assert out.startswith(str(tmp_path))
    assert "40 tasks" in out
    assert len(list(tmp_path.glob("my/**/*.ipynb"))) == 16


def test_a_students_edits_are_never_overwritten(tmp_path):
    first, second, *_ = sorted(lab.copy_notebooks(str(tmp_path)).glob("*.ipynb"))
    original = second.read_bytes()
    first.write_text("my work")
    second.unlink()
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert (first.read_text(), second.read_bytes()) == ("my work", original)
