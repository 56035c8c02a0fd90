"""Lines, plans and results as pandas tables, with the units in the headings."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

import pandas as pd

from albpkit.model import objectives
from albpkit.model.line import Line
from albpkit.model.numbers import tidy
from albpkit.model.plan import Plan, as_plan

if TYPE_CHECKING:
    from albpkit.rules import Balance


class Frame(pd.DataFrame):
    """A DataFrame that shows whole cells and its line's note, and takes no `$` for mathematics."""

    @property
    def _constructor(self) -> type["Frame"]:
        return Frame

    def _repr_html_(self) -> str:
        shown: dict[str, Any] = {"max_rows": 120, "border": 0, "float_format": "{:.6g}".format}
        table: str = self.to_html(classes="tex2jax_ignore mathjax_ignore", **shown)
        note = escape(self.attrs.get("note", ""))
        return table + (f'<p class="mathjax_ignore"><small>{note}</small></p>' if note else "")


def with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title


def objective_titles(line: Line) -> tuple[str, str, str]:
    return (
        with_unit("cycle time", line.time_unit),
        with_unit("smoothness", line.time_unit),
        with_unit("learning time", line.learning_unit),
    )


def tasks(line: Line) -> Frame:
    """Each task's name, time, predecessors and learning time."""
    columns: dict[str, Mapping[str, Any]] = {
        "name": line.names,
        with_unit("time", line.time_unit): line.times,
        "predecessors": {task: ", ".join(ids) for task, ids in line.predecessors.items()},
        with_unit("learning time", line.learning_unit): line.learning_times,
    }
    rows = [{k: v.get(task, "") for k, v in columns.items() if v} for task in line.tasks]
    return _frame(line, rows, "task", line.tasks)


def workers(line: Line) -> Frame:
    """The tasks that each worker knows."""
    rows = [{"skills": ", ".join(known)} for known in line.skills.values()]
    return _frame(line, rows, "worker", line.workers)


def learning_matrix(line: Line, layout: objectives.Layout) -> Frame:
    """Eq. 3's WS, with a row for each station and a column for each worker."""
    matrix = objectives.learning_matrix(line, layout).tolist()
    rows = [dict(zip(line.workers, map(tidy, row), strict=True)) for row in matrix]
    return _frame(line, rows, "station")


def plans(found: Sequence[Plan] | Mapping[str, Plan]) -> Frame:
    """The objectives of some plans, numbered from 1 or under the names given."""
    listed = list(found.values() if isinstance(found, Mapping) else found)
    if not listed:
        return Frame()
    line = listed[0].line
    rows = []
    for plan in listed:
        values = plan.cycle_time, float(f"{plan.smoothness:.4g}"), plan.learning_time
        row = dict(zip(objective_titles(line), values, strict=True))
        rows.append(row | {"efficiency (%)": round(100 * plan.efficiency, 1)})
    return _frame(line, rows, "plan", found if isinstance(found, Mapping) else None)


def stations(plan: Plan) -> Frame:
    """Who stands where, with which tasks, and what they must learn."""
    line = as_plan(plan).line
    idle = objectives.idle_times(line, plan.layout)
    rows = []
    for k, (ids, worker, load) in enumerate(
        zip(plan.layout, plan.workers, plan.loads, strict=True)
    ):
        row: dict[str, Any] = {
            "tasks": ", ".join(ids),
            with_unit("load", line.time_unit): load,
            with_unit("idle", line.time_unit): tidy(idle[k]),
        }
        if worker is not None:
            row = {"worker": worker, **row, "must learn": ", ".join(plan.training[k])}
            row[objective_titles(line)[2]] = objectives.learning_time(line, [ids], [worker])
        rows.append(row)
    return _frame(line, rows, "station")


def station_sheets(plan: Plan) -> Frame:
    """A row for each task, in working order, with the time that its worker needs to learn it."""
    line, rows, numbers = plan.line, [], []
    for k, (ids, worker) in enumerate(zip(plan.layout, plan.workers, strict=True)):
        for task in ids:
            row: dict[str, Any] = {"worker": worker} if line.workers else {}
            row |= {"task": task} | ({"name": line.names.get(task, "")} if line.names else {})
            row[with_unit("time", line.time_unit)] = line.times[task]
            if line.workers:
                row[objective_titles(line)[2]] = objectives.learning_time(line, [[task]], [worker])
            rows.append(row)
            numbers.append(k + 1)
    return _frame(line, rows, "station", numbers)


def training(plan: Plan) -> Frame:
    """Who learns which task, and for how long."""
    new = {task for ids in plan.training for task in ids}
    sheets = station_sheets(plan).drop(columns=with_unit("time", plan.line.time_unit))
    return sheets[sheets["task"].isin(new)]


def picks(balance: "Balance") -> Frame:
    """A classroom rule's working, pick by pick."""
    line = balance.plan.line
    rows = [
        {
            "station": pick.station,
            with_unit("time left", line.time_unit): pick.time_left,
            "ready": ", ".join(pick.ready),
            "of these, fit": ", ".join(pick.fitting),
            "pick": pick.task,
            with_unit("time", line.time_unit): line.times[pick.task],
        }
        for pick in balance.picks
    ]
    return _frame(line, rows, "step")


def _frame(
    line: Line, rows: list[dict[str, Any]], by: str, ids: Iterable[Any] | None = None
) -> Frame:
    index = range(1, len(rows) + 1) if ids is None else list(ids)
    frame = Frame(rows, index=pd.Index(index, name=by))
    frame.attrs["note"] = line.note
    return frame
