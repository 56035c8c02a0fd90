"""Step through the Hungarian method."""

import re

import ipywidgets as w
import numpy as np
from numpy.typing import ArrayLike

from albpkit import hungarian, plots
from albpkit.model.checks import checked_matrix
from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.widgets.view import WIDE_LABEL, View, notice, slider

MOST_ROWS = 15
PRESETS = {
    "two adjustments": "7 9 8 12\n3 8 6 9\n4 11 9 14\n6 7 10 8",
    "more workers than stations": "0 1 9\n0 9 1",
    "fullest line first fails": "0 0 0 4 5\n0 3 6 2 4\n5 0 2 7 3\n4 6 0 3 8\n2 5 7 0 0",
    "forbidden pairs": "4 inf 3\n2 1 inf\ninf 2 5",
}


class HungarianStepper(View):
    """Go forward and back through a preset, random or typed matrix."""

    def __init__(self, cost: ArrayLike | None = None) -> None:
        super().__init__()
        presets = PRESETS if cost is None else {"given": _typed(checked_matrix(cost)), **PRESETS}
        self._rng = np.random.default_rng(0)
        self._solved: tuple[str, hungarian.Assignment] | None = None
        self.preset = w.Dropdown(
            options=list(presets.items()), description="preset", style=WIDE_LABEL
        )
        self.random = w.Button(description="Random matrix")
        self.matrix = w.Textarea(
            self.preset.value,
            description="matrix",
            rows=5,
            style=WIDE_LABEL,
            continuous_update=False,
        )
        self.use = w.Button(description="Use this matrix")
        self.back, self.forward = w.Button(description="Back"), w.Button(description="Forward")
        self.step = slider("step", 1, 1, 1)
        self.on(self.preset, do=lambda: setattr(self.matrix, "value", self.preset.value))
        self.on(self.random, do=self._randomise)
        self.on(self.back, do=lambda: setattr(self.step, "value", self.step.value - 1))
        self.on(self.forward, do=lambda: setattr(self.step, "value", self.step.value + 1))
        self.on(self.matrix, self.use, self.step)
        sources = w.VBox([self.preset, self.random, self.use])
        self.arrange([self.matrix, sources], [self.back, self.forward, self.step])

    def _randomise(self) -> None:
        rows = self._rng.integers(3, 6)
        self.matrix.value = _typed(self._rng.integers(0, 20, (rows, rows + self._rng.integers(2))))

    def draw(self) -> None:
        cost = _parsed(self.matrix.value)
        if self._solved is None or self._solved[0] != self.matrix.value:
            self._solved = self.matrix.value, hungarian.solve(cost)
            self.step.value, self.step.max = 1, len(self._solved[1].steps)
        found, index = self._solved[1], self.step.value - 1
        height = 1.4 + 0.4 * min(max(found.shape), 9)
        self.show(
            (7.4, height),
            (lambda ax: plots.hungarian_step(found, index, ax=ax), (0.4, 0.8, 2, 0.35)),
        )
        agrees = "the same" if hungarian.agrees_with_scipy(cost, found) else "a different"
        check = notice(
            f"The least cost is {found.cost:.12g}. SciPy finds {agrees} cost.", style.BLUE
        )
        self.details.value = check * (found.steps[index].kind == "assign")


def _typed(matrix: hungarian.Matrix) -> str:
    return "\n".join(" ".join(f"{entry:.12g}" for entry in row) for row in matrix.tolist())


def _parsed(text: str) -> list[list[float]]:
    lines = re.split(r"[\n;\]]", text.replace("∞", "inf"))
    rows = [entries for line in lines if (entries := re.findall(r"[^\s,\[]+", line))]
    if max([len(rows), *map(len, rows)]) > MOST_ROWS:
        raise InputError(f"The picture holds {MOST_ROWS} rows and columns. Use hungarian.solve.")
    try:
        return [[float(entry) for entry in row] for row in rows]
    except ValueError as error:
        entry = str(error).rpartition(": ")[2]
        raise InputError(
            f"{entry} is not a number. Type a row on each line; inf forbids a pair."
        ) from None
