"""The student's copies, through upgrades, edits, interruptions and odd folders."""

import io
import os
import random
import subprocess
import tarfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from albpkit.app import copies
from albpkit.app.cli import main
from albpkit.files.writing import atomic

ROOT = Path(__file__).parents[2]
NAMES = ["00-start.ipynb", "01-line.ipynb", "solutions/01-solutions.ipynb"]


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "my lab 课"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Installs a small course, in the version that it is given."""
    library = tmp_path / "library"
    (library / "solutions").mkdir(parents=True)
    monkeypatch.setattr(copies, "resource", lambda _: library)

    def install(version):
        for name in NAMES:
            cell = new_code_cell(f"# {name}\nversion = {version}", outputs=[output("stored")])
            cell.id = "only"
            nbformat.write(new_notebook(cells=[cell]), library / name)

    install(1)
    return install


def output(text):
    return new_output("stream", text=text)


def lab(folder, *options):
    return main(["lab", str(folder), "--copy-only", *options])


def change(path, typed="", printed=""):
    """Run the notebook and save it, as JupyterLab does."""
    notebook = nbformat.read(path, 4)
    notebook.cells[0].source += typed
    code = next(cell for cell in notebook.cells if cell.cell_type == "code")
    code.outputs.append(output(printed))
    notebook.cells.append(new_code_cell())
    notebook.metadata.language_info = {"name": "python", "version": "3.12.1"}
    nbformat.write(notebook, path)
    return path.read_bytes()


def contents(folder):
    files = [path for path in folder.rglob("*.ipynb") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_the_copies_are_the_notebooks_without_their_outputs(folder):
    assert lab(folder) == 0
    library = ROOT / "notebooks"
    originals = [*library.glob("*.ipynb"), *library.glob("solutions/*.ipynb")]
    copied = [path for path in folder.rglob("*") if path.is_file() and path.name != copies.RECORD]
    assert len(copied) == len(originals) > 15
    for original in originals:
        copy = nbformat.read(folder / original.relative_to(library), 4)
        nbformat.validate(copy)
        stored = nbformat.read(original, 4)
        assert [cell.source for cell in copy.cells] == [cell.source for cell in stored.cells]
        assert not any(cell.get("outputs") or cell.get("execution_count") for cell in copy.cells)


def test_work_stays_and_a_deleted_copy_comes_back(folder, release):
    lab(folder)
    expected = contents(folder)
    expected[NAMES[0]] = change(folder / NAMES[0], typed="\nmine = 1")
    expected[NAMES[2]] = change(folder / NAMES[2], printed="only run")
    (folder / NAMES[1]).unlink()
    lab(folder)
    assert contents(folder) == expected


def test_an_upgrade_treats_untouched_run_and_edited_copies_each_in_its_way(folder, release, capsys):
    lab(folder)
    run = change(folder / NAMES[0], printed="my plan")
    edited = change(folder / NAMES[1], typed="\nmine = 1")
    release(2)
    lab(folder)
    after = contents(folder)
    assert after.pop("earlier-runs/00-start.ipynb") == run
    assert after.pop("01-line.ipynb") == edited
    assert set(after) == {NAMES[0], "01-line-new.ipynb", NAMES[2]}
    assert all(b"version = 2" in data for data in after.values())
    said = capsys.readouterr().err
    assert "01-line.ipynb is left as it is. The new version is 01-line-new.ipynb" in said
    assert "refreshed 00-start.ipynb" in said
    assert "earlier-runs" in said


@pytest.mark.parametrize(
    "action", [Path.exists, Path.unlink, lambda path: change(path, typed="\nmore = 2")]
)
def test_the_new_version_is_offered_once(action, folder, release, capsys):
    lab(folder)
    change(folder / NAMES[1], typed="\nmine = 1")
    release(2)
    lab(folder)
    action(folder / "01-line-new.ipynb")
    before = contents(folder)
    capsys.readouterr()
    lab(folder)
    assert contents(folder) == before
    assert "new version" not in capsys.readouterr().err


def test_copies_from_the_first_release_are_known(folder):
    command = ["git", "archive", "0daa9f3:notebooks"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("needs the history of the repository")
    (folder / "solutions").mkdir(parents=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as old:
        for member in filter(tarfile.TarInfo.isfile, old):
            (folder / member.name).write_bytes(old.extractfile(member).read())
    first, second, *_ = sorted(folder.glob("*.ipynb"))
    edited = change(first, typed="My note.")
    run = change(second, printed="run")
    lab(folder)
    lab(folder.with_name("fresh"))
    expected = contents(folder.with_name("fresh"))
    expected[f"{first.stem}-new.ipynb"] = expected[first.name]
    expected[first.name] = edited
    expected[f"earlier-runs/{second.name}"] = run
    assert contents(folder) == expected


def test_solutions_stay_out_until_they_are_asked_for(folder, release):
    lab(folder, "--no-solutions")
    lab(folder)
    assert set(contents(folder)) == set(NAMES[:2])
    lab(folder, "--solutions")
    lab(folder, "--no-solutions")
    assert set(contents(folder)) == set(NAMES)


@pytest.mark.parametrize("data", [b"", b"my work", b"\xff\x00", b"[]", b'{"cells": [1]}'])
def test_what_is_no_notebook_is_left_alone(data, folder, release):
    (folder / NAMES[0]).mkdir(parents=True)
    for name in (NAMES[1], "solutions", copies.RECORD):
        (folder / name).write_bytes(data)
    assert lab(folder) == 0
    assert (folder / NAMES[1]).read_bytes() == (folder / "solutions").read_bytes() == data
    assert set(contents(folder)) == {NAMES[1], "00-start-new.ipynb", "01-line-new.ipynb"}


def test_nothing_is_written_through_a_link(folder, release, tmp_path):
    lab(folder)
    target = (folder / NAMES[0]).rename(tmp_path / "shared.ipynb")
    try:
        (folder / NAMES[0]).symlink_to(target)
    except OSError:
        pytest.skip("this account may not make links")
    release(2)
    lab(folder)
    assert b"version = 1" in target.read_bytes()
    assert b"version = 2" in contents(folder)["00-start-new.ipynb"]


def test_a_read_only_folder_opens_if_it_has_notebooks(folder, release, monkeypatch, capsys):
    def refuse(_):
        raise PermissionError(13, "Permission denied")

    lab(folder)
    before = contents(folder)
    release(2)
    monkeypatch.setattr(atomic, "_try_writing_in", refuse)  # permissions do not bind root
    assert lab(folder) == 0
    assert contents(folder) == before
    assert "3 of the notebooks could not be copied" in capsys.readouterr().err
    assert lab(folder.with_name("empty")) == 2
    assert lab(folder / NAMES[0]) == 2


@pytest.mark.parametrize("seed", range(12))
def test_no_history_loses_work_or_leaves_a_notebook_stale(seed, folder, release, monkeypatch):
    rng = random.Random(seed)

    def sometimes_interrupt(_):
        if rng.random() < 0.2:
            raise KeyboardInterrupt

    lab(folder)
    version = 1
    work = []
    for step in range(25):
        path = rng.choice(sorted([*folder.glob("0*.ipynb"), folder / NAMES[2]]))
        action = rng.choice(["edit", "run", "upgrade", "start", "start"])
        if action == "upgrade":
            version += 1
            release(version)
        elif action == "start":
            with monkeypatch.context() as patch:
                patch.setattr(os, "fsync", sometimes_interrupt)
                assert lab(folder) in (0, 130)
        elif path.exists():
            work.append(f"work {step}.")
            change(path, **{"typed" if action == "edit" else "printed": work[-1]})
    lab(folder)
    everything = b"".join(contents(folder).values()).decode()
    assert all(piece in everything for piece in work)
    assert all(f'# {name}\\n",\n    "version = {version}' in everything for name in NAMES)
    assert not list(folder.rglob("*.tmp"))
