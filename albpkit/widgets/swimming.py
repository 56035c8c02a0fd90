"""The whale moves in two dimensions: one whale, then a swarm."""

from functools import lru_cache, partial

import ipywidgets as w
from matplotlib.axes import Axes

from albpkit import plots, whales
from albpkit.plots import style, swarms
from albpkit.solvers import sphere
from albpkit.widgets.parts import notice, rule_boxes, slider, ticked_rules
from albpkit.widgets.view import WIDTH, Panel, View

GENERATIONS = 40
FRAME_MILLISECONDS = 500  # longer than a redraw, so that playing builds no queue
FORMULAS = {
    "encircle": "X′ = X* − A · |C · X* − X|\nIf a whale does not spiral, and |A| < 1.",
    "spiral": "X′ = |X* − X| · exp(b l) · cos(2π l) + X*\nHalf the whales spiral, by chance.",
    "random_search": "X′ = Xr − A · |C · Xr − X|\nIf a whale does not spiral, and |A| ≥ 1.",
}
SYMBOLS = "X is the whale, X* the leader, and Xr a random whale."
TYPICAL_A = {"encircle": 0.5, "random_search": -1.1}


class WhaleMove(View):
    """One rule at a time, with a slider for each of its coefficients."""

    def __init__(self) -> None:
        super().__init__()
        self.rule = w.ToggleButtons(
            options=[(style.spaced(rule), rule) for rule in whales.RULES],
            style={"button_width": "auto"},
        )
        self.sliders = {
            "A": slider("A", 0.5, -2, 2, 0.05),
            "C": slider("C", 1, 0, 2, 0.05),
            "turn": slider("l", 0.2, -1, 1, 0.05),
            "b": slider("b", 1, 0, 2, 0.05),
        }
        self.on(self.rule, do=self._suit_a_to_the_rule)
        self.on(*self.sliders.values(), do=self._suit_the_rule_to_a)
        self.arrange([self.rule], list(self.sliders.values()), beside=True)

    def _suit_a_to_the_rule(self) -> None:
        if self.rule.value not in ("spiral", swarms.rule_for(self.sliders["A"].value)):
            self.sliders["A"].value = TYPICAL_A[self.rule.value]

    def _suit_the_rule_to_a(self) -> None:
        """As in the algorithm, the size of A decides between encircling and searching."""
        if self.rule.value != "spiral":
            self.rule.value = swarms.rule_for(self.sliders["A"].value)

    def draw(self) -> None:
        rule = self.rule.value
        used = ("turn", "b") if rule == "spiral" else ("A", "C")
        for name, control in self.sliders.items():
            control.disabled = name not in used
        values = {name: self.sliders[name].value for name in used}
        self.show((6, 4.3), Panel(partial(plots.whale_move, rule, **values), 0.7, 0.55, 3.4, 3.4))
        self.details.value = notice(f"{FORMULAS[rule]}\n{SYMBOLS}", style.BLUE)


class SwarmPlayer(View):
    """Play through a swarm's search for a point that can be shifted from the origin."""

    def __init__(self) -> None:
        super().__init__()
        self.generation = slider("generation", 3, 0, GENERATIONS)
        self.play = w.Play(value=3, max=GENERATIONS, interval=FRAME_MILLISECONDS)
        w.jslink((self.play, "value"), (self.generation, "value"))
        self.shift = slider("shift", 0, 0, 9)
        self.seed = slider("seed", 0, 0, 99)
        self.rules = rule_boxes()
        self.on(self.generation, self.shift, self.seed, *self.rules.values())
        self.arrange([self.generation, self.shift, self.seed], [self.play, *self.rules.values()])

    def draw(self) -> None:
        shift = self.shift.value
        generation = self.generation.value
        rules = tuple(ticked_rules(self.rules))
        swim = _swim(shift, rules, self.seed.value)
        centred = _swim(0, rules, self.seed.value)
        curves = {f"shift {shift}": swim, "shift 0": centred}
        self.show(
            (WIDTH, 3.8),
            Panel(partial(_field, swim, generation), 0.7, 0.95, 2.5, 2.5),
            Panel(partial(swarms.close_up, swim, generation), 3.55, 0.95, 2.5, 2.5),
            Panel(partial(swarms.progress, curves, generation), 6.85, 0.95, 1.9, 2.5),
        )
        ending = f"After {GENERATIONS} generations the leader is {swim.errors[-1]:.1g} off."
        if shift:
            ending += f" The same whales end {centred.errors[-1]:.1g} off an optimum at the origin."
        self.details.value = notice(ending, style.BLUE)


def _field(swim: sphere.Swim, generation: int, ax: Axes) -> Axes:
    """With its legend underneath, where it serves the close-up too."""
    plots.swarm(swim, generation, ax=ax)
    ax.legend(loc="upper left", bbox_to_anchor=(0, -0.22), ncols=5, borderaxespad=0)
    return style.finish(ax, f"Generation {generation}")


@lru_cache(maxsize=4)
def _swim(shift: int, rules: tuple[str, ...], seed: int) -> sphere.Swim:
    return sphere.swim(shift, generations=GENERATIONS, rules=rules, seed=seed)
