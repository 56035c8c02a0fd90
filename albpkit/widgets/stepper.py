"""Step through the Hungarian method."""

import math
import re
from collections.abc import Sequence
from functools import partial

import ipywidgets as w
import numpy as np
from numpy.typing import ArrayLike

from albpkit import hungarian, plots
from albpkit.model.arrays import Matrix
from albpkit.model.checks import checked_matrix
from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.plots.matrices import axis_labels
from albpkit.widgets.parts import button, checkbox, dropdown, notice, slider
from albpkit.widgets.view import Panel, View

MOST_ROWS = 15
LARGEST_MATRIX_HEIGHT = 3.8  # inches
PRESETS = {
    "two adjustments": "7 9 8 12\n3 8 6 9\n4 11 9 14\n6 7 10 8",
    "more workers than stations": "0 1 9\n0 9 1",
    "fullest line first fails": "0 0 0 4 5\n0 3 6 2 4\n5 0 2 7 3\n4 6 0 3 8\n2 5 7 0 0",
    "forbidden pairs": "4 inf 3\n2 1 inf\ninf 2 5",
}


class HungarianStepper(View):
    """Go forward and back through a preset, random or typed matrix. The labels are `cost`'s."""

    def __init__(
        self,
        cost: ArrayLike | None = None,
        *,
        row_labels: Sequence[object] | None = None,
        column_labels: Sequence[object] | None = None,
    ) -> None:
        super().__init__()
        presets = PRESETS if cost is None else {"given": _typed(checked_matrix(cost)), **PRESETS}
        self._labels = {presets.get("given"): (row_labels, column_labels)}
        self._rng = np.random.default_rng(0)
        self.preset = dropdown("preset", list(presets.items()), "22em")
        self.matrix = w.Textarea(
            self.preset.value,
            description="matrix",
            rows=6,
            continuous_update=False,
            style={"description_width": "initial"},
            layout={"width": "22em"},
        )
        self.use = button("Use this matrix")  # leaving the box is what counts; this invites it
        self.random = button("Random matrix")
        self.maximize = checkbox("maximise", ticked=False)
        self.back = button("Back")
        self.forward = button("Forward", main=True)
        self.step = slider("step", 1, 1, 1)
        self.on(self.preset, do=lambda: self._start(self.preset.value))
        self.on(self.random, do=self._randomise)
        self.on(self.matrix, self.maximize, self.use, do=lambda: self._start(self.matrix.value))
        self.on(self.back, do=partial(self._go, -1))
        self.on(self.forward, do=partial(self._go, 1))
        self.on(self.step)
        self.arrange(
            [self.preset],
            [self.matrix],
            [self.use, self.random],
            [self.maximize, self.back, self.forward],
            [self.step],
            beside=True,
        )

    def _start(self, text: str) -> None:
        self.matrix.value = text
        is_preset = text in dict(self.preset.options).values()
        self.preset.value = text if is_preset else None
        self.step.value = 1

    def _go(self, steps: int) -> None:
        self.step.value += steps

    def _randomise(self) -> None:
        rows = self._rng.integers(3, 6)
        columns = rows + self._rng.integers(2)
        self._start(_typed(self._rng.integers(0, 20, (rows, columns))))

    def draw(self) -> None:
        cost = _parsed(self.matrix.value, forbidden=-math.inf if self.maximize.value else math.inf)
        found = hungarian.solve(cost, maximize=self.maximize.value)
        self.step.max = len(found.steps)
        rows, columns = self._labels.get(self.matrix.value, (None, None))
        step = partial(
            plots.hungarian_step, found, self.step.value - 1, row_labels=rows, column_labels=columns
        )
        height = style.between(2.2, 0.5 * max(found.shape), LARGEST_MATRIX_HEIGHT)
        self.show((6, height + 1.3), Panel(step, 0.75, 0.85, 3.3, height))
        self.details.value = ""
        if self.step.value == len(found.steps):
            row_names = axis_labels(rows, found.shape[0], "row")
            column_names = axis_labels(columns, found.shape[1], "column")
            chosen = zip(found.rows, found.cols, strict=True)
            pairs = ", ".join(f"{row_names[r]} → {column_names[c]}" for r, c in chosen)
            best = "greatest profit" if self.maximize.value else "least cost"
            check = "the same" if hungarian.agrees_with_scipy(cost, found) else "another"
            total = f"The {best} is {found.cost:.12g}. SciPy finds {check}."
            self.details.value = notice(f"Row → column: {pairs}.\n{total}", style.BLUE)


def _typed(matrix: Matrix) -> str:
    return "\n".join(" ".join(f"{entry:.12g}" for entry in row) for row in matrix.tolist())


def _parsed(text: str, forbidden: float) -> list[list[float]]:
    """Rows end at a new line, a semicolon or a closing bracket."""
    rows = []
    for line in re.split(r"[\n;\]]", text):
        if entries := re.findall(r"[^\s,\[]+", line):
            rows.append([_entry(entry, forbidden) for entry in entries])
    if len(rows) > MOST_ROWS or any(len(row) > MOST_ROWS for row in rows):
        raise InputError(f"The picture holds {MOST_ROWS} rows and columns. Use hungarian.solve.")
    return rows


def _entry(text: str, forbidden: float) -> float:
    try:
        number = float(text.replace("∞", "inf"))
    except ValueError:
        advice = "Type a row on each line; inf forbids a pair."
        raise InputError(f"{text!r} is not a number. {advice}") from None
    return forbidden if math.isinf(number) else number
