"""Choose a plan on a front."""

import ipywidgets as w

from albpkit import choice, plots, tables
from albpkit.model.errors import InputError
from albpkit.model.plan import Plan
from albpkit.solvers.result import Result
from albpkit.widgets.view import View, slider, table

NAMES = ("CT", "SI", "WSI")


class PlanChooser(View):
    """Set preferences and limits, or pick a plan by name. `plan` is the one that is shown."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result
        label = {"style": {"description_width": "7.5em"}, "continuous_update": False}
        self.weights = [slider(f"weight of {name}", 5, 0, 10) for name in NAMES]
        self.limits = [
            w.Text(
                description=f"{name} at most",
                placeholder="no limit",
                layout={"width": "16em"},
                **label,
            )
            for name in NAMES
        ]
        plans = [(f"{n}: {repr(plan)[5:-1]}", plan) for n, plan in enumerate(result.front, 1)]
        self.pick = w.Dropdown(
            options=plans, description="plan", style=label["style"], layout={"width": "28em"}
        )
        self._prefer()
        self.on(*self.weights, *self.limits, do=self._prefer)
        self.on(self.pick)
        self.arrange(*zip(self.weights, self.limits, strict=True), [self.pick])

    @property
    def plan(self) -> Plan:
        return self.result.front[int(self.pick.index)]

    def _prefer(self) -> None:
        limits: list[float | None] = []
        for control in self.limits:
            try:
                limits.append(
                    float(control.value.replace(",", ".")) if control.value.strip() else None
                )
            except ValueError:
                raise InputError(
                    f"{control.value!r} is not a number. Type one, or nothing."
                ) from None
        weights = [control.value for control in self.weights]
        self.pick.value = choice.preferred(self.result.front, weights, limits)

    def draw(self) -> None:
        self.show(
            (10.4, 4),
            (lambda ax: plots.yamazumi(self.plan, ax=ax), (0.7, 1, 4.1, 0.35)),
            (lambda ax: plots.pair(self.result, chosen=self.plan, ax=ax), (7.1, 1, 0.4, 0.35)),
        )
        self.details.value = table(tables.stations(self.plan))
