"""Balance a line by hand."""

import ipywidgets as w

from albpkit import plots, rules
from albpkit.model import objectives
from albpkit.model.constraints import violations
from albpkit.model.line import Line
from albpkit.plots import style
from albpkit.widgets.view import WIDE_LABEL, View, notice


class LineEditor(View):
    """Move tasks and workers between stations, and watch the objectives and the constraints."""

    def __init__(self, line: Line, takt: float | None = None) -> None:
        super().__init__()
        self.line, start = line, rules.largest_candidate(line).plan
        self._station_of = {task: k for k, tasks in enumerate(start.layout, 1) for task in tasks}
        labels = [(f"{task} {line.names.get(task, '')}".strip(), task) for task in line.tasks]
        self.task = w.Dropdown(options=labels, description="task", style=WIDE_LABEL)
        self.station = w.ToggleButtons(
            options=range(1, line.stations + 1),
            value=self._station_of[self.task.value],
            style={"button_width": "2.6em"},
        )
        narrow = {"style": WIDE_LABEL, "layout": {"width": "12em"}}
        self.takt = w.FloatText(takt or start.cycle_time or 1, description="takt", **narrow)
        self.workers = [
            w.Dropdown(options=line.workers, value=worker, description=f"worker at {k}", **narrow)
            for k, worker in enumerate(start.workers, 1)
            if worker is not None
        ]
        self.on(
            self.task, do=lambda: setattr(self.station, "value", self._station_of[self.task.value])
        )
        self.on(
            self.station, do=lambda: self._station_of.update({self.task.value: self.station.value})
        )
        self.on(self.takt, *self.workers)
        self.arrange(
            [self.task, w.Label("is at station"), self.station], [*self.workers, self.takt]
        )

    @property
    def layout(self) -> list[list[str]]:
        """The tasks at each station, as they stand now."""
        stations = range(1, self.line.stations + 1)
        return [[task for task in self.line.order if self._station_of[task] == k] for k in stations]

    def draw(self) -> None:
        line, layout, takt = self.line, self.layout, self.takt.value
        crew = [control.value for control in self.workers] or [None] * line.stations
        broken = violations(line, layout, crew, takt)
        self.show(
            (8, 3.8),
            (lambda ax: plots.loads(line, layout, crew, takt, ax=ax), (0.7, 0.9, 0.1, 0.35)),
        )
        scores = (
            f"CT {objectives.cycle_time(line, layout):.6g}   "
            f"SI {objectives.smoothness(line, layout):.3g}   "
            f"WSI {objectives.learning_time(line, layout, crew):.6g}   "
            f"efficiency {objectives.efficiency(line, layout):.1%}"
        )
        verdict = "\n".join(map(repr, broken)) or "Every constraint holds."
        colour = style.RED if broken else style.GREEN
        self.details.value = notice(scores, style.BLUE) + notice(verdict, colour)
