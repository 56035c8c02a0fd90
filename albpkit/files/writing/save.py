"""Saving a result. The extension chooses the format."""

import json
from pathlib import Path
from typing import Any

from albpkit import choice, tables
from albpkit.files.reading.read import Location, as_path
from albpkit.files.reading.text import file_bytes
from albpkit.files.writing.atomic import check_destination, write_atomically
from albpkit.files.writing.spreadsheets import Rows, csv_bytes, frame_rows, workbook_bytes
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.solvers.result import Result

SUFFIXES = (".json", ".xlsx", ".csv", ".html")


def result_files(location: Location) -> list[Path]:
    """The files that `save` would write, checked. CSV holds one table, so it takes three."""
    path = as_path(location)
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: the name must end in one of {', '.join(SUFFIXES)}.")
    parts = ("-stations", "-training") if path.suffix.lower() == ".csv" else ()
    paths = [path, *(path.with_stem(path.stem + part) for part in parts)]
    for each in paths:
        check_destination(each)
        if (
            each != path
            and each.exists()
            and not file_bytes(each).startswith(b"\xef\xbb\xbfstation,")
        ):
            raise InputError(
                f"{each}: would be replaced, and is not one of ours. Choose another name."
            )
    return paths


def save(result: Result, path: Location, plan: Plan | None = None) -> list[Path]:
    """Save as .json, .xlsx, .csv or .html, and return the files written.

    The station sheets and the training list are those of `plan`: by default, the knee.
    """
    if not isinstance(result, Result):
        raise InputError("save takes a result, then a file name. For a line, use write_line.")
    paths, plan = result_files(path), plan or choice.knee(result.front)
    if not isinstance(plan, Plan) or plan.line != result.line:
        raise InputError("plan must be a plan for the result's line, such as result.plans[0].")
    suffix = paths[0].suffix.lower()
    if suffix == ".json":
        contents = [json.dumps(result.to_dict()).encode()]
    elif suffix == ".html":
        from albpkit.files.writing.report import report

        contents = [report(result, plan).encode(errors="replace")]
    elif suffix == ".xlsx":
        about = [["about", ""], *([name, value] for name, value in facts(result, plan).items())]
        contents = [workbook_bytes({**_result_tables(result, plan), "about": about})]
    else:
        contents = [noted_csv(rows, result.line) for rows in _result_tables(result, plan).values()]
    for each, content in zip(paths, contents, strict=True):
        write_atomically(each, content)
    return paths


def facts(result: Result, plan: Plan) -> dict[str, str]:
    """What someone who is handed the plan needs in order to trust it, or to repeat it."""

    def listed(values: Any) -> str:
        return ", ".join(f"{name} {value}" for name, value in values.items() if value is not None)

    found = {
        "line": repr(result.line.replace(note="")),
        "data": result.line.note,
        "chosen plan": repr(plan),
        "method": f"{result.method}, seed {result.seed}, {'' if result.proved else 'not '}proved",
        "notes": " ".join(result.notes),
        "parameters": listed(result.parameters),
        "versions": listed(result.versions),
    }
    return {name: text for name, text in found.items() if text}


def noted_csv(rows: Rows, line: Line) -> bytes:
    """A table that travels alone carries its line's note, in a column of its own."""
    if line.note:
        rows = [[*row, ["note", line.note, ""][min(r, 2)]] for r, row in enumerate(rows)]
    return csv_bytes(rows)


def _result_tables(result: Result, plan: Plan) -> dict[str, Rows]:
    front = tables.plans(result.front)
    front[tables.objective_titles(result.line)[1]] = [
        p.to_dict()["smoothness"] for p in result.front
    ]
    front["chosen"] = ["yes" * (each.objectives == plan.objectives) for each in result.front]
    return {
        "front": frame_rows(front),
        "stations": frame_rows(tables.station_sheets(plan)),
        "training": frame_rows(tables.training(plan)),
    }
