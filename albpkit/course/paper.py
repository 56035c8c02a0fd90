"""Counterparts of the paper's tables and figures, under the paper's numbers."""

import json
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from albpkit import choice, plots, tables
from albpkit.files.writing.atomic import check_destination, make_folder, write_atomically
from albpkit.files.writing.save import noted_csv
from albpkit.files.writing.spreadsheets import frame_rows
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.plots.style import picture
from albpkit.solvers.result import OBJECTIVES, Result
from albpkit.solvers.solve import solve
from albpkit.tables import Frame

MODEL_SYMBOLS = {
    "N": "number of tasks",
    "n": "number of stations",
    "m": "number of workers",
    "t_i": "time of task i",
    "st_i": "learning time of task i",
    "T_k": "load of station k",
    "CT": "cycle time",
    "SI": "smoothness index",
    "WS": "learning matrix, stations by workers",
    "WSI": "total learning time",
}
PLAN_SYMBOLS = {
    "plan": "the name of a representative plan",
    "station": "a station's number along the line",
    "worker": "who stands at the station",
    "tasks": "the station's tasks, in working order",
    "must learn": "those that its worker does not know",
    "CT, SI, WSI": "the plan's three objectives",
}
TABLES = range(1, 10)


def representatives(result: Result) -> dict[int, dict[str, Plan]]:
    """The plans of Tables 7-9. The paper's choice is lost, so this one is ours."""
    ends = choice.extremes(result.front)
    fastest, easiest = ({name: ends[name]} for name in ("fastest", "least learning"))
    return {7: fastest, 8: _equal_pair(result), 9: easiest}


def _equal_pair(result: Result) -> dict[str, Plan]:
    """Two plans with equal objectives, as near the knee as may be: the run's own, if it has any."""
    nearness = (choice.scaled(result.front) ** 2).sum(axis=1).round(12)
    plans = [result.front[index] for index in nearness.argsort(kind="stable")]
    for plan in plans:
        for other in result.plans:
            if other.objectives == plan.objectives and other.layout != plan.layout:
                return {"A": plan, "B": other}
    for plan in plans:
        for other in choice.alternatives(plan, most=1):
            return {"A": plan, "B (by a swap, not from MOWOA)": other}
    return {"knee (no equal plans found)": plans[0]}


def paper_table(result: Result, number: int) -> Frame:
    """The counterpart of one of the paper's Tables 1-9, for a run of MOWOA."""
    line = result.line
    if number not in TABLES:
        raise InputError(f"The paper has Tables 1 to 9, not {number!r}.")
    if number in (1, 6):
        symbols = MODEL_SYMBOLS if number == 1 else PLAN_SYMBOLS
        return Frame({"meaning": symbols}).rename_axis("symbol")
    if number == 5:
        values = {**result.parameters, "seed": result.seed}
        shown = {
            k: ", ".join(v) if isinstance(v, list) else str(v)
            for k, v in values.items()
            if v is not None
        }
        return Frame({"value [ours]": shown}).rename_axis("parameter")
    if number == 3:
        return tables.workers(line)
    if number in (2, 4):
        both, learning = tables.tasks(line), tables.objective_titles(line)[2]
        return both[[c for c in both.columns if c == "name" or (c == learning) == (number == 4)]]
    sheets = {
        f"{name}: {repr(plan)[5:-1]}": tables.stations(plan)
        for name, plan in representatives(result)[number].items()
    }
    table = Frame(pd.concat(sheets, names=["plan"]))
    table.attrs["note"] = line.note
    return table


def reproduce(line: Line, folder: str | os.PathLike[str], *, seed: int = 0) -> list[Path]:
    """Run MOWOA, and write every counterpart: figures as PNG and PDF, tables as CSV.

    `result.json` holds the run, with its seed, parameters and versions. Figure 4 is a photograph.
    """
    out = make_folder(folder)
    check_destination(out / "result.json")
    result = solve(line, "mowoa", seed=seed)
    figures: dict[int, tuple[Callable[..., object], tuple[float, float]]] = {
        1: (partial(plots.flowchart, "archive"), (6, 3.8)),
        2: (partial(plots.flowchart, "leader"), (6, 3.3)),
        3: (partial(plots.flowchart, "mowoa"), (6, 4.4)),
        5: (partial(plots.precedence, line), plots.precedence_size(line)),
        **{
            6 + k: (partial(plots.convergence, result, name), (7, 3.2))
            for k, name in enumerate(OBJECTIVES)
        },
        9: (partial(plots.front, result), (7, 4)),
    }
    files = {"result.json": json.dumps(result.to_dict()).encode()}
    for number in TABLES:
        files[f"table-{number}.csv"] = noted_csv(frame_rows(paper_table(result, number)), line)
    for number, (draw, size) in figures.items():
        for kind in ("png", "pdf"):
            files[f"figure-{number}.{kind}"] = picture(draw, size, kind)
    for name, content in files.items():
        write_atomically(out / name, content)
    return [out / name for name in files]
