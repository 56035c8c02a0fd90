"""The whale moves in two dimensions: one whale, then a swarm."""

import ipywidgets as w

from albpkit import plots, whales
from albpkit.solvers import sphere
from albpkit.widgets.view import WIDE_LABEL, View, checkbox, slider

SIZE, MARGINS = (6.4, 4.6), (0.75, 0.55, 1.95, 0.35)
GENERATIONS = 40


class WhaleMove(View):
    """One rule at a time, with a slider for each of its coefficients."""

    def __init__(self) -> None:
        super().__init__()
        self.rule = w.ToggleButtons(
            options=[(rule.replace("_", " "), rule) for rule in whales.RULES]
        )
        self.sliders = {
            "A": slider("A", 0.5, -2, 2, 0.05),
            "C": slider("C", 1, 0, 2, 0.05),
            "turn": slider("l", 0.2, -1, 1, 0.05),
            "b": slider("b", 1, 0, 2, 0.05),
        }
        self.on(self.rule, *self.sliders.values())
        controls = list(self.sliders.values())
        self.arrange([self.rule], controls[:2], controls[2:])

    def draw(self) -> None:
        for name, control in self.sliders.items():
            control.disabled = (name in ("turn", "b")) != (self.rule.value == "spiral")
        values = {name: control.value for name, control in self.sliders.items()}
        self.show(SIZE, (lambda ax: plots.whale_move(self.rule.value, ax=ax, **values), MARGINS))


class SwarmPlayer(View):
    """Play through a swarm's search for a point that can be shifted from the origin."""

    def __init__(self) -> None:
        super().__init__()
        self.generation = slider("generation", 3, 0, GENERATIONS)
        self.play = w.Play(3, max=GENERATIONS, interval=400, style=WIDE_LABEL)
        w.jslink((self.play, "value"), (self.generation, "value"))
        self.shift, self.seed = slider("shift", 0, 0, 9), slider("seed", 0, 0, 99)
        self.rules = {rule: checkbox(rule.replace("_", " ")) for rule in whales.RULES}
        self.on(self.generation, self.shift, self.seed, *self.rules.values())
        self.arrange(
            [self.generation, self.play], [self.shift, self.seed], list(self.rules.values())
        )

    def draw(self) -> None:
        rules = [rule for rule, box in self.rules.items() if box.value]
        swim = sphere.swim(
            self.shift.value, generations=GENERATIONS, rules=rules, seed=self.seed.value
        )
        self.show(SIZE, (lambda ax: plots.swarm(swim, self.generation.value, ax=ax), MARGINS))
