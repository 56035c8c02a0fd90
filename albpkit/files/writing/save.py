"""Saving a result. The extension chooses the format."""

import codecs
import json
from pathlib import Path

from albpkit import tables
from albpkit.files.locations import Location, as_path, file_bytes
from albpkit.files.writing.atomic import check_destination, write_atomically
from albpkit.files.writing.facts import provenance, verdict
from albpkit.files.writing.spreadsheets import Rows, csv_bytes, frame_rows, workbook_bytes
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan, as_plan
from albpkit.solvers.result import Result

SUFFIXES = (".json", ".xlsx", ".csv", ".html")
_OUR_SIDE_FILE = codecs.BOM_UTF8 + b"station,"  # how the second and third CSV files start


def result_files(location: Location) -> list[Path]:
    """The files that `save` would write, checked. CSV holds one table, so it takes three."""
    path = as_path(location)
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: the name must end in one of {', '.join(SUFFIXES)}.")
    check_destination(path)
    if path.suffix.lower() != ".csv":
        return [path]
    side_files = [path.with_stem(path.stem + part) for part in ("-stations", "-training")]
    for each in side_files:
        check_destination(each)
        if each.exists() and not file_bytes(each).startswith(_OUR_SIDE_FILE):
            advice = "Choose another name."
            raise InputError(f"{each}: would be replaced, and is not one of ours. {advice}")
    return [path, *side_files]


def save(result: Result, path: Location, plan: Plan | None = None) -> list[Path]:
    """Save as .json, .xlsx, .csv or .html, and return the files written.

    `plan` is the chosen one, whose station sheets and training list are given. By default it is
    `result.chosen`, which is the knee until another is chosen.
    """
    if not isinstance(result, Result):
        advice = "Pass what ak.solve returns. For a line, use write_line."
        if isinstance(result, Plan):
            advice = "To save one plan, use save(result, path, plan)."
        given = type(result).__name__
        raise InputError(f"save takes a result, then a file name, not this {given}. {advice}")
    paths = result_files(path)
    plan = as_plan(result.chosen if plan is None else plan)
    contents = _contents(result.choosing(plan), plan, paths[0].suffix.lower())
    for each, content in zip(paths, contents, strict=True):
        write_atomically(each, content)
    return paths


def noted_csv(rows: Rows, line: Line) -> bytes:
    """A table that travels alone carries its line's note, in a column of its own."""
    if line.note:
        notes = iter(["note", line.note])
        rows = [[*row, next(notes, "")] for row in rows]
    return csv_bytes(rows)


def _contents(result: Result, plan: Plan, suffix: str) -> list[bytes]:
    if suffix == ".json":
        return [json.dumps(result.to_dict()).encode()]
    if suffix == ".html":
        from albpkit.files.writing.report import report  # only this format waits for Matplotlib

        return [report(result, plan).encode(errors="replace")]
    sheets = _result_tables(result, plan)
    if suffix == ".csv":
        return [noted_csv(rows, result.line) for rows in sheets.values()]
    facts = {"data": result.line.note} | verdict(result, plan) | provenance(result, plan)
    sheets["about"] = [["about", ""], *([name, text] for name, text in facts.items() if text)]
    return [workbook_bytes(sheets)]


def _result_tables(result: Result, plan: Plan) -> dict[str, Rows]:
    front = tables.plans(result.front)
    smoothness = tables.objective_titles(result.line)[1]
    front[smoothness] = [each.to_dict()["smoothness"] for each in result.front]  # not rounded
    front["chosen"] = ["yes" if each.objectives == plan.objectives else "" for each in result.front]
    return {
        "front": frame_rows(front),
        "stations": frame_rows(tables.station_sheets(plan)),
        "training": frame_rows(tables.training(plan)),
    }
