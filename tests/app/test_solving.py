import json
import os
import subprocess
import sys

import pytest

import albpkit as ak
from albpkit.app.cli import main

from oracle import confirm, read_case


def test_a_readable_front_and_plan(capsys):
    assert main(["solve", "connector", "--method", "mowoa"]) == 0
    out, err = capsys.readouterr()
    assert all(part in out for part in ("stand-in", "cycle time (s)", "is the knee", "must learn"))
    assert "%|" not in err


def test_another_plan_can_be_shown_and_saved(tmp_path, capsys):
    assert main(["solve", "small", "--plan", "2", "--out", str(tmp_path / "r.html")]) == 0
    assert "Plan 2:" in capsys.readouterr().out
    assert "Plan(CT 47" in (tmp_path / "r.html").read_text("utf-8")


def test_json_is_all_that_is_printed(tmp_path, capsys, small):
    options = ["--method", "exact", "--seed", "3", "--max-cycle-time", "45", "--json"]
    assert main(["solve", "small", *options, "--out", str(tmp_path / "r.json")]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == ak.solve(small, "exact", seed=3, max_cycle_time=45).to_dict()
    assert printed == json.loads((tmp_path / "r.json").read_text())


def test_a_public_line_with_a_workforce(shared, capsys):
    case = shared / "cases" / "tonge70-12"
    files = ["--workers", str(case / "workers.csv"), "--learning", str(case / "learning.csv")]
    graph = str(shared / "public/scholl/TONGE70.IN2")
    assert main(["solve", graph, "--stations", "12", *files, "--method", "mowoa", "--json"]) == 0
    confirm(read_case(shared, case.name)[0], json.loads(capsys.readouterr().out))


def test_reading_options(tmp_path, capsys):
    (tmp_path / "t.csv").write_text("Op;Std\nb;1\na;2\n")
    options = ["--stations", "2", "--column", "time=Std", "--precedence", "listed", "--json"]
    assert main(["solve", str(tmp_path / "t.csv"), *options]) == 0
    stations = json.loads(capsys.readouterr().out)["plans"][0]["stations"]
    assert stations == [{"worker": None, "tasks": ["b"]}, {"worker": None, "tasks": ["a"]}]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("solve conector", "no such file"),
        ("solve small --method best", "one of search, mowoa, exact"),
        ("solve small --stations 5", "fewer workers"),
        ("solve small --workers missing.csv", "missing.csv"),
        ("solve small --time-limit 0", "above 0"),
        ("solve small --column size=X", "columns maps"),
        ("solve .", "no tasks.csv"),
    ],
)
def test_bad_input_exits_with_2(arguments, cause, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(arguments.split()) == 2
    out, err = capsys.readouterr()
    assert (out, cause in err) == ("", True)


@pytest.mark.parametrize(
    "out", ["missing/r.json", "r.pdf", "line/tasks.csv", "line/line.csv/r.csv"]
)
def test_a_bad_destination_is_found_before_the_solve(out, small, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("albpkit.solvers.solve.solve", lambda *_, **__: pytest.fail("it solved"))
    ak.write_line(small, "line")
    assert main(["solve", "line", "--out", out]) == 2


def test_help_loads_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "albpkit", "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert "reproduce" in done.stdout
    assert "albpkit.app.cli" in done.stderr
    assert "numpy" not in done.stderr


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar():
    import termios

    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    command = [sys.executable, "-m", "albpkit", "solve", "small", "--method", "mowoa"]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.close(terminal)
    with os.fdopen(screen, "rb", buffering=0) as shown:
        assert b"%|" in shown.read(4096)
