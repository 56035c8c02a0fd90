"""Counterparts of the paper's tables and figures, under the paper's numbers."""

import json
import os
from collections import Counter
from collections.abc import Callable, Collection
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
from albpkit.solvers.result import Result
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
    "differs": "those that the other plan has at another station",
    "must learn": "those that its worker does not know",
    "CT, SI, WSI": "the plan's three objectives",
}
SYMBOLS = {1: MODEL_SYMBOLS, 6: PLAN_SYMBOLS}
TABLES = range(1, 10)


def representatives(result: Result) -> dict[int, dict[str, Plan]]:
    """The plans of Tables 7-9. The paper's choice is lost, so this one is ours."""
    ends = choice.extremes(result.front)
    return {
        7: {"fastest": ends["fastest"]},
        8: _equal_pair(result),
        9: {"least learning": ends["least learning"]},
    }


def _equal_pair(result: Result) -> dict[str, Plan]:
    """Two plans with equal objectives: the run's own if it has any, or else a plan and its like."""
    reported = Counter(plan.objectives for plan in result.plans)
    paired = [plan for plan in result.front if reported[plan.objectives] > 1]
    untried = paired or list(result.front)
    while untried:
        plan = choice.knee(untried)
        for other in choice.alternatives(plan, known=result.plans, most=1):
            name = "B" if other in result.plans else "B (made from A, not by MOWOA)"
            return {"A": plan, name: other}
        untried.remove(plan)
    return {"knee (no equal plans found)": choice.knee(result.front)}


def paper_table(result: Result, number: int) -> Frame:
    """The counterpart of one of the paper's Tables 1-9, for a run of MOWOA."""
    if number not in TABLES:
        raise InputError(f"The paper has Tables 1 to 9, not {number!r}.")
    line = result.line
    learning = tables.objective_titles(line)[2]
    if number in SYMBOLS:
        return Frame({"meaning": SYMBOLS[number]}).rename_axis("symbol")
    if number == 2:
        return tables.tasks(line).drop(columns=learning, errors="ignore")
    if number == 3:
        return tables.workers(line)
    if number == 4:
        return tables.tasks(line).filter(["name", learning])
    if number == 5:
        return _parameter_table(result)
    return _plan_table(line, representatives(result)[number])


def _parameter_table(result: Result) -> Frame:
    shown = {}
    for name, value in {**result.parameters, "seed": result.seed}.items():
        if isinstance(value, list):
            shown[name] = ", ".join(value)
        elif value is not None:
            shown[name] = str(value)
    return Frame({"value [ours]": shown}).rename_axis("parameter")


def _plan_table(line: Line, plans: dict[str, Plan]) -> Frame:
    """Each plan's stations, under its name and objectives."""
    sheets = {}
    for name, plan in plans.items():
        sheet = tables.stations(plan)
        if len(plans) > 1:
            place = list(sheet.columns).index("tasks") + 1
            sheet.insert(place, "differs", _differing_tasks(plan, plans.values()))
        scores = f"CT {plan.cycle_time:.10g}, SI {plan.smoothness:.4g}"
        sheets[f"{name}: {scores}, WSI {plan.learning_time:.10g}"] = sheet
    table = Frame(pd.concat(sheets, names=["plan"]))
    table.attrs["note"] = line.note
    return table


def _differing_tasks(plan: Plan, plans: Collection[Plan]) -> list[str]:
    """For each station of `plan`, its tasks that one of the plans has somewhere else."""
    cells = []
    for station, tasks in enumerate(plan.layout):
        shared = set(tasks).intersection(*(other.layout[station] for other in plans))
        cells.append(", ".join(task for task in tasks if task not in shared))
    return cells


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
        6: (partial(plots.convergence, result, "cycle_time"), (7, 3.2)),
        7: (partial(plots.convergence, result, "smoothness"), (7, 3.2)),
        8: (partial(plots.convergence, result, "learning_time"), (7, 3.2)),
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
