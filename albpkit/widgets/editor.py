"""Balance a line by hand."""

from functools import partial

import ipywidgets as w

from albpkit import plots, rules
from albpkit.model import objectives
from albpkit.model.constraints import violations
from albpkit.model.errors import positive_number
from albpkit.model.line import Line, as_line
from albpkit.plots import style
from albpkit.plots.graphs import graph_size
from albpkit.tables import Frame, with_unit
from albpkit.widgets.parts import box, dropdown, notice, number_in, scrolling, side_by_side, table
from albpkit.widgets.view import WIDTH, Panel, View

WIDEST_GRAPH_BESIDE = 4.2  # inches; a wider graph goes above the chart
DETAILS_HEIGHT = 130  # pixels


class LineEditor(View):
    """Move tasks and workers between stations, and watch the objectives and the constraints."""

    def __init__(self, line: Line, takt: float | None = None) -> None:
        super().__init__()
        start = rules.largest_candidate(as_line(line)).plan
        self.line = start.line  # it has a number of stations, even if `line` has only a takt
        self._station_of = {task: k for k, tasks in enumerate(start.layout, 1) for task in tasks}
        labels = [(f"{task} {line.names.get(task, '')}".strip(), task) for task in line.tasks]
        self.task = dropdown("task", labels, "17em")
        self.station = w.ToggleButtons(
            options=range(1, len(start.layout) + 1),
            value=self._station_of[self.task.value],
            style={"button_width": "2.6em"},
        )
        if takt is None:
            takt = line.takt or start.cycle_time or 1
        self.takt = box("takt", "none", f"{positive_number('takt', takt):.12g}", "8em")
        self.workers = [
            dropdown(f"worker at {k}", line.workers, value=worker)
            for k, worker in enumerate(start.workers, 1)
            if worker is not None
        ]
        self.on(self.task, do=self._show_station)
        self.on(self.station, do=self._move_task)
        self.on(self.takt, *self.workers)
        self.arrange([self.task, w.Label("is at station"), self.station, self.takt], self.workers)

    @property
    def layout(self) -> list[list[str]]:
        """The tasks at each station, as they stand now."""
        stations = self.station.options
        return [[task for task in self.line.order if self._station_of[task] == k] for k in stations]

    def _show_station(self) -> None:
        self.station.value = self._station_of[self.task.value]

    def _move_task(self) -> None:
        self._station_of[self.task.value] = self.station.value

    def draw(self) -> None:
        layout = self.layout
        crew = [control.value for control in self.workers] or [None] * len(layout)
        takt = number_in(self.takt)
        if takt is not None:
            positive_number("The takt", takt)
        line = self.line.replace(takt=takt)
        graph = partial(plots.precedence, line.replace(note=""), layout=layout)
        chart = partial(plots.loads, line, layout, crew)
        if graph_size(line)[0] <= WIDEST_GRAPH_BESIDE:
            panels = Panel(graph, 0.05, 0.2, 3.7, 2.5), Panel(chart, 4.45, 0.8, 4.3, 1.7)
            self.show((WIDTH, 3), *panels)
        else:
            panels = Panel(graph, 0.05, 2.55, 8.7, 2.15), Panel(chart, 0.65, 0.8, 8.1, 1.4)
            self.show((WIDTH, 5), *panels)
        self._describe(line, crew)

    def _describe(self, line: Line, crew: list[str | None]) -> None:
        layout = self.layout
        scores = f"CT {objectives.cycle_time(line, layout):.6g}"
        scores += f"   SI {objectives.smoothness(line, layout):.3g}"
        if line.workers:
            scores += f"   WSI {objectives.learning_time(line, layout, crew):.6g}"
        if broken := violations(line, layout, crew, line.takt):
            verdict = notice("\n".join(map(repr, broken)), style.RED)
        else:
            verdict = notice("Every constraint holds.", style.GREEN)
        self.details.value = side_by_side(
            table(_skills(line), DETAILS_HEIGHT) if line.workers else "",
            scrolling(notice(scores, style.BLUE) + verdict, DETAILS_HEIGHT),
        )


def _skills(line: Line) -> Frame:
    """A column for each task: how long it takes to learn, and who knows it."""
    rows = {with_unit("to learn", line.learning_unit): [line.learning_times[t] for t in line.tasks]}
    frame = Frame.from_dict(rows, orient="index", columns=list(line.tasks), dtype=object)
    for worker, known in line.skills.items():
        frame.loc[f"{worker} knows"] = ["✓" if task in known else "" for task in line.tasks]
    return Frame(frame).rename_axis(" ")
