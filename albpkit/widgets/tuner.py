"""Try MOWOA's parameters."""

import ipywidgets as w
import numpy as np

from albpkit import plots, whales
from albpkit.model.line import Line
from albpkit.solvers.indicators import hypervolume_share, pooled_front
from albpkit.solvers.result import Result
from albpkit.solvers.solve import solve
from albpkit.tables import Frame
from albpkit.widgets.view import View, checkbox, slider, table

RUNS_DRAWN = 8  # as many as there are colours


class MowoaTuner(View):
    """Set the parameters and run. Earlier runs stay in the picture, the table and `runs`."""

    def __init__(self, line: Line) -> None:
        super().__init__()
        self.line = line
        self.runs: list[Result] = []
        self.sliders = {
            "whales": slider("whales", 100, 5, 200, 5),
            "generations": slider("generations", 500, 10, 1000, 10),
            "archive_size": slider("archive size", 50, 1, 100),
            "b": slider("b", 1, 0, 3, 0.1),
            "spiral_probability": slider("spiral chance", 0.5, 0, 1, 0.05),
            "seed": slider("seed", 0, 0, 99),
        }
        self.rules = {rule: checkbox(rule.replace("_", " ")) for rule in whales.RULES}
        self.run = w.Button(description="Run", button_style="primary")
        self.forget = w.Button(description="Keep the last run only", layout={"width": "auto"})
        self.on(self.run, do=self._run)
        self.on(self.forget, do=lambda: self.runs.__delitem__(slice(-1)))
        self._run()
        self.arrange(list(self.sliders.values()), [*self.rules.values(), self.run, self.forget])

    def _run(self) -> None:
        options = {name: control.value for name, control in self.sliders.items()}
        rules = [rule for rule, box in self.rules.items() if box.value]
        with self.solving() as progress:
            self.runs.append(solve(self.line, "mowoa", rules=rules, progress=progress, **options))

    def draw(self) -> None:
        named = {f"run {number}": run for number, run in enumerate(self.runs, 1)}
        latest = dict(list(named.items())[-RUNS_DRAWN:])
        self.show(
            (9.6, 3.8),
            (lambda ax: plots.compare(latest, ax=ax), (0.7, 0.9, 5.3, 0.35)),
            (
                lambda ax: plots.convergence(self.runs[-1], "learning_time", ax=ax),
                (6, 0.9, 0.1, 0.35),
            ),
        )
        pooled = pooled_front([run.points for run in self.runs])
        rows = [
            {name.replace("_", " "): run.parameters.get(name, run.seed) for name in self.sliders}
            | {"rules": ", ".join(run.parameters["rules"]), "points": len(run.front)}
            | dict(
                zip(
                    ("best CT", "best SI", "best WSI"),
                    np.round(run.points.min(axis=0), 3),
                    strict=True,
                )
            )
            | {"share of all runs' hypervolume": round(hypervolume_share(run.points, pooled), 2)}
            for run in self.runs
        ]
        self.details.value = table(Frame(rows, index=range(1, len(rows) + 1)).rename_axis("run"))
